<script lang="ts">
  import { acronym } from '../../solver/allocation/criteria';
  import { SOLAR_SIZE_NOTE, solarSizeLabel } from '../../solver/presentation/energy';
  import { findById } from '../../solver/project/lookup';
  import { applyDelta } from '../../solver/service/delta';
  import { editor } from '../state/editor.svelte';
  import { lanes } from '../state/lane.svelte';
  import { aboutPlan, Question } from '../state/question.svelte';
  import { results } from '../state/results.svelte';
  import { view } from '../state/view.svelte';

  let { id }: { id: string } = $props();

  const question = new Question(
    lanes.advice,
    'solarSizes',
    () => {
      const planned = results.atRest;
      const shown = planned?.under(view.criterion);
      if (!planned || !shown?.solved || !findById(planned.project.deviceTypes, id)?.solar) return undefined;
      return { ...aboutPlan(planned, shown), type: id, topic: `${view.criterion} ${id}` };
    },
    'The sizes for the winter could not be worked out.',
  );
  $effect(() => question.follow());
  const sizes = $derived(question.answer ?? []);
</script>

{#if sizes.length > 0}
  <h3>For the winter, under {acronym(view.criterion)}</h3>
  {#each sizes as size (size.kind)}
    <div class="row">
      <button
        aria-label="Use: {solarSizeLabel(size)}"
        disabled={results.stale || question.isStale || view.dragging}
        onclick={() => editor.edit('Size for the Winter', (project) => applyDelta(size.delta, project))}
      >
        Use
      </button>
      <span>{solarSizeLabel(size)}</span>
    </div>
  {/each}
  <p class="note">{SOLAR_SIZE_NOTE}</p>
{/if}
