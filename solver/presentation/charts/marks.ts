// All that a chart has besides its axes, lines and bars. The window, the report and the exports draw it from here.
import { hatching, markerPath } from './markers';
import { type Box, type Inks, type PathShape, outline, type Place, round, segment, through } from './shapes';
import {
  type CategoryChart,
  type ChartSpec,
  colourAt,
  limitsOf,
  type LineChart,
  type LineSeries,
  zerosOf,
} from './spec';

/** Where the chart's values have come to lie. */
export interface Geometry {
  readonly plot: Box;
  x(value: number): number;
  y(value: number): number;
  bar(series: number, category: number): Box;
  /** A narrower column is left in solid colour. Print can show a hatching on any. */
  readonly narrowestHatched?: number;
}

const MARKER_RADIUS = 2.8;
/** To the points of the star, which is the largest marker. */
const MARKER_REACH = 1.55 * MARKER_RADIUS;
/** How far an arrowhead reaches beyond its value. */
export const ARROW_ROOM = 10;
/** Half the thickness of a line in the style `bars`. */
export const HALF_BAR = 4;
/** A column above zero is at least this high, so that it shows beside the axis. */
const LOWEST_COLUMN = 1.5;
const MARKERS_ON_A_LINE = 4;
/** More dots than this are drawn small, and let the lines beneath them show. */
const MOST_LARGE_DOTS = 100;
const LIMIT_DASHES = [
  [5, 3],
  [1.5, 2.5],
];

export function markerShape(
  { marker = 'circle', colour, style }: Pick<LineSeries, 'marker' | 'colour' | 'style'>,
  places: readonly Place[],
  { paper }: Inks,
): PathShape {
  const isCloud = style === 'dots' && places.length > MOST_LARGE_DOTS;
  const radius = isCloud ? MARKER_RADIUS / 2 : MARKER_RADIUS;
  const path = places.map((place) => markerPath(marker, place, radius)).join('');
  return style === 'hollow'
    ? { path, fill: paper, stroke: colour }
    : { path, fill: colour, opacity: isCloud ? 0.55 : undefined };
}

/** It stands clear of a marker at that place. */
export function arrowhead([x, y]: Place, way: 'up' | 'right', colour: string): PathShape {
  const corner = (along: number, aside: number): Place =>
    way === 'up' ? [x + aside, y - along] : [x + along, y + aside];
  return { path: through([corner(5, -3), corner(8.5, 0), corner(5, 3)]), stroke: colour, width: 1.4 };
}

export const errorBar = (x: number, lowY: number, highY: number, colour: string): PathShape => ({
  path: segment(x, lowY, x, highY) + [lowY, highY].map((y) => segment(x - 2.5, y, x + 2.5, y)).join(''),
  stroke: colour,
  width: 0.9,
});

export const band = (path: string, colour: string): PathShape => ({ path, fill: colour, opacity: 0.16 });

export const cross = ([x, y]: Place, { bad }: Inks): PathShape => ({
  path: segment(x - 3.5, y - 3.5, x + 3.5, y + 3.5) + segment(x - 3.5, y + 3.5, x + 3.5, y - 3.5),
  stroke: bad,
  width: 1.8,
});

/** The digit 0, narrowed if need be to fit `room`. */
export function zero([x, y]: Place, room: number, colour: string): PathShape {
  const half = Math.max(0.8, Math.min(2, room / 2 - 0.9));
  const side = (down: number): string => `a${round(half)} 3.2 0 0 0 0 ${down}`;
  return { path: `M${round(x)} ${round(y - 3.2)}${side(6.4)}${side(-6.4)}Z`, stroke: colour, width: 0.9 };
}

/** `position` is that among the chart's limits. */
export const limitLine = (path: string, position: number, { ink }: Inks): PathShape => ({
  path,
  stroke: ink,
  dash: LIMIT_DASHES[position],
});

export const hasPoints = ({ style }: LineSeries): boolean =>
  style === 'dots' || style === 'hollow' || style === 'marked';

/** The stretches between a series' breaks. */
export function runsOf({ points }: LineSeries, { x, y }: Pick<Geometry, 'x' | 'y'>): Place[][] {
  const runs: Place[][] = [[]];
  for (const point of points) {
    if (point.y === null) runs.push([]);
    else runs[runs.length - 1].push([x(point.x), y(point.y)]);
  }
  return runs.filter(({ length }) => length > 0);
}

/** Of a series in the style `bars`. */
export const barsOf = (series: LineSeries, geometry: Geometry): Box[] =>
  runsOf(series, geometry).map((run) => {
    const [[left, y], [right]] = [run[0], run[run.length - 1]];
    return { left, right, top: y - HALF_BAR, bottom: y + HALF_BAR };
  });

/**
 * Places at even steps along a line. Each series starts at its own `phase` of a step, so that lines which coincide show all their
 * markers. Numbers that follow a corner's x and y are interpolated with them.
 */
function placesAlong<Corner extends readonly number[]>(line: readonly Corner[], phase: number): Corner[] {
  const steps = line.slice(1).map(([x, y], i) => Math.hypot(x - line[i][0], y - line[i][1]));
  const spacing = steps.reduce((a, b) => a + b, 0) / MARKERS_ON_A_LINE;
  const places: (readonly number[])[] = [];
  let ahead = phase * spacing;
  steps.forEach((step, i) => {
    for (; ahead < step; ahead += spacing)
      places.push(line[i].map((from, k) => from + ((line[i + 1][k] - from) * ahead) / step));
    ahead -= step;
  });
  return places as Corner[];
}

