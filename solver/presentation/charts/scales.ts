// The range, ticks and title of an axis.
import { formatTick, headingOf } from '../../text/units';
import { raised } from './scripts';
import type { Axis } from './spec';

/** 1, 2 or 5 times a power of ten, and at least `least`. */
export function roundStep(least: number): number {
  const decade = 10 ** Math.floor(Math.log10(least));
  return [1, 2, 5, 10].map((factor) => factor * decade).find((step) => step >= least) as number;
}

/** Over many decades only the decades are marked, and over a few, their thirds as well. */
export function logarithmicTicks(min: number, max: number): number[] {
  const digits = max > 300 * min ? [1] : [1, 3];
  const first = Math.floor(Math.log10(min));
  return Array.from({ length: Math.ceil(Math.log10(max)) - first + 1 }, (_, i) => first + i)
    .flatMap((power) => digits.map((digit) => Number(`${digit}e${power}`)))
    .filter((value) => value >= min && value <= max);
}

/** Such as 10⁻⁵ or 2×10⁻⁵. */
function asPowerOfTen(value: number): string {
  const [factor, power] = Number(value.toPrecision(6)).toExponential().split('e');
  return `${factor === '1' ? '' : `${factor}×`}10${raised(Number(power))}`;
}

/** One notation for all the ticks of an axis: plain numbers, thousands with a prefix, or powers of ten. */
export function tickFormat(ticks: readonly number[]): (value: number) => string {
  const sizes = ticks.map(Math.abs).filter((size) => size > 0);
  const [least, most] = [Math.min(...sizes), Math.max(...sizes)];
  return (value) => {
    if (value === 0) return '0';
    if (least < 1e-4 * (1 - SLACK) || most >= 1e18) return asPowerOfTen(value);
    if (Math.abs(value) >= 1e4) return formatTick(value);
    const plain = Number(value.toPrecision(6));
    return most >= 1e4 && Math.abs(plain) >= 1000 ? `${plain / 1000}k` : String(plain);
  };
}

export const headingOfAxis = ({ quantity, unit }: Axis): string => headingOf({ label: quantity, unit });

export interface Scale {
  readonly title: string;
  readonly ticks: readonly { readonly value: number; readonly text: string }[];
  /** How far along the axis a value lies, from 0 to 1 within its range. */
  part(value: number): number;
}

/** With this part of its length left free at each end. */
export const inset = (scale: Scale, room: number): Scale => ({
  ...scale,
  part: (value) => room + (1 - 2 * room) * scale.part(value),
});

const STEPS = 6;
/** Keeps a value that lies on a tick, but for rounding, from taking another. */
const SLACK = 1e-9;
const PREFIXED_UNITS = ['bit/J', 'bit/s', 'Hz', 'W'];
const PREFIXES = ['µ', 'm', '', 'k', 'M', 'G'];

type Span = readonly [low: number, high: number];

function evenTicks([low, high]: Span): number[] {
  const step = roundStep((high - low) / STEPS);
  const first = Math.ceil(low / step - SLACK);
  return Array.from({ length: Math.floor(high / step + SLACK) - first + 1 }, (_, i) =>
    Number(((first + i) * step).toPrecision(12)),
  );
}

function linearSpan({ min, max }: Axis, [least, most]: Span): Span {
  const [low, high] = [min ?? least, max ?? most];
  // Values that differ by less than their ticks could show are drawn as level.
  const room = high - low > 1e-4 * Math.abs(high) ? 0 : Math.abs(high) / 10 || 1;
  const [from, to] = [low === 0 ? 0 : low - room, high + room];
  const step = roundStep((to - from) / STEPS);
  return [
    min === undefined || room ? step * Math.floor(from / step + SLACK) : min,
    max === undefined || room ? step * Math.ceil(to / step - SLACK) : max,
  ];
}

/** Without a limit of its own it ends on a tick, and starts on one below the least value, so that the shortest bar shows. */
function logarithmicSpan({ min, max }: Axis, [least, most]: Span): Span {
  const ticks = [...Array(Math.ceil(Math.log10(most / least)) + 4).keys()].flatMap((i) =>
    [1, 3].map((digit) => Number(`${digit}e${Math.floor(Math.log10(least)) - 1 + i}`)),
  );
  const low = min ?? Math.max(...ticks.filter((tick) => tick < least));
  const high = max ?? Math.min(...ticks.filter((tick) => tick >= most));
  return high > low ? [low, high] : [low / 2, 2 * low];
}

/** It takes in all `values`, unless the axis has limits of its own. */
export function scaleOf(axis: Axis, values: readonly (number | null | undefined)[]): Scale {
  const { logarithmic, quantity, unit = '' } = axis;
  const known = values.filter(
    (value): value is number => Number.isFinite(value) && (!logarithmic || Number(value) > 0),
  );
  const extent: Span =
    known.length > 0
      ? [known.reduce((a, b) => Math.min(a, b)), known.reduce((a, b) => Math.max(a, b))]
      : [logarithmic ? 1 : 0, 1];
  const [low, high] = (logarithmic ? logarithmicSpan : linearSpan)(axis, extent);
  const ticks = logarithmic && high >= 10 * low ? logarithmicTicks(low, high) : evenTicks([low, high]);
  // The unit takes the prefix, so that the ticks are plain numbers: 2 Mbit/J, and not 2M bit/J.
  const thousands = Math.floor(Math.log10(Math.max(-low, high) / 2) / 3);
  const takesPrefix = !logarithmic && !axis.ticks && PREFIXED_UNITS.includes(unit);
  const prefix = takesPrefix ? (PREFIXES[thousands + PREFIXES.indexOf('')] ?? '') : '';
  const inUnit = (value: number): number => (prefix ? value / 1000 ** thousands : value);
  const format = tickFormat(ticks.map(inUnit));
  const textOf = (value: number): string => format(inUnit(value)).replace(/^-/, '−');
  return {
    title: axis.title ?? headingOf({ label: quantity, unit: prefix + unit }),
    ticks: axis.ticks ?? ticks.map((value) => ({ value, text: textOf(value) })),
    part: (value) =>
      logarithmic
        ? Math.log(Math.max(value, low / 10) / low) / Math.log(high / low)
        : (value - low) / (high - low),
  };
}
