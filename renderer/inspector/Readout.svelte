<script lang="ts">
  import { results } from '../state/results.svelte';

  interface Props {
    rows: readonly {
      label: string;
      value: string;
      explanation?: string;
      isBad?: boolean;
      isTotal?: boolean;
      /** A bar under the row, of this part of its width. */
      part?: number;
      colour?: string;
    }[];
  }
  let { rows }: Props = $props();
</script>

<dl class={{ stale: results.overdue }}>
  {#each rows as { label, value, explanation, isBad, isTotal, part, colour } (label)}
    <div
      class={['spread', { total: isTotal }]}
      title={explanation}
      style:background={part && `linear-gradient(${colour}, ${colour}) 0 100% / ${100 * part}% 3px no-repeat`}
      style:padding-bottom={part && '3px'}
    >
      <dt class="muted clip">{label}</dt>
      <dd class={{ bad: isBad, remarked: value.includes(', ') }}>{value}</dd>
    </div>
  {/each}
</dl>

<style>
  div {
    gap: var(--gap-2);
    padding: 1px 0;
  }
  dd {
    text-align: right;
    white-space: nowrap;
  }
  .remarked {
    flex: 1 1 0;
    white-space: normal;
  }
  .total {
    margin-bottom: 2px;
    border-top: 1px solid var(--line);
    font-weight: 600;
  }
</style>
