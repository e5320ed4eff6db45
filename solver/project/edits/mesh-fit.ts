// Fits a plan's equipment, preset and messages to its mesh, so that the project passes its checks.
import { meshtasticRegionOf } from '../band-limits';
import { BOARDS, UNDER_LORAWAN } from '../catalogue/boards';
import { meshtasticRadioLike, SX1302 } from '../catalogue/radios';
import type { Mode, Radio } from '../equipment';
import { findById, radioOf, typeAt } from '../lookup';
import { firmwarePresetOf, meshModeOf, meshModes, modeNamed } from '../mesh';
import { type DeviceType, type Flow, isMeshtastic, type Project } from '../schema';
import { isAsShipped, withoutLostModes, withUsedRadios } from './equipment';
import { updateSection, withChanges } from './update';

/** What the firmware starts with. */
export const USUAL_PRESET = 'LONG_FAST';

/** In a mesh, a radio needs one of the region's presets, or without a region any LoRa mode. Other plans take any radio. */
export function isUsable(project: Project, { modes }: Radio): boolean {
  if (!isMeshtastic(project)) return true;
  const allowed = meshtasticRegionOf(project)?.presets;
  return modes.some((mode) => (allowed ? allowed.some((own) => own === firmwarePresetOf(mode)) : mode.lora));
}

/** The catalogue's words for a LoRaWAN board go, and so do an SX1302's demodulators. The user's own words stay. */
function withoutLorawan(type: DeviceType): DeviceType {
  const role = type.gateway ? 'gateway' : 'relay';
  const [before, after] = [UNDER_LORAWAN[role], findById(BOARDS, role)];
  return withChanges(type, {
    name: type.name === before.name ? after?.name : type.name,
    source: type.source === before.source ? undefined : type.source,
    demodulators: type.radio === SX1302.id ? undefined : type.demodulators,
  });
}

/** Each type whose radio `isKept` does not hold of gets the catalogue's Meshtastic radio with the same chip. */
function withRadiosBut(project: Project, isKept: (radio: Radio) => boolean): Project {
  const deviceTypes = project.deviceTypes.map((type) => {
    const radio = radioOf(project, type);
    const { id } = meshtasticRadioLike(radio.id, meshtasticRegionOf(project)?.presets);
    return isKept(radio) || id === radio.id ? type : { ...withoutLorawan(type), radio: id };
  });
  return deviceTypes.every((type, i) => type === project.deviceTypes[i])
    ? project
    : withoutLostModes(withUsedRadios({ ...project, deviceTypes }));
}

/** A radio of the catalogue must have all the region's presets. The user's own stay, if they have one in common with the others. */
function withMeshRadios(project: Project): Project {
  const presets = meshtasticRegionOf(project)?.presets ?? [];
  const hasAll = ({ modes }: Radio): boolean =>
    presets.every((preset) => modes.some((mode) => firmwarePresetOf(mode) === preset));
  const fitted = withRadiosBut(
    project,
    (radio) => isUsable(project, radio) && (!isAsShipped(radio) || hasAll(radio)),
  );
  return meshModes(fitted).length > 0 ? fitted : withRadiosBut(project, () => false);
}

/** Meshtastic never splits a message, so one that is too long becomes several that carry the same data, to four digits. */
export function inShortMessages<Sent extends Omit<Flow, 'id'>>(project: Project, flow: Sent): Sent {
  const parts = Math.ceil(flow.bytes / radioOf(project, typeAt(project, flow.from)).maxPayloadBytes);
  if (parts === 1) return flow;
  const intervalS = Number((flow.intervalS / parts).toPrecision(4));
  return { ...flow, bytes: Math.ceil(flow.bytes / parts), intervalS };
}

function withShortMessages(project: Project): Project {
  const flows = project.flows?.map((flow) => inShortMessages(project, flow));
  return flows?.some((flow, f) => flow !== project.flows?.[f]) ? { ...project, flows } : project;
}

/** A preset that the region or a radio has come to lack gives way to the one whose sensitivity is nearest to that of `earlier`. */
function withPresetLike(project: Project, earlier: Mode | undefined): Project {
  const modes = meshModes(project);
  if (modes.length === 0 || meshModeOf(project)) return project;
  const offDb = ({ sensitivityDbm }: Mode): number =>
    Math.abs(sensitivityDbm - (earlier?.sensitivityDbm ?? 0));
  const mode = earlier
    ? modes.reduce((best, own) => (offDb(own) <= offDb(best) ? own : best))
    : (modeNamed(modes, USUAL_PRESET) ?? modes[0]);
  return updateSection(project, 'band', { preset: mode.id });
}

/** For any edit that may change which radios are in use. */
export function withUsablePreset(before: Project, after: Project): Project {
  const isAlike =
    before.band === after.band &&
    before.radios === after.radios &&
    before.deviceTypes === after.deviceTypes &&
    before.devices === after.devices;
  if (isAlike || !isMeshtastic(after)) return after;
  return withPresetLike(after, isMeshtastic(before) ? meshModeOf(before) : undefined);
}

/** For a plan that has become a mesh, has changed its region, or has taken in devices from another kind of plan. */
export function fittedToMesh(before: Project, after: Project): Project {
  return isMeshtastic(after) ? withUsablePreset(before, withShortMessages(withMeshRadios(after))) : after;
}
