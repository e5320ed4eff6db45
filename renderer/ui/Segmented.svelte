<script lang="ts" generics="Value extends string">
  import { RadioGroup } from 'bits-ui';
  import type { Component } from 'svelte';

  interface Props {
    label: string;
    value: Value;
    options: readonly { value: Value; label: string; title?: string; icon?: Component; colour?: string }[];
  }
  let { label, value = $bindable(), options }: Props = $props();
</script>

<RadioGroup.Root class="segmented" aria-label={label} orientation="horizontal" bind:value>
  {#each options as option (option.value)}
    <RadioGroup.Item value={option.value} title={option.title}>
      {#if option.icon}<option.icon />{/if}
      {#if option.colour}<span class="swatch" style:background={option.colour}></span>{/if}
      {option.label}
    </RadioGroup.Item>
  {/each}
</RadioGroup.Root>

<style>
  :global {
    .segmented {
      display: inline-flex;
      flex: none;
      padding: 1px;
      border: 1px solid var(--line);
      border-radius: 6px;
      background: var(--paper);
    }
    .segmented button {
      min-height: 24px;
      border: 0;
      border-radius: 4px;
    }
    .segmented button[aria-checked='true'],
    .segmented button[aria-checked='true']:hover {
      background: var(--chosen);
      box-shadow: inset 0 0 0 1px var(--accent);
    }
  }
</style>
