import { guessRoles, isMirrored, wordsOf } from '../../solver/project/formats/headings';
import { holdsSites } from '../../solver/project/formats/roles';
import { findById, type Named } from '../../solver/project/lookup';
import { type Column, ID_COLUMN, type Sheet } from './sheet';

export type Columns<Item> = readonly (Column<Item> | undefined)[];

export function heading({ label, unit }: Pick<Column<unknown>, 'label' | 'unit'>): string {
  return unit ? `${label} (${unit})` : label;
}

function unitIn(text: string): string | undefined {
  return wordsOf(text)
    .find((word) => /^(ft|feet|[km]?(bps|bit|byte)|[km]b|db[mw]|m?w)$/.test(word))
    ?.replace(/(?<=b)(ps|it)$/, '');
}

/** The columns that a first row names: by their own headings, or by others that mean the same in the same unit. */
export function headingsIn<Item extends Named>(
  { columns }: Sheet<Item>,
  row: readonly string[],
): Columns<Item> | undefined {
  const roles = guessRoles(row);
  const meaning = (cell: string, i: number): Column<Item> | undefined =>
    roles[i] && !isMirrored(cell, roles[i] === 'lat' ? 'lat' : 'lon')
      ? columns.find(
          (column) =>
            column.field &&
            guessRoles([heading(column)])[0] === roles[i] &&
            [undefined, unitIn(heading(column))].includes(unitIn(cell)),
        )
      : undefined;
  const own = row.map((cell) =>
    columns.find((column) =>
      [heading(column), column.label].some((name) => name.toLowerCase() === cell.trim().toLowerCase()),
    ),
  );
  const named = own.map((column, i) => column ?? meaning(row[i], i));
  // Names such as "Site A" and "Site B" look like headings, so one must be the table's own, or a coordinate.
  return (own.some(Boolean) || holdsSites(roles)) && named.filter(Boolean).length >= Math.min(2, row.length)
    ? named
    : undefined;
}

/** Finds the item that a row stands for: by its id, or without ids by a name, or two ends, that one item alone has. */
export function itemFinder<Item extends Named>(
  sheet: Sheet<Item>,
  columns: Columns<Item>,
): (row: readonly string[]) => string | undefined {
  const at = (label: string): number => columns.findIndex((column) => column?.label === label);
  const idAt = at(ID_COLUMN.label);
  if (idAt >= 0) return (row) => findById(sheet.items, row[idAt] ?? '')?.id;
  const keys = [['Name'], ['From', 'To']]
    .map((labels) => labels.map(at))
    .find((places) => !places.includes(-1));
  const keyOf = (textAt: (place: number) => string | undefined): string =>
    (keys ?? []).map((place) => textAt(place)?.trim().toLowerCase()).join('\t');
  const ids = new Map<string, string | undefined>();
  for (const item of sheet.items) {
    const key = keyOf((place) => columns[place]?.text(item));
    if (key) ids.set(key, ids.has(key) ? undefined : item.id);
  }
  return (row) => ids.get(keyOf((place) => row[place]));
}

/** The headings whose cells change nothing. The figures in a copy of the whole table go without saying. */
export function leftOut<Item extends Named>(
  sheet: Sheet<Item>,
  columns: Columns<Item>,
  row: readonly string[],
): string[] {
  const isWhole = sheet.columns.every((column) => columns.includes(column));
  return row.filter((cell, i) => {
    const column = columns[i];
    return cell.trim() && (!column || !(isWhole || column.field || column.label === ID_COLUMN.label));
  });
}
