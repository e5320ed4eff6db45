import { InvalidArgumentError } from 'commander';
import { readSurveyTable } from '../exchange/survey-files';
import { checkOutput, loadFile, storeProject } from '../node/disk';
import { carriedType } from '../planning/measurements';
import { withoutResults } from '../planning/stored-results';
import { checkHasGround } from '../planning/profiles';
import { describeCalibration, fitWarnings, LOST_PACKETS_NOTE } from '../presentation/calibration';
import { calibrationChart } from '../presentation/charts/calibration-chart';
import { findByName } from '../presentation/choice-fields';
import { applyCalibration } from '../project/edits/propagation';
import { RANGES } from '../project/limits';
import type { Project } from '../project/schema';
import { plainName } from '../tables/survey/bases';
import {
  columnsOf,
  SURVEY_ROLES,
  type SurveyRole,
  type SurveyTable,
  valuesIn,
} from '../tables/survey/columns';
import { fitSurvey, type SurveyChoices, type SurveyReport } from '../tables/survey/fit';
import { InputError, quoted } from '../text/input-error';
import { chartFormatOption, type ChartOptions, chartsOption, prepareCharts, writeCharts } from './charts';
import { type Choice, choiceAmong, columnsCalled, remapped } from './columns';
import { type FileOptions, numberWithin, Subcommand } from './options';
import { print, printable, warn } from './output';
import { withProgress } from './progress';
import { loadOnGround, terrainOption } from './terrain';

type Pair = readonly [string, string];

interface CalibrateOptions extends FileOptions, ChartOptions {
  readonly powerDbm: number;
  readonly type?: string;
  readonly base?: string;
  readonly gateway?: Pair[];
  readonly column?: Choice<SurveyRole>[];
  readonly only?: Pair[];
  readonly allSenders?: boolean;
  readonly snrIncluded?: boolean;
  readonly dropDoubtful?: boolean;
}

/** The parser of an option that may be repeated, and is written as `form`. */
const pairsOf =
  (form: string) =>
  (text: string, earlier: readonly Pair[] = []): Pair[] => {
    const [first, ...rest] = text.split('=');
    if (!first.trim() || rest.length === 0) throw new InvalidArgumentError(`Write ${form}.`);
    return [...earlier, [first.trim(), rest.join('=').trim()]];
  };

function choicesOf({ devices }: Project, table: SurveyTable, options: CalibrateOptions): SurveyChoices {
  const { base, gateway = [], only = [] } = options;
  const idOf = (name: string): string => findByName(devices, name, 'device').id;
  const named = new Set(valuesIn(table.rows, columnsOf(table).gateway).map(([name]) => plainName(name)));
  const unknown = gateway.find(([name]) => !named.has(plainName(name)));
  if (unknown) throw new InputError(`No row names the gateway ${quoted(unknown[0])}.`);
  return {
    base: base ? idOf(base) : undefined,
    gateways: gateway.map(([name, device]) => [name, idOf(device)]),
    filters: only.map(([heading, value]) => ({ column: columnsCalled([table], heading)[0][0], value })),
    sender: options.allSenders ? null : undefined,
    isSnrIncluded: options.snrIncluded,
    dropsDoubtful: options.dropDoubtful,
  };
}

const REMEDIES = {
  columns: 'Name a column with --column, as in --column rssi=Level.',
  base: 'Name the base with --base.',
  gateways: 'Name each with --gateway, as in --gateway 0016c001f153a14c=Barn.',
};

/** What to add to the command, where a note leaves a choice. */
function hintsFor(report: SurveyReport, options: CalibrateOptions): string[] {
  const { fault, sender, isUnderNoise, hasDoubtful, bases = [] } = report;
  return [
    sender !== undefined && 'Choose another sender with --only, or keep all with --all-senders.',
    isUnderNoise && !options.snrIncluded && 'If the RSSI includes the SNR, say so with --snr-included.',
    hasDoubtful && !options.dropDoubtful && 'Leave the doubtful rows out with --drop-doubtful.',
    !fault &&
      bases.some(({ name, devices }) => name && devices.length === 0) &&
      'Say which device a gateway is with --gateway NAME=DEVICE.',
  ].filter((hint) => typeof hint === 'string');
}

