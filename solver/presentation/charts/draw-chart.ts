// Lays a chart out for print: its axes with their titles, its series and its legend, without its title.
import { withCoincidingMerged } from './coinciding';
import {
  flatAxis,
  frame,
  GAP,
  LINE_HEIGHT,
  thinned,
  titleBelow,
  TO_BASELINE,
  uprightAxis,
  uprightWidth,
  widest,
  WIDTH,
  xOf,
  yOf,
} from './draw-axes';
import { FILLED_OPACITY, KEY_HEIGHT, type LegendEntry, legendOf, remarkEntry } from './legend';
import { dashOf } from './markers';
import { ARROW_ROOM, barsOf, type Geometry, goingOn, marksOf, runsOf } from './marks';
import { inset, scaleOf } from './scales';
import {
  type Drawing,
  FONT_SIZE,
  outline,
  type PathShape,
  type Place,
  PRINT_INKS as INKS,
  type Shape,
  shortened,
  type TextShape,
  textWidth,
  through,
} from './shapes';
import {
  boundsOf,
  type CategoryChart,
  type ChartSpec,
  colourAt,
  ENDLESS,
  limitsOf,
  type LineChart,
  type LineSeries,
} from './spec';

export interface Layout {
  /** Of the plot alone. A chart of rows is as tall as they need. */
  readonly plotHeight: number;
  /** A chart with many columns grows up to this width. */
  readonly mostWidth: number;
  /** A longer name on an axis is cut short. */
  readonly mostLetters: number;
}

/** For a figure on its own. */
export const FIGURE: Layout = { plotHeight: 190, mostWidth: 520, mostLetters: 36 };

/** What a column needs to show its hatching, with its part of the gap between groups. */
const COLUMN_ROOM = 6;
const ROW_HEIGHT = 17;
/** The part of an axis that keeps a marker at either end clear of the frame. */
const END_ROOM = 0.03;
const SLANT_DEGREES = 45;
const LONGEST_ENTRY = 64;

/** A chart without its legend. */
interface Plotted {
  readonly shapes: readonly Shape[];
  readonly width: number;
  readonly height: number;
  /** Where the plot begins. */
  readonly left: number;
}

const within = (part: number): number => Math.max(0, Math.min(1, part));

const topOf = (spec: ChartSpec): number => (goingOn(spec, 'up').length > 0 ? ARROW_ROOM : GAP + 3);

const limitValues = (spec: ChartSpec, on: 'x' | 'y'): number[] =>
  limitsOf(spec).flatMap(({ axis, value }) => (axis === on ? value : []));

function curve(series: LineSeries, geometry: Geometry): PathShape[] {
  const { style, colour, dash } = series;
  if (style === 'dots' || style === 'hollow') return [];
  if (style === 'bars') return barsOf(series, geometry).map((bar) => ({ path: outline(bar), fill: colour }));
  const foot = ([x]: Place): Place => [x, geometry.plot.bottom];
  return runsOf(series, geometry).flatMap((run) => {
    const line = { path: through(run), stroke: colour, width: 1.4, dash };
    if (style !== 'filled') return run.length > 1 ? line : [];
    const path = `${through([foot(run[0]), ...run, foot(run[run.length - 1])])}Z`;
    return [{ path, fill: colour, opacity: FILLED_OPACITY }, line];
  });
}

function lines(spec: LineChart, { plotHeight: fullHeight, mostLetters }: Layout): Plotted {
  const hasRows = spec.series.some(({ style }) => style === 'bars');
  const plotHeight = hasRows ? Math.min(fullHeight, ROW_HEIGHT * (spec.y.ticks?.length ?? 1)) : fullHeight;
  const points = spec.series.flatMap((series) => series.points);
  const ticks = spec.y.ticks?.map((tick) => ({ ...tick, text: shortened(tick.text, mostLetters) }));
  const tight = scaleOf(spec.x, [
    ...points.map((point) => point.x),
    ...(spec.crosses?.xs ?? []),
    ...limitValues(spec, 'x'),
  ]);
  const x = spec.series.some(({ style }) => style === 'marked') ? inset(tight, END_ROOM) : tight;
  const ys = [...points.map((point) => point.y), ...boundsOf(spec), ...limitValues(spec, 'y')];
  const y = scaleOf({ ...spec.y, ticks }, ys);
  const [left, top] = [uprightWidth(y, plotHeight), topOf(spec)];
  const { plot, shapes, height } = flatAxis(x, { left, top, bottom: top + plotHeight });
  const geometry: Geometry = {
    plot,
    x: (value) => xOf(plot, x.part(value)),
    y: (value) => yOf(plot, y.part(value)),
    bar: () => plot,
  };
  return {
    shapes: [
      ...uprightAxis(y, plot),
      ...shapes,
      frame(plot),
      ...spec.series.flatMap((series) => curve(series, geometry)),
      ...marksOf(spec, geometry, INKS),
    ],
    width: WIDTH,
    height,
    left,
  };
}

