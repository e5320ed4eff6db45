<script lang="ts" generics="Value extends string">
  interface Props {
    label: string;
    explanation?: string;
    /** `undefined` where several items differ. */
    value: Value | undefined;
    options: readonly { id: Value; name?: string; group?: string }[];
    onchange(value: Value): void;
  }
  let { label, explanation, value, options, onchange }: Props = $props();
  const id = $props.id();
  const groups = $derived([...new Set(options.map(({ group }) => group))]);
</script>

{#snippet optionsIn(group: string | undefined)}
  {#each options.filter((option) => option.group === group) as option (option.id)}
    <option value={option.id}>{option.name || option.id}</option>
  {/each}
{/snippet}

<div class="setting" title={explanation}>
  <label for={id} class="clip">{label}</label>
  <select {id} bind:value={() => value ?? '', (chosen) => onchange(chosen as Value)}>
    {#if value === undefined}<option value="" disabled>mixed</option>{/if}
    {#each groups as group (group)}
      {#if group}<optgroup label={group}>{@render optionsIn(group)}</optgroup>{:else}{@render optionsIn(
          group,
        )}{/if}
    {/each}
  </select>
</div>
