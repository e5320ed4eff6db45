<!-- Beside any figures that are those of an infeasible plan's rest. -->
<script lang="ts">
  import { results } from '../state/results.svelte';

  let { isLine = false }: { isLine?: boolean } = $props();

  const leftOut = $derived(results.working?.plan.leftOut);
</script>

{#if leftOut}
  <p
    class={['warn', isLine ? 'line clip' : 'note break-words']}
    title={isLine ? leftOut.sentence : undefined}
  >
    {leftOut.sentence}
  </p>
{/if}

<style>
  p.warn {
    color: var(--warn);
  }
  .line {
    flex: none;
    padding: 2px var(--gap-2);
    border-bottom: 1px solid var(--line);
  }
</style>
