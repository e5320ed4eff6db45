import type { ChartConfiguration, ChartDataset, Scale, ScaleOptions, TooltipItem } from 'chart.js';
import type {
  Axis,
  CategoryChart,
  ChartSpec,
  LineChart,
  LinePoint,
} from '../../solver/presentation/charts/spec';
import type { Selection } from '../../solver/project/edits/remove';
import { formatTick } from '../../solver/text/units';
import type { Palette } from '../ui/palette';

export type Config = ChartConfiguration<'bar' | 'line', unknown[]>;

type Dataset = ChartDataset<'bar' | 'line', unknown[]>;

const FADED = '55';
const LONGEST_CATEGORY = 14;

function valueScale(
  { label, logarithmic, min, max, ticks }: Axis,
  colours: Palette,
): ScaleOptions<'linear' | 'logarithmic'> {
  const isPercent = label === '%';
  return {
    type: logarithmic ? 'logarithmic' : 'linear',
    min,
    max,
    // Over many decades only the decades are marked, and over a few, their thirds as well.
    afterBuildTicks: (scale: Scale) => {
      if (ticks) scale.ticks = ticks.map(({ value }) => ({ value }));
      if (!logarithmic || scale.max < 10 * scale.min) return;
      const digits = scale.max > 300 * scale.min ? [1] : [1, 3];
      const first = Math.floor(Math.log10(scale.min));
      scale.ticks = Array.from({ length: Math.ceil(Math.log10(scale.max)) - first + 1 }, (_, i) => first + i)
        .flatMap((power) => digits.map((digit) => ({ value: Number(`${digit}e${power}`) })))
        .filter(({ value }) => value >= scale.min && value <= scale.max);
    },
    title: { display: Boolean(label) && !isPercent, text: label, color: colours.muted, padding: 0 },
    grid: { color: colours.line, tickLength: 4 },
    border: { display: false },
    ticks: {
      color: colours.muted,
      maxTicksLimit: logarithmic || ticks ? undefined : 6,
      maxRotation: 0,
      // An axis may end anywhere, such as at a link's length.
      includeBounds: max === undefined || Number(max.toPrecision(3)) === max,
      callback: (value) =>
        ticks?.find((tick) => tick.value === value)?.text ??
        `${formatTick(Number(value))}${isPercent ? '%' : ''}`,
    },
  } as ScaleOptions<'linear' | 'logarithmic'>;
}

function categoryConfig(spec: CategoryChart, colours: Palette, { devices, links }: Selection): Config {
  const isRows = spec.kind === 'rows';
  const picksDevice = spec.deviceIds?.some((id) => devices.has(id));
  const picksLink = spec.series.some(({ linkId }) => linkId !== undefined && links.has(linkId));
  const datasets = spec.series.map(({ name, colour, values, linkId }): Dataset => ({
    label: name,
    data: [...values],
    backgroundColor: values.map((_, i) => {
      const isFaded =
        (picksDevice && !devices.has(spec.deviceIds?.[i] ?? '')) || (picksLink && !links.has(linkId ?? ''));
      return `${typeof colour === 'string' ? colour : colour[i]}${isFaded ? FADED : ''}`;
    }),
    borderColor: colours.paper,
    borderWidth: isRows && spec.series.length > 1 ? { right: 1 } : 0,
    categoryPercentage: 0.8,
    barPercentage: 1,
    maxBarThickness: 28,
  }));
  const shorten = (name: string): string =>
    name.length > LONGEST_CATEGORY ? `${name.slice(0, LONGEST_CATEGORY - 1)}…` : name;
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
      callback: (_: unknown, i: number) => shorten(spec.categories[i]),
    },
  } as const;
  const values = {
    ...valueScale(spec.value, colours),
    stacked: isRows,
    suggestedMax: spec.limit && 1.1 * spec.limit.value,
  };
  const label = ({ dataset, raw, datasetIndex, dataIndex }: TooltipItem<'bar' | 'line'>): string =>
    `${dataset.label}: ${spec.series[datasetIndex].texts?.[dataIndex] ?? (raw === null ? 'endless' : spec.value.format(raw as number))}`;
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

/** Chart.js is quicker with one value for all points than with a list. */
function pointMarks(
  points: readonly LinePoint[],
  radius: number,
): Pick<ChartDataset<'line'>, 'pointRadius' | 'pointStyle' | 'pointRotation'> {
  if (!points.some(({ goesOn }) => goesOn))
    return { pointRadius: radius, pointStyle: 'circle', pointRotation: 0 };
  return {
    pointRadius: points.map(({ goesOn }) => (goesOn ? 5 : radius)),
    pointStyle: points.map(({ goesOn }) => (goesOn ? 'triangle' : 'circle')),
    pointRotation: points.map(({ goesOn }) => (goesOn === 'right' ? 90 : 0)),
  };
}

function lineConfig(spec: LineChart, colours: Palette): Config {
  const datasets = spec.series.map(({ name, colour, style, points }): Dataset => ({
    label: name,
    data: points.map((point) => ({ ...point })),
    borderColor: colour,
    backgroundColor: style === 'hollow' ? colours.paper : style === 'filled' ? `${colour}${FADED}` : colour,
    borderWidth: style === 'bars' ? 8 : style === 'dashed' || style === 'hollow' ? 1.5 : 2,
    borderDash: style === 'dashed' ? [5, 4] : [],
    clip: 8,
    fill: style === 'filled' && 'start',
    showLine: style !== 'dots' && style !== 'hollow',
    ...pointMarks(points, style === 'dots' || style === 'hollow' || style === 'marked' ? 2.5 : 0),
  }));
  const textOf = ({ raw }: TooltipItem<'bar' | 'line'>, axis: 'x' | 'y'): string => {
    const point = raw as LinePoint;
    const isOwn = (point.goesOn === 'right') === (axis === 'x');
    return (isOwn && point.text) || spec[axis].format(point[axis] as number);
  };
  const y = valueScale(spec.y, colours);
  // Each bar's row needs its name.
  if (spec.series.some(({ style }) => style === 'bars'))
    Object.assign(y.ticks ?? {}, { autoSkip: false, font: { size: 10, lineHeight: 1 } });
  return {
    type: 'line',
    data: { datasets },
    options: {
      scales: { x: valueScale(spec.x, colours), y },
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
  return spec.kind === 'lines' ? lineConfig(spec, colours) : categoryConfig(spec, colours, selection);
}
