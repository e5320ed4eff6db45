<script lang="ts">
  import { acronym, criterionOf } from '../../solver/allocation/criteria';
  import { view } from '../state/view.svelte';

  const { name, colour } = $derived(criterionOf(view.criterion));
</script>

<span class="grow"></span>
<label class="row" title="The preset that every node is set to. Compare shows how the others would do.">
  <span class="swatch" style:background={colour}></span>
  <span class="muted">Preset</span>
  <select bind:value={view.criterion}>
    {#each view.criteria as id (id)}<option value={id}>{acronym(id)}</option>{/each}
  </select>
</label>
<span class="muted name">{name}</span>

<style>
  select {
    max-width: 200px;
  }
  .name {
    min-width: 92px;
    white-space: nowrap;
  }
</style>
