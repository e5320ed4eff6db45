import { readTables } from '../exchange/read-tables';
import { checkDistinct, loadFile, storeProject } from '../node/disk';
import { calibrate } from '../planning/calibration';
import { carriedType, NEAREST_M, surveyBandwidthHz, surveyMeasurements } from '../planning/measurements';
import { withoutResults } from '../planning/stored-results';
import { checkHasGround } from '../planning/profiles';
import { describeCalibration, LOST_PACKETS_NOTE } from '../presentation/calibration';
import { findByName } from '../presentation/choice-fields';
import { applyCalibration } from '../project/edits/propagation';
import { RANGES } from '../project/limits';
import { gatewaysOf, nameOf } from '../project/lookup';
import { readSurvey } from '../tables/survey';
import { about, InputError } from '../text/input-error';
import { plural } from '../text/units';
import { type FileOptions, numberWithin, Subcommand } from './options';
import { print, printable, warn } from './output';
import { loadOnGround, terrainOption } from './terrain';

interface CalibrateOptions extends FileOptions {
  readonly powerDbm: number;
  readonly type?: string;
  readonly base?: string;
}

async function calibrateFile(path: string, surveyPath: string, options: CalibrateOptions): Promise<void> {
  const { powerDbm, output, terrain = [] } = options;
  await checkDistinct(output, [surveyPath, ...terrain]);
  const { project, files } = await loadOnGround(path, terrain);
  checkHasGround({ project, files });
  const type = options.type
    ? findByName(project.deviceTypes, options.type, 'device type')
    : carriedType(project);
  if (!type) throw new InputError('The project has no device type, from which to take the antennas.');
  const gateways = gatewaysOf(project);
  const base = options.base
    ? findByName(project.devices, options.base, 'device')
    : gateways.length === 1
      ? gateways[0]
      : undefined;
  const tables = await readTables(await loadFile(surveyPath));
  const { survey, notes } = await about(surveyPath, () =>
    readSurvey(tables, { base, bandwidthHz: surveyBandwidthHz(project) }),
  );
  const measurements = await surveyMeasurements(project, survey, powerDbm, type, files);
  const near = survey.points.length - measurements.length;
  if (near > 0) notes.push(`The fit leaves out ${plural(near, 'packet')} from under ${NEAREST_M} m.`);
  notes.push(`The antenna that moved is taken to be that of a ${nameOf(type)}.`, LOST_PACKETS_NOTE);
  const fit = calibrate(project, measurements);
  const calibrated = { ...withoutResults(applyCalibration(project, fit)), survey: { ...survey, powerDbm } };
  await storeProject(output, calibrated);
  for (const note of notes) warn(note);
  const { points: _points, ends: _ends, ...figures } = fit;
  await print([
    `${options.json ? JSON.stringify({ ...figures, notes }) : printable(describeCalibration(fit, 'packet').join(' '))}\n`,
  ]);
}

export const command = new Subcommand('calibrate')
  .description('fit the path loss to a walk or drive test')
  .argument('<file>', 'a .d2d project')
  .argument('<survey>', 'a table of positions, with RSSI or SNR')
  .requiredOption('--power-dbm <dBm>', 'the power with which the packets were sent', numberWithin(RANGES.dbm))
  .requiredOption('-o, --output <file>', 'the .d2d project to write')
  .option('--type <name>', 'the device type that was carried; by default the first that is no gateway')
  .option(
    '--base <device>',
    'the end that stood still, if the survey does not give it; by default the only gateway',
  )
  .addOption(terrainOption())
  .option('--json', 'print the fit as JSON')
  .examples('calibrate plan.d2d rangetest.csv --power-dbm 20 -o fitted.d2d')
  .action(calibrateFile);
