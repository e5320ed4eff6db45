<script lang="ts">
  import { untrack } from 'svelte';
  import { RefusedText } from '../state/typing.svelte';

  interface Props {
    label: string;
    /** The name of the row. */
    subject: string;
    start: string;
    /** Whether `start` is the cell's old text, for typing to replace. */
    selected: boolean;
    suggestions?: readonly string[];
    apply(text: string): void;
    /** `key` is the one that ended the edit, if any did. */
    onend(key?: string): void;
    /** Called once it is out of view, be it with text that was refused. */
    onclose(): void;
  }
  let { label, subject, start, selected, suggestions, apply, onend, onclose }: Props = $props();
  const id = $props.id();

  let text = $state(untrack(() => start));
  let error: string | undefined = $state();
  let ended = false;
  const refused = new RefusedText(
    () => label,
    () => subject,
  );

  function end(key?: string): void {
    if (ended) return;
    if (key === 'Escape') refused.clear();
    error = key === 'Escape' ? undefined : refused.attempt(text, apply);
    ended = error === undefined;
    if (ended) onend(key);
  }

  function onkeydown(event: KeyboardEvent): void {
    // Where there are suggestions, the arrows pick among them.
    const arrows = suggestions ? [] : ['ArrowUp', 'ArrowDown'];
    if (!['Enter', 'Escape', 'Tab', ...arrows].includes(event.key)) return;
    event.preventDefault();
    event.stopPropagation();
    end(event.key === 'Tab' && event.shiftKey ? 'Backtab' : event.key);
  }

  function takeFocus(input: HTMLInputElement): () => void {
    input.value = untrack(() => text);
    input.focus({ preventScroll: true });
    if (untrack(() => selected)) input.select();
    const close = untrack(() => onclose);
    return () => {
      refused.keepInView();
      queueMicrotask(close);
      ended = true;
    };
  }
</script>

<input
  aria-label={label}
  aria-invalid={error !== undefined}
  aria-errormessage="{id}-error"
  list={suggestions && id}
  autocomplete="off"
  bind:value={text}
  onblur={() => queueMicrotask(end)}
  {onkeydown}
  {@attach takeFocus}
/>
{#if suggestions}<datalist {id}>
    {#each suggestions as value, i (i)}<option {value}></option>{/each}
  </datalist>{/if}
{#if error}<p id="{id}-error" class="floating bad" role="alert">{error}</p>{/if}

<style>
  input:not([type='checkbox']) {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    border-radius: 0;
    text-align: inherit;
  }
  p {
    position: absolute;
    z-index: 1;
    top: 100%;
    left: 0;
    width: max-content;
    max-width: 280px;
    padding: 2px var(--gap-2);
    border-color: var(--bad);
    line-height: 1.35;
    text-align: left;
    white-space: normal;
  }
</style>
