<script lang="ts">
  import { mappingFault } from '../../solver/tables/preview';
  import { kindOf, ROLE_NAMES } from '../../solver/tables/roles';
  import type { Table } from '../../solver/tables/table';
  import { plural } from '../../solver/text/units';
  import ColumnRoles from './ColumnRoles.svelte';

  let { table, sampleRows, onchange }: { table: Table; sampleRows: number; onchange(table: Table): void } =
    $props();

  const kind = $derived(mappingFault(table) ? '' : `, as ${kindOf(table.roles) ?? 'sites'}`);
</script>

<!-- Definitions in our own exports are read, but have no name, since they are not for the user to map. -->
<ColumnRoles
  {table}
  roleNames={ROLE_NAMES}
  summary="{plural(table.rows.length, table.noun)}{kind}"
  {sampleRows}
  {onchange}
/>
