import * as z from 'zod/mini';
import { COMPARED_IDS } from '../allocation/criteria';
import { allocatedSettings } from '../exchange/settings/allocated';
import { meshSettings } from '../exchange/settings/meshtastic';
import { checkHasSettings } from '../exchange/settings/write';
import { Supplier } from '../planning/automatic/supplier';
import { runIfPossible } from '../planning/run/run';
import { idsOf } from '../project/lookup';
import { isMeshtastic } from '../project/schema';
import { flag, oneOf } from '../project/shapes';
import { checked, grounded, terrainShape } from './given';
import type { MeshProject, PacketProject } from './packet-types.js';
import type { MeshSettings, MeshSettingsOptions, Settings, SettingsOptions } from './settings-types.js';

/** A file for each node of a Meshtastic mesh, and the same as data. It simulates nothing, and writes nothing to disk. */
export function deviceSettings(project: MeshProject, options?: MeshSettingsOptions): Promise<MeshSettings>;
/** What an installer enters for each device of a LoRaWAN plan, as data and as files. It writes nothing to disk. */
export function deviceSettings(project: PacketProject, options?: SettingsOptions): Promise<Settings>;
export async function deviceSettings(
  project: PacketProject,
  options: SettingsOptions & MeshSettingsOptions = {},
): Promise<Settings | MeshSettings> {
  const given = checked(
    project,
    { criterion: z.optional(oneOf(COMPARED_IDS)), positions: z.optional(flag), terrain: terrainShape },
    options,
  );
  checkHasSettings(given, options);
  if (isMeshtastic(given)) return meshSettings(given, options) as MeshSettings;
  const own = await grounded(given, options.terrain);
  const supplied = await new Supplier().supply(own.project, own.files);
  const settings = await allocatedSettings(supplied, options, (allocated) =>
    runIfPossible(supplied, allocated, { files: own.files }),
  );
  return { ...settings, without: idsOf(settings.without) } as Settings;
}
