<!-- What is wrong under the mesh's own preset, the designs that can help, and what the figures rest on. -->
<script lang="ts">
  import { missedCount, standingsOf } from '../../solver/planning/requirements';
  import type { Planned } from '../../solver/planning/results';
  import { presetRemarks } from '../../solver/presentation/mesh-verdict';
  import { underOnly } from '../../solver/presentation/rest';
  import { whyFlowsMiss } from '../../solver/presentation/simulation';
  import { planWarnings } from '../../solver/presentation/warnings';
  import { results } from '../state/results.svelte';
  import { view } from '../state/view.svelte';
  import DesignButtons from './DesignButtons.svelte';

  let { planned }: { planned: Planned } = $props();

  const { project, plan } = $derived(planned);
  const solved = $derived(planned.under(view.criterion)?.solved);
  const warnings = $derived(planWarnings(project, underOnly(plan, view.criterion)));
</script>

{#if solved && project.devices.length > 1 && missedCount(standingsOf(project, plan, solved)) > 0}
  {@const reason = whyFlowsMiss(project, plan, solved)}
  <section class="stack" aria-label="Remedies">
    <DesignButtons />
    {#if reason}<p class={{ stale: results.overdue }}>{reason}</p>{/if}
  </section>
{/if}
{#if warnings.length > 0}
  <section class={['stack break-words', { stale: results.overdue }]} aria-label="Warnings">
    {#each warnings as warning (warning)}<p class="warn">⚠ {warning}</p>{/each}
  </section>
{/if}
<p class={['note break-words', { stale: results.overdue }]} aria-label="Remarks" role="note">
  {presetRemarks(project, plan, view.criterion).join(' ')}
</p>

<style>
  section {
    --control: 20px;
    gap: 2px;
  }
</style>
