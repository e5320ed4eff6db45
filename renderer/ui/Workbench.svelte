<!-- A tab with settings on the left, and what they produce on the right. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  let { label, settings, children }: { label: string; settings: Snippet; children: Snippet } = $props();
  let height = $state(0);
</script>

<div
  class="bench"
  bind:clientHeight={height}
  style:--chart-height="{Math.max(170, Math.min(420, height - 72))}px"
>
  <div class="settings">{@render settings()}</div>
  <!-- It scrolls, so the keyboard must reach it. -->
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <section class="stack" aria-label={label} tabindex="0">{@render children()}</section>
</div>

<style>
  .bench {
    display: grid;
    grid-template: minmax(0, 1fr) / 290px minmax(0, 1fr);
    height: 100%;
  }
  .bench > * {
    padding: var(--gap-2) var(--gap-3);
    overflow: auto;
  }
  .settings {
    display: grid;
    grid-auto-rows: max-content;
    align-content: start;
    gap: var(--gap-1);
    border-right: 1px solid var(--line);
    --label-width: 84px;
  }
</style>
