<!-- They are of the mesh's own preset alone, since nine would crowd them. -->
<script lang="ts">
  import { type Planned, solvedResults } from '../../solver/planning/results';
  import {
    chargeChart,
    deviceChart,
    hasBatteries,
    panelChart,
  } from '../../solver/presentation/charts/battery-charts';
  import { reachChart } from '../../solver/presentation/charts/mesh-charts';
  import type { ChartSpec } from '../../solver/presentation/charts/spec';
  import { underOnly } from '../../solver/presentation/rest';
  import { indexById } from '../../solver/project/lookup';
  import Chart from '../charts/Chart.svelte';
  import { editor } from '../state/editor.svelte';
  import { results } from '../state/results.svelte';
  import { view } from '../state/view.svelte';

  let { planned }: { planned: Planned } = $props();

  const { project } = $derived(planned);
  const plan = $derived(underOnly(planned.plan, view.criterion));
  const result = $derived(solvedResults(plan).at(0));
  const deviceAt = $derived(
    editor.devices.length === 1 ? indexById(project.devices).get(editor.devices[0].id) : undefined,
  );
  const isBatteryPicked = $derived(plan.fleet.energyJ[plan.deviceSlots[deviceAt ?? -1]] < Infinity);
  const LEAST_WIDTH_PX = 210;
  let widthPx = $state(0);
  /** As many as have room beside the table. The map also shows the reach, and nothing else shows the year. */
  const specs = $derived.by(() => {
    if (!result) return [];
    const reach = (): ChartSpec => reachChart(project, plan, result);
    const charge = (): ChartSpec =>
      (!isBatteryPicked && panelChart(plan)) || chargeChart(project, plan, 'steady', deviceAt);
    const lives = (): ChartSpec => deviceChart(project, plan, 'steady');
    const all = plan.fleet.solar
      ? [charge, reach, lives]
      : hasBatteries(plan)
        ? [reach, charge, lives]
        : [reach];
    return all.slice(0, Math.max(1, Math.floor(widthPx / LEAST_WIDTH_PX))).map((make) => make());
  });
</script>

<div class={['charts', { stale: results.overdue }]} bind:clientWidth={widthPx}>
  {#each specs as spec, i (`${i} ${spec.kind}`)}<Chart {spec} />{/each}
</div>

<style>
  .charts {
    display: grid;
    flex: 1 1 210px;
    grid: minmax(0, 1fr) / auto-flow minmax(0, 1fr);
    gap: var(--gap-3);
    /* They take the room that the dock has left, however long the text beside them is. */
    position: sticky;
    top: 0;
    height: var(--charts-height);
    min-height: 140px;
  }
</style>
