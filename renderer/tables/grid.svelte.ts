import { FLOW_FIELDS } from '../../solver/presentation/flow-fields';
import { removeItems, selectionIn } from '../../solver/project/edits/remove';
import type { Edit } from '../../solver/project/history';
import { idsOf, type Named } from '../../solver/project/lookup';
import { isHeader } from '../../solver/tables/tabulate';
import { writeDelimited } from '../../solver/text/delimited';
import { accepts } from '../../solver/text/input-error';
import { keyLabel } from '../commands/key-labels';
import { editor } from '../state/editor.svelte';
import { notices } from '../state/notices.svelte';
import { results } from '../state/results.svelte';
import { view } from '../state/view.svelte';
import { startImport } from '../transfer/import';
import { copyRows, pasteCells, writeCells } from './cells';
import { describePaste, headingsIn, itemFinder, leftOut, pastedBlock } from './headed-rows';
import { ID_COLUMN, type Order, type Sheet, type SheetOf, visibleRows } from './sheet';

/** Where the user is in a table, and what the keys and the clipboard do there. */
export class GridState<Item extends Named> {
  filter: string = $state('');
  order: Order | undefined = $state.raw();
  activeId: string | undefined = $state();
  private wantedColumn: number = $state(0);
  editing: { id: string; start: string; selected: boolean; onclose(): void } | undefined = $state.raw();
  private loads?: number;
  /** Where a range of rows starts. */
  private anchorId?: string;
  /** The row under the one being edited. An edit may move its own row, where the table is sorted. */
  private nextId?: string;
  /** A row that an edit takes out of the filter stays for as long as it is active. */
  private edited: { id?: string; filter: string } | undefined = $state.raw();
  private readonly keptId = $derived(
    this.edited?.filter === this.filter && this.edited.id === this.activeId ? this.activeId : undefined,
  );

  readonly sheet: Sheet<Item> = $derived.by(() =>
    this.sheetOf(editor.shown, results.planned, view.criterion, results.scenario),
  );
  readonly rows: readonly Item[] = $derived(visibleRows(this.sheet, this.filter, this.order, this.keptId));
  readonly column: number = $derived(Math.min(this.wantedColumn, this.sheet.columns.length - 1));
  /** -1 if there is no active row. */
  readonly row: number = $derived(this.rows.findIndex(({ id }) => id === this.activeId));

  constructor(private readonly sheetOf: SheetOf<Item>) {}

  /** Another project starts without the last one's filter, or the text in its cell. */
  follow(loads: number): void {
    if (loads !== this.loads) [this.filter, this.editing] = ['', undefined];
    this.loads = loads;
  }

  /** Up, then down, then as in the project. */
  sortBy(column: number): void {
    const { label } = this.sheet.columns[column];
    const again = this.order?.label === label;
    this.order = again && this.order?.descending ? undefined : { label, descending: again };
  }

  moveTo(row: number, column: number, how: 'alone' | 'range' | 'toggle' | 'keep' = 'alone'): void {
    const { rows, sheet } = this;
    const at = Math.max(0, Math.min(rows.length - 1, row));
    this.wantedColumn = Math.max(0, Math.min(sheet.columns.length - 1, column));
    this.editing = undefined;
    if (rows.length === 0) return;
    if (rows[at].id !== this.activeId) this.edited = undefined;
    this.activeId = rows[at].id;
    const anchor = how === 'range' ? rows.findIndex(({ id }) => id === this.anchorId) : -1;
    if (anchor >= 0)
      return editor.selectIn(sheet.list, idsOf(rows.slice(Math.min(anchor, at), Math.max(anchor, at) + 1)));
    this.anchorId = this.activeId;
    if (how === 'toggle') editor.toggle(sheet.list, this.activeId);
    else if (how !== 'keep') editor.selectIn(sheet.list, [this.activeId]);
  }

  startEditing(typed?: string): void {
    const column = this.sheet.columns[this.column];
    if (this.row < 0) return;
    if (!column.field) return notices.remark(`${column.label} cannot be edited.`);
    this.nextId = this.rows[this.row + 1]?.id ?? this.activeId;
    const item = this.rows[this.row];
    const editing = {
      id: item.id,
      start: typed ?? column.text(item),
      selected: typed === undefined,
      // An edit does not open again with its row, since it would have only its first letter.
      onclose: (): unknown => this.editing === editing && (this.editing = undefined),
    };
    this.editing = editing;
  }

  private change(label: string, edit: Edit): void {
    editor.change(label, this.sheet.list === 'links' ? editor.onLinks(edit) : edit);
  }

