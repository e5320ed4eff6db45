// From a project to the files that an installer takes to the site.
import { zipSync } from 'fflate';
import type { Project } from '../../project/schema';
import { InputError } from '../../text/input-error';
import { type AllocatedSettings, allocatedSettings } from './allocated';
import { type MeshSettings, meshSettings } from './meshtastic';
import { type Protocol, whyNoSettings } from './protocols';
import type { SettingsChoices, Simulate } from './writer';

export type Settings = AllocatedSettings | MeshSettings;

const WRITERS: Record<
  Protocol,
  (project: Project, choices: SettingsChoices, simulate: Simulate) => Settings | Promise<Settings>
> = { lorawan: allocatedSettings, meshtastic: meshSettings };

/** Refuses what has nothing to enter, whatever the plan's figures are. */
export function checkHasSettings(project: Project, choices: SettingsChoices): void {
  const reason = whyNoSettings(project, choices);
  if (reason) throw new InputError(reason);
}

/** Where the settings come from an allocation, the project has its automatic links. */
export async function settingsOf(
  project: Project,
  choices: SettingsChoices,
  simulate: Simulate,
): Promise<Settings> {
  checkHasSettings(project, choices);
  return WRITERS[project.band.protocol as Protocol](project, choices, simulate);
}

/** For the window, whose dialogs save one file. */
export async function settingsZip(
  project: Project,
  choices: SettingsChoices,
  simulate: Simulate,
): Promise<Uint8Array> {
  const { files, infeasible } = await settingsOf(project, choices, simulate);
  if (files.length === 0)
    throw new InputError(`The plan is infeasible, and no device has settings. ${infeasible}`);
  return zipSync(Object.fromEntries(files.map(({ name, bytes }) => [name, bytes])));
}
