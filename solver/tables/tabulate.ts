import { startsAsciiGrid } from '../ground/terrain/ascii-header';
import { InputError } from '../text/input-error';
import type { Comma } from '../text/numbers';
import { isPosition, recognise } from './columns';
import { withoutExponent } from './coordinates';
import { Features } from './features';
import { guessRoles } from './headings';
import { holdsLinks, holdsSites, type Kind, kindOf, type Roles, rolesFor } from './roles';
import {
  HEADER_ROWS,
  most,
  MOST_COLUMNS,
  RECORD,
  RECORDS,
  type Row,
  sampleOf,
  type Skipped,
  type Table,
} from './table';
import { isRowOfUnits } from './units';
import { addWkt, WKT_START } from './wkt';

const TOTAL = /^((grand )?totals?|sum|average):?$/i;

const VALUE = /^[-+]?(\d*[.,])?\d+([eE][-+]\d+|\W*[NSEW]?)$|\d°/;

/** As NumPy, Octave and gnuplot write them. "#1" is a name. */
const isComment = ({ cells }: Row): boolean => /^[#%](\s|$)/.test(cells[0]);

/** Above NumPy's rows, which spaces part, the mark of a comment becomes a cell and pushes each heading one column on. */
function withoutMark(rows: readonly Row[]): readonly Row[] {
  const start = rows.slice(0, HEADER_ROWS).findIndex((row) => !isComment(row));
  if (start < 1) return rows;
  const [[mark, ...cells], values] = [rows[start - 1].cells, rows[start].cells];
  const isPushed =
    mark.length === 1 &&
    values.length === cells.length &&
    values.every((cell) => withoutExponent(cell) !== cell);
  return isPushed ? [{ ...rows[start - 1], cells }, ...rows.slice(start)] : rows;
}

export function isHeader({ cells }: Row): boolean {
  const roles = cells.length <= MOST_COLUMNS ? guessRoles(cells) : [];
  return kindOf(roles) !== undefined || cells.some((cell) => /^wkt(_geom)?$/i.test(cell));
}

/** For rows under no known heading: the first of the widest is the header, unless it holds numbers itself. */
function guessHeader(rows: readonly Row[]): { header: readonly string[]; start: number } {
  const first = rows.slice(0, HEADER_ROWS);
  const width = first.find((row) => !isComment(row))?.cells.length;
  // A comment can be the header only if it has a cell for each column.
  const filled = first.map((row) =>
    isComment(row) && row.cells.length !== width ? 0 : row.cells.filter(Boolean).length,
  );
  const at = filled.indexOf(Math.max(...filled));
  const cells = rows[at].cells.slice(0, MOST_COLUMNS);
  const isData = cells.some((cell) => VALUE.test(cell) || isPosition(cell) || WKT_START.test(cell));
  return isData
    ? { header: cells.map((_, i) => `Column ${i + 1}`), start: at }
    : { header: cells, start: at + 1 };
}

/** Beside a name and a position of its own, a row's "TX" and "RX", or "Start" and "End", are no ends of a link. */
function kindUnder(header: readonly string[], roles: Roles = guessRoles(header)): Kind | undefined {
  if (kindOf(roles) !== 'links') return kindOf(roles);
  const isNamed = roles.includes('name') || roles.includes('id');
  return holdsSites(roles) && isNamed && !/^from/i.test(header[roles.indexOf('from')] ?? 'from')
    ? 'sites'
    : 'links';
}

/** Our own CSV holds devices, links and flows in one table. */
function split(table: Table): Table[] {
  const at = table.header.findIndex((heading) => heading.toLowerCase() === RECORD);
  const kinds = Object.keys(RECORDS) as Kind[];
  const recorded = ({ cells }: Row): Kind | undefined =>
    kinds.find((kind) => RECORDS[kind] === cells[at]?.toLowerCase());
  if (at < 0 || !table.rows.some(recorded)) {
    const kind = kindUnder(table.header, table.roles);
    return [kind ? { ...table, roles: rolesFor(kind, table.roles) } : table];
  }
  return kinds
    .map((kind) => ({
      ...table,
      isOwn: true,
      roles: rolesFor(kind, table.roles),
      rows: table.rows.filter((row) => (recorded(row) ?? 'sites') === kind),
    }))
    .filter(({ rows }) => rows.length > 0)
    .map((part, i) => (i === 0 ? part : { ...part, skipped: [] }));
}

/** A column of WKT makes each row a feature, with the other columns as its properties. */
function fromGeometry(
  { name, header, rows, skipped }: Pick<Table, 'name' | 'header' | 'rows' | 'skipped'>,
  column: number,
): Table[] {
  const features = new Features(name, 'row', 'xy');
  const codes = new Set<string | undefined>();
  for (const { number, cells } of rows) {
    const properties = header.flatMap((heading, i) => (i === column ? [] : [[heading, cells[i]]]));
    const text = cells[column] ?? '';
    if (text) codes.add(WKT_START.exec(text)?.[1]);
    addWkt(features, number, text, Object.fromEntries(properties));
  }
  const [system, other] = [...codes].filter((code) => code !== undefined);
  if (other)
    throw new InputError(`Its rows are in more than one coordinate system: SRID ${system} and ${other}.`);
  return features
    .tables()
    .map((table, i) => ({ ...table, system, skipped: i ? table.skipped : [...skipped, ...table.skipped] }));
}

/** What a comma means in this file: its latitudes show that, or else the amounts of its flows. */
function commaIn(roles: Roles, rows: readonly Row[]): Comma {
  const lat = roles.findIndex((role) => /^(lat|fromLat|northing)$/.test(role ?? ''));
  const amounts = (['traffic', 'bytes', 'intervalS'] as const).map((role) => roles.indexOf(role));
  // Three digits after the mark may be thousands in an amount.
  const [columns, point, comma] =
    lat >= 0 ? [[lat], /\d\.\d/, /\d,\d/] : [amounts, /\d\.\d\d?(?!\d)/, /\d,\d\d?(?!\d)/];
  const hold = (mark: RegExp): boolean =>
    rows.slice(0, 100).some(({ cells }) => columns.some((at) => mark.test(cells[at] ?? '')));
  return hold(point) ? 'thousands' : hold(comma) ? 'decimal' : 'unknown';
}

function section(
  name: string,
  headings: readonly string[],
  all: readonly Row[],
  keepsColumns: boolean,
): Table[] {
  const units = all.length > 1 && isRowOfUnits(all[0].cells, headings) ? all[0].cells : undefined;
  const body = units ? all.slice(1) : all;
  const width = body.reduce(
    (widest, { cells }) => (keepsColumns && cells.slice(widest).some(Boolean) ? cells.length : widest),
    headings.length,
  );
  const header = Array.from({ length: Math.min(width, MOST_COLUMNS) }, (_, i) => {
    const unit = units?.[i]?.replace(/^[([](.*)[)\]]$|^(-|–|text|string|name)$/i, '$1');
    return unit ? `${headings[i] ?? ''} (${unit})` : (headings[i] ?? `Column ${i + 1}`);
  });
  const rows: Row[] = [];
  const last = body[body.length - 1];
  const totals = body.length > 1 && TOTAL.test(last.cells.find(Boolean) ?? '') ? last : undefined;
  const skipped: Skipped[] = [];
  for (const row of body) {
    const reason = row.cells.slice(header.length).some(Boolean)
      ? `It has ${row.cells.length} cells under ${header.length} headings. A cell that holds the delimiter needs quotes.`
      : row === totals
        ? 'It is a row of totals.'
        : row.fault;
    if (reason) skipped.push({ where: `${name}, row ${row.number}`, reason });
    else rows.push(row);
  }
  const geometry = header.findIndex((_, i) => most(sampleOf(rows, i), (cell) => WKT_START.test(cell)));
  const named = guessRoles(header);
  if (geometry >= 0 && !holdsLinks(named) && !(named.includes('lat') && named.includes('lon')))
    return fromGeometry({ name, header, rows, skipped }, geometry);
  const { roles, isGuessed } = recognise(header, rows);
  const comma = commaIn(roles, rows);
  return split({ name, noun: 'row', header, roles, isGuessed, rows, comma, skipped });
}

/**
 * From the rows of a sheet that are not empty. Sites, links and flows may follow one another, each under a header of its own.
 * With `keepsColumns`, no cell can have been cut in two, so those beyond the headings are columns of their own.
 */
export function tabulate(name: string, rows: readonly Row[], keepsColumns = false): Table[] {
  if (rows.length === 0) return [];
  if (startsAsciiGrid(rows[0].cells.join(' ')))
    throw new InputError('This is a grid of heights, and not a list of sites. Load it as terrain.');
  const all = withoutMark(rows);
  const at = all.slice(0, HEADER_ROWS).findIndex(isHeader);
  if (at < 0) {
    const { header, start } = guessHeader(all);
    return section(name, header, all.slice(start), keepsColumns);
  }
  const starts = [at];
  const seen = new Set([kindUnder(all[at].cells)]);
  all.forEach((row, i) => {
    if (i <= at || row.cells.some((cell) => /^[-+.,]?\d/.test(cell)) || !isHeader(row)) return;
    if (!seen.has(kindUnder(row.cells))) starts.push(i);
    seen.add(kindUnder(row.cells));
  });
  return starts.flatMap((start, i) =>
    section(name, all[start].cells, all.slice(start + 1, starts[i + 1]), keepsColumns),
  );
}
