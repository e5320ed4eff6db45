import { InputError, quoted } from './input-error';
import { halfWidth, parseNumber, shiftDecimal } from './numbers';
import { TIME_UNITS } from './units';

/** So many bytes, so often. A rate is what is sent in one second. */
export interface Amount {
  readonly bytes: number;
  readonly intervalS: number;
}

const LONGEST = 100;
const EXAMPLES = 'such as "40 B every 10 min" or "16 kbit/s"';

const SIZE = /^(.*?) ?(?:(k|kilo|m|mega|g|giga)(i)?)?(bits?|bytes?|octets?|b)?$/i;
const POWERS: Record<string, number> = { '': 0, k: 1, m: 2, g: 3 };

const SPANS: readonly (readonly [name: RegExp, seconds: number])[] = [
  [/^(us|usecs?|microseconds?)$/, 1e-6],
  [/^(ms|msecs?|milliseconds?)$/, 0.001],
  [/^(s|secs?|seconds?|)$/, 1],
  [/^(m|mins?|minutes?)$/, 60],
  [/^(h|hrs?|hours?|hourly)$/, 3600],
  [/^(d|days?|daily)$/, 86_400],
  [/^(w|wks?|weeks?|weekly)$/, 7 * 86_400],
  [/^(months?|monthly)$/, 30 * 86_400],
  [/^(y|yrs?|years?|yearly)$/, 365 * 86_400],
];
const PER = /^(?:every|each|per|once an?|once every|an?) /;
const AMOUNT = /^(.*?)(?: ?\/ ?| (?=(?:every|each|per|once|an?) |(?:hour|dai|week|month|year)ly$))(.*)$/i;

function tidy(text: string): string {
  const typed = halfWidth(text).replace(/\s+/g, ' ').trim();
  if (typed.length > LONGEST) throw new InputError(`${quoted(typed)} is too long to be a size or a time.`);
  return typed;
}

/** Without the stray digits that multiplying leaves. */
const rounded = (value: number): number => Number(value.toPrecision(15));

function aboveZero(value: number, typed: string, what: string): number {
  if (value > 0 && value < Infinity) return rounded(value);
  throw new InputError(`${quoted(typed)} is not a valid ${what}: it must be above 0.`);
}

/** "40 B", "1,5 kB" or "128 bit". A bare number is in bytes, and k is 1,000. */
export function parseBytes(text: string): number {
  const typed = tidy(text);
  const [, digits, prefix = '', binary, unit = 'B'] = SIZE.exec(typed) as RegExpExecArray;
  if (!/[\d.,]$/.test(digits)) throw new InputError(`${quoted(typed)} is not a size, such as 40 B or 2 kB.`);
  if (unit === 'b') throw new InputError(`${quoted(typed)} could mean bits or bytes; write bit or B.`);
  const scale = (binary ? 1024 : 1000) ** POWERS[prefix.slice(0, 1).toLowerCase()];
  return aboveZero((parseNumber(digits) * scale) / (/^bit/i.test(unit) ? 8 : 1), typed, 'size');
}

/** "10 min", "every hour" or "1 h 30 min", in seconds. A bare number is in seconds. */
export function parseInterval(text: string): number {
  const typed = tidy(text);
  const parts = typed
    .toLowerCase()
    .replace(/[µμ]/g, 'u')
    .replace(PER, '')
    .split(/(?<=[a-df-z]|[a-z]e) ?(?=\d)/);
  const seconds = parts.map((part) => {
    const [, digits, unit] = /^(.*?) ?([a-z]*)\.?$/.exec(part) as RegExpExecArray;
    const span = SPANS.find(([name]) => name.test(unit));
    const isBare = unit === '' && (digits === '' || parts.length > 1);
    if (!span || isBare || !/^$|\d$/.test(digits))
      throw new InputError(`${quoted(typed)} is not an interval, such as 30 s, 10 min or 2 h.`);
    return (digits === '' ? 1 : parseNumber(digits)) * span[1];
  });
  return aboveZero(
    seconds.reduce((a, b) => a + b),
    typed,
    'interval',
  );
}

/** "40 B every 10 min", "2 kB per hour", "40 B twice a day" or "16 kbit/s". */
export function parseTraffic(text: string): Amount {
  const typed = tidy(text)
    .replace(
      /(?<![a-z])([kmg]?)bps$/i,
      (all, prefix: string) => `${prefix}${all.endsWith('Bps') ? 'B' : 'bit'}/s`,
    )
    .replace(/b ?\/ ?s$/, 'bit/s');
  const [, each, times, span] =
    /^(.*?),? (?:(\d+) ?(?:times|x)|twice) ((?:an?|per|each) .*)$/i.exec(typed) ?? [];
  if (each) {
    const { bytes, intervalS } = parseTraffic(`${each} ${span}`);
    return { bytes, intervalS: aboveZero(intervalS / Number(times ?? 2), typed, 'interval') };
  }
  const [, size, interval] = AMOUNT.exec(typed) ?? [];
  if (!size || !interval) throw new InputError(`Say how much and how often, ${EXAMPLES}.`);
  if (/\d$/.test(size) || /\d$/.test(interval))
    throw new InputError(`${quoted(/\d$/.test(size) ? size : interval)} needs a unit, ${EXAMPLES}.`);
  return { bytes: parseBytes(size), intervalS: parseInterval(interval) };
}

function prefixed(value: number, unit: string): string {
  const power = [9, 6, 3].find((power) => value >= 10 ** power && value % 10 ** (power - 2) === 0) ?? 0;
  return `${shiftDecimal(rounded(value), -power)} ${['', 'k', 'M', 'G'][power / 3]}${unit}`;
}

/** With all its digits, so that `parseInterval` reads it back. */
export function formatInterval(intervalS: number): string {
  if (intervalS < 1) return `${shiftDecimal(intervalS, 3)} ms`;
  const { unit, seconds } = TIME_UNITS.find(({ seconds }) => intervalS % seconds === 0) ?? TIME_UNITS[4];
  return `${intervalS / seconds} ${unit}`;
}

/** With all its digits, so that `parseTraffic` reads it back. */
export function formatTraffic({ bytes, intervalS }: Amount): string {
  return intervalS === 1
    ? prefixed(8 * bytes, 'bit/s')
    : `${prefixed(bytes, 'B')} every ${formatInterval(intervalS)}`;
}