/** The word stands where the bar would start. */
function bars({ kind, series }: CategoryChart, { bar }: Geometry): Shape[] {
  return series.flatMap((own, at) =>
    own.values.map((value, i): Shape => {
      const box = bar(at, i);
      if (value !== null) return { path: outline(box), fill: colourAt(own, i) };
      const [x, y] = [xOf(box, 0.5) + TO_BASELINE, yOf(box, 0.5) + TO_BASELINE];
      return kind === 'rows'
        ? { text: ENDLESS, x: box.left + GAP, y, anchor: 'start' }
        : { text: ENDLESS, x, y: box.bottom - GAP, anchor: 'start', degrees: -90 };
    }),
  );
}

function columns(spec: CategoryChart, { plotHeight, mostWidth, mostLetters }: Layout): Plotted {
  const { series, value } = spec;
  const names = spec.categories.map((name) => shortened(name, mostLetters));
  const values = [0, ...series.flatMap((own) => own.values), ...boundsOf(spec)];
  const y = scaleOf(value, [...values, ...limitValues(spec, 'y').map((limit) => 1.05 * limit)]);
  const [axisWidth, top] = [uprightWidth(y, plotHeight), topOf(spec)];
  const wanted = Math.ceil(axisWidth + COLUMN_ROOM * names.length * series.length);
  const right = Math.max(WIDTH, Math.min(mostWidth, wanted)) - GAP;
  const slotAfter = (left: number): number => (right - left) / names.length;
  const isSlanted = widest(names) + GAP > slotAfter(axisWidth);
  // A slanted name reaches as far to the left as it reaches down.
  const reaches = names.map((name) => (isSlanted ? Math.SQRT1_2 * textWidth(name) + GAP : 0));
  const left = Math.max(axisWidth, ...reaches.map((reach, i) => reach - i * slotAfter(right / 2)));
  const [plot, slot] = [{ left, top, right, bottom: top + plotHeight }, slotAfter(left)];
  const width = Math.min(28, (0.8 * slot) / series.length);
  const middleOf = (i: number): number => left + slot * (i + 0.5);
  const geometry: Geometry = {
    plot,
    x: middleOf,
    y: (own) => yOf(plot, within(y.part(own))),
    bar(at, i) {
      const start = middleOf(i) + width * (at - series.length / 2);
      const end = geometry.y(series[at].values[i] ?? 0);
      return { left: start, right: start + width, top: end, bottom: plot.bottom };
    },
  };
  const labels = thinned([...names.entries()], FONT_SIZE, right - left).map(([i, text]): TextShape =>
    isSlanted
      ? { text, x: middleOf(i) + 2, y: plot.bottom + 8, anchor: 'end', degrees: -SLANT_DEGREES }
      : { text, x: middleOf(i), y: plot.bottom + LINE_HEIGHT + 1, anchor: 'middle' },
  );
  const title = spec.categoryValues ? spec.category : '';
  const height =
    plot.bottom + Math.max(GAP + 1, ...reaches.map((reach) => reach - 2)) + LINE_HEIGHT * (title ? 2 : 1);
  return {
    shapes: [
      ...uprightAxis(y, plot),
      ...bars(spec, geometry),
      ...marksOf(spec, geometry, INKS),
      frame(plot),
      ...labels,
      ...titleBelow(title, plot, height - GAP),
    ],
    width: right + GAP,
    height,
    left: axisWidth,
  };
}

/** The parts of a row all have its colour. Numbers then tell them apart, where the window has tooltips. */
const isNumbered = (spec: ChartSpec): boolean =>
  spec.kind === 'rows' && spec.series.length > 1 && typeof spec.series[0].colour !== 'string';

