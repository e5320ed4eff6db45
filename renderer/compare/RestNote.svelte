<!-- Beside any figures that are those of an infeasible plan's rest. Above a table, it also explains a moment of the shift. -->
<script lang="ts">
  import { results } from '../state/results.svelte';
  import { shift } from '../state/shift.svelte';
  import { view } from '../state/view.svelte';

  let { isLine = false }: { isLine?: boolean } = $props();

  const leftOut = $derived(results.working?.plan.leftOut);
</script>

{#if isLine && shift.moment}
  <p class="muted line clip">
    {view.hasPresets
      ? 'A mesh has its figures at the start, and in Compare for the whole shift.'
      : 'The results are for the slider’s time, and battery lives count from then. Positions and charges are the starting ones.'}
  </p>
{/if}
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
