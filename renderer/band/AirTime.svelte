<script lang="ts">
  import { acronym, CRITERIA } from '../../solver/allocation/criteria';
  import { sum } from '../../solver/allocation/problem';
  import type { Packets } from '../../solver/planning/allocator';
  import { alohaLoss, HIGH_ALOHA_LOSS } from '../../solver/planning/packet/warnings';
  import { capacityOf } from '../../solver/planning/packet/problem';
  import { type Plan, type Planned, solvedResults } from '../../solver/planning/results';
  import { airChart } from '../../solver/presentation/charts/air-chart';
  import { formsOf } from '../../solver/presentation/forms';
  import { nameOf } from '../../solver/project/lookup';
  import { DEFAULTS, type Project } from '../../solver/project/schema';
  import { formatLimit, formatLoss, formatPercent } from '../../solver/text/units';
  import Chart from '../charts/Chart.svelte';
  import { tally } from './tally';

  /** Where devices are over the duty cycle, the chart is of the whole plan, and shows by how much. */
  let { project, plan, charted }: { project: Project; plan: Plan; charted: Planned } = $props();

  const solved = $derived(solvedResults(plan));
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
      <table class="figures" aria-label="Airtime">
        <thead>
          <tr>
            <td></td>
            <th
              title="The fraction of the time for which the busiest device transmits. The duty cycle limits it."
            >
              Busiest device<br />of {formatLimit(project.band.dutyCycle ?? DEFAULTS.dutyCycle)} allowed
            </th>
            <th
              title="The airtime of all packets, retries and acknowledgements. The channel load limit applies to it."
            >
              All links<br />of {formatLimit(capacityOf(project))} allowed
            </th>
            <th
              title="The fraction of packets that would collide if all were sent at random times and every device heard every other."
            >
              Would collide<br />(ALOHA)
            </th>
            <th class="words">Links by mode</th>
          </tr>
        </thead>
        <tbody>
          {#each solved as { criterion, solved: result } (criterion)}
            {@const packets = result.packets as Packets}
            {@const colliding = alohaLoss(project, result)}
            <tr>
              <th scope="row" title={CRITERIA[criterion].name}>
                <span class="swatch" style:background={CRITERIA[criterion].colour}></span>
                {acronym(criterion)}
              </th>
              <td>{formatPercent(packets.onAir.reduce((a, b) => Math.max(a, b)))}</td>
              <td>{formatPercent(sum(result.links.share))}</td>
              <td class={{ warn: colliding > HIGH_ALOHA_LOSS }}>
                {colliding > HIGH_ALOHA_LOSS ? '⚠ ' : ''}{formatLoss(colliding)}
              </td>
              <td class="words">{modesUsed(packets)}</td>
            </tr>
          {/each}
        </tbody>
      </table>
      <p class="note">
        {formsOf(project).caveat} The ALOHA figure is an estimate, and the other figures do not include it.
      </p>
    </div>
  {/if}
  <div class="chart"><Chart spec={airChart(charted.project, charted.plan)} /></div>
</div>

<style>
  .stack {
    flex: 0 1 560px;
  }
  .chart {
    flex: 1 1 480px;
    min-height: 180px;
  }
  table.figures .words {
    text-align: left;
    white-space: normal;
  }
</style>
