import type { ChartConfiguration, ChartDataset, Scale, ScaleOptions, TooltipItem } from 'chart.js';
import { ARROW_ROOM, goingOn, HALF_BAR } from '../../solver/presentation/charts/marks';
import { headingOfAxis, logarithmicTicks, tickFormat } from '../../solver/presentation/charts/scales';
import { shortened } from '../../solver/presentation/charts/shapes';
import {
  type Axis,
  type Bounds,
  boundsOf,
  type CategoryChart,
  type ChartSpec,
  colourAt,
  ENDLESS,
  type LineChart,
  type LinePoint,
} from '../../solver/presentation/charts/spec';
import type { Selection } from '../../solver/project/edits/remove';
import type { Palette } from '../ui/palette';

export type Config = ChartConfiguration<'bar' | 'line', unknown[]>;

type Dataset = ChartDataset<'bar' | 'line', unknown[]>;

const FADED = '55';
const LONGEST_CATEGORY = 14;

/** The chart's title says what its values are, so their axis needs only the unit, unless its whole name is as short as this. */
const LONGEST_UPRIGHT = 18;

function uprightTitle(axis: Axis): string {
  if (axis.unit === '%') return '';
  const heading = headingOfAxis({ ...axis, quantity: axis.shortQuantity ?? axis.quantity });
  return axis.title ?? (heading.length <= LONGEST_UPRIGHT ? heading : (axis.unit ?? ''));
}

const withInterval = (text: string, { format }: Axis, interval?: Bounds): string =>
  interval ? `${text} (95%: ${format(interval[0])} to ${format(interval[1])})` : text;

/** It reaches as far as `bounds`, which Chart.js does not draw. */
function valueScale(
  { unit, logarithmic, min, max, ticks }: Axis,
  title: string,
  colours: Palette,
  bounds: readonly number[] = [],
): ScaleOptions<'linear' | 'logarithmic'> {
  const isPercent = unit === '%';
  return {
    type: logarithmic ? 'logarithmic' : 'linear',
    min,
    max,
    suggestedMin: bounds.length > 0 ? Math.min(...bounds) : undefined,
    suggestedMax: bounds.length > 0 ? Math.max(...bounds) : undefined,
    afterBuildTicks: (scale: Scale) => {
      if (ticks) scale.ticks = ticks.map(({ value }) => ({ value }));
      if (logarithmic && scale.max >= 10 * scale.min)
        scale.ticks = logarithmicTicks(scale.min, scale.max).map((value) => ({ value }));
    },
    title: { display: Boolean(title), text: title, color: colours.muted, padding: 0 },
    grid: { color: colours.line, tickLength: 4 },
    border: { display: false },
    ticks: {
      color: colours.muted,
      maxTicksLimit: logarithmic || ticks ? undefined : 6,
      maxRotation: 0,
      // An axis may end anywhere, such as at a link's length.
      includeBounds: max === undefined || Number(max.toPrecision(3)) === max,
      callback: (value, _, all) =>
        ticks?.find((tick) => tick.value === value)?.text ??
        `${tickFormat(all.map((tick) => tick.value))(Number(value))}${isPercent ? '%' : ''}`,
    },
  } as ScaleOptions<'linear' | 'logarithmic'>;
}

