<script lang="ts" generics="Value extends string">
  import { explain } from '../state/faults';

  interface Props {
    label: string;
    explanation?: string;
    note?: string;
    /** `undefined` where several items differ. */
    value: Value | undefined;
    options: readonly { id: Value; name?: string; group?: string }[];
    /** Takes the choice, or throws a message to show beside the field. */
    onchange(value: Value): void;
  }
  let { label, explanation, note, value, options, onchange }: Props = $props();
  const id = $props.id();
  const groups = $derived([...new Set(options.map(({ group }) => group))]);
  const chosen = $derived(options.find((option) => option.id === value));
  const text = $derived(value === undefined ? 'mixed' : chosen?.name || chosen?.id);
  const MIXED = '\n';

  let select: HTMLSelectElement;
  /** It is dropped when the value changes by other means. */
  let refusal: { over: Value | undefined; error: string } | undefined = $state();
  const error = $derived(refusal?.over === value ? refusal?.error : undefined);

  function choose(picked: string): void {
    try {
      refusal = undefined;
      onchange(picked as Value);
    } catch (cause) {
      refusal = { over: value, error: explain(cause) };
      select.value = value ?? MIXED;
    }
  }
</script>

{#snippet optionsIn(group: string | undefined)}
  {#each options.filter((option) => option.group === group) as option (option.id)}
    <option value={option.id}>{option.name || option.id}</option>
  {/each}
{/snippet}

<div class="setting" title={explanation}>
  <label for={id}>{label}</label>
  <span class="choice" data-text={text}>
    <select {id} aria-describedby="{id}-error" bind:this={select} bind:value={() => value ?? MIXED, choose}>
      {#if value === undefined}<option value={MIXED} disabled>mixed</option>{/if}
      {#each groups as group (group)}
        {#if group}<optgroup label={group}>{@render optionsIn(group)}</optgroup>{:else}{@render optionsIn(
            group,
          )}{/if}
      {/each}
    </select>
  </span>
  {#if error}<p id="{id}-error" class="bad" role="alert">{error}</p>{:else if note}<p class="note">
      {note}
    </p>{/if}
</div>

<style>
  /* A long choice first takes what its label leaves free, and then a line of its own. */
  .setting {
    display: flex;
    flex-wrap: wrap;
  }
  label {
    flex: 1000 0 auto;
    max-width: var(--label-width);
  }
  .choice {
    flex: 1 1 auto;
  }
  p {
    width: 100%;
  }
</style>
