<!-- Why flows miss their requirements in the simulation, which no remedy is judged by. -->
<script lang="ts">
  import { isToGateway } from '../../solver/project/lookup';
  import type { Planned } from '../../solver/planning/results';
  import { whyFlowsMiss } from '../../solver/presentation/simulation';
  import { view } from '../state/view.svelte';
  import CommandButton from '../ui/CommandButton.svelte';

  let { planned }: { planned: Planned } = $props();

  const { project, plan } = $derived(planned);
  const solved = $derived(planned.under(view.criterion)?.solved);
  const reason = $derived(solved && whyFlowsMiss(project, plan, solved));
</script>

{#if reason}
  <section class="row" aria-label="Why flows miss">
    <p>{reason}</p>
    {#if project.flows?.some(isToGateway)}<CommandButton id="placeGateways" />{/if}
  </section>
{/if}

<style>
  section {
    --control: 20px;
    margin: -4px 0;
  }
  section > :global(button) {
    flex: none;
  }
</style>
