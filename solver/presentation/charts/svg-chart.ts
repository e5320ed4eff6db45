// A report must be one file that needs no script, and the command line has no canvas, so it draws its charts as SVG.
import { escaped } from '../../text/markup';
import { formatTick } from '../../text/units';
import { type Axis, type CategoryChart, type ChartSpec, legendOf, type LineChart } from './spec';

const WIDTH = 340;
const HEIGHT = 200;
/** About the width of a letter. */
const LETTER = 5;
const LONGEST_LABEL = 18;
const MOST_TICKS = 12;

export const round = (pixels: number): string => pixels.toFixed(1);

export function label(
  text: string,
  x: number,
  y: number,
  anchor: 'start' | 'middle' | 'end',
  degrees = 0,
): string {
  const short =
    [...text].length > LONGEST_LABEL ? `${[...text].slice(0, LONGEST_LABEL - 1).join('')}…` : text;
  return `<text text-anchor="${anchor}" transform="translate(${round(x)} ${round(y)})${degrees ? ` rotate(${degrees})` : ''}">${escaped(short)}</text>`;
}

/** 1, 2 or 5 times a power of ten, and at least `least`. */
export function roundStep(least: number): number {
  const decade = 10 ** Math.floor(Math.log10(least));
  return [1, 2, 5, 10].map((factor) => factor * decade).find((step) => step >= least) as number;
}

interface Scale {
  readonly ticks: readonly { readonly at: number; readonly text: string }[];
  at(value: number): number;
}

/** From zero, or on a logarithmic axis from the decade below the least value. */
function scaleOf(axis: Axis, values: readonly (number | null)[], start: number, end: number): Scale {
  const known = values.filter((value): value is number => value !== null && value > 0);
  const most = axis.max ?? (known.length > 0 ? Math.max(...known) : 1);
  if (axis.ticks) {
    const at = (value: number): number => start + ((end - start) * value) / most;
    const stride = Math.ceil(axis.ticks.length / MOST_TICKS);
    const kept = axis.ticks.filter((_, i) => i % stride === 0);
    return { ticks: kept.map(({ value, text }) => ({ at: at(value), text })), at };
  }
  const warp = axis.logarithmic && known.length > 0 ? Math.log10 : (value: number): number => value;
  const low = warp === Math.log10 ? Math.ceil(warp(Math.min(...known))) - 1 : 0;
  const step = Math.max(warp === Math.log10 ? 1 : 0, roundStep((warp(most) - low) / 5));
  const steps = Math.ceil((warp(most) - low) / step - 1e-9);
  const place = (warped: number): number =>
    start + ((end - start) * Math.max(0, warped - low)) / (steps * step);
  const ticks = Array.from({ length: steps + 1 }, (_, i) => low + i * step);
  const text = (warped: number): string =>
    `${formatTick(warp === Math.log10 ? 10 ** warped : warped)}${axis.label === '%' ? '%' : ''}`;
  return {
    ticks: ticks.map((warped) => ({ at: place(warped), text: text(warped) })),
    at: (value) => place(warp(value)),
  };
}

const LEFT = 46;
const RIGHT = WIDTH - 16;
const title = (axis: Axis): string => (axis.label === '%' ? '' : (axis.label ?? ''));

function upright(axis: Axis, { ticks }: Scale, left = LEFT): string {
  const lines = ticks.map(
    ({ at, text }) =>
      `<path class="rule" d="M${left} ${round(at)}H${RIGHT}"/>${label(text, left - 4, at + 3, 'end')}`,
  );
  return lines.join('') + label(title(axis), 10, ticks[0].at / 2, 'middle', -90);
}

function flat(axis: Axis, { ticks }: Scale, bottom: number): string {
  return (
    ticks
      .map(
        ({ at, text }) =>
          `<path class="rule" d="M${round(at)} 6V${bottom}"/>${label(text, at, bottom + 12, 'middle')}`,
      )
      .join('') + label(title(axis), (LEFT + RIGHT) / 2, bottom + 25, 'middle')
  );
}

function bar(x: number, y: number, width: number, height: number, colour: string): string {
  return `<rect x="${round(x)}" y="${round(y)}" width="${round(width)}" height="${round(height)}" fill="${colour}"/>`;
}

const colourOf = ({ colour }: CategoryChart['series'][number], i: number): string =>
  typeof colour === 'string' ? colour : colour[i];

function columns({ categories, series, value, limit, lowerLimit }: CategoryChart): string {
  const bottom = HEIGHT - 52;
  const y = scaleOf(value, [...series.flatMap(({ values }) => values), limit?.value ?? null], bottom, 8);
  const slot = (RIGHT - LEFT) / categories.length;
  const width = (0.8 * slot) / series.length;
  const groups = categories.map((name, i) => {
    const bars = series.map((entry, j) => {
      const top = y.at(entry.values[i] ?? 0);
      const [left, colour] = [LEFT + slot * (i + 0.1) + j * width, colourOf(entry, i)];
      const point = `<path d="M${round(left)} ${round(top - 1)}h${round(width)}l${round(-width / 2)} -4z" fill="${colour}"/>`;
      return bar(left, top, width, bottom - top, colour) + (entry.goesOn?.[i] ? point : '');
    });
    return bars.join('') + label(name, LEFT + slot * (i + 0.5) + 3, bottom + 10, 'end', -40);
  });
  const limits = [limit, lowerLimit].map((own) =>
    own
      ? `<path d="M${LEFT} ${round(y.at(own.value))}H${RIGHT}" stroke="currentColor" stroke-dasharray="4 3"/>${label(own.label, RIGHT, y.at(own.value) + 10, 'end')}`
      : '',
  );
  return upright(value, y) + groups.join('') + limits.join('');
}