  write(text: string): void {
    const { sheet } = this;
    const column = sheet.columns[this.column];
    this.edited = { id: this.activeId, filter: this.filter };
    this.change(`Change ${column.label}`, (project) =>
      writeCells(sheet, project, [{ id: this.activeId ?? '', cells: [[column, text]] }]),
    );
  }

  endEditing(key?: string): void {
    this.editing = undefined;
    if (key === 'ArrowUp') this.moveTo(this.row - 1, this.column);
    if (key === 'Enter' || key === 'ArrowDown')
      this.moveTo(
        this.rows.findIndex(({ id }) => id === this.nextId),
        this.column,
      );
    if (key === 'Tab' || key === 'Backtab') this.moveTo(this.row, this.column + (key === 'Tab' ? 1 : -1));
  }

  /** Whether the key meant something here. A letter always does, so that typing never runs the map's commands. */
  press({ key, shiftKey, ctrlKey, metaKey, altKey }: KeyboardEvent, pageRows: number): boolean {
    const mod = ctrlKey || metaKey;
    const far = mod ? Infinity : 1;
    const down = { ArrowDown: far, ArrowUp: -far, PageDown: pageRows, PageUp: -pageRows }[key];
    const right = { ArrowRight: far, ArrowLeft: -far, End: Infinity, Home: -Infinity }[key];
    if (down) this.moveTo(this.row + down, this.column, shiftKey ? 'range' : 'alone');
    else if (right) this.moveTo(this.row, this.column + right, 'keep');
    else if (mod && key.toLowerCase() === 'a') editor.selectIn(this.sheet.list, idsOf(this.rows));
    else if (altKey && key.toLowerCase() === 's') this.sortBy(this.column);
    else if (mod && (key === 'Delete' || key === 'Backspace')) this.deleteRows();
    else if (key === 'Delete') this.clearCells();
    else if (key === 'Backspace') this.startEditing('');
    else if (key === 'Enter' || key === 'F2') this.startEditing();
    else if (key.length === 1 && !mod && !altKey) this.startEditing(key);
    else return false;
    return true;
  }

  private selectedRows(): Item[] {
    return this.rows.filter(({ id }) => editor.selection[this.sheet.list].has(id));
  }

  /** Empties the active column in each selected row, as a spreadsheet does. */
  private clearCells(): void {
    const { sheet } = this;
    const column = sheet.columns[this.column];
    const entries = this.selectedRows().map(({ id }) => ({ id, cells: [[column, '']] as const }));
    const hint = `To delete the ${entries.length > 1 ? 'rows' : 'row'}, press ${keyLabel('Mod+Delete')}.`;
    if (entries.length === 0) return;
    if (!column.field) return notices.remark(`${column.label} cannot be edited. ${hint}`);
    if (
      !accepts(() => this.change(`Clear ${column.label}`, (project) => writeCells(sheet, project, entries)))
    )
      notices.remark(`${column.label} cannot be empty. ${hint}`);
  }

  /** Not those that the filter hides. */
  private deleteRows(): void {
    const chosen = selectionIn(this.sheet.list, idsOf(this.selectedRows()));
    this.change('Delete', (project) => removeItems(project, chosen));
  }

  /** With one row selected, its active cell; otherwise the selected rows, or else all. */
  copy(): string {
    const selected = this.selectedRows();
    if (selected.length === 1)
      return writeDelimited([[this.sheet.columns[this.column].value(selected[0])]], '\t');
    return copyRows(this.sheet, selected.length > 0 ? selected : this.rows);
  }

  /** Rows go whole or not at all, so a single cell is only copied. */
  cut(): string {
    const text = this.copy();
    if (this.selectedRows().length > 1) this.deleteRows();
    return text;
  }

  paste(text: string): void {
    const [first = [], ...rest] = pastedBlock(text);
    const columns = rest.length > 0 ? headingsIn(this.sheet, first) : undefined;
    const isForTable =
      columns &&
      (columns.some(
        (column) => column?.label === ID_COLUMN.label || column?.label === FLOW_FIELDS.amount.label,
      ) ||
        rest.some(itemFinder(this.sheet, columns)));
    // A list of new sites or links is for the importer.
    if (!isForTable && isHeader({ number: 1, cells: first }))
      return void startImport({ handles: [], pasted: text }, 'Untitled');
    const selected = this.selectedRows();
    const rows =
      selected.length > 1
        ? [...selected, ...this.rows.slice(this.rows.indexOf(selected[selected.length - 1]) + 1)]
        : this.rows.slice(Math.max(0, this.row));
    const target = { rows, column: this.column, selected };
    const before = this.sheet.items;
    void notices.attempt('Nothing was pasted.', () => {
      this.change('Paste', (project) => pasteCells(this.sheet, project, text, target));
      if (columns) notices.info(describePaste(before, this.sheet.items, leftOut(this.sheet, columns, first)));
    });
  }
}
