<script lang="ts">
  import { type Snippet, tick } from 'svelte';
  import { explain } from '../state/faults';

  interface Props {
    title: string;
    width?: number;
    /** Called when the user presses Escape or Cancel. */
    onclose(): void;
    /** What it throws is shown in the dialog. */
    onsubmit?(): unknown;
    children: Snippet;
    /** Buttons, from the right: the main one first. A text is the label of one button that submits. */
    actions: Snippet | string;
    /** The label of the button that follows them and closes the dialog, or false for no such button. */
    dismissal?: string | false;
  }
  let { title, width = 420, onclose, onsubmit, children, actions, dismissal = 'Cancel' }: Props = $props();
  const id = $props.id();

  function showModal(dialog: HTMLDialogElement): () => void {
    const opener = document.activeElement as HTMLElement | null;
    dialog.showModal();
    return () => opener?.focus();
  }

  let error: string | undefined = $state();
  let isSubmitting = false;

  async function submit(event: SubmitEvent & { currentTarget: HTMLFormElement }): Promise<void> {
    event.preventDefault();
    const form = event.currentTarget;
    // A field applies its text when it loses the focus.
    const focused = document.activeElement as HTMLElement;
    focused.blur();
    await tick();
    (form.querySelector<HTMLElement>('.setting [aria-invalid=true]') ?? focused).focus();
    if (isSubmitting || form.querySelector('.setting [aria-invalid=true]')) return;
    [isSubmitting, error] = [true, undefined];
    try {
      await onsubmit?.();
    } catch (cause) {
      error = explain(cause);
    }
    isSubmitting = false;
  }
</script>

<dialog class="floating" aria-labelledby={id} style:width="{width}px" {onclose} {@attach showModal}>
  <form onsubmit={submit}>
    <h2 {id}>{title}</h2>
    <div class="stack body">
      {@render children()}{#if error}<p class="bad" role="alert">{error}</p>{/if}
    </div>
    <div class="row actions">
      {#if typeof actions === 'string'}
        <button class="primary">{actions}</button>
      {:else}
        {@render actions()}
      {/if}
      {#if dismissal}<button type="button" onclick={onclose}>{dismissal}</button>{/if}
    </div>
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
