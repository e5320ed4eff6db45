// A walk or drive test: where each packet was sent and heard, and how strongly.
import { parseAngle } from '../ground/coordinates/angle';
import { LIMITS, RANGES } from '../project/limits';
import type { Survey } from '../project/schema';
import type { LatLon } from '../propagation/geodesy';
import { InputError, messageOf, quoted } from '../text/input-error';
import { parseNumber } from '../text/numbers';
import { isInRange } from '../text/range';
import { formatCount, plural, ratioToDb } from '../text/units';
import { MISSING, type Row, type Table } from './table';

export interface SurveyContext {
  /** The end that stood still, for a file that gives only the other. */
  readonly base?: LatLon;
  /** Of the receiver, for a file that gives only the SNR. */
  readonly bandwidthHz: number;
}

/** A LoRa chip's SNR levels off above this, and then says nothing of the level. */
const MOST_SNR_DB = 5;
const NOISE_FIGURE_DB = 6;

const wordsIn = (heading: string): string =>
  heading
    .replace(/([a-z])([A-Z][a-z])/g, '$1 $2')
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim();

/** Each latitude's column with that of the longitude whose heading is otherwise the same. */
function positionColumns({ roles }: Table, words: readonly string[]): number[][] {
  const rest = (pattern: RegExp): (string | undefined)[] =>
    words.map((own) =>
      pattern.test(own) && !/\b(err|error|accuracy|delta)\b/.test(own) ? own.replace(pattern, '') : undefined,
    );
  const [lats, lons] = [rest(/lat(itude)?(?!\p{L})/u), rest(/(longitude|long?|lng)(?!\p{L})/u)];
  const pairs = lats.flatMap((own, at) =>
    own !== undefined && lons.includes(own) ? [[at, lons.indexOf(own)]] : [],
  );
  const known = [roles.indexOf('lat'), roles.indexOf('lon')];
  return pairs.length === 0 && !known.includes(-1) ? [known] : pairs;
}

/** A column that is not there is -1. `ends` holds the latitude and the longitude of one end, or of both. */
type SurveyColumns = Record<'rssi' | 'snr' | 'hopsLeft' | 'hopsAtStart' | 'sender', number> & {
  ends: number[][];
};

/** Throws if they do not make a survey. */
function findColumns(table: Table | undefined, base?: LatLon): SurveyColumns {
  const words = table?.header.map(wordsIn) ?? [];
  const columnOf = (pattern: RegExp): number =>
    words.findIndex((own) => pattern.test(own) && !/\b(sd|std|dev|min|max|noise)\b/.test(own));
  const [rssi, snr] = [columnOf(/rssi|\bsignal (level|strength)|\brx (level|power)/), columnOf(/snr/)];
  const [hopsLeft, hopsAtStart, sender] = [/^hop limit$/, /^hop start$/, /^from$/].map((pattern) =>
    words.findIndex((own) => pattern.test(own)),
  );
  const ends = table ? positionColumns(table, words) : [];
  const among = `among ${table?.header.slice(0, 14).map(quoted).join(', ')}`;
  if (rssi < 0 && snr < 0)
    throw new InputError(`It has no column of RSSI or SNR${table ? `, ${among}` : ''}.`);
  if (ends.length === 0 || ends.length > 2)
    throw new InputError(`It needs a latitude and a longitude for one end or for both, ${among}.`);
  if (ends.length === 1 && !base)
    throw new InputError(
      'It gives only one end of each path. Pick the device that stood at the other: select it first, or name it with --base.',
    );
  return { rssi, snr, hopsLeft, hopsAtStart, sender, ends };
}

const textIn = ({ cells }: Row, column: number): string | undefined =>
  MISSING.test(cells[column] ?? '') ? undefined : cells[column];

/** No level or SNR runs into thousands, so a comma is a decimal mark. */
function numberIn(row: Row, column: number): number | undefined {
  const text = textIn(row, column)?.replace(/\s*dBm?$/i, '');
  return text === undefined ? undefined : parseNumber(text, text.includes(',') ? 'decimal' : 'thousands');
}

