import { basename, join } from 'node:path';
import type { CriterionId } from '../allocation/criteria';
import { criterionInWords, nameAndId, settingsOf } from '../exchange/settings/write';
import { checkFolder, writeFolder } from '../node/folder';
import { titled } from '../project/new-project';
import { about } from '../text/input-error';
import { plural } from '../text/units';
import { criterionOption, type FileOptions, Subcommand } from './options';
import { EXIT, print, printable, warn } from './output';
import { simulated } from './simulated';
import { loadSupplied, terrainOption } from './terrain';

/** README.txt names them all. */
const MOST_NAMED = 20;

async function writeSettings(
  path: string,
  options: FileOptions & { criterion?: CriterionId },
): Promise<void> {
  const { output, terrain = [] } = options;
  await checkFolder(output);
  const { project, files: ground } = await loadSupplied(path, terrain);
  const { criterion, devices, files, warnings, infeasible, without } = await about(path, () =>
    settingsOf(titled(project, basename(path)), options.criterion, (allocated) =>
      simulated(project, allocated, { files: ground }),
    ),
  );
  if (files.length > 0) {
    await writeFolder(output, files, [path, ...terrain]);
    await print([
      `Wrote the settings of ${plural(devices.length, 'device')} under ${criterionInWords(criterion)}:\n`,
      ...files.map(({ name }) => `  ${printable(join(output, name))}\n`),
    ]);
  }
  for (const warning of warnings) warn(`Warning: ${warning}`);
  if (!infeasible) return;
  process.exitCode = EXIT.infeasible;
  warn(`The plan is infeasible${files.length > 0 ? '' : ', and nothing was written'}. ${infeasible}`);
  if (without.length === 0) return;
  const more = without.length - MOST_NAMED;
  warn(
    `There are no settings for ${plural(without.length, 'device')}: ${without.slice(0, MOST_NAMED).map(nameAndId).join(', ')}${more > 0 ? `, and ${plural(more, 'other')}` : ''}.`,
  );
}

export const command = new Subcommand('settings')
  .description('write the settings that an installer enters for each LoRaWAN device')
  .argument('<file>', 'a .d2d project with a protocol and a region')
  .requiredOption('-o, --output <folder>', 'the folder to write into, which is made if it is missing')
  .addOption(criterionOption())
  .addOption(terrainOption())
  .addHelpText(
    'after',
    '\nIt writes a table, The Things Stack’s JSON, an ADR plugin for ChirpStack, and a README.txt that says\nhow to apply them. By default, the criterion is that of a report’s summary: the one that lasts longest\nof those closest to the requirements in the simulation.',
  )
  .examples('settings plan.d2d -o settings', 'settings plan.d2d -o settings --criterion mlt')
  .action(writeSettings);
