/** A chart as plain data, which the window draws with Chart.js. */
export type ChartSpec = CategoryChart | LineChart;

export interface Limit {
  readonly value: number;
  readonly label: string;
}

export interface Axis {
  readonly label?: string;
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
  /** `null` leaves a gap. */
  readonly values: readonly (number | null)[];
  /** What a value reads as, where the axis's format would not do. */
  readonly texts?: readonly (string | undefined)[];
  /** The columns that are cut short, and get a point to show it. */
  readonly goesOn?: readonly boolean[];
  /** The link that the series stands for. */
  readonly linkId?: string;
}

export interface CategoryChart {
  /** `columns` stand side by side; `rows` lie flat, their series stacked. */
  readonly kind: 'columns' | 'rows';
  readonly title: string;
  readonly categories: readonly string[];
  /** The device that each category stands for. */
  readonly deviceIds?: readonly string[];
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
  /** Its true value lies farther that way, and it is drawn as an arrowhead. */
  readonly goesOn?: 'up' | 'right';
  /** What its value reads as, where the axis's format would not do: that of x if it goes on to the right, and otherwise y. */
  readonly text?: string;
}

export interface LineSeries {
  readonly name: string;
  readonly colour: string;
  /** `dots` and `hollow` are points without a line, and `bars` are thick lines. A series is in the legend once for its name. */
  readonly style?: 'bars' | 'dashed' | 'dots' | 'filled' | 'hollow' | 'marked';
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
}

/** From name to colour, of the series that have one colour. */
export function legendOf({ series }: ChartSpec): Map<string, string> {
  return new Map(
    series.flatMap(({ name, colour }) => (name && typeof colour === 'string' ? [[name, colour]] : [])),
  );
}
