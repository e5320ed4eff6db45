<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Planned } from '../../solver/planning/results';
  import { viewOf } from '../../solver/presentation/access';
  import { presetVerdict } from '../../solver/presentation/mesh-verdict';
  import { isShift } from '../../solver/presentation/shift-figures';
  import { comparisonVerdict, requirementsVerdict } from '../../solver/presentation/verdict';
  import { design } from '../design/design.svelte';
  import { results } from '../state/results.svelte';
  import { view } from '../state/view.svelte';
  import Requirements from './Requirements.svelte';
  import SelectMissed from './SelectMissed.svelte';
  import { TONES } from './tones';

  let { planned = results.planned, children }: { planned?: Planned; children?: Snippet } = $props();

  const { scenario } = $derived(results);
  const isOfShift = $derived(planned !== undefined && isShift(planned.plan));

  /** With requirements, their own verdict says that it is before collisions. */
  function caveat(isUnsaid: boolean): string {
    if (results.refusal)
      return ` The plan is not simulated, so its figures are before collisions: ${results.refusal}`;
    return results.isBeforeCollisions && isUnsaid ? ' These figures are before collisions.' : '';
  }
</script>

{#if design.preview}
  <p role="status" aria-label="Verdict">
    The map shows a proposal. Apply it in the inspector, or discard it.
  </p>
{:else if planned}
  {@const { project, plan } = planned}
  {@const required = requirementsVerdict(project, plan, scenario, view.criterion)}
  <p
    class={['grow', { bad: plan.shortfall, required, long: isOfShift || viewOf(project).isSimulated }]}
    role="status"
    aria-label="Verdict"
    aria-busy={view.dragging || results.awaitsSimulation}
  >
    {#if required}
      <strong class={TONES[required.outcome]}>{required.headline}</strong>
      {required.details.join(' ')}
    {/if}
    <span class={{ stale: results.outdated.length > 0 }}>
      {#if isOfShift}
        {comparisonVerdict(project, plan, scenario, view.criterion)}
      {:else if viewOf(project).compares === 'presets'}
        {presetVerdict(project, plan, view.criterion, results.refusal)}
      {:else}
        {comparisonVerdict(project, plan, scenario, view.criterion)}{caveat(!required && !plan.shortfall)}
      {/if}
    </span>
  </p>
  <div class={['tools', { wide: plan.shortfall }]}>
    <Requirements />
    {#if required}<SelectMissed {planned} />{/if}
    {@render children?.()}
  </div>
{/if}

<style>
  p,
  strong {
    font-size: var(--large);
    overflow-wrap: anywhere;
  }
  .required,
  .long:not(.bad) {
    font-size: var(--body);
  }
  .required:not(.bad, .long) span {
    display: block;
  }
  strong {
    font-weight: 600;
    line-height: 1.2;
  }
  .tools {
    display: grid;
    flex: none;
    width: 116px;
    justify-items: end;
    white-space: nowrap;
  }
  /* That verdict is short, and the remedies need the height. */
  .wide {
    display: flex;
    gap: var(--gap-2);
    width: auto;
  }
</style>
