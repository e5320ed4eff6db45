// Chart.js draws the axes, lines and bars. The other marks are those of the exports, painted over them.
import type { BarElement, Chart } from 'chart.js';
import { type Geometry, marksOf } from '../../solver/presentation/charts/marks';
import type { ChartSpec } from '../../solver/presentation/charts/spec';
import type { Palette } from '../ui/palette';

/** On a screen, a hatching in fewer pixels than this is only noise. */
const NARROWEST_HATCHED_PX = 6;

function geometryOf(chart: Chart, isRows: boolean): Geometry {
  return {
    plot: chart.chartArea,
    narrowestHatched: NARROWEST_HATCHED_PX,
    x: (value) => chart.scales.x.getPixelForValue(value),
    y: (value) => chart.scales.y.getPixelForValue(value),
    bar(series, category) {
      const bar = chart.getDatasetMeta(series).data[category] as BarElement;
      const { x, y, base, width, height } = bar.getProps(['x', 'y', 'base', 'width', 'height']) as Record<
        string,
        number
      >;
      return isRows
        ? { left: base, right: x, top: y - height / 2, bottom: y + height / 2 }
        : {
            left: x - width / 2,
            right: x + width / 2,
            top: y,
            bottom: Math.min(base, chart.chartArea.bottom),
          };
    },
  };
}

export function drawMarks(chart: Chart, spec: ChartSpec, colours: Palette): void {
  const { ctx } = chart;
  const marks = marksOf(spec, geometryOf(chart, spec.kind === 'rows'), colours);
  ctx.save();
  for (const { path, fill, stroke, width = 1, dash = [], opacity = 1 } of marks) {
    const traced = new Path2D(path);
    if (fill) Object.assign(ctx, { fillStyle: fill, globalAlpha: opacity }).fill(traced);
    ctx.setLineDash([...dash]);
    if (stroke) Object.assign(ctx, { strokeStyle: stroke, lineWidth: width, globalAlpha: 1 }).stroke(traced);
  }
  ctx.restore();
}
