import * as z from 'zod/mini';
import { COMPARED_IDS } from '../allocation/criteria';
import { checkHasSettings, settingsOf } from '../exchange/settings/write';
import { Supplier } from '../planning/automatic/supplier';
import { runIfPossible } from '../planning/run/run';
import { idsOf } from '../project/lookup';
import { oneOf } from '../project/shapes';
import { checked, grounded, terrainShape } from './given';
import type { PacketProject } from './packet-types.js';
import type { Settings, SettingsOptions } from './settings-types.js';

/** What an installer enters for each device of a LoRaWAN plan, as data and as files. It writes nothing to disk. */
export async function deviceSettings(
  project: PacketProject,
  options: SettingsOptions = {},
): Promise<Settings> {
  const given = checked(
    project,
    { criterion: z.optional(oneOf(COMPARED_IDS)), terrain: terrainShape },
    options,
  );
  checkHasSettings(given, options.criterion);
  const own = await grounded(given, options.terrain);
  const supplied = await new Supplier().supply(own.project, own.files);
  const settings = await settingsOf(supplied, options.criterion, (allocated) =>
    runIfPossible(supplied, allocated, { files: own.files }),
  );
  return { ...settings, without: idsOf(settings.without) } as Settings;
}
