<!-- Compare, for a mesh. -->
<script lang="ts">
  import { design } from '../design/design.svelte';
  import { results } from '../state/results.svelte';
  import { view } from '../state/view.svelte';
  import MeshCharts from './MeshCharts.svelte';
  import PresetTable from './PresetTable.svelte';
  import Verdict from './Verdict.svelte';
  import MeshAdvice from './MeshAdvice.svelte';

  const { planned, present } = $derived(results);
  const hasTable = $derived(
    present?.plan.results.some(({ status }) => status !== 'empty') && !design.preview,
  );
  let [aboveChartsPx, besideChartsPx] = $state([0, 0]);
  /** Until every preset has come, texts may take more room but give none back, so that the layout stays still. */
  const held = (px: number): string | undefined =>
    view.dragging || results.awaitsSimulation ? `${px}px` : undefined;
</script>

{#if planned && present}
  <div class="stack tab-page" style:--above-charts="{aboveChartsPx}px">
    <div
      class={['row spread top', { stale: results.overdue }]}
      style:min-height={held(aboveChartsPx)}
      bind:clientHeight={aboveChartsPx}
    >
      <Verdict />
    </div>
    {#if hasTable && (results.shown?.solved || !results.refusal)}
      <div class="grow parts">
        <div class="stack beside" style:min-width={held(besideChartsPx)} bind:clientWidth={besideChartsPx}>
          <PresetTable {present} />
          <MeshAdvice {planned} />
        </div>
        <MeshCharts {planned} />
      </div>
    {/if}
  </div>
{/if}

<style>
  .tab-page {
    gap: var(--gap-1);
  }
  .top {
    align-items: start;
  }
  /* Sentences wrap to the table's width, and so take no height from the charts. */
  .beside {
    width: min-content;
    gap: var(--gap-1);
  }
</style>
