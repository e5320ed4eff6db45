import { ENABLED_FIELD } from '../../solver/presentation/choice-fields';
import { findById, type Named } from '../../solver/project/lookup';
import type { Link } from '../../solver/project/schema';
import { guessRoles, isMirrored, wordsOf } from '../../solver/tables/headings';
import { holdsSites } from '../../solver/tables/roles';
import { joinAngles } from '../../solver/tables/split-angles';
import { readClipboardTable } from '../../solver/text/delimited';
import { quoted } from '../../solver/text/input-error';
import { formatCount, headingOf, plural } from '../../solver/text/units';
import { type Column, ID_COLUMN, type Sheet } from './sheet';

export type Columns<Item> = readonly (Column<Item> | undefined)[];

/** With an angle that is spread over several columns joined in one. */
export function pastedBlock(text: string): (readonly string[])[] {
  const [first, ...rest] = readClipboardTable(text);
  if (!first) return [];
  return joinAngles(
    first,
    rest.map((cells, i) => ({ number: i + 2, cells })),
  );
}

function unitIn(text: string): string | undefined {
  return wordsOf(text)
    .find((word) => /^(ft|feet|[km]?(bps|bit|byte)|[km]b|db[mw]|m?w)$/.test(word))
    ?.replace(/(?<=b)(ps|it)$/, '');
}

/** With and without its unit, as it is now and as earlier releases copied it. */
function namesOf<Item>({ label, formerLabel = label, unit }: Column<Item>): string[] {
  return [label, formerLabel].flatMap((name) => [name, headingOf({ label: name, unit })]);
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
            guessRoles([headingOf(column)])[0] === roles[i] &&
            // A bare rate is in bit/s to the importer, and in kbit/s here.
            (unitIn(cell) ? unitIn(cell) === unitIn(headingOf(column)) : !roles[i]?.endsWith('Bps')),
        )
      : undefined;
  const own = row.map((cell) =>
    columns.find((column) =>
      namesOf(column).some((name) => name.toLowerCase() === cell.trim().toLowerCase()),
    ),
  );
  const named = own.map((column, i) => column ?? meaning(row[i], i));
  // Values such as "Site A" or "on" look like headings, so one must be the table's own, or a coordinate.
  const isOwn =
    own.some((column) => column && column.label !== ENABLED_FIELD.label) || row.includes(ENABLED_FIELD.label);
  return isOwn || holdsSites(roles) ? named : undefined;
}

/** Finds the item that a row stands for: by its id, or without ids by a name, or two ends, that one item alone has. */
export function itemFinder<Item extends Named>(
  sheet: Sheet<Item>,
  columns: Columns<Item>,
): (row: readonly string[]) => string | undefined {
  const at = (label: string): number => columns.findIndex((column) => column?.label === label);
  const idAt = at(ID_COLUMN.label);
  if (idAt >= 0) return (row) => findById(sheet.items, row[idAt] ?? '')?.id;
  const plain = (texts: readonly (string | undefined)[]): string =>
    texts.map((text) => text?.trim().toLowerCase() ?? '').join('\t');
  const [nameAt, ...endsAt] = ['Name', 'From', 'To'].map(at);
  const ids = new Map<string, string | undefined>();
  for (const item of sheet.items) {
    const { from, to } = item as Partial<Link>;
    const [froms, tos] = [from, to].map((id, end) => [id, columns[endsAt[end]]?.text(item)]);
    const pairs = endsAt.includes(-1) ? [] : froms.flatMap((start) => tos.map((end) => plain([start, end])));
    for (const key of new Set([plain([item.name]), ...pairs]))
      if (key) ids.set(key, ids.has(key) ? undefined : item.id);
  }
  return (row) => ids.get(plain([row[nameAt]])) ?? ids.get(plain(endsAt.map((place) => row[place])));
}

/** The headings whose cells change nothing. The figures in a copy of the whole table go without saying. */
export function leftOut<Item extends Named>(
  sheet: Sheet<Item>,
  columns: Columns<Item>,
  row: readonly string[],
): string[] {
  const isWhole = sheet.columns.every(
    ({ label, field }) => !field || columns.some((column) => column?.label === label),
  );
  return row.filter((cell, i) => {
    const column = columns[i];
    return cell.trim() && (!column || !(isWhole || column.field || column.label === ID_COLUMN.label));
  });
}

export function describePaste(
  before: readonly Named[],
  after: readonly Named[],
  unused: readonly string[],
): string {
  const changed = before.filter((item, i) => item !== after[i]).length;
  const rest = ` The planner did not paste ${unused.slice(0, 8).map(quoted).join(', ')}, because no editable column has that heading and unit.`;
  return `${plural(changed, 'row')} changed, and ${formatCount(after.length - before.length)} added.${unused.length > 0 ? rest : ''}`;
}
