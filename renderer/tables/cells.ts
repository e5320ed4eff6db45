import { withChanges } from '../../solver/project/edits/update';
import { findById, type Named } from '../../solver/project/lookup';
import type { Link, Project } from '../../solver/project/schema';
import { writeDelimited } from '../../solver/text/delimited';
import { InputError, messageOf } from '../../solver/text/input-error';
import { headingOf, orEndless, plural } from '../../solver/text/units';
import { type Columns, headingsIn, itemFinder, pastedBlock } from './headed-rows';
import type { Column, Sheet } from './sheet';

/** Under a line of headings, with every number at full precision. */
export function copyRows<Item extends Named>({ columns }: Sheet<Item>, items: readonly Item[]): string {
  const cells = items.map((item) => columns.map((column) => orEndless(column.value(item))));
  return writeDelimited([columns.map(headingOf), ...cells], '\t');
}

/** Text for some cells of one item. */
export interface RowEntry<Item> {
  readonly id: string;
  readonly cells: readonly (readonly [Column<Item> | undefined, string])[];
  /** Says where the text came from, in a message. */
  readonly origin?: string;
}

/** Cells of computed columns are passed over. Throws for the first bad cell. */
export function writeCells<Item extends Named>(
  sheet: Sheet<Item>,
  project: Project,
  entries: readonly RowEntry<Item>[],
): Project {
  const byId = new Map(entries.map((entry) => [entry.id, entry]));
  return sheet.update(project, byId.keys(), (item) => {
    const { cells, origin } = byId.get(item.id) as RowEntry<Item>;
    const isNew = !findById(sheet.items, item.id);
    let changes = {};
    for (const [column, text] of cells) {
      if (!column?.field || (!isNew && text === column.text(item))) continue;
      try {
        changes = { ...changes, ...column.field.read(text, withChanges(item, changes), project) };
      } catch (error) {
        throw origin
          ? new InputError(`${origin}, ${column.label}: ${messageOf(error)}`, { cause: error })
          : error;
      }
    }
    const { from, to } = { ...item, ...changes } as Partial<Link>;
    if (sheet.list === 'links' && from === to)
      throw new InputError(`${origin ? `${origin}: ` : ''}A link needs two different devices.`);
    return changes;
  });
}

/** Rows that stand for an item change it, and the others are added. */
function pasteByHeadings<Item extends Named>(
  sheet: Sheet<Item>,
  project: Project,
  columns: Columns<Item>,
  rows: readonly (readonly string[])[],
): Project {
  const filled = rows
    .map((row, i) => ({ row, origin: `Row ${i + 2}` }))
    .filter(({ row }) => row.some((cell) => cell.trim()));
  const knownId = itemFinder(sheet, columns);
  const fresh = filled.filter(({ row }) => knownId(row) === undefined);
  const missing = sheet.required.find((field) => !columns.some((column) => column?.field === field));
  if (fresh.length > 0 && missing)
    throw new InputError(
      `${fresh[0].origin} does not match an existing row, and a new row needs a ${missing.label} column.`,
    );
  const grown = fresh.length > 0 ? sheet.append(project, fresh.length) : project;
  let next = sheet.items.length;
  const entries = filled.map(({ row, origin }) => ({
    id: knownId(row) ?? (grown[sheet.list] as readonly Named[])[next++].id,
    cells: columns.map((column, i) => [column, row[i] ?? ''] as const),
    origin,
  }));
  return writeCells(sheet, grown, entries);
}

export interface PasteTarget<Item> {
  /** The rows from the active one down, or from the first of those selected, and the active column. */
  readonly rows: readonly Item[];
  readonly column: number;
  readonly selected: readonly Item[];
}

/** Without headings, the block lands at the active cell. A single value fills every selected row. */
export function pasteCells<Item extends Named>(
  sheet: Sheet<Item>,
  project: Project,
  text: string,
  target: PasteTarget<Item>,
): Project {
  const block = pastedBlock(text);
  if (block.length === 0) return project;
  const headings = block.length > 1 ? headingsIn(sheet, block[0]) : undefined;
  if (headings) return pasteByHeadings(sheet, project, headings, block.slice(1));
  const fills = block.length === 1 && block[0].length === 1 && target.selected.length > 1;
  const items = fills ? target.selected : target.rows.slice(0, block.length);
  if (items.length < block.length) {
    throw new InputError(
      `There is room for ${plural(items.length, 'row')} here, not ${block.length}. To add rows, copy them with their headings.`,
    );
  }
  if (!sheet.columns.slice(target.column, target.column + block[0].length).some(({ field }) => field)) {
    throw new InputError(`${sheet.columns[target.column].label} cannot be edited.`);
  }
  const entries = items.map(({ id }, i) => ({
    id,
    cells: block[fills ? 0 : i].map((cell, j) => [sheet.columns[target.column + j], cell] as const),
    origin: `Row ${fills ? 1 : i + 1}`,
  }));
  return writeCells(sheet, project, entries);
}
