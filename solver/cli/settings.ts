import { readdir } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { criterionInWords } from '../exchange/settings/allocated';
import { nameAndId } from '../exchange/settings/readme';
import { type Settings, settingsOf } from '../exchange/settings/write';
import type { SettingsChoices } from '../exchange/settings/writer';
import { loadProject } from '../node/disk';
import { checkFolder, writeFolder } from '../node/folder';
import { titled } from '../project/new-project';
import { isMeshtastic } from '../project/schema';
import { about } from '../text/input-error';
import { listSome, plural } from '../text/units';
import { criterionOption, type FileOptions, Subcommand } from './options';
import { EXIT, noteStart, print, printable, warn } from './output';
import { simulated } from './simulated';
import { loadSupplied, terrainOption } from './terrain';

/** README.txt names them all. */
const MOST_NAMED = 20;

const basisOf = (settings: Settings): string =>
  'criterion' in settings
    ? `${plural(settings.devices.length, 'device')} under ${criterionInWords(settings.criterion)}`
    : `${plural(settings.devices.length, 'node')} for ${settings.preset} in ${settings.region}`;

/** The file of a node that has since been removed or switched off looks like the others. */
async function warnOfOthers(folder: string, { files }: Settings): Promise<void> {
  const own = new Set(files.map(({ name }) => name.toLowerCase()));
  const others = (await readdir(folder).catch(() => [])).filter(
    (name) => name.endsWith('.yaml') && !own.has(name.toLowerCase()),
  );
  if (others.length > 0)
    warn(
      `Warning: The folder also holds ${listSome(others, String)}, which these settings did not replace. Such a file may be that of an earlier plan.`,
    );
}

async function writeSettings(path: string, options: FileOptions & SettingsChoices): Promise<void> {
  const { output, terrain = [] } = options;
  await checkFolder(output);
  const stored = await loadProject(path);
  if (!isMeshtastic(stored)) noteStart(stored);
  const isMesh = isMeshtastic(stored);
  // The settings of a mesh do not depend on the ground.
  const { project, files: ground } = isMesh
    ? { project: stored, files: [] }
    : await loadSupplied(path, terrain);
  const settings = await about(path, () =>
    settingsOf(titled(project, basename(path)), options, (allocated) =>
      simulated(project, allocated, { files: ground }),
    ),
  );
  const { files, warnings } = settings;
  if (files.length > 0) {
    await writeFolder(output, files, [path, ...terrain]);
    await print([
      `Wrote the settings of ${basisOf(settings)}:\n`,
      ...files.map(({ name }) => `  ${printable(join(output, name))}\n`),
    ]);
  }
  for (const warning of warnings) warn(`Warning: ${warning}`);
  if (isMesh) await warnOfOthers(output, settings);
  if (settings.infeasible === undefined) return;
  const { infeasible, without } = settings;
  process.exitCode = EXIT.infeasible;
  warn(`The plan is infeasible${files.length > 0 ? '' : ', and nothing was written'}. ${infeasible}`);
  if (without.length === 0) return;
  const more = without.length - MOST_NAMED;
  warn(
    `There are no settings for ${plural(without.length, 'device')}: ${without.slice(0, MOST_NAMED).map(nameAndId).join(', ')}${more > 0 ? `, and ${plural(more, 'other')}` : ''}.`,
  );
}

export const command = new Subcommand('settings')
  .description('write the settings that an installer enters for each LoRaWAN device or Meshtastic node')
  .argument('<file>', 'a .d2d project with a protocol and a region')
  .requiredOption('-o, --output <folder>', 'the folder to write into, which is made if it is missing')
  .addOption(criterionOption())
  .option('--positions', 'for a mesh: give each node its position, which it will then broadcast')
  .addOption(terrainOption())
  .addHelpText(
    'after',
    '\nIt writes a table, and a README.txt that says how to apply the settings.\nFor LoRaWAN it adds The Things Stack’s JSON and an ADR plugin for ChirpStack. By default, the criterion is\nthat of a report’s summary: the one that lasts longest of those closest to the requirements in the simulation.\nFor a mesh it adds a YAML file for each node, for meshtastic --configure. A mesh takes no criterion,\nand needs no terrain.',
  )
  .examples(
    'settings plan.d2d -o settings',
    'settings plan.d2d -o settings --criterion mlt',
    'settings mesh.d2d -o nodes --positions',
  )
  .action(writeSettings);
