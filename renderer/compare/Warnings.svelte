<!-- Only those of the criterion on show: another may be compared for the very fault that it has. -->
<script lang="ts">
  import { acronym } from '../../solver/allocation/criteria';
  import { mayHaveMends } from '../../solver/planning/results';
  import { planNotes } from '../../solver/presentation/notes';
  import { applyDelta } from '../../solver/service/delta';
  import { plural } from '../../solver/text/units';
  import { editor } from '../state/editor.svelte';
  import { lanes } from '../state/lane.svelte';
  import { aboutPlan, Question } from '../state/question.svelte';
  import { results } from '../state/results.svelte';
  import { view } from '../state/view.svelte';
  import { WARNING_WORDS } from './warning-words';

  const planned = $derived(results.atRest);
  const shown = $derived(planned?.under(view.criterion));
  const notes = $derived(
    planned && shown ? planNotes(planned.project, { ...planned.plan, results: [shown] }) : [],
  );
  const question = new Question(
    lanes.advice,
    'mends',
    () => {
      if (!planned || !shown || !mayHaveMends({ ...planned.plan, results: [shown] })) return undefined;
      return { ...aboutPlan(planned, shown), topic: view.criterion };
    },
    'The plan has warnings, and their mends could not be worked out.',
  );
  $effect(() => question.follow());
  const mends = $derived(question.answer ?? []);
</script>

{#if mends.length + notes.length > 0}
  <section aria-label="Warnings">
    {#each notes as note (note)}<p class="warn">⚠ {note}</p>{/each}
    {#each mends as mend (mend.kind)}
      <p class="row">
        <span class="warn">
          ⚠ Under {mend.kind === 'packet' ? 'any criterion' : acronym(view.criterion)}, {WARNING_WORDS[
            mend.kind
          ]}.
        </span>
        <button class="text" onclick={() => editor.select([], mend.links)}>
          Show {plural(mend.links.length, 'link')}
        </button>
        <button
          class="clip"
          disabled={results.stale || question.isStale || view.dragging}
          onclick={() => editor.edit('Mend', (project) => applyDelta(mend.delta, project))}
        >
          {mend.label}
        </button>
      </p>
    {/each}
  </section>
{/if}

<style>
  section {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 2px;
  }
  span,
  .text {
    flex: none;
  }
  .clip {
    display: block;
  }
</style>
