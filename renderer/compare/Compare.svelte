<script lang="ts">
  import { missesUnderAll } from '../../solver/planning/requirements';
  import { fixedResults, type Planned } from '../../solver/planning/results';
  import { viewOf } from '../../solver/presentation/access';
  import { verdict } from '../../solver/presentation/verdict';
  import { isAutomatic } from '../../solver/project/schema';
  import { design } from '../design/design.svelte';
  import { editor } from '../state/editor.svelte';
  import { results } from '../state/results.svelte';
  import { view } from '../state/view.svelte';
  import BatteryCharts from './BatteryCharts.svelte';
  import Warnings from './Warnings.svelte';
  import FigureTable from './FigureTable.svelte';
  import Infeasible from './Infeasible.svelte';
  import Missing from './Missing.svelte';
  import PaperCounts from './PaperCounts.svelte';
  import Verdict from './Verdict.svelte';
  import WhyMissed from './WhyMissed.svelte';

  const { planned, working, scenario } = $derived(results);
  const { scenarios } = $derived(viewOf(planned?.project ?? editor.project));
  const leftOut = $derived(design.preview ? undefined : working?.plan.leftOut);
  const isSolved = $derived(working?.plan.results.some(({ solved }) => solved));
  let [aboveChartsPx, besideChartsPx] = $state([0, 0]);
  /** During a drag, and until the simulation has come, texts may take more room but give none back, so that the layout stays still. */
  const held = (px: number): string | undefined =>
    view.dragging || results.awaitsSimulation ? `${px}px` : undefined;
  const isMissed = ({ project, plan }: Planned): boolean =>
    missesUnderAll(project, { ...plan, results: fixedResults(plan) });
  /** Remedies mend the allocation. More gateways may hear a message than it counts on, and then none is needed. */
  const needsRemedy = $derived(
    results.atRest && isMissed(results.atRest) && isMissed(results.simulated ?? results.atRest),
  );
</script>

{#if planned && working}
  <div class={['stack tab-page', { stale: results.overdue }]} style:--above-charts="{aboveChartsPx}px">
    <div class="stack" style:min-height={held(aboveChartsPx)} bind:clientHeight={aboveChartsPx}>
      <div class="row spread top">
        <Verdict />
        {#if leftOut}<button
            class="text"
            aria-expanded={!view.hidesRemedies}
            onclick={() => (view.hidesRemedies = !view.hidesRemedies)}
          >
            {view.hidesRemedies ? 'Show' : 'Hide'} remedies
          </button>{/if}
      </div>
      {#if design.preview}
        <p class="muted">
          The criteria are compared once the proposal is applied. Choose Before on the map to see the current
          plan.
        </p>
      {:else if planned.plan.shortfall || isSolved}
        {#if leftOut}
          <p class="rest" role="status" aria-label="The rest" aria-busy={view.dragging}>
            <span class="warn">{leftOut.sentence}</span>
            {verdict(working.project, working.plan, scenario, view.criterion)}
          </p>
        {/if}
        {#if planned.plan.shortfall && !(leftOut && view.hidesRemedies)}
          <Infeasible {planned} shortfall={planned.plan.shortfall} />
        {:else if results.atRest && needsRemedy}
          <Missing planned={results.atRest} />
        {/if}
        {#if !isSolved}<Warnings />{:else if !leftOut}<WhyMissed planned={working} /><PaperCounts
            planned={working}
          />{/if}
      {:else if planned.plan.idle.distanceM.length > 0 || (isAutomatic(planned.project) && planned.project.devices.length > 1)}
        <p class="muted">
          Select the devices that send, and type their traffic in the inspector, such as 40 B every 10 min.
          The links on each route then carry that traffic.
        </p>
      {:else if planned.project.links.length === 0 && planned.project.devices.length > 1}
        <p class="muted">
          Draw links with the Link tool. To make many at once, select devices with Shift+drag, and connect
          them as a star, a chain or to their nearest neighbours from the Plan menu.
        </p>
      {/if}
    </div>
    {#if isSolved && !design.preview}
      <div class="grow parts">
        <div class="stack beside" style:min-width={held(besideChartsPx)} bind:clientWidth={besideChartsPx}>
          <Warnings />
          <FigureTable planned={working} {scenario} />
        </div>
        {#key scenarios}<BatteryCharts planned={working} {scenario} />{/key}
      </div>
    {/if}
  </div>
{/if}

<style>
  .top {
    align-items: baseline;
  }
  .top button {
    flex: none;
  }
  /* Warnings wrap to the table's width, and so take no height from the charts. */
  .beside {
    width: min-content;
    gap: var(--gap-1);
  }
  .rest {
    overflow-wrap: anywhere;
  }
</style>
