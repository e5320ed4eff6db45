<script lang="ts">
  import { presetsOf } from '../../solver/project/catalogue/presets';
  import { editor } from '../state/editor.svelte';
  import { addType } from './device-edits';
  import { showType } from './TypeForm.svelte';

  const { types, caveat, suffix } = $derived(presetsOf(editor.project));

  function add({ currentTarget }: { currentTarget: HTMLSelectElement }): void {
    const preset = types[Number(currentTarget.value)];
    currentTarget.value = '';
    showType(addType('Add Device Type', preset).id);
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
