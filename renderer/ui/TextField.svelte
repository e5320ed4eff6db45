<script lang="ts">
  import { onDestroy } from 'svelte';
  import { RefusedText } from '../state/typing.svelte';

  interface Props {
    label: string;
    value: string;
    unit?: string;
    explanation?: string;
    placeholder?: string;
    suggestions?: readonly string[];
    note?: string;
    /** Makes it this many lines tall, under its label. */
    rows?: number;
    /** Enter starts a new line, and the text is applied when the field is left. */
    isList?: boolean;
    /** Takes the typed text, or throws a message to show beside the field. */
    apply(text: string): void;
  }
  let { label, value, unit, explanation, placeholder, suggestions, note, rows, isList, apply }: Props =
    $props();
  const id = $props.id();

  /** Typed and not applied. It is dropped when the value changes by other means. */
  let draft: { text: string; over: string; error?: string } | undefined = $state();
  const typed = $derived(draft?.over === value ? draft : undefined);

  const refused = new RefusedText(() => label);
  let row: HTMLElement;
  $effect(() => {
    if (typed || !draft) return;
    draft = undefined;
    refused.keepInView();
  });
  onDestroy(() => refused.keepInView());

  function takeBack(): void {
    draft = undefined;
    refused.clear();
  }

  function commit(): void {
    if (!typed) return;
    const error = refused.attempt(typed.text, apply);
    if (error === undefined) draft = undefined;
    else typed.error = error;
    // To cancel a dialog is to take its text back.
    if (row?.closest('dialog')) refused.clear();
  }

  /** Text that was typed and taken back changes nothing, even where an empty field stands for mixed values. */
  function leave(): void {
    if (typed?.text === value) takeBack();
    else commit();
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key === 'Enter' && isList) return;
    if (event.key === 'Enter') commit();
    if (event.key === 'Escape' && typed) takeBack();
    else if (event.key !== 'Enter' || !(typed || rows)) return;
    event.preventDefault();
  }

  const shown = (): string => typed?.text ?? value;
  const type = (text: string): unknown => (draft = { text, over: value });
  const shared = $derived({
    id,
    placeholder,
    'aria-invalid': typed?.error !== undefined,
    'aria-errormessage': `${id}-error`,
    'aria-describedby': `${id}-unit ${id}-error`,
    'data-applied': typed ? undefined : '',
    onblur: () => queueMicrotask(leave),
    onkeydown,
  });
</script>

<div class={['setting', rows && 'tall']} title={explanation} bind:this={row}>
  <label for={id}>{label}</label>
  <div class="box">
    {#if rows}
      <textarea {...shared} {rows} spellcheck="false" bind:value={shown, type}></textarea>
    {:else}
      <input
        {...shared}
        list={suggestions && `${id}-list`}
        autocomplete="off"
        style:padding-right={unit && `${unit.length * 0.58 + 0.9}em`}
        bind:value={shown, type}
      />
    {/if}
    <span id="{id}-unit" class="note unit">{unit}</span>
    {#if suggestions}<datalist id="{id}-list">
        {#each suggestions as text (text)}<option value={text}></option>{/each}
      </datalist>{/if}
  </div>
  {#if typed?.error}<p id="{id}-error" class="bad" role="alert">{typed.error}</p>{:else if note}<span
      class="note"
    >
      {note}
    </span>{/if}
</div>

<style>
  .box {
    position: relative;
    display: grid;
    align-items: center;
  }
  .unit {
    position: absolute;
    right: 7px;
    pointer-events: none;
  }
  .setting:not(.tall) > .note {
    grid-column: 2;
  }
  .tall {
    grid-template-columns: minmax(0, 1fr);
  }
  textarea {
    padding: 3px 6px;
    resize: none;
  }
</style>
