<script lang="ts">
  import { untrack } from 'svelte';
  import {
    bandChart,
    chargeChart,
    deviceChart,
    messagesChart,
  } from '../../solver/project/charts/battery-charts';
  import { indexById } from '../../solver/project/lookup';
  import type { Planned } from '../../solver/project/planned';
  import Chart from '../charts/Chart.svelte';
  import { editor } from '../state/editor.svelte';
  import { view } from '../state/view.svelte';

  let { planned }: { planned: Planned } = $props();

  /** Charts cost more to draw than all else, so during a drag they follow at this pace. */
  const DRAG_PACE_MS = 200;

  let drawn = $state.raw(untrack(() => planned));
  $effect(() => {
    if (!view.dragging) return void (drawn = planned);
    const timer = setInterval(() => (drawn = planned), DRAG_PACE_MS);
    return () => clearInterval(timer);
  });

  const { project, plan } = $derived(drawn);
  const deviceAt = $derived(
    editor.devices.length === 1 ? indexById(project.devices).get(editor.devices[0].id) : undefined,
  );
</script>

<div class={['charts', { stale: drawn !== planned && !view.dragging }]}>
  <Chart spec={deviceChart(project, plan, view.scenario)} />
  <Chart spec={chargeChart(project, plan, view.scenario, deviceAt)} />
  <div class="pair" style:min-height="{2 * (42 + 11 * plan.results.length)}px">
    <Chart spec={messagesChart(plan, view.scenario)} />
    <Chart spec={bandChart(project, plan)} />
  </div>
</div>

<style>
  .charts {
    display: grid;
    flex: 1 1 540px;
    grid-template-columns: minmax(0, 1.4fr) minmax(0, 1fr) minmax(0, 1fr);
    gap: var(--gap-4);
    min-height: 180px;
  }
  .pair {
    display: grid;
    grid-template: 1fr 1fr / minmax(0, 1fr);
    gap: var(--gap-1);
  }
</style>
