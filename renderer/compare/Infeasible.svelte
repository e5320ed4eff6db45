<script lang="ts">
  import { getById, linkName } from '../../solver/project/lookup';
  import type { Shortfall } from '../../solver/project/plan';
  import type { Planned } from '../../solver/project/planned';
  import { formatLackingDb } from '../../solver/project/units';
  import { editor } from '../state/editor.svelte';

  let { planned, shortfall }: { planned: Planned; shortfall: Shortfall } = $props();

  const MOST_LISTED = 50;
  const worst = $derived(
    [...shortfall.outOfReach].sort((a, b) => b.lackingDb - a.lackingDb).slice(0, MOST_LISTED),
  );
</script>

{#each worst as { id, lackingDb } (id)}
  <p>
    <button class="text" onclick={() => editor.select([], [id])}>
      {linkName(planned.project, getById(planned.project.links, id))}
    </button>
    lacks {formatLackingDb(lackingDb)}
  </p>
{/each}
