<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { notices } from '../state/notices.svelte';
</script>

<section class="stack" aria-label="Notices" aria-live="polite">
  {#each notices.list as notice (notice)}
    <div class={['floating row', notice.kind]}>
      <p class="grow" role={notice.kind === 'error' ? 'alert' : 'status'}>{notice.text}</p>
      <button class="quiet icon" aria-label="Dismiss" onclick={() => notices.dismiss(notice)}><X /></button>
    </div>
  {/each}
</section>

<style>
  section {
    position: fixed;
    z-index: 20;
    right: var(--gap-3);
    bottom: 36px;
    align-items: end;
    max-width: 560px;
  }
  div {
    padding: var(--gap-1) var(--gap-1) var(--gap-1) var(--gap-3);
    box-shadow: var(--shadow);
    overflow-wrap: anywhere;
  }
  .error {
    border-color: var(--bad);
    background: var(--bad-paper);
  }
</style>
