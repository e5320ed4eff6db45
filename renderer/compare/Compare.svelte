<script lang="ts">
  import { viewOf } from '../../solver/presentation/access';
  import { design } from '../design/design.svelte';
  import { editor } from '../state/editor.svelte';
  import { results } from '../state/results.svelte';
  import { view } from '../state/view.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import BatteryCharts from './BatteryCharts.svelte';
  import Warnings from './Warnings.svelte';
  import FigureTable from './FigureTable.svelte';
  import Infeasible from './Infeasible.svelte';
  import Verdict from './Verdict.svelte';

  const SCENARIOS = [
    {
      value: 'steady',
      label: 'Steady',
      title: 'Every link carries its offered traffic. How long does each device last?',
    },
    {
      value: 'batch',
      label: 'Batch',
      title: 'Every link sends a batch of messages as fast as it can. What charge is left?',
    },
    {
      value: 'drain',
      label: 'Drain',
      title: 'Every link sends until a battery is empty. How much gets through?',
    },
  ] as const;

  const { planned } = $derived(results);
  const { scenarios } = $derived(viewOf(planned?.project ?? editor.project));
  const scenario = $derived(scenarios.includes(view.scenario) ? view.scenario : 'steady');
</script>

{#if scenarios.length > 1}<div class="row tab-tools">
    <span class="muted scenario">Scenario</span>
    <Segmented label="Scenario" options={SCENARIOS} bind:value={view.scenario} />
  </div>{/if}
{#if planned}
  <div class={['stack tab-page', { stale: results.overdue }]}>
    <Verdict />
    {#if design.preview}
      <p class="muted">
        The criteria are compared once it is applied. Before, on the map, shows the plan as it stands.
      </p>
    {:else if planned.plan.shortfall}
      <Warnings />
      <Infeasible {planned} shortfall={planned.plan.shortfall} />
    {:else if planned.plan.results.some(({ solved }) => solved)}
      <Warnings />
      <div class="grow parts">
        <FigureTable {planned} {scenario} />
        {#key scenarios}<BatteryCharts {planned} {scenario} />{/key}
      </div>
    {:else if planned.plan.idle.distanceM.length > 0}
      <p class="muted">
        Select the devices that send, and type their traffic in the inspector, such as 40 B every 10 min. The
        links on its way then carry it.
      </p>
    {:else if planned.project.links.length === 0 && planned.project.devices.length > 1}
      <p class="muted">
        Draw links with the Link tool. To make many at once, select devices with Shift+drag, and connect them
        as a star, a chain or to their nearest neighbours from the Plan menu.
      </p>
    {/if}
  </div>
{/if}

<style>
  @container (width < 900px) {
    .scenario {
      display: none;
    }
  }
</style>
