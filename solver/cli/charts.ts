// The options by which a command also writes its charts, and the files that they give.
import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { InvalidArgumentError, Option } from 'commander';
import { checkOutput, explained, writeBytes } from '../node/disk';
import { CHART_FORMATS, CHART_WRITERS, type ChartFormat } from '../presentation/charts/chart-files';
import type { ChartSpec } from '../presentation/charts/spec';
import { about, InputError } from '../text/input-error';
import { EXIT, warn } from './output';

export interface ChartOptions {
  readonly charts?: string;
  readonly chartFormat?: readonly ChartFormat[];
}

/** A chart, with the word that its files' names begin with. */
export type NamedChart = readonly [prefix: string, spec: ChartSpec];

const LONGEST_STEM = 60;

function parseFormats(text: string): ChartFormat[] {
  const formats = text.split(',').map((name) => {
    const format = CHART_FORMATS.find((own) => own === name.trim().toLowerCase());
    if (!format) throw new InvalidArgumentError(`"${name}" is not one of ${CHART_FORMATS.join(', ')}.`);
    return format;
  });
  return [...new Set(formats)];
}

export const chartsOption = (): Option =>
  new Option('--charts <folder>', 'write each chart into this folder, which is made if it is missing');

export const chartFormatOption = (): Option =>
  new Option(
    '--chart-format <list>',
    `with --charts: any of ${CHART_FORMATS.join(',')}; by default, all`,
  ).argParser(parseFormats);

/** Refuses, before any work is done, a folder that cannot take the charts. */
export async function prepareCharts({ charts, chartFormat }: ChartOptions): Promise<void> {
  if (charts === undefined) {
    if (chartFormat) throw new InputError('--chart-format needs --charts, which names the folder.');
    return;
  }
  if (charts === '') throw new InputError('--charts needs the name of a folder.');
  await about(charts, () =>
    mkdir(charts, { recursive: true }).catch((error: NodeJS.ErrnoException) => {
      throw error.code === 'EEXIST' ? new InputError('It is a file, and not a folder.') : explained(error);
    }),
  );
  await checkOutput(join(charts, 'chart'), []);
}

/** A name that needs no quotes in a shell or in LaTeX. A long one ends after a whole word. */
function stemOf([prefix, { title }]: NamedChart): string {
  const words = `${prefix} ${title}`
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\p{M}|’/gu, '')
    .match(/[a-z0-9]+/g);
  const whole = (words ?? ['chart']).join('-');
  return whole.length > LONGEST_STEM ? whole.slice(0, whole.lastIndexOf('-', LONGEST_STEM)) : whole;
}

/** It names each file on standard error, which leaves the output to the command. A file that fails does not hold up the others. */
export async function writeCharts(
  { charts: folder, chartFormat = CHART_FORMATS }: ChartOptions,
  charts: readonly NamedChart[],
  inputs: readonly string[],
): Promise<void> {
  if (folder === undefined) return;
  if (charts.length === 0) warn('There is no chart to write.');
  const taken = new Set<string>();
  for (const chart of charts) {
    let stem = stemOf(chart);
    for (let copy = 2; taken.has(stem); copy++) stem = `${stemOf(chart)}-${copy}`;
    taken.add(stem);
    for (const format of chartFormat) {
      const path = join(folder, `${stem}.${format}`);
      try {
        await checkOutput(path, inputs);
        await about(path, async () => writeBytes(path, await CHART_WRITERS[format](chart[1])));
        warn(`Wrote ${path}`);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        warn(`error: ${error.message}`);
        process.exitCode = EXIT.badInput;
      }
    }
  }
}
