<script lang="ts">
  import type { Calibration } from '../../solver/planning/calibration';
  import { describeCalibration, fitWarnings } from '../../solver/presentation/calibration';
  import { calibrationChart } from '../../solver/presentation/charts/calibration-chart';
  import { fitFault } from '../../solver/project/edits/propagation';
  import Chart from '../charts/Chart.svelte';

  /** `noun` names what was measured. */
  let { fit, noun, stale }: { fit: Calibration; noun: string; stale: boolean } = $props();
  const fault = $derived(fitFault(fit));
</script>

{#if fault}<p class={['bad', { stale }]}>{fault}</p>{/if}
{#each fitWarnings(fit) as warning (warning)}<p class={['warn', { stale }]}>{warning}</p>{/each}
<p class={{ stale }}>{describeCalibration(fit, noun).join(' ')}</p>
<div class={['chart', { stale }]}><Chart spec={calibrationChart(fit)} /></div>

<style>
  .chart {
    flex: none;
    height: 240px;
  }
</style>
