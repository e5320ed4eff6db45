import type { Frame } from '../ground/coordinates/frame';
import { LIMITS } from '../project/limits';
import type { LatLon } from '../propagation/geodesy';
import { FILE_LIMITS } from '../text/file-limits';
import { InputError } from '../text/input-error';
import type { Comma } from '../text/numbers';
import { formatCount } from '../text/units';
import { isPlace, type Kind, type Role } from './roles';

export interface Row {
  /** As the user would count it: the line of a text file, or the place among the features. */
  readonly number: number;
  readonly cells: readonly string[];
  /** Why its cells cannot be matched with the headings. */
  readonly fault?: string;
  /** Of a line: the points between its ends. */
  readonly bends?: readonly LatLon[];
}

export interface Skipped {
  /** Such as "sites.csv, row 7". */
  readonly where: string;
  readonly reason: string;
}

/** Rows of text, under columns that each have one of the roles `Of`, or none. */
export interface Mapped<Of extends string = string> {
  readonly name: string;
  /** What a row is called there. */
  readonly noun: string;
  readonly header: readonly string[];
  readonly rows: readonly Row[];
  /** By column: what it holds. The user can change them. */
  readonly roles: readonly (Of | null)[];
  /** Its columns of position were known by their values alone. */
  readonly isGuessed?: boolean;
  /** What had to be assumed to read it. */
  readonly notes?: readonly string[];
  /** What never became a row. */
  readonly skipped: readonly Skipped[];
}

/** Sites, links or flows as text. Every format is read into tables, so that all share one preview and one set of rules. */
export interface Table extends Mapped<Role> {
  readonly comma: Comma;
  /** Our own export, whose text is taken as it stands and whose links may run side by side. */
  readonly isOwn?: boolean;
  /** `xy`: its positions are a geometry's, in whatever frame. `wgs84`: its format allows nothing but those degrees. */
  readonly axes?: 'xy' | 'wgs84';
  /** The coordinate system that the file names, which `readTables` turns into its frame. */
  readonly system?: string;
  readonly frame?: Frame;
  /** Its text is in a code page that it does not name. */
  readonly needsCodePage?: boolean;
}

export const MISSING = /^(|NA|N\/A|#N\/A|NaN|null|none|-+|\?)$/i;

const SAMPLED_ROWS = 2000;
const SAMPLE_SIZE = 40;

/** The first few cells of a column that hold something. */
export function sampleOf(rows: readonly Row[], column: number): string[] {
  const sample: string[] = [];
  for (let i = 0; i < Math.min(rows.length, SAMPLED_ROWS) && sample.length < SAMPLE_SIZE; i++)
    if (!MISSING.test(rows[i].cells[column] ?? '')) sample.push(rows[i].cells[column]);
  return sample;
}

export function most<Item>(items: readonly Item[], fits: (item: Item) => boolean): boolean {
  return items.filter(fits).length > items.length / 2;
}

/** The column that had the role before loses it. */
export function withRole<Own extends Mapped>(table: Own, column: number, role: Own['roles'][number]): Own {
  const roles = table.roles.map((own, i) => (i === column ? role : own === role ? null : own));
  return { ...table, roles, isGuessed: table.isGuessed && !isPlace(role as Role | null) };
}

/** Title lines above a header are few. */
export const HEADER_ROWS = 50;
const MOST_ROWS = LIMITS.devices + LIMITS.links + LIMITS.flows + HEADER_ROWS;
export const MOST_COLUMNS = 1000;

/** The column by which our own exports tell devices, links and flows apart, and what it holds for each. */
export const RECORD = 'record';
/** It marks a line that only shows who hears whom in a mesh. */
export const HEARING_RECORD = 'hearing';
/** It marks a device's track, which only the import of tracks reads. */
export const TRACK_RECORD = 'track';
export const RECORDS: Readonly<Record<Kind, string>> = { sites: 'device', links: 'link', flows: 'flow' };

export function checkRowCount(count: number): void {
  if (count > MOST_ROWS)
    throw new InputError(
      `It has more rows than the limits of ${formatCount(LIMITS.devices)} devices, ${formatCount(LIMITS.links)} links and ${formatCount(LIMITS.flows)} flows allow.`,
    );
}

export function checkLineCount(count: number): void {
  if (count > FILE_LIMITS.lines)
    throw new InputError(`It has more than the limit of ${formatCount(FILE_LIMITS.lines)} lines.`);
}

export function checkCellCount(count: number): void {
  if (count > FILE_LIMITS.cells)
    throw new InputError(
      `It has more than the limit of ${formatCount(FILE_LIMITS.cells)} cells. Leave out the columns that are not needed.`,
    );
}
