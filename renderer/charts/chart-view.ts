import { Chart, controllers, elements, Filler, scales, Tooltip } from 'chart.js';
import type { ChartSpec } from '../../solver/presentation/charts/spec';
import type { Selection } from '../../solver/project/edits/remove';
import type { Palette } from '../ui/palette';
import { chartConfig, type Config } from './chart-config';
import { drawMarks } from './marks';

Chart.register(controllers, elements, scales, Filler, Tooltip);
Chart.defaults.animation = false;
Chart.defaults.maintainAspectRatio = false;
Chart.defaults.font.size = 11;

/** Owns one Chart.js chart. */
export class ChartView {
  private chart?: Chart<'bar' | 'line', unknown[]>;
  private spec?: ChartSpec;
  private marks?: (chart: Chart) => void;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly onPick: (list: keyof Selection, id: string) => void,
  ) {}

  show(spec: ChartSpec, colours: Palette, selection: Selection): void {
    Chart.defaults.font.family = colours.font;
    const config = chartConfig(spec, colours, selection);
    const options: Config['options'] = {
      ...config.options,
      onClick: (_event, [bar]) => bar && this.pick(bar.datasetIndex, bar.index),
    };
    this.marks = (chart) => drawMarks(chart, spec, colours);
    if (this.chart && this.spec?.kind === spec.kind) {
      // Chart.js rebuilds a dataset's elements unless it is handed the same object again.
      const { data } = this.chart;
      data.labels = config.data.labels;
      data.datasets = config.data.datasets.map((dataset, i) =>
        Object.assign(data.datasets[i] ?? {}, dataset),
      );
      this.chart.options = options;
      this.chart.update();
    } else {
      this.chart?.destroy();
      this.chart = new Chart(this.canvas, {
        ...config,
        options,
        plugins: [{ id: 'marks', afterDatasetsDraw: (chart) => this.marks?.(chart as Chart) }],
      });
    }
    this.spec = spec;
  }

  private pick(series: number, category: number): void {
    if (!this.spec || this.spec.kind === 'lines') return;
    const [device, link] = [this.spec.deviceIds?.[category], this.spec.series[series].linkId];
    if (device !== undefined) this.onPick('devices', device);
    else if (link !== undefined) this.onPick('links', link);
  }

  destroy(): void {
    this.chart?.destroy();
  }
}