function partNumbers({ series }: CategoryChart, { bar }: Geometry): Shape[] {
  return series.flatMap(({ values }, at) =>
    values.flatMap((_, i): Shape[] => {
      const [box, text] = [bar(at, i), String(at + 1)];
      const [x, y, half] = [xOf(box, 0.5), yOf(box, 0.5), textWidth(text) / 2 + 1];
      if (box.right - box.left < 2 * half + 2) return [];
      const tag = outline({ left: x - half, right: x + half, top: y - 4.5, bottom: y + 4.5 });
      return [
        { path: tag, fill: INKS.paper },
        { text, x, y: y + TO_BASELINE, anchor: 'middle' },
      ];
    }),
  );
}

function rows(spec: CategoryChart, { mostLetters }: Layout): Plotted {
  const { series, value } = spec;
  const names = spec.categories.map((name) => shortened(name, mostLetters));
  const total = (i: number, count: number): number =>
    series.slice(0, count).reduce((sum, { values }) => sum + (values[i] ?? 0), 0);
  const x = scaleOf(value, [0, ...names.map((_, i) => total(i, series.length))]);
  const [left, top] = [Math.min(WIDTH * 0.75, widest(names)) + 2 * GAP, 1];
  const { plot, shapes, height } = flatAxis(x, { left, top, bottom: top + ROW_HEIGHT * names.length });
  const middleOf = (i: number): number => top + ROW_HEIGHT * (i + 0.5);
  const geometry: Geometry = {
    plot,
    x: (own) => xOf(plot, within(x.part(own))),
    y: middleOf,
    bar(at, i) {
      const [start, end] = [geometry.x(total(i, at)), geometry.x(total(i, at + 1))];
      const parting = at < series.length - 1 ? Math.min(1, (end - start) / 2) : 0;
      return { left: start, right: end - parting, top: middleOf(i) - 6.5, bottom: middleOf(i) + 6.5 };
    },
  };
  return {
    shapes: [
      ...shapes,
      ...bars(spec, geometry),
      ...marksOf(spec, geometry, INKS),
      ...(isNumbered(spec) ? partNumbers(spec, geometry) : []),
      frame(plot),
      ...names.map((text, i): TextShape => ({
        text,
        x: left - GAP,
        y: middleOf(i) + TO_BASELINE,
        anchor: 'end',
      })),
    ],
    width: WIDTH,
    height,
    left,
  };
}

/** Below the chart, in as many lines as it takes. It starts where the plot does, if its longest entry has room there. */
function withLegend({ shapes, width, height, left }: Plotted, all: readonly LegendEntry[]): Drawing {
  const entries = all.map((entry) => ({ ...entry, label: shortened(entry.label, LONGEST_ENTRY) }));
  const indentOf = ({ keyWidth }: LegendEntry): number => keyWidth && keyWidth + GAP;
  const widths = entries.map((entry) => indentOf(entry) + textWidth(entry.label));
  const start = Math.max(GAP, Math.min(left, width / 6, width - GAP - Math.max(0, ...widths)));
  let [x, y] = [start, height + 2];
  const legend = entries.flatMap((entry, i): Shape[] => {
    if (x > start && x + widths[i] > width - 2) [x, y] = [start, y + LINE_HEIGHT + 1];
    const offset: Place = [x, y];
    x += widths[i] + 2.5 * GAP;
    return [
      ...entry.key.map((shape) => ({ ...shape, offset })),
      {
        text: entry.label,
        x: offset[0] + indentOf(entry),
        y: y + KEY_HEIGHT / 2 + TO_BASELINE,
        anchor: 'start',
      },
    ];
  });
  return {
    width,
    height: Math.ceil(entries.length > 0 ? y + LINE_HEIGHT : height),
    shapes: [...shapes, ...legend],
  };
}

/** Each line takes the dashes of its marker, unless dashes already mean something in the chart. */
const dashed = (spec: ChartSpec): ChartSpec =>
  spec.kind !== 'lines' || spec.series.some(({ dash }) => dash)
    ? spec
    : { ...spec, series: spec.series.map((own) => ({ ...own, dash: dashOf(own.marker) })) };

export function drawChart(given: ChartSpec, layout = FIGURE): Drawing {
  const spec = dashed(withCoincidingMerged(given));
  const plotted =
    spec.kind === 'lines' ? lines(spec, layout) : (spec.kind === 'rows' ? rows : columns)(spec, layout);
  const numbers = (isNumbered(spec) ? spec.series : []).map(({ name }, at) =>
    remarkEntry(`${at + 1}: ${name}`),
  );
  const remarks = spec.selection ? [remarkEntry(spec.selection)] : [];
  return withLegend(plotted, [...numbers, ...legendOf(spec, INKS), ...remarks]);
}
