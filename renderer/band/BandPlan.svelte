<script lang="ts">
  import { solvedResults } from '../../solver/planning/results';
  import { viewOf } from '../../solver/presentation/access';
  import type { BandProject } from '../../solver/project/schema';
  import RestNote from '../compare/RestNote.svelte';
  import { results } from '../state/results.svelte';
  import AirTime from './AirTime.svelte';
  import ChannelUse from './ChannelUse.svelte';
  import SharedBand from './SharedBand.svelte';

  const { planned, working } = $derived(results);
</script>

<div class={['stack tab-page', { stale: results.overdue }]}>
  <RestNote />
  {#if planned && !viewOf(planned.project).isAllocated}
    <ChannelUse {planned} />
  {:else if !planned || !working || (solvedResults(working.plan).length === 0 && !planned.plan.shortfall?.overDuty)}
    <p class="muted">
      There is no band plan until the plan is feasible and has a link. The Compare tab shows what is missing.
    </p>
  {:else if viewOf(planned.project).charts.includes('band')}
    <SharedBand project={working.project as BandProject} plan={working.plan} />
  {:else}
    <AirTime
      project={working.project}
      plan={working.plan}
      charted={planned.plan.shortfall?.overDuty ? planned : working}
    />
  {/if}
</div>
