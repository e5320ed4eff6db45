<script lang="ts" module>
  import DataGrid from './DataGrid.svelte';
  import { GridState } from './grid.svelte';
  import { linkSheet } from './sheets';

  const grid = new GridState(linkSheet);
</script>

<DataGrid {grid} label="Links" />