async function calibrateFile(path: string, surveyPath: string, options: CalibrateOptions): Promise<void> {
  const { powerDbm, output, terrain = [], column = [] } = options;
  await prepareCharts(options);
  await checkOutput(output, [surveyPath, ...terrain]);
  const { project, files } = await loadOnGround(path, terrain);
  checkHasGround({ project, files });
  const type = options.type
    ? findByName(project.deviceTypes, options.type, 'device type')
    : carriedType(project);
  if (!type) throw new InputError('The project has no device type to take the antennas from.');
  const [table] = column.reduce<SurveyTable[]>(remapped, [await readSurveyTable(await loadFile(surveyPath))]);
  const report = await withProgress(
    (work) => fitSurvey(project, table, choicesOf(project, table, options), { powerDbm, type }, files, work),
    { paths: 'Working out the paths' },
  );
  const { fit, survey, fault, warnings, leftOut } = report;
  const notes = [
    ...[...warnings, ...(fit ? fitWarnings(fit) : [])].map((warning) => `Check: ${warning}`),
    ...report.notes,
    ...(fit ? [LOST_PACKETS_NOTE] : []),
  ];
  for (const note of [...notes, ...hintsFor(report, options)]) warn(note);
  if (!fit)
    throw new InputError(`${surveyPath}: ${fault?.text}${fault?.needs ? ` ${REMEDIES[fault.needs]}` : ''}`);
  await storeProject(output, { ...withoutResults(applyCalibration(project, fit)), survey });
  await writeCharts(options, [['calibration', calibrationChart(fit)]], [surveyPath]);
  const { points: _points, ends: _ends, ...figures } = fit;
  await print([
    `${options.json ? JSON.stringify({ ...figures, notes, leftOut }) : printable(describeCalibration(fit, 'packet').join(' '))}\n`,
  ]);
}

export const command = new Subcommand('calibrate')
  .description('fit the path loss to a walk or drive test')
  .argument('<file>', 'a .d2d project')
  .argument(
    '<survey>',
    'a table of positions with RSSI or SNR, or the uplinks of The Things Stack or ChirpStack',
  )
  .requiredOption('--power-dbm <dBm>', 'the transmit power of the packets', numberWithin(RANGES.dbm, 'dBm'))
  .requiredOption('-o, --output <file>', 'the .d2d project to write')
  .option('--type <name>', 'the type of the mobile device; by default, the first type that is not a gateway')
  .option(
    '--base <device>',
    'the stationary device, whose position replaces the survey’s; by default, the survey’s own base or the only gateway',
  )
  .option(
    '--gateway <name=device>',
    'say which device a gateway of the survey is; may be repeated',
    pairsOf('NAME=DEVICE'),
  )
  .option(
    '--column <role=heading>',
    `say that a column holds one of ${SURVEY_ROLES.join(', ')}, or none; may be repeated`,
    choiceAmong(SURVEY_ROLES),
  )
  .option(
    '--only <heading=value>',
    'keep the rows with this value in this column; may be repeated',
    pairsOf('HEADING=VALUE'),
  )
  .option('--all-senders', 'keep every sender of a Meshtastic log or of uplinks, and not only the main one')
  .option('--snr-included', 'the receiver has already added a negative SNR to its RSSI')
  .option('--drop-doubtful', 'leave out outliers that could be real, but that shift the fit')
  .addOption(chartsOption())
  .addOption(chartFormatOption())
  .addOption(terrainOption())
  .option('--json', 'print the fit as JSON')
  .examples(
    'calibrate plan.d2d rangetest.csv --power-dbm 20 --base Shed -o fitted.d2d',
    'calibrate plan.d2d log.csv --column "rssi=GW RSSI" --only SF=7 --power-dbm 14 -o fitted.d2d',
  )
  .action(calibrateFile);
