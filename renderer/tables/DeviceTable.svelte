<script lang="ts" module>
  import DataGrid from './DataGrid.svelte';
  import { GridState } from './grid.svelte';
  import { deviceSheet } from './sheets';

  const grid = new GridState(deviceSheet);
</script>

<DataGrid {grid} label="Devices" />
