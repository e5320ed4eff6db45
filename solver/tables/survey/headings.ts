// What the columns of a survey hold, by their headings and then by their values.
import { quantile } from '../../link-simulation/statistics';
import { InputError, quoted } from '../../text/input-error';
import { listInWords } from '../../text/units';
import type { Row, Table } from '../table';
import { checkSurveySize, type SurveyRole, type SurveyTable } from './columns';
import { chooseRows } from './rows';

const RSSI = /rssi|\bsignal (level|strength)|\brx (level|power)|^(signal|level) dbm$/;
const SNR = /snr/;
const NO_LEVEL = /\b(sd|std|dev|deviation|min|max|noise)\b/;
const OF_THE_BASE = /\b(gw|gateway|base|bs)\b/;
/** A field tester logs both ways, and the power that the user knows is that of its own uplinks. */
const OF_THE_UPLINK = /\b(gw|gateway|up|uplink|ul)\b/;
const OF_THE_DOWNLINK = /\b(ed|down|downlink|dl)\b/;

/** The first pattern that fits a heading counts. */
const NAMED: readonly (readonly [RegExp, SurveyRole])[] = [
  [/^hop limit$/, 'hopLimit'],
  [/^hop start$/, 'hopStart'],
  [/(^| )(gateway|gw|gtw) ?id$/, 'gateway'],
  [/^(gateway|gw|gtw|base|base station|receiver|hotspot)( ?(name|id))?$/, 'gateway'],
  [/(^| )(gateway|gw) ?eui$|^gwaddr$/, 'gateway'],
  [/^from$/, 'sender'],
  [/^(sender|tracker|device|dev|end device|node)( ?(id|eui|name|addr))?$/, 'sender'],
];

export const wordsIn = (heading: string): string =>
  heading
    .replace(/([a-z])([A-Z])(?!m\b)/g, '$1 $2')
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim();

export const isOfDownlink = (heading: string): boolean => OF_THE_DOWNLINK.test(wordsIn(heading));

/** Those that could hold this kind of level, the likeliest first. */
function levelColumns(words: readonly string[], pattern: RegExp): number[] {
  const rank = (at: number): number =>
    OF_THE_UPLINK.test(words[at]) ? 0 : OF_THE_DOWNLINK.test(words[at]) ? 2 : 1;
  return [...words.keys()]
    .filter((at) => pattern.test(words[at]) && !NO_LEVEL.test(words[at]))
    .sort((a, b) => rank(a) - rank(b));
}

export const hasLevels = (header: readonly string[]): boolean =>
  [RSSI, SNR].some((pattern) => levelColumns(header.map(wordsIn), pattern).length > 0);

/** The headings of the unused columns that could as well be the RSSI, or without one the SNR. */
export function otherLevels({ header, roles, origin }: SurveyTable): string[] {
  const columns = origin ? [] : levelColumns(header.map(wordsIn), roles.includes('rssi') ? RSSI : SNR);
  return columns.filter((at) => !roles[at]).map((at) => header[at]);
}

/** Each latitude's column with that of the longitude whose heading is otherwise the same. */
function positionColumns({ roles }: Table, words: readonly string[]): number[][] {
  const rest = (pattern: RegExp): (string | undefined)[] =>
    words.map((own) =>
      pattern.test(own) && !/\b(err|error|accuracy|delta)\b/.test(own) ? own.replace(pattern, '') : undefined,
    );
  const [lats, lons] = [rest(/lat(itude)?(?!\p{L})/u), rest(/(longitude|long?|lng)(?!\p{L})/u)];
  const pairs = lats.flatMap((own, at) =>
    own !== undefined && lons.includes(own) && lats.indexOf(own) === at ? [[at, lons.indexOf(own)]] : [],
  );
  const known = [roles.indexOf('lat'), roles.indexOf('lon')];
  return pairs.length === 0 && !known.includes(-1) ? [known] : pairs;
}

/** How widely the positions lie, in degrees, without a few bad fixes. A receiver that stands still wanders too, but little. */
function spreadOf(rows: readonly Row[], pair: readonly number[]): number {
  return pair.reduce((sum, column) => {
    const degrees = Float64Array.from(rows, ({ cells }) => parseFloat(cells[column]?.replace(',', '.')))
      .filter(Boolean)
      .sort();
    return sum + (degrees.length > 0 ? quantile(degrees, 0.95) - quantile(degrees, 0.05) : 0);
  }, 0);
}

/** The end that moved comes first. */
function inOrder(pairs: number[][], words: readonly string[], table: SurveyTable): number[][] {
  const isBase = ([lat]: number[]): number => Number(OF_THE_BASE.test(words[lat]));
  if (pairs.length < 2) return pairs;
  if (isBase(pairs[0]) !== isBase(pairs[1])) return pairs.sort((a, b) => isBase(a) - isBase(b));
  const { rows } = chooseRows(table, {});
  const placeCount = ([lat, lon]: number[]): number =>
    new Set(rows.map(({ cells }) => `${cells[lat]} ${cells[lon]}`)).size;
  return pairs.sort((a, b) => spreadOf(rows, b) - spreadOf(rows, a) || placeCount(b) - placeCount(a));
}

/** Of several tables, it is the first with levels. */
export function asSurveyTable(tables: readonly Table[]): SurveyTable {
  const [table = tables[0], ...others] = tables.filter(({ header }) => hasLevels(header));
  if (!table) throw new InputError('It holds no rows.');
  const { name, noun, header, rows, skipped } = table;
  checkSurveySize(rows.length);
  if (table.frame) throw new InputError('A survey needs its positions in degrees of WGS84.');
  const words = header.map(wordsIn);
  const roles: (SurveyRole | null)[] = header.map(() => null);
  const give = (role: SurveyRole, at = -1): void => {
    if (at >= 0 && !roles.includes(role)) roles[at] ??= role;
  };
  const [rssi] = levelColumns(words, RSSI);
  // An SNR counts only if the same receiver measured it.
  const snrs = levelColumns(words, SNR).filter(
    (at) => rssi === undefined || isOfDownlink(header[at]) === isOfDownlink(header[rssi]),
  );
  give('rssi', rssi);
  give('snr', snrs[0]);
  for (const [pattern, role] of NAMED)
    give(
      role,
      words.findIndex((own) => pattern.test(own)),
    );
  const notes =
    others.length > 0
      ? [`Only ${quoted(name)} is read, and not ${listInWords(others.map((other) => quoted(other.name)))}.`]
      : [];
  const survey = { name, noun, header, rows, skipped, roles, notes };
  const pairs = positionColumns(table, words);
  // Among more than two positions, the user has to choose.
  const [moving = [], fixed = []] = pairs.length > 2 ? [] : inOrder(pairs, words, survey);
  (['lat', 'lon'] as const).forEach((role, i) => give(role, moving[i]));
  (['baseLat', 'baseLon'] as const).forEach((role, i) => give(role, fixed[i]));
  return survey;
}