/** Where the plot begins, beside these labels. */
const leftOf = (labels: readonly string[]): number =>
  Math.max(LEFT, LETTER * Math.min(LONGEST_LABEL, Math.max(0, ...labels.map(({ length }) => length))) + 8);

/** Each stretch between two breaks. */
function barsOf({ points, colour }: LineChart['series'][number], x: Scale, y: Scale): string {
  return points
    .flatMap(({ x: from, y: level }, i) => {
      const next = points[i + 1];
      if (level === null || next?.y !== level) return [];
      return bar(x.at(from), y.at(level) - 4, Math.max(1, x.at(next.x) - x.at(from)), 8, colour);
    })
    .join('');
}

function rows({ categories, series, value }: CategoryChart, bottom: number): string {
  const left = leftOf(categories);
  const total = (i: number, count: number): number =>
    series.slice(0, count).reduce((sum, { values }) => sum + (values[i] ?? 0), 0);
  const x = scaleOf(
    value,
    categories.map((_, i) => total(i, series.length)),
    left,
    RIGHT,
  );
  const slot = (bottom - 6) / categories.length;
  const lines = categories.map((name, i) => {
    const bars = series.map((entry, j) =>
      bar(
        x.at(total(i, j)),
        6 + slot * (i + 0.12),
        Math.max(0.2, x.at(total(i, j + 1)) - x.at(total(i, j)) - 1.4),
        0.76 * slot,
        colourOf(entry, i),
      ),
    );
    return (
      bars.join('') +
      label(name, left - 4, 9 + slot * (i + 0.5), 'end') +
      (series[0].values[i] === null ? label('endless', left + 4, 9 + slot * (i + 0.5), 'start') : '')
    );
  });
  return flat(value, x, bottom) + lines.join('');
}

function lines(spec: LineChart): string {
  const bottom = HEIGHT - 30;
  const points = spec.series.flatMap((series) => series.points);
  const left = leftOf(spec.y.ticks?.map(({ text }) => text) ?? []);
  const along = (axis: 'x' | 'y'): (number | null)[] => points.map((point) => point[axis]);
  const x = scaleOf(spec.x, [...along('x'), spec.x.limit?.value ?? null], left, RIGHT);
  const y = scaleOf(spec.y, along('y'), bottom, 8);
  const curves = spec.series.map((series) =>
    series.style === 'bars'
      ? barsOf(series, x, y)
      : `<polyline class="curve" stroke="${series.colour}" points="${series.points.map((point) => `${round(x.at(point.x))},${round(y.at(point.y ?? 0))}`).join(' ')}"/>`,
  );
  const limit = (path: string, text: string): string =>
    `<path d="${path}" stroke="currentColor" stroke-dasharray="4 3"/>${text}`;
  const [across, up] = [spec.y.limit, spec.x.limit];
  const limits = [
    across &&
      limit(
        `M${LEFT} ${round(y.at(across.value))}H${RIGHT}`,
        label(across.label, RIGHT, y.at(across.value) + 10, 'end'),
      ),
    up &&
      limit(
        `M${round(x.at(up.value))} 6V${bottom}`,
        label(up.label, x.at(up.value) + 3, bottom - 4, 'start'),
      ),
  ];
  return upright(spec.y, y, left) + flat(spec.x, x, bottom) + curves.join('') + limits.join('');
}

/** Three names to a line. */
function legend(entries: readonly [name: string, colour: string][], top: number): string {
  return entries
    .map(([name, colour], i) => {
      const [x, y] = [LEFT + ((i % 3) * (RIGHT - LEFT)) / 3, top + 12 * Math.floor(i / 3)];
      return bar(x, y + 2, 7, 7, colour) + label(name, x + 10, y + 9, 'start');
    })
    .join('');
}

export function svgChart(spec: ChartSpec): string {
  // Other charts are in the colours of the criteria, which the page explains once.
  const hasBars = spec.kind === 'lines' && spec.series.some(({ style }) => style === 'bars');
  const entries = spec.kind === 'rows' || hasBars ? [...legendOf(spec)] : [];
  const plot = spec.kind === 'rows' ? 26 + 17 * spec.categories.length : HEIGHT;
  const height = plot + 12 * Math.ceil(entries.length / 3);
  const body =
    (spec.kind === 'lines' ? lines(spec) : spec.kind === 'rows' ? rows(spec, plot - 18) : columns(spec)) +
    legend(entries, plot);
  return `<figure><figcaption>${escaped(spec.title)}</figcaption><svg role="img" viewBox="0 0 ${WIDTH} ${height}">${body}</svg></figure>`;
}
