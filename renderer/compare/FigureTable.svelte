<script lang="ts">
  import { acronym, criterionOf } from '../../solver/allocation/criteria';
  import type { Scenario } from '../../solver/battery/outcomes';
  import { type Planned, solvedResults } from '../../solver/planning/results';
  import { viewOf } from '../../solver/presentation/access';
  import { tableEntry } from '../../solver/presentation/charts/legend';
  import { seriesStyle } from '../../solver/presentation/charts/series';
  import { comparisonRows, isRequirement } from '../../solver/presentation/comparison';
  import { cautionsIn, WARNING_WORDS } from '../../solver/presentation/proposals';
  import { simulationOf } from '../../solver/presentation/simulation';
  import { formatDuration, listInWords } from '../../solver/text/units';
  import LegendKey from '../charts/LegendKey.svelte';
  import { results } from '../state/results.svelte';
  import { view } from '../state/view.svelte';
  import { palette } from '../ui/palette';

  let { planned, scenario }: { planned: Planned; scenario: Scenario } = $props();

  const { project, plan } = $derived(planned);
  const columns = $derived(solvedResults(plan));
  const { run, shift } = $derived(columns[0]?.solved ?? {});
  const { isSimulated } = $derived(viewOf(project));
  const rows = $derived(
    comparisonRows(
      project,
      plan,
      (figure) => isRequirement(figure) || (figure.scenario ?? scenario) === scenario,
      true,
    ),
  );
</script>

<table class="figures" aria-label="Comparison">
  <thead>
    <tr>
      <td class="basis">
        {#if shift}<span class="note">
            {formatDuration(shift.durationS)} in steps of {formatDuration(shift.stepS).replaceAll(
              ' ',
              '\u00a0',
            )}
          </span>
        {:else if isSimulated}<span class="note">
            {run ? `From a ${simulationOf(run)}` : 'Before collisions'}
          </span>{/if}
      </td>
      {#each columns as { criterion, solved } (criterion)}
        {@const words = cautionsIn(solved).map((kind) => WARNING_WORDS[kind])}
        <th
          scope="col"
          class={{ shown: criterion === view.criterion }}
          title={criterionOf(criterion).explanation}
        >
          <b>
            <LegendKey entry={tableEntry(seriesStyle(criterion), palette())} />
            {acronym(criterion)}
          </b>
          {#if words.length > 0}<button
              class="text warn"
              aria-label="Show the warnings of {acronym(criterion)}"
              title="Under {acronym(criterion)}, {listInWords(words)}."
              onclick={() => (view.criterion = criterion)}
            >
              ⚠
            </button>{/if}
          <span class="note">{criterionOf(criterion).name}</span>
        </th>
      {/each}
    </tr>
  </thead>
  <tbody>
    {#each rows as { figure, texts, isBest, isMissed, devices } (figure.label)}
      <tr>
        <th scope="row" class="muted" title={figure.explanation}>{figure.label}</th>
        {#each columns as { criterion }, i (i)}
          {@const [text, aside] = texts[i].split(/(?= \()/)}
          <td
            class={{
              best: isBest[i] && !isMissed,
              bad: isMissed?.[i],
              long: aside ?? text.includes('±'),
              stale: results.outdated.includes(criterion),
              shown: criterion === view.criterion,
            }}
            title={devices?.[i]}
          >
            {text}{#if aside}<span class="note">{aside}</span>{/if}
          </td>{/each}
      </tr>
    {/each}
  </tbody>
</table>

<style>
  table {
    align-self: flex-start;
  }
  thead th {
    width: 92px;
    min-width: 92px;
    vertical-align: top;
  }
  b {
    color: var(--ink);
    font-weight: 600;
  }
  th .warn {
    color: var(--warn);
  }
  .note {
    display: block;
    line-height: 1.15;
    white-space: normal;
  }
  table.figures :is(th, td) {
    padding: 1px 2px;
  }
  @container (height < 320px) {
    table.figures :is(th, td) {
      padding-block: 0;
    }
  }
  table.figures .basis {
    text-align: left;
    vertical-align: top;
  }
  .shown {
    background: var(--chosen);
  }
  .long {
    font-size: var(--small);
    word-spacing: -2px;
  }
  table.figures td.best {
    color: var(--good);
    font-weight: 600;
  }
</style>
