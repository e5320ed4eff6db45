<script lang="ts">
  import { mappingFault } from '../../solver/tables/preview';
  import { kindOf, type Role, ROLE_NAMES } from '../../solver/tables/roles';
  import { type Table, withRole } from '../../solver/tables/table';
  import { plural } from '../../solver/text/units';

  let { table, sampleRows, onchange }: { table: Table; sampleRows: number; onchange(table: Table): void } =
    $props();

  const MOST_COLUMNS = 80;
  /** Definitions in our own exports are read, but are not for the user to map. */
  const columns = $derived(
    [...table.header.keys()].filter((i) => ROLE_NAMES[table.roles[i] ?? 'id']).slice(0, MOST_COLUMNS),
  );

  function choose(column: number, value: string): void {
    onchange(withRole(table, column, (value || null) as Role | null));
  }
</script>

<h3>
  {table.name}
  <span class="note">
    {plural(table.rows.length, table.noun)}{mappingFault(table)
      ? ''
      : `, as ${kindOf(table.roles) ?? 'sites'}`}
  </span>
</h3>
<div>
  <table class="figures">
    <thead>
      <tr>
        {#each columns as i (i)}<th class="clip" title={table.header[i]}>{table.header[i]}</th>{/each}
      </tr>
    </thead>
    <tbody>
      <tr>
        {#each columns as i (i)}
          <td>
            <select
              aria-label="Column {table.header[i]}"
              class={{ muted: !table.roles[i] }}
              bind:value={() => table.roles[i] ?? '', (value) => choose(i, value)}
            >
              <option value="">Not used</option>
              {#each Object.entries(ROLE_NAMES) as [role, name] (role)}<option value={role}>
                  {name}
                </option>{/each}
            </select>
          </td>
        {/each}
      </tr>
      {#each table.rows.slice(0, sampleRows) as { cells }, row (row)}
        <tr>
          {#each columns as i (i)}<td class={['clip', { muted: !table.roles[i] }]}>{cells[i]}</td>{/each}
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  div {
    flex: none;
    overflow-x: auto;
  }
  table.figures :is(th, td) {
    max-width: 124px;
    padding: 2px var(--gap-2) 2px 0;
    text-align: left;
  }
  select {
    width: 116px;
  }
</style>
