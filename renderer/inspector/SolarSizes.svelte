<script lang="ts">
  import { acronym } from '../../solver/allocation/criteria';
  import { solarSizeNote } from '../../solver/presentation/energy';
  import { findById } from '../../solver/project/lookup';
  import OfferRow from '../compare/OfferRow.svelte';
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
      // A size changes only the type, so one for the rest of an infeasible plan applies to the whole.
      // Only its simulation says what a mesh's nodes draw.
      const planned = view.hasPresets ? results.planned : (results.atRest?.rest ?? results.atRest);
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
    <OfferRow
      offer={{ ...size, life: undefined }}
      step="Size for the Winter"
      isStale={question.isStale || results.isOutOfDate}
    />
  {/each}
  <p class="note">{solarSizeNote(editor.project)}</p>
{/if}
