<!-- How one device or flow stands to the requirements. -->
<script lang="ts">
  import { ownStandings } from '../../solver/presentation/requirement-figures';
  import { results } from '../state/results.svelte';
  import { view } from '../state/view.svelte';

  let { list, id }: { list: 'devices' | 'flows'; id: string } = $props();

  const standings = $derived(results.planned ? ownStandings(results.planned, view.criterion, list, id) : []);
</script>

{#each standings as { kind, isMissed, describe } (kind)}
  <p class={[isMissed ? 'bad' : 'note', { stale: results.overdue }]}>{isMissed ? '✕ ' : ''}{describe()}</p>
{/each}
