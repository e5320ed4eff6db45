<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    width?: number;
    /** Called when the user presses Escape. */
    onclose(): void;
    onsubmit?(): void;
    children: Snippet;
    /** Buttons, from the right: the main one first. */
    actions: Snippet;
  }
  let { title, width = 420, onclose, onsubmit, children, actions }: Props = $props();
  const id = $props.id();

  function showModal(dialog: HTMLDialogElement): () => void {
    const opener = document.activeElement as HTMLElement | null;
    dialog.showModal();
    return () => opener?.focus();
  }

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    onsubmit?.();
  }
</script>

<dialog class="floating" aria-labelledby={id} style:width="{width}px" {onclose} {@attach showModal}>
  <form onsubmit={submit}>
    <h2 {id}>{title}</h2>
    <div class="stack body">{@render children()}</div>
    <div class="row actions">{@render actions()}</div>
  </form>
</dialog>

<style>
  dialog {
    padding: 0;
    color: inherit;
    box-shadow: var(--shadow);
    overflow-wrap: anywhere;
  }
  dialog::backdrop {
    background: #0006;
  }
  form {
    display: flex;
    flex-direction: column;
    max-height: calc(100vh - 48px);
  }
  h2,
  .actions {
    padding: var(--gap-3) var(--gap-4);
  }
  .body {
    padding: 2px var(--gap-4);
    overflow-y: auto;
  }
  .actions {
    flex-direction: row-reverse;
  }
</style>
