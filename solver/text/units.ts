export function dbToRatio(db: number): number {
  return 10 ** (db / 10);
}

export function ratioToDb(ratio: number): number {
  return 10 * Math.log10(ratio);
}

export function dbmToW(dbm: number): number {
  return dbToRatio(dbm - 30);
}

export function wToDbm(watts: number): number {
  return ratioToDb(watts) + 30;
}

/** A whole number with its thousands marked. Not `toLocaleString`, whose first call loads locale data. */
export function formatCount(count: number): string {
  return String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function plural(count: number, noun: string, nouns = `${noun}s`): string {
  return `${formatCount(count)} ${count === 1 ? noun : nouns}`;
}

export function listInWords(items: readonly string[]): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;
}

/** "A, B, C and 12 more" */
export function listSome<Item>(items: readonly Item[], describe: (item: Item) => string, most = 3): string {
  const more = items.length > most ? [`${formatCount(items.length - most)} more`] : [];
  return listInWords([...items.slice(0, most).map(describe), ...more]);
}

function stepDigits(value: number, round: (steps: number) => number): number {
  const step = 10 ** (Math.floor(Math.log10(value)) - 2);
  return value > 0 ? Number((round(value / step) * step).toPrecision(3)) : 0;
}

/** The nearest three-digit numbers beyond `value`, for advice that must be enough as it is written. */
export const digitsAbove = (value: number): number => stepDigits(value, (steps) => Math.floor(steps) + 1);
export const digitsBelow = (value: number): number => stepDigits(value, (steps) => Math.ceil(steps) - 1);

/** Three significant digits. */
export function formatNumber(value: number): string {
  const rounded = Number(value.toPrecision(3));
  const size = Math.abs(rounded);
  if (size === 0) return '0';
  if (size >= 1e9 || size < 1e-4) return rounded.toExponential(2).replace('+', '');
  return size >= 1000 ? formatCount(rounded) : rounded.toPrecision(3);
}

const PREFIXES = ['f', 'p', 'n', 'µ', 'm', '', 'k', 'M', 'G', 'T', 'P'];
const UNPREFIXED = PREFIXES.indexOf('');

/** Three digits and an SI prefix: 615 kbit/s. */
export function formatSi(value: number, unit: string, leastPower = -UNPREFIXED): string {
  const rounded = Math.abs(Number(value.toPrecision(3)));
  const natural = rounded === 0 ? 0 : Math.floor(Math.log10(rounded) / 3);
  const power = Math.max(leastPower, Math.min(natural, PREFIXES.length - 1 - UNPREFIXED));
  return `${formatNumber(value / 1000 ** power)} ${PREFIXES[UNPREFIXED + power]}${unit}`.trimEnd();
}

export const formatRate = (bps: number): string => formatSi(bps, 'bit/s', 0);
export const formatEfficiency = (bitsPerJoule: number): string => formatSi(bitsPerJoule, 'bit/J', 0);
export const formatWatts = (watts: number): string => formatSi(watts, 'W');
export const formatSeconds = (seconds: number): string => formatSi(seconds, 's');
export const formatGap = (gap: number): string => (gap === 0 ? '0' : gap.toExponential(0));
export const formatHertz = (hertz: number): string => formatSi(hertz, 'Hz', 0);
export const formatPercent = (part: number): string =>
  part > 0 && part < 1e-6 ? '<0.0001%' : `${formatNumber(100 * part)}%`;

/** A part of the packets. Too small for its digits to mean anything, it shows as a bound. */
export const formatLoss = (part: number): string =>
  part < 1e-6 ? '<0.0001%' : `${Number((100 * part).toPrecision(2))}%`;

/** A part that was typed as a percentage, with its own digits. */
export const formatLimit = (part: number): string => `${Number((100 * part).toPrecision(6))}%`;

/** No model knows its tails, so the ends are open. */
export const formatChance = (part: number): string =>
  part > 0.99 ? 'over 99%' : part < 0.01 ? 'under 1%' : `${Math.round(100 * part)}%`;

export const formatChange = (part: number): string => `${part > 0 ? '+' : ''}${formatPercent(part)}`;

export function formatDistance(metres: number): string {
  return metres < 999.5 ? `${formatNumber(metres)} m` : `${formatNumber(metres / 1000)} km`;
}

/** Decibels are already relative, so a tenth is the same precision at any size. A link that no gain would help has no figure. */
export function formatDb(db: number, unit = 'dB'): string {
  if (!Number.isFinite(db)) return '–';
  return `${db.toFixed(1).replace(/^-0\.0$/, '0.0')} ${unit}`;
}

/** Rounded up, so that adding what it says is enough. */
export function formatLackingDb(lackingDb: number): string {
  return formatDb(Math.ceil(10 * lackingDb) / 10);
}

export const formatDbm = (watts: number): string => formatDb(wToDbm(watts), 'dBm');

/** A round number on an axis, as short as it can be: 2.5, 40k, 1e-6. */
export function formatTick(value: number): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-3 || size >= 1e18))
    return Number(value.toPrecision(6)).toExponential().replace('+', '');
  const power = size < 1e4 ? 0 : Math.floor(Math.log10(size) / 3);
  return `${Number((value / 1000 ** power).toPrecision(6))}${PREFIXES[UNPREFIXED + power]}`;
}

export const LARGE_WORDS = ['', '', 'million', 'billion', 'trillion'];

export function formatMessages(count: number): string {
  if (count === Infinity) return 'endless';
  const power = Math.floor(Math.log10(Math.max(1, Number(count.toPrecision(3)))) / 3);
  if (LARGE_WORDS[power]) return `${formatNumber(count / 1000 ** power)} ${LARGE_WORDS[power]}`;
  return count < 1000 ? formatCount(count) : formatNumber(count);
}

export const DAY_S = 86_400;

export const TIME_UNITS = [
  { unit: 'y', seconds: 365 * DAY_S },
  { unit: 'd', seconds: DAY_S },
  { unit: 'h', seconds: 3600 },
  { unit: 'min', seconds: 60 },
  { unit: 's', seconds: 1 },
] as const;

/** The two largest units: 5 d 9 h. */
export function formatDuration(seconds: number): string {
  if (seconds === Infinity) return 'endless';
  const [year] = TIME_UNITS;
  if (seconds >= 100 * year.seconds) return `${formatNumber(seconds / year.seconds)} y`;
  for (let i = 0; i + 1 < TIME_UNITS.length; i++) {
    const [large, small] = [TIME_UNITS[i], TIME_UNITS[i + 1]];
    // Rounding in the next smaller pair of units may carry into this one.
    const carry = (TIME_UNITS[i + 2]?.seconds ?? 0.1) / 2;
    if (seconds < large.seconds - carry) continue;
    const smalls = Math.round(seconds / small.seconds);
    const perLarge = large.seconds / small.seconds;
    const rest = smalls % perLarge;
    return `${Math.floor(smalls / perLarge)} ${large.unit}${rest ? ` ${rest} ${small.unit}` : ''}`;
  }
  return formatSi(seconds, 's');
}

/** For a spreadsheet, which has no infinity. */
export function orEndless<Value>(value: Value): Value | 'endless' {
  return value === Infinity ? 'endless' : value;
}

export function headingOf({ label, unit }: { label: string; unit?: string }): string {
  return unit ? `${label} (${unit})` : label;
}
