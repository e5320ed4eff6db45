<script lang="ts">
  import { addDeviceType } from '../../solver/project/edits/types';
  import { presetsOf } from '../../solver/project/catalogue/presets';
  import type { Project } from '../../solver/project/schema';
  import { editor } from '../state/editor.svelte';
  import { openSection } from './Section.svelte';

  /** What else to do with the new type, in the same undo step. */
  let { added = (project) => project }: { added?(project: Project, id: string): Project } = $props();

  const { types, caveat, suffix } = $derived(presetsOf(editor.project));

  function add({ currentTarget }: { currentTarget: HTMLSelectElement }): void {
    const preset = types[Number(currentTarget.value)];
    currentTarget.value = '';
    editor.edit('Add Device Type', (project) => {
      const grown = addDeviceType(project, preset);
      return added(grown, grown.deviceTypes[grown.deviceTypes.length - 1].id);
    });
    openSection(`type ${editor.project.deviceTypes.at(-1)?.id}`);
  }
</script>

<div class="inset">
  <select aria-label="Add a device type" onchange={add}>
    <option value="" selected disabled>Add a device type…</option>
    <optgroup label={caveat}>
      {#each types as { id, name }, i (id)}<option value={i}>{name}{suffix}</option>{/each}
    </optgroup>
  </select>
</div>

<style>
  div {
    display: grid;
  }
</style>
