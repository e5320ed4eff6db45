<!-- Compare, for the shift. -->
<script lang="ts">
  import { hasBatteries } from '../../solver/presentation/charts/battery-charts';
  import { drainChart, leftChart, touchChart } from '../../solver/presentation/charts/shift-charts';
  import { isShift } from '../../solver/presentation/shift-figures';
  import { shiftWarnings } from '../../solver/presentation/shift-warnings';
  import { underOnly } from '../../solver/presentation/rest';
  import { indexById } from '../../solver/project/lookup';
  import Chart from '../charts/Chart.svelte';
  import { runCommand } from '../commands/actions';
  import { design } from '../design/design.svelte';
  import { editor } from '../state/editor.svelte';
  import { shift } from '../state/shift.svelte';
  import { view } from '../state/view.svelte';
  import { terrain } from '../terrain/terrain.svelte';
  import FigureTable from './FigureTable.svelte';
  import Verdict from './Verdict.svelte';

  const planned = $derived(shift.planned && isShift(shift.planned.plan) ? shift.planned : undefined);
  const losesTouch = $derived(shift.own?.devices.gaps.some(({ length }) => length > 0));
  const deviceId = $derived(editor.devices.length === 1 ? editor.devices[0].id : '');
  let aboveChartsPx = $state(0);
</script>

<div class="stack tab-page" style:--above-charts="{aboveChartsPx}px">
  {#if shift.failure}
    <p class="bad" role="alert">The shift cannot be played. {terrain.hindrance ?? shift.failure}</p>
  {:else if !planned}
    <p class="muted" role="status">The shift is being played, step by step…</p>
  {:else}
    {@const { project, plan } = planned}
    {@const touch = touchChart(project, plan, view.criterion)}
    <div class={['row spread top', { stale: !shift.isCurrent }]} bind:clientHeight={aboveChartsPx}>
      <Verdict {planned}>
        {#if losesTouch}
          <button
            class="text"
            title="Find where fixed relays would keep everyone in touch."
            onclick={() => runCommand('placeRelays')}
          >
            Place Relays
          </button>
        {/if}
      </Verdict>
    </div>
    {#if !design.preview}
      <div class={['grow parts', { stale: !shift.isCurrent }]}>
        <div class="stack beside">
          <FigureTable {planned} scenario="steady" />
          {#each shiftWarnings(project, underOnly(plan, view.criterion)) as warning (warning)}<p class="warn">
              ⚠ {warning}
            </p>{/each}
        </div>
        <div class="charts">
          {#if touch}<Chart spec={touch} />{/if}
          {#if hasBatteries(plan)}
            <Chart isKeyed spec={drainChart(project, plan, indexById(project.devices).get(deviceId))} />
            <Chart isKeyed spec={leftChart(project, plan)} />
          {/if}
        </div>
      </div>
    {/if}
  {/if}
</div>

<style>
  .tab-page {
    gap: var(--gap-1);
  }
  .top {
    align-items: start;
  }
  .beside {
    width: min-content;
    gap: var(--gap-1);
    overflow-wrap: anywhere;
  }
  .beside :global(table) {
    overflow-wrap: normal;
  }
  .charts {
    position: sticky;
    top: 0;
    display: grid;
    flex: 1 1 580px;
    grid: minmax(0, 1fr) / auto-flow minmax(0, 1fr);
    gap: var(--gap-4);
    height: var(--charts-height);
    min-height: 140px;
  }
</style>
