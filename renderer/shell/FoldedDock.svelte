<script lang="ts">
  import ChevronUp from '@lucide/svelte/icons/chevron-up';
  import Verdict from '../compare/Verdict.svelte';
  import CommandButton from '../ui/CommandButton.svelte';
</script>

<div class="row">
  <CommandButton id="foldPanel" label="Unfold the Results" icon={ChevronUp} />
  <Verdict />
</div>

<style>
  div {
    flex: none;
    padding: var(--gap-1) var(--gap-3) var(--gap-1) var(--gap-1);
    border-top: 1px solid var(--line);
    background: var(--panel);
  }
  div :global(.tools) {
    display: flex;
    gap: var(--gap-3);
    width: auto;
  }
  div :global(p) {
    display: -webkit-box;
    overflow: hidden;
    -webkit-box-orient: vertical;
    -webkit-line-clamp: 2;
    line-clamp: 2;
  }
</style>
