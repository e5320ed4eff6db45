<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Failures } from '../../solver/planning/failures';
  import {
    describeCut,
    describeOverload,
    describeUntried,
    describeWeakPoints,
    describeWhoIsCut,
  } from '../../solver/presentation/failures';
  import type { Project } from '../../solver/project/schema';
  import { editor } from '../state/editor.svelte';
  import CommandButton from '../ui/CommandButton.svelte';
  import { shift } from '../state/shift.svelte';
  import Progress from '../ui/Progress.svelte';

  interface Props {
    failures?: Failures;
    /** While those of a mesh are being simulated. Any `failures` are then of an earlier plan. */
    progress?: number;
    project: Project;
  }
  let { failures, progress, project }: Props = $props();

  const MOST_LISTED = 3;
  const known = $derived(progress === undefined ? failures : undefined);
  const weakPoints = $derived(known?.weakPoints ?? []);
  const untried = $derived(known && describeUntried(known));
</script>

<div class="stack" role="status" aria-label="Weak points" aria-busy={!known}>
  <div class="row">
    <span class="grow">{known ? describeWeakPoints(known) : 'Simulating the failure of each node…'}</span>
    {#if !known}<Progress part={progress} widthPx={72} />{/if}
    <CommandButton id="weakPoints" label="Hide" icon={X} />
  </div>
  {#if shift.when}<p class="muted">This is {shift.when}. Move the slider for another time.</p>{/if}
  {#each weakPoints.slice(0, MOST_LISTED) as point (point.id)}
    <p title={describeOverload(project, point)}>
      <button class="text" onclick={() => editor.select([point.id])}>
        {describeCut(project, point)}
      </button>{describeWhoIsCut(project, point)}
    </p>
  {/each}
  {#if weakPoints.length > MOST_LISTED}<p class="muted">The others are circled on the map too.</p>{/if}
  {#if untried}<p class="warn">{untried}</p>{/if}
</div>

<style>
  div[role] {
    gap: var(--gap-1);
    max-width: 360px;
    padding-bottom: var(--gap-1);
    overflow-wrap: anywhere;
  }
  p {
    padding-right: var(--gap-2);
  }
  .text {
    text-align: left;
    white-space: normal;
  }
</style>
