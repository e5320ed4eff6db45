<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Failures } from '../../solver/planning/failures';
  import {
    describeCut,
    describeOverload,
    LOAD_UNCHECKED,
    NO_WEAK_POINT,
  } from '../../solver/presentation/failures';
  import { deviceName } from '../../solver/project/lookup';
  import type { Project } from '../../solver/project/schema';
  import { listSome, plural } from '../../solver/text/units';
  import { editor } from '../state/editor.svelte';
  import CommandButton from '../ui/CommandButton.svelte';

  let { failures, project }: { failures: Failures; project: Project } = $props();

  const MOST_LISTED = 3;
  const { weakPoints, isLoadChecked } = $derived(failures);
</script>

<div class="stack" role="status" aria-label="Weak points">
  <div class="row">
    <span class="grow">
      {weakPoints.length > 0
        ? `${plural(weakPoints.length, 'device cuts', 'devices cut')} others off if ${weakPoints.length > 1 ? 'they fail' : 'it fails'}.`
        : NO_WEAK_POINT}
    </span>
    <CommandButton id="weakPoints" label="Hide" icon={X} />
  </div>
  {#each weakPoints.slice(0, MOST_LISTED) as point (point.id)}
    <p title={describeOverload(project, point)}>
      <button class="text" onclick={() => editor.select([point.id])}>{describeCut(project, point)}</button>:
      {listSome(point.cutsOff, (id) => deviceName(project, id))}.
    </p>
  {/each}
  {#if weakPoints.length > MOST_LISTED}<p class="muted">The others are circled on the map too.</p>{/if}
  {#if !isLoadChecked}<p class="warn">{LOAD_UNCHECKED}</p>{/if}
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
