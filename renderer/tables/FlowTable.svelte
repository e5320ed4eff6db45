<script lang="ts" module>
  import CommandButton from '../ui/CommandButton.svelte';
  import DataGrid from './DataGrid.svelte';
  import { GridState } from './grid.svelte';
  import { flowSheet } from './sheets';

  const grid = new GridState(flowSheet);
</script>

<DataGrid {grid} label="Traffic">
  {#snippet tools()}<CommandButton id="addFlow" />{/snippet}
  {#snippet empty()}
    No flows yet. Select one device or many, and type what they send in the inspector: 40 B every 10 min, or
    16 kbit/s.
  {/snippet}
</DataGrid>
