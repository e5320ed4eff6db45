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
  /** A long one is cut short in the closed list. */
  const chosenName = $derived(options.find((option) => option.id === value)?.name);
  const MIXED = '\n';

  let select: HTMLSelectElement;
  /** It is dropped when the value changes by other means. */
  let refusal: { over: Value | undefined; error: string } | undefined = $state();
  const error = $derived(refusal?.over === value ? refusal?.error : undefined);

  function choose(chosen: string): void {
    try {
      refusal = undefined;
      onchange(chosen as Value);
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
  <label for={id} class="clip">{label}</label>
  <select
    {id}
    title={[chosenName, explanation].filter(Boolean).join('\n')}
    aria-describedby="{id}-error"
    bind:this={select}
    bind:value={() => value ?? MIXED, choose}
  >
    {#if value === undefined}<option value={MIXED} disabled>mixed</option>{/if}
    {#each groups as group (group)}
      {#if group}<optgroup label={group}>{@render optionsIn(group)}</optgroup>{:else}{@render optionsIn(
          group,
        )}{/if}
    {/each}
  </select>
  {#if error}<p id="{id}-error" class="bad" role="alert">{error}</p>{:else if note}<p class="note">
      {note}
    </p>{/if}
</div>
