<script lang="ts">
  import { untrack } from 'svelte';
  import { explain } from '../state/faults';
  import { forgetRefused, keepInView, type Refused, refused } from '../state/typing.svelte';

  interface Props {
    label: string;
    start: string;
    /** Whether `start` is the cell's old text, for typing to replace. */
    selected: boolean;
    suggestions?: readonly string[];
    apply(text: string): void;
    /** `key` is the one that ended the edit, if any did. */
    onend(key?: string): void;
  }
  let { label, start, selected, suggestions, apply, onend }: Props = $props();
  const id = $props.id();

  let text = $state(untrack(() => start));
  let error: string | undefined = $state();
  let ended = false;
  let last: [label: string, Refused] | undefined;

  function end(key?: string): void {
    if (ended) return;
    try {
      if (key !== 'Escape') {
        apply(text);
        forgetRefused(label);
      }
      ended = true;
      onend(key);
    } catch (cause) {
      error = explain(cause);
      last = [label, refused(text, error)];
    }
  }

  function onkeydown(event: KeyboardEvent): void {
    if (!['Enter', 'Escape', 'Tab'].includes(event.key)) return;
    event.preventDefault();
    event.stopPropagation();
    end(event.key === 'Tab' && event.shiftKey ? 'Backtab' : event.key);
  }

  function takeFocus(input: HTMLInputElement): () => void {
    input.value = untrack(() => text);
    input.focus({ preventScroll: true });
    if (untrack(() => selected)) input.select();
    return () => {
      if (!ended && last) keepInView(...last);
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
