<!-- Only the rows in view exist, so the length of the list does not matter. -->
<script lang="ts" generics="Item extends Named">
  import { type Snippet, untrack } from 'svelte';
  import type { Named } from '../../solver/project/lookup';
  import { formatCount } from '../../solver/text/units';
  import RestNote from '../compare/RestNote.svelte';
  import { editor } from '../state/editor.svelte';
  import { results } from '../state/results.svelte';
  import CellEditor from './CellEditor.svelte';
  import type { GridState } from './grid.svelte';

  interface Props {
    grid: GridState<Item>;
    label: string;
    tools?: Snippet;
    /** Says what to do while the list has no items. */
    empty?: Snippet;
  }
  let { grid, label, tools, empty }: Props = $props();
  const id = $props.id();

  const ROW_PX = 24;
  let element: HTMLElement;
  let scrollTop = $state(0);
  let height = $state(0);

  const { rows, sheet } = $derived(grid);
  const first = $derived(Math.max(0, Math.floor(scrollTop / ROW_PX) - 2));
  const shown = $derived(rows.slice(first, first + Math.ceil(height / ROW_PX) + 4));
  const selected = $derived(editor.selection[sheet.list]);

  $effect(() => grid.follow(editor.loads));
  // What is selected elsewhere becomes the active row.
  $effect(() => {
    const [only] = selected;
    if (selected.size === 1) untrack(() => (grid.activeId = only));
  });
  $effect(() => {
    void [grid.activeId, grid.column];
    untrack(revealActive);
  });

  function revealActive(): void {
    if (grid.row < 0) return;
    const top = grid.row * ROW_PX;
    const left = sheet.columns.slice(0, grid.column).reduce((sum, { widthPx }) => sum + widthPx, 0);
    element.scrollTop = Math.min(top, Math.max(element.scrollTop, top + 2 * ROW_PX - element.clientHeight));
    element.scrollLeft = Math.min(
      left,
      Math.max(element.scrollLeft, left + sheet.columns[grid.column].widthPx - element.clientWidth),
    );
  }

  function onscroll(): void {
    // A row that leaves the view ceases to exist, so its edit is applied first.
    const top = grid.row * ROW_PX - element.scrollTop;
    if (grid.editing && (top < -ROW_PX || top > height)) element.focus({ preventScroll: true });
    scrollTop = element.scrollTop;
  }

  function point(event: PointerEvent, row: number, column: number): void {
    if (event.target instanceof HTMLInputElement) return;
    const how = event.shiftKey ? 'range' : event.ctrlKey || event.metaKey ? 'toggle' : 'alone';
    grid.moveTo(row, column, event.button === 2 && selected.has(rows[row].id) ? 'keep' : how);
  }

  function onclipboard(event: ClipboardEvent): void {
    if (document.activeElement !== element || !event.clipboardData) return;
    event.preventDefault();
    if (event.type === 'paste') grid.paste(event.clipboardData.getData('text/plain'));
    else event.clipboardData.setData('text/plain', event.type === 'cut' ? grid.cut() : grid.copy());
  }

  function endEditing(key?: string): void {
    grid.endEditing(key);
    if (key) element.focus();
    if (key) revealActive();
  }
</script>

<svelte:document oncopycapture={onclipboard} oncutcapture={onclipboard} onpastecapture={onclipboard} />

<div class="row tab-tools">
  <span class="muted">
    {formatCount(rows.length)} of {formatCount(sheet.items.length)}, {results.under}
  </span>
  <input
    type="search"
    aria-label="Filter {label.toLowerCase()}"
    placeholder="Filter"
    bind:value={grid.filter}
  />
  {@render tools?.()}
