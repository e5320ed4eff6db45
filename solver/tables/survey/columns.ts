// A walk or drive test as a table: where each packet was sent and heard, and how strongly.
import { LIMITS } from '../../project/limits';
import { InputError } from '../../text/input-error';
import { formatCount } from '../../text/units';
import { type Mapped, MISSING, type Row } from '../table';

/** `lat` and `lon` are of the end that moved. */
export const SURVEY_ROLE_NAMES = {
  lat: 'Latitude',
  lon: 'Longitude',
  baseLat: 'Base lat.',
  baseLon: 'Base long.',
  gateway: 'Gateway',
  sender: 'Sender',
  rssi: 'RSSI',
  snr: 'SNR',
  hopLimit: 'Hop limit',
  hopStart: 'Hop start',
};

export type SurveyRole = keyof typeof SURVEY_ROLE_NAMES;
export const SURVEY_ROLES = Object.keys(SURVEY_ROLE_NAMES) as SurveyRole[];

export interface SurveyTable extends Mapped<SurveyRole> {
  /** A network server's uplinks, or the survey that the project holds. */
  readonly origin?: 'uplinks' | 'project';
}

/** A role that no column has is at -1. */
export type SurveyColumns = Readonly<Record<SurveyRole, number>>;

export const columnsOf = ({ roles }: SurveyTable): SurveyColumns =>
  Object.fromEntries(SURVEY_ROLES.map((role) => [role, roles.indexOf(role)])) as SurveyColumns;

export const textIn = ({ cells }: Row, column: number): string | undefined =>
  column < 0 || MISSING.test(cells[column] ?? '') ? undefined : cells[column];

/** The values of a column with the number of their rows, the commonest first. */
export function valuesIn(rows: readonly Row[], column: number): [value: string, count: number][] {
  const counts = new Map<string, number>();
  for (const row of rows) {
    const value = textIn(row, column);
    if (value !== undefined) counts.set(value, (counts.get(value) ?? 0) + 1);
  }
  return [...counts].sort((a, b) => b[1] - a[1]);
}

/** What the window shows of a survey's file: its first rows. */
export interface SurveyPreview extends SurveyTable {
  readonly rowCount: number;
  /** By column: the values to filter by, with the number of their rows. None where there are too many to list. */
  readonly values: readonly (readonly [value: string, count: number])[][];
}

const PREVIEWED_ROWS = 3;
const MOST_VALUES = 500;

export function previewOf(table: SurveyTable): SurveyPreview {
  const { header, rows } = table;
  const values = header.map((_, column) => {
    const own = valuesIn(rows, column);
    return own.length > MOST_VALUES ? [] : own;
  });
  return { ...table, rows: rows.slice(0, PREVIEWED_ROWS), skipped: [], rowCount: rows.length, values };
}

export function checkSurveySize(rowCount: number): void {
  if (rowCount > LIMITS.surveyPoints)
    throw new InputError(`It has more than the limit of ${formatCount(LIMITS.surveyPoints)} rows.`);
}