function categoryConfig(spec: CategoryChart, colours: Palette, { devices, links }: Selection): Config {
  const isRows = spec.kind === 'rows';
  const picksDevice = spec.deviceIds?.some((id) => devices.has(id));
  const picksLink = spec.series.some(({ linkId }) => linkId !== undefined && links.has(linkId));
  const datasets = spec.series.map((series): Dataset => ({
    label: series.name,
    data: [...series.values],
    backgroundColor: series.values.map((_, i) => {
      const isFaded =
        (picksDevice && !devices.has(spec.deviceIds?.[i] ?? '')) ||
        (picksLink && !links.has(series.linkId ?? ''));
      return `${colourAt(series, i)}${isFaded ? FADED : ''}`;
    }),
    borderColor: colours.paper,
    borderWidth: isRows && spec.series.length > 1 ? { right: 1 } : 0,
    categoryPercentage: 0.8,
    barPercentage: 1,
    maxBarThickness: 28,
  }));
  const categories = {
    type: 'category',
    stacked: isRows,
    grid: { display: false, tickLength: 2 },
    border: { color: colours.edge },
    ticks: {
      color: colours.muted,
      autoSkip: !isRows,
      autoSkipPadding: 0,
      maxRotation: 90,
      font: spec.categories.length > 12 ? { size: 10, lineHeight: 1 } : undefined,
      callback: (_: unknown, i: number) => shortened(spec.categories[i], LONGEST_CATEGORY),
    },
  } as const;
  const values = {
    ...valueScale(spec.value, isRows ? '' : uprightTitle(spec.value), colours, [
      ...boundsOf(spec),
      ...(spec.limit ? [1.1 * spec.limit.value] : []),
    ]),
    stacked: isRows,
  };
  const label = ({ datasetIndex, dataIndex: i }: TooltipItem<'bar' | 'line'>): string => {
    const { name, values, texts, intervals } = spec.series[datasetIndex];
    const text = texts?.[i] ?? (values[i] === null ? ENDLESS : spec.value.format(values[i]));
    return `${name}: ${withInterval(text, spec.value, intervals?.[i])}`;
  };
  return {
    type: 'bar',
    data: { labels: [...spec.categories], datasets },
    options: {
      indexAxis: isRows ? 'y' : 'x',
      scales: isRows ? { x: values, y: categories } : { x: categories, y: values },
      interaction: isRows ? { mode: 'nearest', intersect: true } : { mode: 'index', intersect: false },
      plugins: { tooltip: { callbacks: { label } } },
    },
  };
}

function lineConfig(spec: LineChart, colours: Palette): Config {
  const datasets = spec.series.map(({ name, colour, style, dash = [], points }): Dataset => ({
    label: name,
    data: points.map((point) => ({ ...point })),
    borderColor: colour,
    backgroundColor: style === 'filled' ? `${colour}${FADED}` : colour,
    borderWidth: style === 'bars' ? 2 * HALF_BAR : 1.5,
    borderDash: [...dash],
    clip: 8,
    fill: style === 'filled' && 'start',
    showLine: style !== 'dots' && style !== 'hollow',
    // The markers are among the marks that are drawn afterwards.
    pointRadius: 0,
  }));
  const textOf = ({ raw }: TooltipItem<'bar' | 'line'>, axis: 'x' | 'y'): string => {
    const point = raw as LinePoint;
    const isOwn = (point.goesOn === 'right') === (axis === 'x');
    const text = (isOwn && point.text) || spec[axis].format(point[axis] as number);
    return axis === 'y' ? withInterval(text, spec.y, point.interval) : text;
  };
  const y = valueScale(spec.y, uprightTitle(spec.y), colours, boundsOf(spec));
  // Each bar's row needs its name.
  if (spec.series.some(({ style }) => style === 'bars'))
    Object.assign(y.ticks ?? {}, { autoSkip: false, font: { size: 10, lineHeight: 1 } });
  return {
    type: 'line',
    data: { datasets },
    options: {
      scales: { x: valueScale(spec.x, spec.x.title === undefined ? headingOfAxis(spec.x) : '', colours), y },
      interaction: { mode: 'nearest', intersect: false },
      plugins: {
        tooltip: {
          callbacks: {
            title: ([item]) => textOf(item, 'x'),
            label: (item) => `${item.dataset.label}: ${textOf(item, 'y')}`,
          },
        },
      },
    },
  };
}

/** With a selection, what does not belong to it fades. */
export function chartConfig(spec: ChartSpec, colours: Palette, selection: Selection): Config {
  const config = spec.kind === 'lines' ? lineConfig(spec, colours) : categoryConfig(spec, colours, selection);
  const [top, right] = (['up', 'right'] as const).map((way) =>
    goingOn(spec, way).length > 0 ? ARROW_ROOM : 0,
  );
  return { ...config, options: { ...config.options, layout: { padding: { top, right } } } };
}