/** Gives a row's point, or why there is none. `onSnrAlone` hears of each level that is worked out from the SNR. */
function pointReader(
  table: Table,
  { rssi, snr, hopsLeft, hopsAtStart, sender, ends }: SurveyColumns,
  base: LatLon | undefined,
  noiseDbm: number,
  onSnrAlone: () => void,
): (row: Row) => number[] | string {
  // Where the file does not say with how many hops a packet set out, the most that its sender's ever had left stand in.
  const mostHops = new Map<string | undefined, number>();
  for (const row of hopsLeft < 0 ? [] : table.rows)
    mostHops.set(
      row.cells[sender],
      Math.max(Number(row.cells[hopsLeft]) || 0, mostHops.get(row.cells[sender]) ?? 0),
    );
  return (row) => {
    const places = ends.map((columns) => columns.map((column) => textIn(row, column)));
    if (places.flat().includes(undefined)) return 'no position';
    const [a, b = [base?.lat as number, base?.lon as number]] = places.map(([lat, lon]) => [
      parseAngle(lat as string, 'lat'),
      parseAngle(lon as string, 'lon'),
    ]);
    if ([a, b].some(([lat, lon]) => lat === 0 && lon === 0)) return 'no position';
    if (
      (numberIn(row, hopsLeft) ?? Infinity) <
      (numberIn(row, hopsAtStart) || (mostHops.get(row.cells[sender]) ?? 0))
    )
      return 'a packet that was relayed';
    // Meshtastic writes 0 for what it did not measure.
    const [levelDbm, snrDb] = [numberIn(row, rssi) || undefined, numberIn(row, snr)];
    if (levelDbm === undefined && !snrDb) return 'no level';
    if (levelDbm === undefined && (snrDb as number) > MOST_SNR_DB)
      return `only an SNR above ${MOST_SNR_DB} dB, which says nothing of the level`;
    if (levelDbm === undefined) onSnrAlone();
    // Under the noise, the RSSI is the noise's.
    const signalDbm =
      levelDbm === undefined ? noiseDbm + (snrDb as number) : levelDbm + Math.min(0, snrDb ?? 0);
    return isInRange(signalDbm, RANGES.levelDbm)
      ? [...a, ...b, Number(signalDbm.toFixed(2))]
      : 'a level that is not in dBm';
  };
}

/** The notes say what was left out, and what had to be assumed. */
export function readSurvey(
  tables: readonly Table[],
  { base, bandwidthHz }: SurveyContext,
): { survey: Survey; notes: string[] } {
  const table = tables.find(({ header }) => header.some((heading) => /rssi|snr/i.test(heading))) ?? tables[0];
  const columns = findColumns(table, base);
  if (table.rows.length > LIMITS.surveyPoints)
    throw new InputError(
      `It has ${formatCount(table.rows.length)} rows, and the limit is ${formatCount(LIMITS.surveyPoints)}.`,
    );
  const noiseDbm = -174 + ratioToDb(bandwidthHz) + NOISE_FIGURE_DB;
  let bySnr = 0;
  const read = pointReader(table, columns, base, noiseDbm, () => bySnr++);
  const points: number[][] = [];
  const left = new Map<string, { count: number; first: string }>();
  const leave = (reason: string, first: string): unknown =>
    left.set(reason, { first, ...left.get(reason), count: (left.get(reason)?.count ?? 0) + 1 });
  for (const { where, reason } of table.skipped)
    leave('cells that do not fit the headings', `${where}: ${reason}`);
  for (const row of table.rows) {
    try {
      const point = read(row);
      if (typeof point === 'string') leave(point, `${table.noun} ${row.number}`);
      else points.push(point);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      leave('a value that cannot be read', `${table.noun} ${row.number}: ${messageOf(error)}`);
    }
  }
  const notes = [...left].map(
    ([reason, { count, first }]) =>
      `Left out ${plural(count, 'row')} with ${reason}, first ${first.replace(/\.$/, '')}.`,
  );
  if (points.length === 0) throw new InputError(['It holds no usable measurement.', ...notes].join(' '));
  if (bySnr > 0)
    notes.push(
      `${plural(bySnr, 'level is', 'levels are')} worked out from the SNR alone, over a noise of ${noiseDbm.toFixed(1)} dBm. Where there is more noise, they are too low.`,
    );
  // The end that moved comes first.
  const placesAt = (at: number): number =>
    new Set(points.map((point) => `${point[at]} ${point[at + 1]}`)).size;
  const turned =
    placesAt(2) > placesAt(0) ? points.map(([a, b, c, d, level]) => [c, d, a, b, level]) : points;
  return { survey: { name: table.name.replace(/^.*[/\\]/, ''), points: turned }, notes };
}
