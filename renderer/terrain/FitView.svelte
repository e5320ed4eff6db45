<script lang="ts">
  import type { Calibration } from '../../solver/planning/calibration';
  import { describeCalibration } from '../../solver/presentation/calibration';
  import { calibrationChart } from '../../solver/presentation/charts/calibration-chart';
  import Chart from '../charts/Chart.svelte';

  /** `noun` names what was measured. */
  let { fit, noun, stale }: { fit: Calibration; noun: string; stale: boolean } = $props();
</script>

<p class={{ stale }}>{describeCalibration(fit, noun).join(' ')}</p>
<div class={['chart', { stale }]}><Chart spec={calibrationChart(fit)} legend /></div>

<style>
  .chart {
    flex: none;
    height: 240px;
  }
</style>
