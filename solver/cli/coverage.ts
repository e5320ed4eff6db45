import { existsSync } from 'node:fs';
import { extname } from 'node:path';
import { COMPANION_KINDS, companionName } from '../exchange/companions';
import { COVERAGE_FILES } from '../exchange/coverage-files';
import { groundOver } from '../ground/terrain/ground';
import { checkOutput } from '../node/disk';
import { writeExport } from '../node/folder';
import { areaOf, coverageJob, RADIUS_M } from '../planning/coverage/job';
import { serversFor } from '../planning/coverage/servers';
import { serversOffGround } from '../planning/coverage/sweep';
import { checkHasGround } from '../planning/profiles';
import { parseSiteLoss } from '../presentation/antenna-fields';
import { findByName } from '../presentation/choice-fields';
import {
  COVERAGE_VIEWS,
  type CoverageView,
  describeCoverage,
  usualCoverageOf,
} from '../presentation/coverage';
import { getById, nameOf } from '../project/lookup';
import { about, InputError } from '../text/input-error';
import { listInWords } from '../text/units';
import { threadsOption } from './batch';
import { coverageOnThreads } from './coverage-threads';
import { type FileOptions, numberWithin, Subcommand } from './options';
import { noteStart, print, printable, warn } from './output';
import { loadOnGround, terrainOption } from './terrain';

interface CoverageOptions extends FileOptions {
  readonly type: string;
  readonly radiusM: number;
  readonly cellM: number;
  readonly to?: string[];
  readonly join?: boolean;
  readonly siteLoss?: string;
  readonly show: CoverageView;
  readonly threads: number;
}

/**
 * The files beside a PNG that will be replaced. They are replaced with their picture, since an old world file would put the new one
 * in the wrong place. Without that picture they are someone else's, and the user has not named them.
 */
async function companionsAt(picture: string, inputs: readonly string[]): Promise<string[]> {
  const paths = COMPANION_KINDS.map((kind) => companionName(picture, kind));
  for (const path of paths) await checkOutput(path, inputs);
  const present = paths.filter((path) => existsSync(path));
  if (present.length > 0 && !existsSync(picture))
    throw new InputError(
      `Writing ${picture} would replace ${listInWords(present)}. Remove ${present.length > 1 ? 'those files' : 'that file'}, or choose another name.`,
    );
  return present;
}

async function mapCoverage(path: string, options: CoverageOptions): Promise<void> {
  const { radiusM, cellM, output, to, join, terrain = [] } = options;
  const extension = extname(output).slice(1).toLowerCase().replace('tiff', 'tif');
  const write = Object.entries(COVERAGE_FILES).find(([id]) => id === extension)?.[1];
  if (!write)
    throw new InputError(`The output must end in one of .${Object.keys(COVERAGE_FILES).join(', .')}.`);
  const inputs = [path, ...terrain];
  await checkOutput(output, inputs);
  const replaced = extension === 'png' ? await companionsAt(output, inputs) : [];
  const { project, files } = await loadOnGround(path, terrain);
  noteStart(project);
  checkHasGround({ project, files });
  const type = findByName(project.deviceTypes, options.type, 'device type');
  const usual = usualCoverageOf(project);
  const devices = to
    ? [...new Set(to.map((name) => findByName(project.devices, name, 'device')))]
    : usual.servers(project);
  if (devices.length === 0) throw new InputError(`${usual.lack} Name the devices to be reached with --to.`);
  const servers = serversFor(project, type, devices, join);
  const lossDb = await about('--site-loss', async () => parseSiteLoss(options.siteLoss ?? '', project));
  const job = coverageJob(project, type, servers, radiusM, cellM, join, lossDb);
  const ground =
    files.length > 0 ? await groundOver(files, areaOf(servers, radiusM), SharedArrayBuffer) : undefined;
  const stranded = serversOffGround(job, ground).map(({ id }) => nameOf(getById(project.devices, id)));
  if (stranded.length === servers.length)
    throw new InputError(`The terrain has no elevation data at ${stranded.join(', ')}.`);
  if (stranded.length > 0)
    warn(
      `Warning: the terrain has no elevation data at ${stranded.join(', ')}, so nothing is served from there.`,
    );
  const coverage = await coverageOnThreads(job, ground, options.threads);
  const colouring = COVERAGE_VIEWS[options.show].colouring(coverage, project);
  const description = describeCoverage(coverage, type);
  const { bytes, companions } = await write({ coverage, colouring, title: project.name, description });
  await writeExport(output, bytes, companions, { label: output, inputs });
  if (replaced.length > 0) warn(`Replaced ${listInWords(replaced)} along with the picture.`);
  const text = options.json
    ? JSON.stringify({ ...job.grid, ...coverage.covered(), servers: servers.map(({ id }) => id) })
    : printable(description);
  await print([`${text}\n`]);
}

export const command = new Subcommand('coverage')
  .description('map the margin that a device would have to its best gateway, or to a mesh')
  .argument('<file>', 'a .d2d project')
  .requiredOption('--type <name>', 'the type of device to map the coverage for')
  .requiredOption('--radius-m <metres>', 'the radius to map around each gateway', numberWithin(RADIUS_M, 'm'))
  .requiredOption('--cell-m <metres>', 'the side of a cell', numberWithin({ min: 0.1, max: 1e5 }, 'm'))
  .requiredOption(
    '-o, --output <file>',
    'a .tif of margins in dB, or a .png or .kmz in colours; a .png gets a world file and a legend beside it',
  )
  .option('--to <devices...>', 'map the coverage of these devices instead of the gateways')
  .option('--join', 'map where one relay would join the two devices of --to')
  .option('--site-loss <loss>', 'the device’s site loss, in dB or as indoors, basement or pit')
  .choice('--show <what>', 'what the colours mean', Object.keys(COVERAGE_VIEWS), 'margin')
  .addOption(terrainOption())
  .addOption(threadsOption())
  .option('--json', 'print the grid and the areas as JSON')
  .examples(
    'coverage plan.d2d --type sensor --radius-m 10000 --cell-m 50 -o margin.tif --terrain N46E007.hgt',
  )
  .action(mapCoverage);
