<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash';
  import type { Snippet } from 'svelte';
  import CommandButton from '../ui/CommandButton.svelte';

  let { title, hasDelete, children }: { title: string; hasDelete?: boolean; children?: Snippet } = $props();
</script>

<div class="row">
  <h2 class="grow clip" {title}>{title}</h2>
  {@render children?.()}
  {#if hasDelete}<CommandButton id="delete" icon={Trash} />{/if}
</div>

<style>
  div {
    gap: 0;
    height: 36px;
    padding: 0 var(--gap-2) 0 var(--gap-3);
  }
</style>
