import type { CellValue } from '../../text/delimited';
import type { Marker } from './markers';

/** A chart as plain data. The window draws it with Chart.js, and reports and exports with `drawChart`. */
export type ChartSpec = CategoryChart | LineChart;

export interface Limit {
  readonly value: number;
  readonly label: string;
}

/** The bounds of a 95% confidence interval. */
export type Bounds = readonly [low: number, high: number];

export interface Axis {
  /** What is measured. */
  readonly quantity: string;
  /** The same in a word, for the window, where an upright axis has little room. */
  readonly shortQuantity?: string;
  readonly unit?: string;
  /** In place of the quantity and its unit, where the ticks are names and not numbers. */
  readonly title?: string;
  readonly logarithmic?: boolean;
  readonly min?: number;
  readonly max?: number;
  /** In place of round numbers. Some are left out where there is no room. */
  readonly ticks?: readonly { readonly value: number; readonly text: string }[];
  /** A line across a line chart, at this value. */
  readonly limit?: Limit;
  /** For a value on its own, with its unit. */
  format(value: number): string;
}

export interface CategorySeries {
  readonly name: string;
  /** One for the series, or one for each category. */
  readonly colour: string | readonly string[];
  /** It chooses the hatching of the bars. */
  readonly marker?: Marker;
  /** `null` is endless, and has no bar. */
  readonly values: readonly (number | null)[];
  readonly intervals?: readonly (Bounds | undefined)[];
  /** What a value reads as, where the axis's format would not do. */
  readonly texts?: readonly (string | undefined)[];
  /** The columns that are cut short, and get an arrowhead to show it. */
  readonly goesOn?: readonly boolean[];
  /** The link that the series stands for. */
  readonly linkId?: string;
}

export interface CategoryChart {
  /** `columns` stand side by side; `rows` lie flat, their series stacked. */
  readonly kind: 'columns' | 'rows';
  readonly title: string;
  /** What the categories are, such as "Device". */
  readonly category: string;
  /** Where the categories are numbers, in the unit that `category` names. Their axis then has that title. */
  readonly categoryValues?: readonly number[];
  readonly categories: readonly string[];
  /** The device that each category stands for. */
  readonly deviceIds?: readonly string[];
  /** Which categories it shows, if not all. The title hints at that, but a figure has no title and says this in its legend. */
  readonly selection?: string;
  readonly value: Axis;
  /** A line across `columns`. */
  readonly limit?: Limit;
  /** A second one, below that. */
  readonly lowerLimit?: Limit;
  readonly series: readonly CategorySeries[];
}

export interface LinePoint {
  readonly x: number;
  /** `null` breaks the line. */
  readonly y: number | null;
  /** That of y. */
  readonly interval?: Bounds;
  /** Its true value lies farther that way, and it gets an arrowhead. */
  readonly goesOn?: 'up' | 'right';
  /** What its value reads as, where the axis's format would not do: that of x if it goes on to the right, and otherwise y. */
  readonly text?: string;
}

export interface LineSeries {
  readonly name: string;
  readonly colour: string;
  /**
   * `dots` and `hollow` are points without a line, `marked` has both, and `bars` are thick lines. Those with points draw their
   * intervals as error bars, and a plain line as a band. A series is in the legend once for its name.
   */
  readonly style?: 'bars' | 'dots' | 'filled' | 'hollow' | 'marked';
  /** A plain line that has one repeats it at a few places. */
  readonly marker?: Marker;
  /** The lengths of its dashes and gaps, in turn. */
  readonly dash?: readonly number[];
  /** What its style stands for, where series of one name differ in style. It gets an entry of its own in the legend. */
  readonly meaning?: string;
  readonly points: readonly LinePoint[];
}

export interface LineChart {
  readonly kind: 'lines';
  readonly title: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly series: readonly LineSeries[];
  /** Where no series has a value, and why. */
  readonly crosses?: { readonly label: string; readonly xs: readonly number[] };
  /** As that of a `CategoryChart`, where the lines are rows of bars. */
  readonly selection?: string;
  /** For the legend: why some points have no interval. */
  readonly intervalRemark?: string;
  /** Its data under a row of headings, where the points are no more than a way to draw them. */
  readonly cells?: readonly (readonly CellValue[])[];
}

/** The text of a value that has no end. Such a value is drawn at a place that is no number. */
export const ENDLESS = 'endless';

/** The places of the bars that are exactly zero. A row of stacked parts counts only if they all are. */
export function zerosOf({ kind, series }: CategoryChart): (readonly [series: number, category: number])[] {
  const isZero = (at: number, i: number): boolean =>
    kind === 'rows' ? at === 0 && series.every(({ values }) => values[i] === 0) : series[at].values[i] === 0;
  return series.flatMap(({ values }, at) =>
    values.flatMap((_, i) => (isZero(at, i) ? [[at, i] as const] : [])),
  );
}

export const colourAt = ({ colour }: CategorySeries, category: number): string =>
  typeof colour === 'string' ? colour : colour[category];

/** The values that an axis must reach for the series' intervals. */
export function boundsOf(spec: ChartSpec): number[] {
  return spec.kind === 'lines'
    ? spec.series.flatMap(({ points }) => points.flatMap(({ interval }) => interval ?? []))
    : spec.series.flatMap(({ intervals = [] }) => intervals.flatMap((interval) => interval ?? []));
}

/** Each with the axis on which its value lies. */
export function limitsOf(spec: ChartSpec): (Limit & { readonly axis: 'x' | 'y' })[] {
  const on = (axis: 'x' | 'y', limit?: Limit): ReturnType<typeof limitsOf> =>
    limit ? [{ ...limit, axis }] : [];
  return spec.kind === 'lines'
    ? [...on('y', spec.y.limit), ...on('x', spec.x.limit)]
    : [...on('y', spec.limit), ...on('y', spec.lowerLimit)];
}
