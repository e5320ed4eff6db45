// The files that a chart is exported as, by the window and the command line alike.
import { csvBytes } from '../../text/delimited';
import { chartCells } from './chart-table';
import type { ChartSpec } from './spec';
import { svgFile } from './svg-chart';

/** By the extension of the file. */
export const CHART_WRITERS = {
  svg: (spec) => new TextEncoder().encode(svgFile(spec)),
  pdf: async (spec) => (await import('./pdf-chart')).pdfFile(spec),
  csv: (spec) => csvBytes(chartCells(spec)),
} satisfies Record<string, (spec: ChartSpec) => Uint8Array | Promise<Uint8Array>>;

export type ChartFormat = keyof typeof CHART_WRITERS;
export const CHART_FORMATS = Object.keys(CHART_WRITERS) as ChartFormat[];
