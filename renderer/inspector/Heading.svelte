<script lang="ts">
  import type { Snippet } from 'svelte';

  let { title, children }: { title: string; children?: Snippet } = $props();
</script>

<div class="row">
  <h2 class="grow clip" {title}>{title}</h2>
  {@render children?.()}
</div>

<style>
  div {
    gap: 0;
    height: 36px;
    padding: 0 var(--gap-2) 0 var(--gap-3);
  }
</style>
