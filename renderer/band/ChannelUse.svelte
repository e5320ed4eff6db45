<!-- The Band tab of a mesh, under its own preset. -->
<script lang="ts">
  import { acronym } from '../../solver/allocation/criteria';
  import { type Planned, solvedResults } from '../../solver/planning/results';
  import { airChart } from '../../solver/presentation/charts/air-chart';
  import { channelUseChart } from '../../solver/presentation/charts/mesh-charts';
  import { networkDelivery } from '../../solver/presentation/delivery';
  import { describeAirtime, describeChannelUse } from '../../solver/presentation/mesh-channel';
  import { describeUnsimulated } from '../../solver/presentation/mesh-verdict';
  import { underOnly } from '../../solver/presentation/rest';
  import { describeLosses } from '../../solver/presentation/simulation';
  import Chart from '../charts/Chart.svelte';
  import { results } from '../state/results.svelte';
  import { view } from '../state/view.svelte';

  let { planned }: { planned: Planned } = $props();

  const { project } = $derived(planned);
  const plan = $derived(underOnly(planned.plan, view.criterion));
  const result = $derived(solvedResults(plan).at(0));
</script>

{#if result}
  {@const { solved } = result}
  <div class="grow parts">
    <section class="stack break-words" aria-label="Channel use">
      <h3>Under {acronym(view.criterion)}{results.isOutOfDate ? ', out of date' : ''}</h3>
      <p>{describeChannelUse(project, plan, solved)}</p>
      <p>{describeAirtime(project, plan, solved)}</p>
      <p>{describeLosses(networkDelivery(project, plan, solved))}</p>
    </section>
    <div class="chart"><Chart spec={channelUseChart(project, plan, result)} /></div>
    <div class="chart"><Chart spec={airChart(project, plan)} /></div>
  </div>
{:else}
  <p class="muted">{describeUnsimulated(results.refusal)}</p>
{/if}

<style>
  section {
    flex: 0 1 360px;
  }
  .chart {
    flex: 1 1 290px;
    min-height: 180px;
    max-height: calc(100cqh - 55px);
  }
</style>
