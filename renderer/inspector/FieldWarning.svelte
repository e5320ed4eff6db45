<!-- Stands under a field whose value will not do what it says, for the first of the items. -->
<script lang="ts" generics="Item">
  import type { Setting } from '../../solver/presentation/field';
  import { editor } from '../state/editor.svelte';

  let { field, items }: { field: Setting<Item>; items: readonly Item[] } = $props();

  const warning = $derived.by(() => {
    const warningOf = (item: Item | undefined): unknown => item && field.warning?.(item, editor.project);
    return field.warning && warningOf(items.find(warningOf));
  });
</script>

{#if warning}<p class="note break-words" role="note"><span class="warn">⚠ {warning}</span></p>{/if}