const phaseOf = (position: number, { series }: LineChart): number => (position + 0.5) / series.length;

/** A lone curve has its interval as a band. Several bands would hide one another, so those curves have error bars at their markers. */
export function hasBand({ series }: LineChart): boolean {
  const estimated = series.filter(({ points }) => points.some(({ interval }) => interval));
  return !series.some(hasPoints) && (estimated.length < 2 || estimated.some(({ marker }) => !marker));
}

function intervalMarks(spec: LineChart, { x, y }: Geometry): PathShape[] {
  const isBanded = hasBand(spec);
  return spec.series.flatMap((series, i) => {
    const spans = series.points.flatMap((point) =>
      point.interval ? [[x(point.x), ...[point.y ?? NaN, ...point.interval].map(y)]] : [],
    );
    const edge = (end: 2 | 3): Place[] => spans.map((span) => [span[0], span[end]]);
    if (isBanded)
      return spans.length > 0 ? band(`${through([...edge(2), ...edge(3).reverse()])}Z`, series.colour) : [];
    // The caps of a bar that ends within its marker would only change the marker's shape.
    return (hasPoints(series) ? spans : placesAlong(spans, phaseOf(i, spec)))
      .filter(([, middle, low, high]) => !(Math.max(low - middle, middle - high) <= MARKER_REACH))
      .map(([at, , low, high]) => errorBar(at, low, high, series.colour));
  });
}

function lineMarks(spec: LineChart, geometry: Geometry, inks: Inks): PathShape[] {
  const { series: all, crosses } = spec;
  const { plot, x, y } = geometry;
  const markers = all.flatMap((series, i) => {
    if (series.style === 'bars') return hatching(series.marker, barsOf(series, geometry), inks.paper);
    const runs = runsOf(series, geometry);
    const places = hasPoints(series)
      ? runs.flat().filter(([, at]) => at >= plot.top - 1 && at <= plot.bottom + 1)
      : runs.flatMap((run) => (series.marker ? placesAlong(run, phaseOf(i, spec)) : []));
    const arrowheads = series.points.flatMap((point) =>
      point.goesOn && point.y !== null
        ? arrowhead([x(point.x), y(point.y)], point.goesOn, series.colour)
        : [],
    );
    return [...(places.length > 0 ? [markerShape(series, places, inks)] : []), ...arrowheads];
  });
  return [
    ...intervalMarks(spec, geometry),
    ...markers,
    // They stand on the axis itself, where they cannot be taken for a value.
    ...(crosses?.xs ?? []).map((at) => cross([x(at), plot.bottom], inks)),
  ];
}

/** For the bars that are too short to see, which would look like missing data. */
function shortBarMarks(spec: CategoryChart, { bar, plot }: Geometry): PathShape[] {
  const zeros = zerosOf(spec).map(([at, i]) => {
    const [{ left, top, right, bottom }, colour] = [bar(at, i), colourAt(spec.series[at], i)];
    return spec.kind === 'rows'
      ? zero([plot.left + 5, (top + bottom) / 2], Infinity, colour)
      : zero([(left + right) / 2, plot.bottom - 5], right - left, colour);
  });
  const slivers = (spec.kind === 'rows' ? [] : spec.series).flatMap((own, at) =>
    own.values.flatMap((value, i) => {
      const [box, top] = [bar(at, i), plot.bottom - LOWEST_COLUMN];
      return value && box.top > top
        ? { path: outline({ ...box, top, bottom: plot.bottom }), fill: colourAt(own, i) }
        : [];
    }),
  );
  return [...zeros, ...slivers];
}

function barMarks(
  { kind, series: all }: CategoryChart,
  { bar, y, narrowestHatched = 0 }: Geometry,
  inks: Inks,
): PathShape[] {
  return all.flatMap(({ values, marker, goesOn, intervals }, at) => {
    const bars = values.map((_, i) => bar(at, i));
    const drawn = bars.filter(
      ({ left, right }, i) => values[i] !== null && (kind === 'rows' || right - left >= narrowestHatched),
    );
    return [
      ...hatching(marker, drawn, inks.paper),
      ...bars.flatMap(({ left, right, top }, i) => {
        const [middle, interval] = [(left + right) / 2, intervals?.[i]];
        if (goesOn?.[i]) return arrowhead([middle, top + 3], 'up', inks.muted);
        return interval && interval[1] > 0 ? errorBar(middle, y(interval[0]), y(interval[1]), inks.ink) : [];
      }),
    ];
  });
}

export function marksOf(spec: ChartSpec, geometry: Geometry, inks: Inks): PathShape[] {
  const { left, top, right, bottom } = geometry.plot;
  const limits = limitsOf(spec).map(({ axis, value }, i) => {
    const at = geometry[axis](value);
    return limitLine(axis === 'y' ? segment(left, at, right, at) : segment(at, top, at, bottom), i, inks);
  });
  return [
    ...limits,
    ...(spec.kind === 'lines'
      ? lineMarks(spec, geometry, inks)
      : [...shortBarMarks(spec, geometry), ...barMarks(spec, geometry, inks)]),
  ];
}

/** The texts of the values that get an arrowhead, by its direction. */
export function goingOn(spec: ChartSpec, way: 'up' | 'right'): (string | undefined)[] {
  if (spec.kind === 'lines')
    return spec.series.flatMap(({ points }) =>
      points.filter(({ goesOn }) => goesOn === way).map(({ text }) => text),
    );
  return spec.series.flatMap(({ goesOn = [], texts }) =>
    goesOn.flatMap((isCut, i) => (isCut && way === 'up' ? [texts?.[i]] : [])),
  );
}
