// A chart's legend, with an entry for each series and for each kind of mark that it has.
import { hatching, type Marker } from './markers';
import {
  arrowhead,
  band,
  cross,
  errorBar,
  goingOn,
  hasBand,
  hasPoints,
  limitLine,
  markerShape,
  zero,
} from './marks';
import { type Inks, outline, type PathShape, type Place, segment } from './shapes';
import {
  boundsOf,
  type ChartSpec,
  ENDLESS,
  limitsOf,
  type LineChart,
  type LineSeries,
  zerosOf,
} from './spec';

export interface LegendEntry {
  readonly label: string;
  /** A sample of the mark, drawn from the origin. */
  readonly key: readonly PathShape[];
  readonly keyWidth: number;
}

export const KEY_HEIGHT = 10;
const [NARROW, WIDE] = [10, 20];
/** Enough for a line's dashes to show on both sides of its marker. */
const DASHED = 30;
const LEVEL = KEY_HEIGHT / 2;
const MIDDLE: Place = [NARROW / 2, LEVEL];
const SWATCH = { left: 0, top: 0, right: NARROW, bottom: KEY_HEIGHT };
const LINE = segment(0, LEVEL, WIDE, LEVEL);
export const FILLED_OPACITY = 1 / 3;

const narrow = (label: string, ...key: PathShape[]): LegendEntry => ({ label, key, keyWidth: NARROW });

/** Words alone. */
export const remarkEntry = (label: string): LegendEntry => ({ label, key: [], keyWidth: 0 });

const barEntry = (label: string, colour: string, marker: Marker | undefined, { paper }: Inks): LegendEntry =>
  narrow(label, { path: outline(SWATCH), fill: colour }, ...hatching(marker, [SWATCH], paper));

/** For the series that share a name: the line of one and the marker of another, say. */
function lineEntry(label: string, all: readonly LineSeries[], inks: Inks): LegendEntry {
  const [{ style, colour, marker }] = all;
  if (style === 'bars') return barEntry(label, colour, marker, inks);
  if (style === 'filled')
    return narrow(label, { path: outline(SWATCH), fill: colour, opacity: FILLED_OPACITY, stroke: colour });
  const line = all.find((own) => own.style !== 'dots' && own.style !== 'hollow');
  const marked = all.find((own) => own.points.length > 0 && (hasPoints(own) || own.marker));
  const keyWidth = line ? (line.dash && marked ? DASHED : WIDE) : NARROW;
  const key = [
    line && { path: segment(0, LEVEL, keyWidth, LEVEL), stroke: colour, width: 1.5, dash: line.dash },
    marked && markerShape(marked, [[keyWidth / 2, LEVEL]], inks),
  ];
  return { label, keyWidth, key: key.filter((shape) => shape !== undefined) };
}

const isDrawn = ({ points }: LineSeries): boolean => points.some(({ y }) => y !== null);

function lineEntries({ series }: LineChart, inks: Inks): LegendEntry[] {
  const names = new Set(series.filter(isDrawn).map(({ name }) => name));
  const meanings = new Map(
    series.flatMap((own) => (own.meaning && isDrawn(own) ? [[own.meaning, own]] : [])),
  );
  return [
    ...[...names].map((name) =>
      lineEntry(
        name,
        series.filter((own) => own.name === name),
        inks,
      ),
    ),
    // A grey line or dot would be taken for one more series.
    ...[...meanings].map(([meaning, { style, points }]) =>
      style === 'hollow'
        ? lineEntry(meaning, [{ name: meaning, colour: inks.muted, style, points }], inks)
        : remarkEntry(`${style === 'dots' ? 'Markers' : 'Lines'}: ${meaning}`),
    ),
  ];
}

function arrowEntries(spec: ChartSpec, { muted }: Inks): LegendEntry[] {
  return (['up', 'right'] as const).flatMap((way) => {
    const texts = goingOn(spec, way);
    if (texts.length === 0) return [];
    const label = texts.every((text) => text === ENDLESS)
      ? 'Endless'
      : `${texts.includes(ENDLESS) ? 'Endless, or beyond' : 'Beyond'} the shelf life`;
    return narrow(label, arrowhead(way === 'up' ? [5, 12] : [-2, LEVEL], way, muted));
  });
}

function intervalEntries(spec: ChartSpec, { muted }: Inks): LegendEntry[] {
  if (boundsOf(spec).length === 0) return [];
  const [label, bar] = ['95% confidence interval', errorBar(NARROW / 2, KEY_HEIGHT - 0.5, 0.5, muted)];
  if (spec.kind !== 'lines') return [narrow(label, bar)];
  return [
    hasBand(spec)
      ? narrow(label, band(outline(SWATCH), muted))
      : narrow(`${label}, if larger than the marker`, bar),
    ...(spec.intervalRemark ? [remarkEntry(spec.intervalRemark)] : []),
  ];
}

/** Bars that take the colour of their category are named by the axis, and need no entry. */
export function seriesEntries(spec: ChartSpec, inks: Inks): LegendEntry[] {
  if (spec.kind === 'lines') return lineEntries(spec, inks);
  return spec.series.flatMap(({ name, colour, marker }) =>
    typeof colour === 'string' ? barEntry(name, colour, marker, inks) : [],
  );
}

/** For the marks that any series may have, and for those of the chart itself. */
export function markEntries(spec: ChartSpec, inks: Inks): LegendEntry[] {
  const crosses = spec.kind === 'lines' ? spec.crosses : undefined;
  return [
    ...intervalEntries(spec, inks),
    ...arrowEntries(spec, inks),
    ...(crosses?.xs.length ? [narrow(crosses.label, cross(MIDDLE, inks))] : []),
    ...(spec.kind !== 'lines' && zerosOf(spec).length > 0
      ? [narrow('Zero', zero(MIDDLE, NARROW, inks.muted))]
      : []),
    ...limitsOf(spec).map(({ label }, i) => ({ label, key: [limitLine(LINE, i, inks)], keyWidth: WIDE })),
  ];
}

export const legendOf = (spec: ChartSpec, inks: Inks): LegendEntry[] => [
  ...seriesEntries(spec, inks),
  ...markEntries(spec, inks),
];

/** A series' bar and its marker side by side, for a table that serves as the legend of several charts. */
export function tableEntry({ name, colour, marker }: Omit<LineSeries, 'points'>, inks: Inks): LegendEntry {
  const { key } = barEntry(name, colour, marker, inks);
  return {
    label: name,
    key: [...key, markerShape({ colour, marker }, [[WIDE - 3.5, LEVEL]], inks)],
    keyWidth: WIDE,
  };
}
