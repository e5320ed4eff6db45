<script lang="ts">
  import { untrack } from 'svelte';
  import type { Scenario } from '../../solver/battery/outcomes';
  import type { Planned } from '../../solver/planning/results';
  import { viewOf } from '../../solver/presentation/access';
  import {
    bandChart,
    chargeChart,
    deviceChart,
    hasBatteries,
    messagesChart,
  } from '../../solver/presentation/charts/battery-charts';
  import { energyChart } from '../../solver/presentation/charts/energy-chart';
  import { indexById } from '../../solver/project/lookup';
  import Chart from '../charts/Chart.svelte';
  import { editor } from '../state/editor.svelte';
  import { results } from '../state/results.svelte';
  import { view } from '../state/view.svelte';

  let { planned, scenario }: { planned: Planned; scenario: Scenario } = $props();

  /** Charts cost more to draw than all else, so during a drag they take turns, at this pace. */
  const TURN_MS = 100;
  /** With more links, a turn would hold up a move, so the charts wait until the pointer pauses. */
  const MOST_LINKS = 1000;
  const links = $derived(planned.project.links.length);
  let turn = 0;

  const drawn: Planned[] = $state(untrack(() => [planned, planned, planned, planned]));
  $effect(() => {
    if (!view.dragging) {
      const latest = planned;
      return void untrack(() => drawn.fill(latest));
    }
    if (links > MOST_LINKS && results.stale) return;
    const timer = setInterval(() => (drawn[turn++ % drawn.length] = planned), TURN_MS + links / 50);
    return () => clearInterval(timer);
  });

  const onBatteries = $derived(hasBatteries(drawn[0].plan));
  const deviceId = $derived(editor.devices.length === 1 ? editor.devices[0].id : '');
</script>

<div
  class={[
    'charts',
    !onBatteries && 'alone',
    onBatteries && viewOf(planned.project).charts.includes('energy') && 'uses',
  ]}
>
  {#if onBatteries}
    <Chart isKeyed spec={deviceChart(drawn[0].project, drawn[0].plan, scenario)} />
    <Chart
      isKeyed
      spec={chargeChart(
        drawn[1].project,
        drawn[1].plan,
        scenario,
        indexById(drawn[1].project.devices).get(deviceId),
      )}
    />
  {/if}
  {#if viewOf(planned.project).charts.includes('band')}
    <div class="column" style:min-height="{2 * (42 + 11 * view.criteria.length)}px">
      {#if onBatteries}<Chart spec={messagesChart(drawn[2].plan, scenario)} />{/if}
      <Chart spec={bandChart(drawn[3].project, drawn[3].plan)} />
    </div>
  {:else}
    {@const { project, plan } = drawn[2]}
    <div class="column">
      <Chart spec={energyChart(project, plan, view.criterion, indexById(project.devices).get(deviceId))} />
    </div>
  {/if}
</div>

<style>
  .charts {
    display: grid;
    flex: 1 1 580px;
    grid-template-columns: minmax(0, 1.4fr) minmax(0, 1fr) minmax(0, 1fr);
    grid-template-rows: minmax(0, 1fr);
    gap: var(--gap-4);
    /* They take the room that the dock has left, however long the table beside them is. */
    position: sticky;
    top: 0;
    height: var(--charts-height);
    min-height: 140px;
  }
  /* The legend of the energy's uses then takes two lines. */
  .uses {
    grid-template-columns: minmax(0, 1.1fr) minmax(0, 0.85fr) minmax(0, 1.45fr);
  }
  .alone {
    grid-template-columns: minmax(0, 1fr);
  }
  .column {
    display: grid;
    grid: auto-flow 1fr / minmax(0, 1fr);
    gap: var(--gap-1);
  }
</style>
