// What a Meshtastic mesh is set to: its presets, and each node's role and power.
import { type Preset, presetId, type PresetId, presetKey, PRESETS } from '../allocation/criteria/presets';
import { bandLimits, meshtasticRegionOf } from './band-limits';
import type { Mode, Radio } from './equipment';
import { findById, isOn, radioOf } from './lookup';
import { DEFAULTS, type Device, type DeviceType, type Group, type PlanFields, type Role } from './schema';

export const roleOf = ({ role }: Pick<Device, 'role'>): Role => role ?? DEFAULTS.role;

export const isRouter = (device: Pick<Device, 'role'>): boolean => roleOf(device).startsWith('router');

export const hopLimitOf = ({ band }: Pick<PlanFields, 'band'>): number => band.hopLimit ?? DEFAULTS.hopLimit;

/** A mode is one of the firmware's presets if its spreading factor, its width and its coding rate match. */
export function firmwarePresetOf({ lora }: Mode): Preset | undefined {
  return PRESETS.find(
    ({ spreadingFactor, bandwidthHz, codingRate }) =>
      spreadingFactor === lora?.spreadingFactor &&
      bandwidthHz === lora.bandwidthHz &&
      codingRate === lora.codingRate,
  );
}

/** Those of the devices, in the order of their types. Without devices, that of the first type. */
export function meshRadios(project: PlanFields): Radio[] {
  const used = new Set(project.devices.map(({ type }) => type));
  const types = project.deviceTypes.filter(({ id }, at) => (used.size > 0 ? used.has(id) : at === 0));
  return [...new Set(types.map((type) => radioOf(project, type)))];
}

/** The LoRa modes that every node has and the region allows, as the first radio lists them. */
export function meshModes(project: PlanFields): Mode[] {
  const [radios, allowed] = [meshRadios(project), meshtasticRegionOf(project)?.presets];
  return (radios.at(0)?.modes ?? []).filter(
    (mode) =>
      (!allowed || allowed.some((preset) => preset === firmwarePresetOf(mode))) &&
      radios.every(({ modes }) => findById(modes, mode.id)?.lora),
  );
}

/** By its id, or else as the firmware or its apps spell it. */
export function modeNamed(modes: readonly Mode[], name: string): Mode | undefined {
  return (
    findById(modes, name) ??
    modes.find((mode) =>
      [mode.id, firmwarePresetOf(mode)?.code].some((own) => own && presetKey(own) === presetKey(name)),
    )
  );
}

/** The one that the mesh is set to. A checked project has it, unless it has no device types. */
export function meshModeOf(project: PlanFields): Mode | undefined {
  const [modes, { preset }] = [meshModes(project), project.band];
  return preset === undefined ? modes.at(0) : modeNamed(modes, preset);
}

export const ownPreset = (project: PlanFields): PresetId => presetId(meshModeOf(project)?.id ?? '');

/** All that the mesh could be set to, from the fastest to the slowest. Modes that are not the firmware's come first. */
export function comparedPresets(project: PlanFields): PresetId[] {
  const placeOf = (mode: Mode): number => PRESETS.indexOf(firmwarePresetOf(mode) as Preset);
  const modes = meshModes(project).sort((a, b) => placeOf(a) - placeOf(b));
  return modes.length > 0 ? modes.map(({ id }) => presetId(id)) : [ownPreset(project)];
}

/** A limit less a gain may round to just below the step that it allows. */
const ROUNDING_DB = 1e-9;

/** The highest step that the type's own limit, the region and the EIRP limit allow, or else the radio's lowest. */
export function mostPowerDbm(project: PlanFields, type: DeviceType): number {
  const { powers } = radioOf(project, type);
  const limitDbm = powerLimitOf(project, type) + ROUNDING_DB;
  return (powers.filter(({ dbm }) => dbm <= limitDbm).at(-1) ?? powers[0]).dbm;
}

export function powerLimitOf(project: PlanFields, type: DeviceType): number {
  const { antennaGainDbi = DEFAULTS.antennaGainDbi, cableLossDb = DEFAULTS.cableLossDb } = type;
  return Math.min(
    type.maxPowerDbm ?? Infinity,
    meshtasticRegionOf(project)?.maxPowerDbm ?? Infinity,
    bandLimits(project).maxEirpDbm - antennaGainDbi + cableLossDb,
  );
}

/** What a node sends with. A power beyond what it can or may do is held to that. Between steps, it draws the current of the next higher. */
export function nodePower(
  project: PlanFields,
  type: DeviceType,
  { txPowerDbm }: Pick<Device, 'txPowerDbm'>,
): { readonly dbm: number; readonly mA: number } {
  const { powers } = radioOf(project, type);
  const mostDbm = Math.min(powerLimitOf(project, type), powers[powers.length - 1].dbm);
  const dbm =
    txPowerDbm === undefined || txPowerDbm > mostDbm
      ? mostPowerDbm(project, type)
      : Math.max(powers[0].dbm, txPowerDbm);
  return { dbm, mA: (powers.find((step) => step.dbm >= dbm) as Radio['powers'][number]).mA };
}

/** Those that are switched on. A group without a list of members is everyone. */
export function membersOf({ devices }: Pick<PlanFields, 'devices'>, { members }: Group): Device[] {
  const ids = members && new Set(members);
  return devices.filter((device) => isOn(device) && (!ids || ids.has(device.id)));
}
