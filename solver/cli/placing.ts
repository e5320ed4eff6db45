// What the commands that place relays and gateways have in common.
import { Option } from 'commander';
import { readTables } from '../exchange/read-tables';
import { checkOutput, loadFile, loadProject } from '../node/disk';
import { checkNoMesh } from '../planning/design/not-for-meshes';
import type { Site } from '../planning/design/place-relays';
import { RANGES } from '../project/limits';
import { nameOf } from '../project/lookup';
import type { DeviceType, Project } from '../project/schema';
import { placesForTouch } from '../project/talk';
import { ANTENNA_KEYS } from '../tables/antenna-headings';
import { importTables } from '../tables/import/import-tables';
import { InputError } from '../text/input-error';
import { DAY_S } from '../text/units';
import { type RouteFlags, runDesign } from './design';
import { importWarnings } from './import';
import { numberWithin, type Subcommand } from './options';
import { warn } from './output';

interface PlaceOptions extends RouteFlags {
  readonly type?: string;
  readonly sites?: string;
  readonly mastM?: number;
  readonly lifeDays?: number;
  readonly count?: number;
  readonly inTouch?: number;
}

const ROUTE_OPTIONS = {
  maxHops: '--max-hops',
  chance: '--chance',
  secondPath: '--second-path',
  lifeDays: '--life-days',
};

function checkOptions(project: Project, options: PlaceOptions): void {
  const [, flag] = Object.entries(ROUTE_OPTIONS).find(([key]) => key in options) ?? [];
  if (placesForTouch(project) && flag)
    throw new InputError(
      `${flag} does not apply here. With tracks or talk groups, relays are placed to keep the devices in touch.`,
    );
  if (!placesForTouch(project) && options.inTouch)
    throw new InputError('--in-touch is for a plan with tracks or talk groups, and this one has none.');
}

/** Any list that `import` reads, or the devices of a project. */
async function readSites(path: string, project: Project, type: DeviceType): Promise<Site[]> {
  const asSites = ({ devices }: Project): Site[] =>
    devices.map(({ id, name = id, lat, lon, heightM, clutter, lossDb, bearingDeg }) => ({
      name,
      lat,
      lon,
      ...(heightM !== undefined && { heightM }),
      ...(clutter && { clutter }),
      ...(lossDb !== undefined && { lossDb }),
      ...(bearingDeg !== undefined && { bearingDeg }),
    }));
  if (/\.d2d$/i.test(path)) return asSites(await loadProject(path));
  const tables = await readTables(await loadFile(path));
  const imported = importTables(
    { ...project, devices: [], links: [], flows: undefined, groups: undefined },
    tables,
    { type },
  );
  for (const note of [...importWarnings(imported), ...imported.notes]) warn(note);
  if (tables.some(({ roles }) => ANTENNA_KEYS.some((key) => roles.includes(key))))
    warn(
      `Warning: each placed device gets the antenna of the type ${nameOf(type)}, and not the one that ${path} gives its site.`,
    );
  if (imported.devices === 0) throw new InputError(`${path} holds no site.`);
  // The import makes names up for a list that has none, and the design has better ones.
  const isNamed = tables.some(({ roles }) => roles.includes('name') || roles.includes('id'));
  return asSites(imported.project).map((site) => (isNamed ? site : { ...site, name: undefined }));
}

/** Adds the options and the action to `command`, which has the option `--type`. */
export function placing(
  command: Subcommand,
  kind: 'relays' | 'gateways',
  typeNamed: (project: Project, name?: string) => DeviceType,
): Subcommand {
  return command
    .option('--sites <file>', 'a list of candidate sites; by default, high and well-placed ground is used')
    .option(
      '--mast-m <metres>',
      'the antenna’s height where a site gives none; by default, the type’s',
      numberWithin(RANGES.mastM, 'm'),
    )
    .option(
      '--life-days <days>',
      'the life that every battery is to reach; by default, the required life',
      numberWithin(RANGES.lifeDays, 'days'),
    )
    .addOption(
      new Option(
        `--count <${kind}>`,
        `place up to this many ${kind} where they do most, instead of the fewest`,
      )
        .argParser(numberWithin(RANGES.count))
        .conflicts('lifeDays'),
    )
    .action((path: string, options: PlaceOptions) =>
      runDesign(path, options, async (project) => {
        if (kind === 'gateways') checkNoMesh(project, kind);
        else checkOptions(project, options);
        const type = typeNamed(project, options.type);
        if (options.sites !== undefined) await checkOutput(options.output, [options.sites]);
        const sites = options.sites === undefined ? undefined : await readSites(options.sites, project, type);
        return { ...options, kind, type, sites, lifeS: options.lifeDays && options.lifeDays * DAY_S };
      }),
    );
}
