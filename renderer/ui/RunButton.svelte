<script lang="ts">
  import type { BatchRun } from '../state/batch-run.svelte';
  import Progress from './Progress.svelte';

  /** `run` is left out where what runs is not what this button would start. */
  let { run, label, onstart }: { run?: BatchRun; label: string; onstart(): void } = $props();
  const isRunning = $derived(run?.progress !== undefined);
</script>

{#if isRunning}<Progress part={run?.progress} widthPx={160} />{/if}
<button type="button" class={{ primary: !isRunning }} onclick={() => (isRunning ? run?.cancel() : onstart())}>
  {isRunning ? 'Cancel' : label}
</button>
