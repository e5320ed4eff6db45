<script lang="ts">
  import { acronym, criterionOf } from '../../solver/allocation/criteria';
  import { type Planned, solvedResults } from '../../solver/planning/results';
  import { presetColumns } from '../../solver/presentation/preset-table';
  import { results } from '../state/results.svelte';
  import { view } from '../state/view.svelte';

  let { present }: { present: Planned } = $props();

  const columns = $derived(presetColumns(present.project, present.plan));
  /** A preset that awaits its simulation keeps the figures of its last one. */
  const rows = $derived(
    present.plan.results.map(({ criterion }) => {
      const planned = results.plannedUnder(criterion) ?? present;
      const result = solvedResults(planned.plan).find((own) => own.criterion === criterion);
      return {
        criterion,
        cells: result && columns.map(({ cell }) => cell(planned.project, planned.plan, result)),
        isOld: planned !== present,
      };
    }),
  );
</script>

<table class="figures" aria-label="Presets">
  <thead>
    <tr>
      <th scope="col">Preset</th>
      {#each columns as { label, note, explanation } (label)}
        <th scope="col" title={explanation}>
          {label}{#if note}<span class="note">{note}</span>{/if}
        </th>
      {/each}
    </tr>
  </thead>
  <tbody>
    {#each rows as { criterion, cells, isOld } (criterion)}
      {@const { name, colour } = criterionOf(criterion)}
      {@const isOwn = criterion === view.criterion}
      <tr class={{ shown: isOwn }} aria-busy={isOld || (!cells && !results.refusal)}>
        <th scope="row">
          <label class="row" title="{name}. Click to set the mesh to this preset.">
            <input
              type="radio"
              name="preset"
              style:accent-color={colour}
              checked={isOwn}
              onchange={() => (view.criterion = criterion)}
            />
            <span class="clip">{acronym(criterion)}</span>
          </label>
        </th>
        {#each cells ?? [] as { text, tone, node }, i (i)}
          <td
            class={[tone, { stale: isOld || (results.overdue && results.stale) }]}
            title={isOld ? 'Out of date, until this preset has been simulated again.' : node}
          >
            {text}
          </td>
        {:else}
          <td class="muted waiting" colspan={columns.length}>
            {results.refusal ? 'not simulated' : 'simulating…'}
          </td>
        {/each}
      </tr>
    {/each}
  </tbody>
</table>

<style>
  table.figures :is(th, td) {
    padding: 0 5px;
    line-height: 16px;
  }
  table.figures thead th {
    line-height: 1.15;
    vertical-align: top;
  }
  .note {
    display: block;
  }
  label {
    max-width: 160px;
    gap: var(--gap-1);
    cursor: pointer;
  }
  input {
    width: 12px;
    height: 12px;
    min-height: 0;
    margin: 0;
  }
  .shown {
    background: var(--chosen);
  }
  .good {
    font-weight: 600;
  }
  table.figures .waiting {
    text-align: left;
  }
</style>
