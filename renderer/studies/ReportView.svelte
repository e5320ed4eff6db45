<script lang="ts">
  import { intervalTexts, reportNotes, reportTexts, shownColumns } from '../../solver/studies/report-table';
  import type { Report } from '../../solver/studies/study';
  import Chart from '../charts/Chart.svelte';

  let { report }: { report: Report } = $props();
  const columns = $derived(shownColumns(report));
  const intervals = $derived(intervalTexts(report));
  const texts = $derived(reportTexts(report));
</script>

<p role="status" aria-label="Findings">{reportNotes(report).join(' ')}</p>
<div class="parts">
  {#each report.charts as spec, i (i)}
    <div class={['chart', { main: i === 0 }]}><Chart {spec} /></div>
  {/each}
  <table class="figures" aria-label="Study results">
    <thead>
      <tr>
        {#each columns as { key, label } (key)}<th scope="col">{label}</th>{/each}
      </tr>
    </thead>
    <tbody>
      {#each report.rows as row, i (i)}
        <tr>
          {#each columns as column, at (column.key)}<td
              class={{ bad: column.key === 'infeasible' && row.infeasible }}
            >
              {texts[i][at]}{#if intervals[i][at]}<span class="note" title="95% confidence interval">
                  {intervals[i][at]}
                </span>{/if}
            </td>{/each}
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  .parts {
    align-items: start;
    gap: var(--gap-2) var(--gap-4);
  }
  .chart {
    flex: 1 1 280px;
    height: var(--chart-height);
  }
  .main {
    flex: 2 1 400px;
  }
  td {
    vertical-align: top;
  }
  .note {
    display: block;
    line-height: 1.1;
  }
</style>
