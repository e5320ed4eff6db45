<script lang="ts" generics="Item">
  import { applying, type Setting } from '../../solver/presentation/field';
  import type { Changes } from '../../solver/project/edits/update';
  import { editor } from '../state/editor.svelte';
  import Choice from '../ui/Choice.svelte';
  import Switch from '../ui/Switch.svelte';
  import TextField from '../ui/TextField.svelte';
  import { common } from './common';
  import FieldWarning from './FieldWarning.svelte';

  interface Props {
    items: readonly Item[];
    fields: readonly Setting<Item>[];
    change(label: string, changesFor: (item: Item) => Changes<Item>): void;
  }
  let { items, fields, change }: Props = $props();
  const { project } = $derived(editor);
</script>

{#each applying(fields, items) as field (field)}
  {@const { label, explanation } = field}
  {@const note = field.note && common(items, field.note)}
  {#if 'pick' in field}
    <Choice
      {label}
      {explanation}
      value={common(items, field.picked)}
      options={field.options(items, project)}
      {note}
      onchange={(id) => change(label, (item) => field.pick(id, item, project))}
    />
  {:else if 'turn' in field}
    <Switch
      {label}
      {explanation}
      value={common(items, field.isOn)}
      onchange={(on) => change(label, (item) => field.turn(on, item, project))}
    />
  {:else}
    {@const value = common(items, (item) => field.show(item, project))}
    <TextField
      {label}
      {explanation}
      unit={field.unit}
      value={value ?? ''}
      placeholder={value === undefined ? 'mixed' : common(items, (item) => field.fallback?.(item, project))}
      suggestions={field.suggestions?.(project)}
      {note}
      rows={field.rows}
      isList={field.isList}
      apply={(text) => change(label, (item) => field.read(text, item, project))}
    />
  {/if}
  <FieldWarning {field} {items} />
{/each}
