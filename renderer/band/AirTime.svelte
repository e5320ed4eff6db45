<script lang="ts">
  import { acronym, criterionOf } from '../../solver/allocation/criteria';
  import { sum } from '../../solver/allocation/problem';
  import type { Packets } from '../../solver/planning/allocator';
  import { capacityOf } from '../../solver/planning/packet/problem';
  import {
    activeDevices,
    type Plan,
    type Planned,
    resultUnder,
    solvedResults,
  } from '../../solver/planning/results';
  import { airChart, hasOwnDuty } from '../../solver/presentation/charts/air-chart';
  import { describeGrowth, growthChart } from '../../solver/presentation/charts/growth-chart';
  import { networkDelivery } from '../../solver/presentation/delivery';
  import { formsOf } from '../../solver/presentation/forms';
  import { CAUSE_WORDS, lostText } from '../../solver/presentation/simulation';
  import { bandLimits, lorawanRegionOf } from '../../solver/project/band-limits';
  import { nameOf } from '../../solver/project/lookup';
  import type { Project } from '../../solver/project/schema';
  import { formatLimit, formatPercent } from '../../solver/text/units';
  import Chart from '../charts/Chart.svelte';
  import { results } from '../state/results.svelte';
  import { view } from '../state/view.svelte';
  import { tally } from './tally';

  /** Where devices are over the duty cycle, the chart is of the whole plan, and shows by how much. */
  let { project, plan, charted }: { project: Project; plan: Plan; charted: Planned } = $props();

  const solved = $derived(solvedResults(plan));
  const growth = $derived(resultUnder(plan, view.criterion)?.solved?.run?.growth);
  const capacity = $derived(capacityOf(project));
  const gatewayDuties = $derived(lorawanRegionOf(project)?.gateway.dutyCycles ?? []);
  const isGateway = $derived(activeDevices(project, plan).map((device) => hasOwnDuty(project, device)));
  const busiest = ({ onAir }: Packets, ofGateways: boolean): number =>
    onAir.reduce((most, own, i) => (isGateway[i] === ofGateways ? Math.max(most, own) : most), 0);
  const gatewaysSend = $derived(solved.some(({ solved }) => busiest(solved.packets as Packets, true) > 0));
  const modes = $derived((project.radios ?? []).flatMap(({ modes }) => modes));
  /** In the order of the radios' own lists. */
  const modesUsed = ({ modeIds, mode }: Packets): string => {
    const places = modeIds.map((id) => modes.findIndex((known) => known.id === id));
    return tally(
      modes.map(nameOf),
      mode.map((at) => places[at]),
    );
  };
</script>

<div class="grow parts">
  {#if solved.length > 0}
    <div class="stack">
      <p role="status" aria-label="Growth">
        {#if growth}
          {describeGrowth(project, growth, view.criterion)}
        {:else if results.isBeforeCollisions}
          These figures are before collisions. {results.refusal ?? 'The simulation follows.'}
        {/if}
      </p>
      <table class="figures" aria-label="Airtime">
        <thead>
          <tr>
            <td></td>
            <th
              title="The fraction of the time for which the busiest device transmits. The duty cycle limits it."
            >
              Busiest device<br />of {formatLimit(bandLimits(project).dutyCycle)} allowed
            </th>
            {#if gatewaysSend}
              <th
                title="The airtime of its acknowledgements. Each receive window may have a duty cycle of its own."
              >
                Busiest gateway<br />of {gatewayDuties.map((duty) => formatLimit(duty)).join(' + ')} allowed
              </th>
            {/if}
            <th
              title="The airtime of all packets, retries and acknowledgements, before collisions. Any channel load limit applies to it."
            >
              All links<br />{capacity < Infinity ? `of ${formatLimit(capacity)} allowed` : 'together'}
            </th>
            <th title={CAUSE_WORDS.collision.explanation}>Messages<br />collided</th>
            <th class="words">Links by mode</th>
          </tr>
        </thead>
        <tbody>
          {#each solved as { criterion, solved: result } (criterion)}
            {@const packets = result.packets as Packets}
            <tr>
              <th scope="row" title={criterionOf(criterion).name}>
                <span class="swatch" style:background={criterionOf(criterion).colour}></span>
                {acronym(criterion)}
              </th>
              <td>{formatPercent(busiest(packets, false))}</td>
              {#if gatewaysSend}<td>{formatPercent(busiest(packets, true))}</td>{/if}
              <td>{formatPercent(sum(packets.onAir))}</td>
              <td>{result.run ? lostText(networkDelivery(project, plan, result), 'collision') : '–'}</td>
              <td class="words">{modesUsed(packets)}</td>
            </tr>
          {/each}
        </tbody>
      </table>
      <p class="note">{formsOf(project).caveat}</p>
    </div>
    <div class="chart"><Chart spec={growthChart(project, plan)} /></div>
  {/if}
  <div class="chart"><Chart spec={airChart(charted.project, charted.plan)} /></div>
</div>

<style>
  .stack {
    flex: 0 1 600px;
  }
  .chart {
    flex: 1 1 290px;
    min-height: 180px;
    max-height: calc(100cqh - 55px);
  }
  table.figures .words {
    font-size: var(--small);
    text-align: left;
    white-space: normal;
  }
</style>
