<!-- Settings whose every change is an edit of the project. -->
<script lang="ts" generics="Item">
  import type { Setting } from '../../solver/presentation/field';
  import type { Changes } from '../../solver/project/edits/update';
  import type { Project } from '../../solver/project/schema';
  import { editor } from '../state/editor.svelte';
  import Settings from './Settings.svelte';

  interface Props {
    items: readonly Item[];
    fields: readonly Setting<Item>[];
    update(project: Project, changesFor: (item: Item) => Changes<Item>): Project;
  }
  let { items, fields, update }: Props = $props();
</script>

<Settings
  {items}
  {fields}
  change={(label, changesFor) => editor.change(`Change ${label}`, (project) => update(project, changesFor))}
/>