</div>
<div class="page">
  <RestNote isLine />
  <div
    class="grid"
    role="grid"
    tabindex="0"
    aria-label={label}
    aria-multiselectable="true"
    aria-rowcount={rows.length + 1}
    aria-activedescendant={shown[grid.row - first] && `${id}-${grid.row}-${grid.column}`}
    style:--columns={sheet.columns.map(({ widthPx }) => `${widthPx}px`).join(' ')}
    bind:this={element}
    bind:clientHeight={height}
    {onscroll}
    onkeydown={(event) =>
      event.target === element &&
      grid.press(event, Math.floor(height / ROW_PX) - 2) &&
      event.preventDefault()}
  >
    <div class="line head" role="row" aria-rowindex="1">
      {#each sheet.columns as column, j (j)}
        {@const sort =
          grid.order?.label === column.label
            ? grid.order.descending
              ? 'descending'
              : 'ascending'
            : undefined}
        <div
          role="columnheader"
          aria-sort={sort}
          class={{ number: !column.isText }}
          title={column.explanation}
        >
          <button class="clip" tabindex="-1" onclick={() => grid.sortBy(j)}>
            {sort ? (sort === 'ascending' ? '↑' : '↓') : ''}
            {column.label}
            {#if column.field}<span class="note">{column.unit}</span>{/if}
          </button>
        </div>
      {/each}
    </div>
    <div role="rowgroup" style:height="{rows.length * ROW_PX}px" style:padding-top="{first * ROW_PX}px">
      {#each shown as item, i (item.id)}
        {@const row = first + i}
        <div class="line" role="row" aria-rowindex={row + 2} aria-selected={selected.has(item.id)}>
          {#each sheet.columns as column, j (j)}
            {@const active = row === grid.row && j === grid.column}
            {@const text = column.text(item)}
            <!-- The grid keeps the focus, and names the active cell. -->
            {@const warning = column.warning?.(item)}
            <!-- svelte-ignore a11y_interactive_supports_focus -->
            <div
              id="{id}-{row}-{j}"
              role="gridcell"
              aria-readonly={!column.field}
              class={{ active, number: !column.isText }}
              onpointerdown={(event) => point(event, row, j)}
              ondblclick={() => grid.editing || grid.startEditing()}
            >
              <div
                title={warning}
                class={[
                  'clip',
                  {
                    muted: !text,
                    warn: warning,
                    bad: column.isBad?.(item),
                    stale: !column.field && results.overdue,
                  },
                ]}
              >
                {warning && '⚠ '}{text || column.fallback?.(item)}
              </div>
              {#if active && grid.editing?.id === item.id}
                <CellEditor
                  label={column.label}
                  subject={sheet.name(item)}
                  {...grid.editing}
                  suggestions={column.field?.suggestions?.(editor.project)}
                  apply={(typed) => grid.write(typed)}
                  onend={endEditing}
                />
              {/if}
            </div>
          {/each}
        </div>
      {/each}
    </div>
  </div>
</div>
{#if empty && sheet.items.length === 0}<p class="muted empty">{@render empty()}</p>{/if}

<style>
  .empty {
    position: absolute;
    top: 72px;
    padding: 0 var(--gap-3);
    pointer-events: none;
  }
  .page {
    display: flex;
    flex-direction: column;
    height: 100%;
  }
  .grid {
    flex: 1 1 0;
    overflow: auto;
    outline: none;
    overflow-anchor: none;
    user-select: none;
  }
  .line {
    display: grid;
    grid-template-columns: var(--columns);
    width: max-content;
    min-width: 100%;
    height: 24px;
    border-bottom: 1px solid var(--line);
    line-height: 23px;
  }
  .head {
    position: sticky;
    z-index: 1;
    top: 0;
    background: var(--paper);
  }
  .grid:focus-visible .head {
    border-bottom-color: var(--accent);
  }
  .head button {
    display: block;
    width: 100%;
    min-height: 0;
    padding: 0 var(--gap-2);
    border: 0;
    border-radius: 0;
    background: none;
    font-weight: 600;
    text-align: inherit;
  }
  .number {
    text-align: right;
  }
  [aria-selected='true'] {
    background: var(--chosen);
  }
  [role='gridcell'] {
    position: relative;
    padding: 0 var(--gap-2);
  }
  [aria-readonly='false'] {
    cursor: cell;
  }
  .grid:focus .active {
    box-shadow: inset 0 0 0 1.5px var(--accent);
  }
</style>
