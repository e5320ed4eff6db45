<!-- Only those of the criterion on show: another may be compared for the very fault that it has. -->
<script lang="ts">
  import { acronym } from '../../solver/allocation/criteria';
  import { findMends } from '../../solver/planning/advice/mends';
  import { planNotes } from '../../solver/presentation/notes';
  import { mendLabel } from '../../solver/presentation/remedies';
  import { plural } from '../../solver/text/units';
  import { editor } from '../state/editor.svelte';
  import { atRest } from '../state/rest.svelte';
  import { results } from '../state/results.svelte';
  import { view } from '../state/view.svelte';
  import { CAUTION_WORDS } from './caution-words';

  const { mends, notes } = $derived.by(() => {
    const { planned } = atRest;
    const shown = planned?.under(view.criterion);
    if (!planned || !shown) return { mends: [], notes: [] };
    const plan = { ...planned.plan, results: [shown] };
    return { mends: findMends(planned.project, plan), notes: planNotes(planned.project, plan) };
  });
</script>

{#if mends.length + notes.length > 0}
  <section aria-label="Warnings">
    {#each notes as note (note)}<p class="warn">⚠ {note}</p>{/each}
    {#each mends as mend (mend.kind)}
      <p class="row">
        <span class="warn">
          ⚠ Under {mend.kind === 'packet' ? 'any criterion' : acronym(view.criterion)}, {CAUTION_WORDS[
            mend.kind
          ]}.
        </span>
        <button class="text" onclick={() => editor.select([], mend.links)}>
          Show {plural(mend.links.length, 'link')}
        </button>
        <button
          class="clip"
          disabled={results.stale || view.dragging}
          onclick={() => editor.edit('Mend', () => mend.project)}
        >
          {mendLabel(mend)}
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
