// The protocols whose settings an installer can enter. The page asks here, so the code that writes them is in `write.ts`.
import { isPresetId } from '../../allocation/criteria/presets';
import { lorawanRegionOf, meshtasticRegionOf } from '../../project/band-limits';
import { LORAWAN_REGIONS } from '../../project/catalogue/lorawan';
import { MESHTASTIC_REGIONS } from '../../project/catalogue/meshtastic';
import { getById, idsOf, isOn, nameOf } from '../../project/lookup';
import { firmwarePresetOf, meshModeOf, meshRadios } from '../../project/mesh';
import { isMeshtastic, type Project } from '../../project/schema';
import { quoted } from '../../text/input-error';
import type { SettingsChoices } from './writer';

export type Protocol = NonNullable<Project['band']['protocol']>;

function lorawanLacks(project: Project, { criterion, positions }: SettingsChoices): string | undefined {
  if (!lorawanRegionOf(project))
    return `Data rates and power indexes depend on the region, and this plan has none. Choose one, or set band.region to one of ${idsOf(LORAWAN_REGIONS).join(', ')}.`;
  if (criterion === 'adr')
    return 'Under ADR the network server chooses each device’s settings by itself, so there is nothing to enter. For fixed settings, choose another criterion, such as MLT.';
  if (positions) return 'Positions are written only for a Meshtastic mesh, and this plan is LoRaWAN.';
  return undefined;
}

function meshLacks(project: Project, { criterion }: SettingsChoices): string | undefined {
  // The window always names what is on show, which for a mesh is its own preset.
  if (criterion !== undefined && !isPresetId(criterion))
    return 'A criterion does not apply to a Meshtastic mesh. Its settings are for its own preset, which is band.preset.';
  const mode = meshModeOf(project);
  if (!mode || !project.devices.some(isOn))
    return 'The mesh has no node that is switched on, so there are no settings.';
  const preset = firmwarePresetOf(mode);
  if (!preset)
    return `The mesh uses the mode ${quoted(nameOf(mode))}, whose spreading factor, bandwidth and coding rate are those of none of the firmware’s presets. Settings are written for a preset, so choose one.`;
  const odd = meshRadios(project).find(({ modes }) => firmwarePresetOf(getById(modes, mode.id)) !== preset);
  if (odd)
    return `The mesh uses ${preset.name}, but that mode of the radio ${quoted(nameOf(odd))} has another spreading factor, bandwidth or coding rate. Correct that radio.`;
  if (!meshtasticRegionOf(project))
    return `A node sends nothing until it has a region, and this mesh has none. Choose one, or set band.region to one of ${idsOf(MESHTASTIC_REGIONS).join(', ')}.`;
  return undefined;
}

/** What a plan of each protocol may still lack, and the choices that do not apply to it. */
const LACKS: Record<Protocol, typeof meshLacks> = { lorawan: lorawanLacks, meshtastic: meshLacks };

/** Why the project has no settings to enter, and what to do about it. */
export function whyNoSettings(project: Project, choices: SettingsChoices = {}): string | undefined {
  const { protocol } = project.band;
  if (protocol === 'lorawan' || isMeshtastic(project)) return LACKS[protocol as Protocol](project, choices);
  return 'Settings are written for LoRaWAN and Meshtastic, and this plan has no protocol. Choose one and its region for a plan of packet radios, or set band.protocol to "lorawan" or "meshtastic" and band.region to a region such as "EU868" or "EU_868". To list the modes and powers of any plan, use solve or export.';
}
