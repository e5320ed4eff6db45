import { InputError } from '../input-error';
import { LIMITS } from '../limits';
import { formatCount } from '../units';
import type { Row, Skipped, Table } from './format';
import { guessRoles } from './headings';
import { holdsLinks, holdsSites, type Role } from './roles';

/** Title lines above a header are few. */
export const HEADER_ROWS = 50;
const MOST_ROWS = LIMITS.devices + LIMITS.links + HEADER_ROWS;
export const MOST_COLUMNS = 1000;

/** The column by which our own exports tell devices from links. */
export const RECORD = 'record';

export function checkRowCount(count: number): void {
  if (count > MOST_ROWS)
    throw new InputError(
      `It has more rows than the limits of ${formatCount(LIMITS.devices)} devices and ${formatCount(LIMITS.links)} links allow.`,
    );
}

export function checkLineCount(count: number): void {
  if (count > LIMITS.lines)
    throw new InputError(`It has more than the limit of ${formatCount(LIMITS.lines)} lines.`);
}

export function checkCellCount(count: number): void {
  if (count > LIMITS.cells)
    throw new InputError(
      `It has more than the limit of ${formatCount(LIMITS.cells)} cells. Leave out the columns that are not needed.`,
    );
}

export function isHeader({ cells }: Row): boolean {
  const roles = cells.length <= MOST_COLUMNS ? guessRoles(cells) : [];
  return holdsLinks(roles) || holdsSites(roles);
}

/** For rows under no known heading: the first of the widest is the header, unless it holds numbers itself. */
function guessHeader(rows: readonly Row[]): { header: readonly string[]; start: number } {
  const filled = rows.slice(0, HEADER_ROWS).map(({ cells }) => cells.filter(Boolean).length);
  const at = filled.indexOf(Math.max(...filled));
  const cells = rows[at].cells.slice(0, MOST_COLUMNS);
  const isData = cells.some((cell) => /^[-+]?\d*[.,]?\d+\W*[NSEW]?$/.test(cell));
  return isData
    ? { header: cells.map((_, i) => `Column ${i + 1}`), start: at }
    : { header: cells, start: at + 1 };
}

/** Our own CSV holds devices and links in one table. */
function split(table: Table): Table[] {
  const at = table.header.findIndex((heading) => heading.toLowerCase() === RECORD);
  const kindOf = ({ cells }: Row): string => cells[at]?.toLowerCase();
  if (at < 0 || !table.rows.some((row) => kindOf(row) === 'device' || kindOf(row) === 'link')) return [table];
  const [devices, links] = ['device', 'link'].map((kind) => ({
    ...table,
    isOwn: true,
    rows: table.rows.filter((row) => (kindOf(row) === 'link') === (kind === 'link')),
  }));
  const siteRoles = table.roles.map((role) => (role === 'from' || role === 'to' ? null : role));
  return [
    { ...devices, roles: siteRoles },
    { ...links, skipped: [] },
  ].filter(({ rows }) => rows.length > 0);
}

/** From the rows of a sheet that are not empty. */
export function tabulate(name: string, all: readonly Row[]): Table[] {
  if (all.length === 0) return [];
  const at = all.slice(0, HEADER_ROWS).findIndex(isHeader);
  const { header, start } = at < 0 ? guessHeader(all) : { header: all[at].cells, start: at + 1 };
  const roles = guessRoles(header);
  const rows: Row[] = [];
  const skipped: Skipped[] = [];
  for (const row of all.slice(start)) {
    if (row.cells.slice(header.length).some(Boolean))
      skipped.push({
        where: `${name}, row ${row.number}`,
        reason: `It has ${row.cells.length} cells under ${header.length} headings. A cell that holds the delimiter needs quotes.`,
      });
    else rows.push(row);
  }
  const lat = roles.findIndex((role) => role === 'lat' || role === 'fromLat');
  // The latitudes show what a comma means in this file.
  const latitudesHold = (mark: RegExp): boolean =>
    rows.slice(0, 100).some(({ cells }) => mark.test(cells[lat] ?? ''));
  const comma = latitudesHold(/\d\.\d/) ? 'thousands' : latitudesHold(/\d,\d/) ? 'decimal' : 'unknown';
  return split({ name, noun: 'row', header, roles, rows, comma, skipped });
}

type Place = readonly [lon: string, lat: string];
export type Properties = Readonly<Record<string, unknown>>;

/** Gathers points and lines with their properties into two tables. */
export class Features {
  private readonly lists = {
    sites: [] as [number, string[], Properties][],
    links: [] as [number, string[], Properties][],
  };
  private readonly skipped: Skipped[] = [];

  constructor(
    private readonly name: string,
    private readonly noun: string,
  ) {}

  private add(
    list: 'sites' | 'links',
    number: number,
    places: readonly Place[],
    properties: Properties,
  ): void {
    this.lists[list].push([number, places.flatMap(([lon, lat]) => [lat, lon]), properties]);
    checkRowCount(this.lists.sites.length + this.lists.links.length);
  }

  site(number: number, place: Place, properties: Properties): void {
    this.add('sites', number, [place], properties);
  }

  link(number: number, ends: readonly Place[], properties: Properties): void {
    this.add(
      'links',
      number,
      ends.length > 0
        ? [ends[0], ends[ends.length - 1]]
        : [
            ['', ''],
            ['', ''],
          ],
      properties,
    );
  }

  skip(number: number, reason: string, noun: string = this.noun): void {
    checkRowCount(this.skipped.push({ where: `${this.name}, ${noun} ${number}`, reason }));
  }

  private table(list: 'sites' | 'links', fixed: readonly Role[], skipped: readonly Skipped[]): Table {
    const entries = this.lists[list];
    const keys = new Set<string>();
    for (const [, , properties] of entries)
      for (const key in properties)
        if (keys.size < MOST_COLUMNS && typeof properties[key] !== 'object') keys.add(key);
    checkCellCount(entries.length * keys.size);
    // Where a feature lies is up to its geometry, whatever its properties say.
    const isPlace = (role: Role | null): boolean =>
      /^(lat|lon|position|zone|easting|northing|(from|to)(Lat|Lon))$/.test(role ?? '') ||
      (list === 'sites' && /^(from|to)/.test(role ?? ''));
    const guessed = guessRoles([...keys]).map((role) => (isPlace(role) ? null : role));
    const text = (value: unknown): string =>
      typeof value === 'object' || value === undefined ? '' : String(value).trim();
    return {
      name: this.name,
      noun: this.noun,
      header: [...fixed, ...keys],
      // Among properties, the first that fits will do: a feature's own name comes before any other.
      roles: [...fixed, ...guessed.map((role, i) => (guessed.indexOf(role) === i ? role : null))],
      rows: entries.map(([number, place, properties]) => ({
        number,
        cells: [...place, ...[...keys].map((key) => text(properties[key]))],
      })),
      comma: 'unknown',
      isOwn: entries.every(
        ([, , properties]) => properties[RECORD] === (list === 'sites' ? 'device' : 'link'),
      ),
      skipped,
    };
  }

  tables(): Table[] {
    const tables = [
      this.table('sites', ['lat', 'lon'], this.skipped),
      this.table('links', ['fromLat', 'fromLon', 'toLat', 'toLon'], []),
    ];
    return tables.filter(({ rows, skipped }) => rows.length + skipped.length > 0);
  }
}
