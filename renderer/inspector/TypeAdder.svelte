<script lang="ts">
  import { addDeviceType } from '../../solver/project/edits/types';
  import { PRESET_CAVEAT, PRESETS } from '../../solver/project/presets';
  import type { Project } from '../../solver/project/schema';
  import { editor } from '../state/editor.svelte';
  import { openSection } from './Section.svelte';

  /** What else to do with the new type, in the same undo step. */
  let { added = (project) => project }: { added?(project: Project, id: string): Project } = $props();

  function add({ currentTarget }: { currentTarget: HTMLSelectElement }): void {
    const preset = PRESETS[Number(currentTarget.value)];
    currentTarget.value = '';
    editor.edit('Add Device Type', (project) => {
      const grown = addDeviceType(project, preset);
      return added(grown, grown.deviceTypes[grown.deviceTypes.length - 1].id);
    });
    openSection(`type ${editor.project.deviceTypes.at(-1)?.id}`);
  }
</script>

<div>
  <select aria-label="Add a device type" onchange={add}>
    <option value="" selected disabled>Add a device type…</option>
    <optgroup label={PRESET_CAVEAT}>
      {#each PRESETS as { id, name }, i (id)}<option value={i}>{name} (typical)</option>{/each}
    </optgroup>
  </select>
</div>

<style>
  div {
    display: grid;
    padding: 0 var(--gap-3) var(--gap-2);
  }
</style>
