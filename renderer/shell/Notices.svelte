<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { notices, REMARK } from '../state/notices.svelte';
</script>

<section class="stack" aria-label="Notices" aria-live="polite">
  {#each notices.list as notice (notice)}
    <div class={['floating row break-words', notice.kind, { remark: notice.topic === REMARK }]}>
      <p class="grow" role={notice.kind === 'error' ? 'alert' : 'status'}>{notice.text}</p>
      <button class="quiet icon" aria-label="Dismiss" onclick={() => notices.dismiss(notice)}><X /></button>
    </div>
  {/each}
</section>

<style>
  section {
    position: absolute;
    z-index: 20;
    /* On the map, between its scale and its legend. */
    inset: auto 180px var(--gap-2) 120px;
    align-items: center;
    pointer-events: none;
  }
  div {
    max-width: 560px;
    pointer-events: auto;
    padding: var(--gap-1) var(--gap-1) var(--gap-1) var(--gap-3);
    box-shadow: var(--shadow);
  }
  p {
    max-height: 5.4em;
    overflow-y: auto;
  }
  /* It comes in the middle of drawing, and must not take the next click on the map. */
  .remark {
    pointer-events: none;
  }
  .remark p {
    max-height: none;
  }
  button {
    pointer-events: auto;
  }
  .error {
    border-color: var(--bad);
    background: var(--bad-paper);
  }
</style>
