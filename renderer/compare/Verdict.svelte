<script lang="ts">
  import { verdict } from '../../solver/presentation/verdict';
  import { design } from '../design/design.svelte';
  import { results } from '../state/results.svelte';
  import { view } from '../state/view.svelte';

  const { planned } = $derived(results);
</script>

{#if design.preview}
  <p role="status" aria-label="Verdict">
    The map shows a proposal. Apply it in the inspector, or discard it.
  </p>
{:else if planned}
  <p class={{ bad: planned.plan.shortfall }} role="status" aria-label="Verdict" aria-busy={view.dragging}>
    {verdict(planned.project, planned.plan, results.scenario, view.criterion)}
  </p>
{/if}

<style>
  p {
    font-size: var(--large);
    overflow-wrap: anywhere;
  }
</style>
