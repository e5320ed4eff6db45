<script lang="ts" generics="Own extends Mapped">
  import { type Mapped, withRole } from '../../solver/tables/table';

  interface Props {
    table: Own;
    /** The roles on offer. A column with any other is not shown. */
    roleNames: Readonly<Record<string, string | undefined>>;
    /** Follows the table's name. */
    summary: string;
    sampleRows: number;
    onchange(table: Own): void;
  }
  let { table, roleNames, summary, sampleRows, onchange }: Props = $props();

  const MOST_COLUMNS = 80;
  const columns = $derived(
    [...table.header.keys()]
      .filter((i) => !table.roles[i] || roleNames[table.roles[i]])
      .slice(0, MOST_COLUMNS),
  );
</script>

<h3>{table.name} <span class="note">{summary}</span></h3>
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
            <span
              class={['choice', { muted: !table.roles[i] }]}
              data-text={roleNames[table.roles[i] ?? ''] ?? 'Not used'}
            >
              <select
                aria-label="Column {table.header[i]}"
                bind:value={
                  () => table.roles[i] ?? '', (value) => onchange(withRole(table, i, value || null))
                }
              >
                <option value="">Not used</option>
                {#each Object.entries(roleNames) as [role, name] (role)}<option value={role}>
                    {name}
                  </option>{/each}
              </select>
            </span>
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
  .choice {
    width: 116px;
    white-space: normal;
  }
</style>
