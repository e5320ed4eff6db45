import { Option } from 'commander';
import { readTables } from '../exchange/read-tables';
import { checkOutput, loadFile, loadProject } from '../node/disk';
import type { Site } from '../planning/design/place-relays';
import { findByName } from '../presentation/choice-fields';
import { typesOnOffer } from '../project/catalogue/presets';
import { RANGES } from '../project/limits';
import type { DeviceType, Project } from '../project/schema';
import { importTables } from '../tables/import/import-tables';
import { InputError } from '../text/input-error';
import { DAY_S } from '../text/units';
import { routeCommand, type RouteFlags, runDesign } from './design';
import { importWarnings } from './import';
import { numberWithin } from './options';
import { warn } from './output';

interface PlaceOptions extends RouteFlags {
  readonly type: string;
  readonly sites?: string;
  readonly lifeDays?: number;
  readonly count?: number;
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
  const imported = importTables({ ...project, devices: [], links: [], flows: undefined }, tables, { type });
  for (const note of [...importWarnings(imported), ...imported.notes]) warn(note);
  if (imported.devices === 0) throw new InputError(`${path} holds no site.`);
  return asSites(imported.project);
}

export const command = routeCommand(
  'place',
  'add the fewest relays that connect every flow, and find the routes',
)
  .requiredOption('--type <name>', 'the device type of the relays: the project’s, or a preset')
  .option('--sites <file>', 'where they may stand; by default, on high and well-placed ground')
  .option('--life-days <days>', 'that every battery is to last', numberWithin(RANGES.lifeDays, 'days'))
  .addOption(
    new Option('--count <relays>', 'make the best of so many')
      .argParser(numberWithin(RANGES.count))
      .conflicts('lifeDays'),
  )
  .examples('place plan.d2d --type relay --sites roofs.csv --life-days 730 -o placed.d2d')
  .action((path: string, options: PlaceOptions) =>
    runDesign(path, options, async (project) => {
      const type = findByName(typesOnOffer(project), options.type, 'device type');
      if (options.sites !== undefined) await checkOutput(options.output, [options.sites]);
      const sites = options.sites === undefined ? undefined : await readSites(options.sites, project, type);
      return { ...options, kind: 'relays', type, sites, lifeS: options.lifeDays && options.lifeDays * DAY_S };
    }),
  );
