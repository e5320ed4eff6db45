<script lang="ts">
  import { presetsOf, typesOnOffer } from '../../solver/project/catalogue/presets';
  import { nameOf } from '../../solver/project/lookup';
  import { editor } from '../state/editor.svelte';
  import { view } from '../state/view.svelte';
  import { typeToPlace } from './gestures';

  const { deviceTypes } = $derived(editor.project);
  const presets = $derived(typesOnOffer(editor.project).slice(deviceTypes.length));

  /** The device that was placed last would otherwise join the next Shift+drag, and so the next group. */
  function finish(): void {
    view.tool = 'select';
    editor.select();
  }
</script>

Click to place
<span class="choice" data-text={nameOf(typeToPlace())}>
  <select aria-label="Type to place" bind:value={() => typeToPlace().id, (id) => (view.deviceType = id)}>
    {#each deviceTypes as type (type.id)}<option value={type.id}>{nameOf(type)}</option>{/each}
    <optgroup label={presetsOf(editor.project).caveat}>
      {#each presets as type (type.id)}<option value={type.id}>{nameOf(type)}</option>{/each}
    </optgroup>
  </select>
</span>
<button onclick={finish}>Done</button>

<style>
  .choice {
    min-width: 150px;
  }
</style>
