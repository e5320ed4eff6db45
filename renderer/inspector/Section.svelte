<script lang="ts" module>
  import { SvelteMap } from 'svelte/reactivity';

  /** By id: a section stays as the user left it from one selection to the next. */
  const opened = new SvelteMap<string, boolean>();

  export function foldSection(id: string, folded: boolean): void {
    opened.set(id, !folded);
  }
</script>

<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    name: string;
    /** Tells apart sections of one name. */
    id?: string;
    /** Stands after the name. */
    detail?: string;
    open?: boolean;
    children: Snippet;
  }
  let { name, id = name, detail, open = true, children }: Props = $props();
  const isOpen = $derived(opened.get(id) ?? open);
</script>

<details id={id === name ? undefined : id} bind:open={() => isOpen, (value) => opened.set(id, value)}>
  <summary class="clip">{name} <span class="muted">{detail}</span></summary>
  {#if isOpen}<div class="inset">{@render children()}</div>{/if}
</details>

<style>
  details {
    border-top: 1px solid var(--line);
  }
  summary {
    padding: 6px var(--gap-3);
    font-weight: 600;
    cursor: pointer;
  }
  summary::marker {
    color: var(--muted);
  }
  /* Inside another section. */
  :global(details) details {
    margin: 0 calc(-1 * var(--gap-3));
    border: 0;
  }
  :global(details) details summary {
    padding-block: 3px;
    font-weight: 400;
  }
  :global(details) details div {
    padding-bottom: var(--gap-1);
  }
  span {
    font-weight: 400;
  }
  div {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--gap-1);
  }
</style>
