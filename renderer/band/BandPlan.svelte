<script lang="ts">
  import { solvedResults } from '../../solver/planning/results';
  import { viewOf } from '../../solver/presentation/access';
  import type { BandProject } from '../../solver/project/schema';
  import { results } from '../state/results.svelte';
  import AirTime from './AirTime.svelte';
  import SharedBand from './SharedBand.svelte';

  const { planned } = $derived(results);
</script>

<div class={['stack tab-page', { stale: results.overdue }]}>
  {#if !planned || (solvedResults(planned.plan).length === 0 && !planned.plan.shortfall?.overDuty)}
    <p class="muted">
      There is no band plan until the plan is feasible and has a link. Compare says what is missing.
    </p>
  {:else if viewOf(planned.project).charts.includes('band')}
    <SharedBand project={planned.project as BandProject} plan={planned.plan} />
  {:else}
    <AirTime project={planned.project} plan={planned.plan} />
  {/if}
</div>
