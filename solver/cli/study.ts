import { Argument, Option } from 'commander';
import { CRITERION_IDS } from '../allocation/criteria';
import { STUDIES, STUDY_IDS, type StudyId } from '../studies';
import { STUDY_FIGURE_IDS } from '../studies/figures';
import { type Parameter, PARAMETER_IDS, PARAMETERS } from '../studies/parameters';
import {
  intervalTexts,
  jsonRows,
  reportCells,
  reportNotes,
  reportTexts,
  shownColumns,
} from '../studies/report-table';
import { checkSettings, DEFAULT_SETTINGS, type StudySettings } from '../studies/settings';
import { writeDelimited } from '../text/delimited';
import { InputError, messageOf } from '../text/input-error';
import { parseQuantity } from '../text/quantity';
import { runBatch, threadsOption } from './batch';
import { chartFormatOption, type ChartOptions, chartsOption, prepareCharts, writeCharts } from './charts';
import { numberArgument, Subcommand } from './options';
import { noteStart, print, textTable } from './output';
import { loadSupplied, terrainOption } from './terrain';

interface StudyOptions extends Partial<Omit<StudySettings, 'from' | 'to'>>, ChartOptions {
  readonly from?: string;
  readonly to?: string;
  readonly threads: number;
  readonly json?: boolean;
  readonly csv?: boolean;
  readonly terrain?: string[];
}

/** An end of a sweep, which may have any unit of its parameter's kind. */
function sweepEnd(
  flag: string,
  text: string | undefined,
  id: StudySettings['parameter'],
): number | undefined {
  const { unit }: Parameter = PARAMETERS[id];
  try {
    return text === undefined ? undefined : parseQuantity(text, unit);
  } catch (error) {
    throw new InputError(`${flag} does not fit --parameter ${id}: ${messageOf(error)}`);
  }
}

async function runStudy(
  name: StudyId,
  path: string | undefined,
  { threads, json, csv, terrain, charts, chartFormat, ...given }: StudyOptions,
): Promise<void> {
  const study = STUDIES[name];
  const keys: (keyof StudySettings)[] = ['networks', 'seed', ...(study.reads ?? [])];
  const stray = Object.keys(given).find((key) => !keys.includes(key as keyof StudySettings));
  if (stray)
    throw new InputError(`The study ${name} has no setting "${stray}". It takes ${keys.join(', ')}.`);
  const chosen = { ...DEFAULT_SETTINGS, ...study.defaults, ...given };
  const settings = checkSettings({
    ...chosen,
    from: sweepEnd('--from', given.from, chosen.parameter),
    to: sweepEnd('--to', given.to, chosen.parameter),
  });
  const input = {
    settings,
    project: path === undefined ? undefined : (await loadSupplied(path, terrain)).project,
  };
  await prepareCharts({ charts, chartFormat });
  if (input.project) noteStart(input.project);
  const report = study.report(input, await runBatch('study', { name, ...input }, threads));
  await writeCharts(
    { charts, chartFormat },
    report.charts.map((spec) => [name === 'sweep' ? `sweep ${settings.parameter}` : name, spec]),
    path ? [path] : [],
  );
  const { notes, columns } = report;
  if (json) {
    const used = Object.fromEntries(keys.map((key) => [key, settings[key]]));
    const headings = columns.map(({ key, label, formerLabel = label, unit }) => ({
      key,
      label: formerLabel,
      unit,
    }));
    return print([
      JSON.stringify(
        { study: name, settings: used, notes, columns: headings, rows: jsonRows(report) },
        null,
        2,
      ),
      '\n',
    ]);
  }
  if (csv) return print([writeDelimited(reportCells(report), ',')]);
  const intervals = intervalTexts(report);
  const cells = [
    shownColumns(report).map(({ label }) => label),
    ...reportTexts(report).flatMap((row, i) => (intervals[i].some(Boolean) ? [row, intervals[i]] : [row])),
  ];
  return print([
    `${study.title}. ${study.description}\n\n`,
    textTable(cells),
    `\n${reportNotes(report).join('\n')}\n`,
  ]);
}

export const command = new Subcommand('study')
  .description('run a study on a project, or on random networks of the paper')
  .addArgument(new Argument('<name>').choices(STUDY_IDS))
  .argument('[file]', 'a .d2d project; without one, the study uses random networks')
  .option('--networks <count>', 'the number of random networks, or of shadowing draws', numberArgument)
  .option(
    '--seed <number>',
    `the seed of the random numbers (default: ${DEFAULT_SETTINGS.seed})`,
    numberArgument,
  )
  .choice('--parameter <name>', 'sweep: the setting to vary', PARAMETER_IDS)
  .option(
    '--from <value>',
    'sweep: the first value, such as 10dBm or 100kHz; a bare number is in dBm, bit/s or Hz, or a factor on the traffic',
  )
  .option('--to <value>', 'sweep: the last value')
  .option(
    '--points <count>',
    `sweep: the number of values (default: ${DEFAULT_SETTINGS.points})`,
    numberArgument,
  )
  .choice('--figure <name>', 'sweep: the figure to report', STUDY_FIGURE_IDS)
  .option(
    '--sigma-db <dB>',
    `robustness: the standard deviation of the shadowing (default: ${DEFAULT_SETTINGS.sigmaDb})`,
    numberArgument,
  )
  .choice('--criterion <name>', 'check-plan: the criterion whose allocation is checked', CRITERION_IDS)
  .option(
    '--packets <count>',
    'check-plan, fig1, fig2: the number of packets for each link or SNR',
    numberArgument,
  )
  .addOption(terrainOption())
  .addOption(threadsOption())
  .addOption(chartsOption())
  .addOption(chartFormatOption())
  .option('--json', 'print JSON')
  .addOption(new Option('--csv', 'print CSV').conflicts('json'))
  .addHelpText(
    'after',
    `\nStudies:\n${textTable(
      STUDY_IDS.map((id) => [`  ${id}`, STUDIES[id].description]),
      2,
    )}`,
  )
  .examples(
    'study sweep plan.d2d --parameter power --from 10 --to 30 --csv',
    'study table3',
    'study fig3 --charts figures --chart-format pdf,csv',
  )
  .action(runStudy);
