<script lang="ts" module>
  import { editor } from '../state/editor.svelte';
  import { results } from '../state/results.svelte';
  import { view } from '../state/view.svelte';
  import DataGrid from './DataGrid.svelte';
  import { GridState } from './grid.svelte';
  import { linkSheet } from './sheets';

  const grid = new GridState(() => linkSheet(editor.project, results.planned, view.criterion));
</script>

<DataGrid {grid} label="Links" />
