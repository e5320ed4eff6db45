// What Chart.js has no means for: the line of a limit, a point on a column that is cut short, and crosses where there is no value.
import type { BarElement, Chart } from 'chart.js';
import type { CategoryChart, ChartSpec, Limit, LineChart } from '../../solver/presentation/charts/spec';
import type { Palette } from '../ui/palette';

const CROSS_PX = 3.5;

/** With a rim of paper, so that it can be read over a line. */
function write({ ctx }: Chart, text: string, x: number, y: number, colours: Palette): void {
  ctx.save();
  Object.assign(ctx, { strokeStyle: colours.paper, lineWidth: 3, lineJoin: 'round' });
  ctx.setLineDash([]);
  ctx.strokeText(text, x, y);
  ctx.restore();
  ctx.fillText(text, x, y);
}

function drawLimit(chart: Chart, axis: 'x' | 'y', limit: Limit | undefined, colours: Palette): void {
  if (!limit) return;
  const { ctx, chartArea, scales } = chart;
  const { left, right, top, bottom } = chartArea;
  const at = scales[axis].getPixelForValue(limit.value);
  Object.assign(ctx, { strokeStyle: colours.ink, fillStyle: colours.ink, textAlign: 'right', lineWidth: 1 });
  ctx.setLineDash([4, 3]);
  ctx.stroke(new Path2D(axis === 'y' ? `M${left} ${at}H${right}` : `M${at} ${top}V${bottom}`));
  ctx.setLineDash([]);
  if (axis === 'y') write(chart, limit.label, right, at + 14, colours);
  else write(chart, limit.label, at - 4, bottom - 5, colours);
}

function drawPoints(chart: Chart, { series }: CategoryChart): void {
  const { ctx } = chart;
  series.forEach(({ goesOn = [] }, at) =>
    chart.getDatasetMeta(at).data.forEach((bar, i) => {
      if (!goesOn[i]) return;
      const { x, y, width } = (bar as BarElement).getProps(['x', 'y', 'width']) as Record<string, number>;
      ctx.fillStyle = bar.options.backgroundColor;
      ctx.fill(new Path2D(`M${x - width / 2} ${y - 1}h${width}l${-width / 2} -4z`));
    }),
  );
}

/** They stand on the axis itself, where they cannot be taken for a value, under one label. */
function drawCrosses(chart: Chart, { crosses }: LineChart, colours: Palette): void {
  if (!crosses?.xs.length) return;
  const { ctx, chartArea, scales } = chart;
  const [pixels, y, side] = [
    crosses.xs.map((x) => scales.x.getPixelForValue(x)),
    chartArea.bottom,
    2 * CROSS_PX,
  ];
  Object.assign(ctx, { strokeStyle: colours.bad, fillStyle: colours.bad, textAlign: 'center', lineWidth: 2 });
  for (const x of pixels)
    ctx.stroke(new Path2D(`M${x - CROSS_PX} ${y - CROSS_PX}l${side} ${side}m0 ${-side}l${-side} ${side}`));
  const half = ctx.measureText(crosses.label).width / 2 + 2;
  const middle = Math.max(
    chartArea.left + half,
    Math.min(chartArea.right - half, pixels[pixels.length >> 1]),
  );
  write(chart, crosses.label, middle, y - 8, colours);
}

export function drawMarks(chart: Chart, spec: ChartSpec, colours: Palette): void {
  chart.ctx.save();
  chart.ctx.font = `11px ${colours.font}`;
  if (spec.kind === 'lines') {
    for (const axis of ['x', 'y'] as const) drawLimit(chart, axis, spec[axis].limit, colours);
    drawCrosses(chart, spec, colours);
  } else if (spec.kind === 'columns') {
    drawPoints(chart, spec);
    for (const limit of [spec.limit, spec.lowerLimit]) drawLimit(chart, 'y', limit, colours);
  }
  chart.ctx.restore();
}
