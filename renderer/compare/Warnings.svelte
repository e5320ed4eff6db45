<!-- Only those of the criterion on show: another may be compared for the very fault that it has. -->
<script lang="ts">
  import { acronym } from '../../solver/allocation/criteria';
  import { mayHaveMends } from '../../solver/planning/results';
  import { planNotes } from '../../solver/presentation/notes';
  import { workingPart } from '../../solver/presentation/rest';
  import { markedLinks } from '../../solver/presentation/warnings';
  import { applyDelta } from '../../solver/service/delta';
  import { plural } from '../../solver/text/units';
  import ProtocolOffer from '../inspector/ProtocolOffer.svelte';
  import { editor } from '../state/editor.svelte';
  import { lanes } from '../state/lane.svelte';
  import { aboutPlan, Question } from '../state/question.svelte';
  import { results } from '../state/results.svelte';
  import { view } from '../state/view.svelte';

  const working = $derived(results.atRest && workingPart(results.atRest));
  const shown = $derived(working?.under(view.criterion));
  const notes = $derived(
    working && shown ? planNotes(working.project, { ...working.plan, results: [shown] }) : [],
  );
  const question = new Question(
    lanes.advice,
    'mends',
    () => {
      // A mend changes only its own links, so one for the rest of an infeasible plan applies to the whole.
      if (!working || !shown || !mayHaveMends({ ...working.plan, results: [shown] })) return undefined;
      // The network server heeds no loss target or minimum goodput.
      if (shown.criterion === 'adr') return undefined;
      return { ...aboutPlan(working, shown), topic: view.criterion };
    },
    'The plan has warnings, and their fixes could not be worked out.',
  );
  $effect(() => question.follow());
  const warnings = $derived(working ? markedLinks(working, shown?.solved) : []);
</script>

{#if warnings.length + notes.length > 0}
  <section aria-label="Warnings">
    {#each notes as note (note)}<p class="warn">⚠ {note}</p>{/each}
    {#each warnings as { kind, words, links } (kind)}
      {@const mend = question.answer?.find((offer) => offer.kind === kind)}
      <p>
        <span class="warn">
          ⚠ Under {kind === 'packet' ? 'any criterion' : acronym(view.criterion)}, {words}.
        </span>
        <button class="text" onclick={() => editor.select([], links)}>
          Show {plural(links.length, 'link')}
        </button>
        {#if mend}
          <button
            class="fix"
            disabled={results.stale || question.isStale || view.dragging}
            onclick={() =>
              editor.edit(
                'Fix Warning',
                editor.onLinks((project) => applyDelta(mend.delta, project)),
              )}
          >
            {mend.label}
          </button>
        {/if}
      </p>
    {/each}
  </section>
{/if}
<ProtocolOffer />

<style>
  section {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 2px;
  }
  p {
    overflow-wrap: anywhere;
  }
  .fix {
    min-height: 20px;
    margin-left: var(--gap-1);
    white-space: normal;
  }
</style>
