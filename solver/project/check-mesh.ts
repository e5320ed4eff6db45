// What groups and a Meshtastic mesh need beyond their shape.
import { presetKey } from '../allocation/criteria/presets';
import { quoted } from '../text/input-error';
import { meshtasticRegionOf } from './band-limits';
import { MESHTASTIC_REGIONS } from './catalogue/meshtastic';
import { findById, flowName, idsOf, indexById, nameOf, radioOf, typeAt } from './lookup';
import { firmwarePresetOf, meshModes, meshRadios, modeNamed } from './mesh';
import { checkUnique, missing, refuse } from './refusals';
import { isMeshtastic, type PlanFields } from './schema';

export function checkGroups({ groups = [], flows = [], devices }: PlanFields): void {
  checkUnique(groups, 'groups');
  const index = indexById(devices);
  groups.forEach(({ members = [] }, g) => {
    const seen = new Set<string>();
    members.forEach((id, m) => {
      if (!index.has(id)) refuse(['groups', g, 'members', m], missing(id, 'devices'));
      if (seen.has(id)) refuse(['groups', g, 'members', m], `is ${quoted(id)}, who is a member already`);
      seen.add(id);
    });
  });
  flows.forEach(({ group, to }, f) => {
    if (group === undefined) return;
    if (!findById(groups, group)) refuse(['flows', f, 'group'], missing(group, 'groups'));
    if (to !== undefined)
      refuse(['flows', f, 'to'], `is ${quoted(to)}, but the flow has a group too. Give only one of them`);
  });
}

/** Why a mesh cannot be set to `name`, as the end of a sentence about it. Nothing if it can. */
export function presetFault(project: PlanFields, name: string): string | undefined {
  const modes = meshModes(project);
  if (modeNamed(modes, name)) return undefined;
  const [radios, region] = [meshRadios(project), meshtasticRegionOf(project)];
  const lacking = radios.find((radio) => !modeNamed(radio.modes, name)?.lora);
  const isBarred = !lacking || region?.presets.every(({ code }) => presetKey(code) !== presetKey(name));
  const cause =
    region && isBarred
      ? `the region ${region.id} has no such preset`
      : lacking
        ? `the radio ${quoted(nameOf(lacking))} has no such LoRa mode`
        : 'the radios do not give that mode the same id';
  return modes.length > 0 ? `${cause}. This mesh can use ${idsOf(modes).join(', ')}` : cause;
}

export function checkMesh(project: PlanFields): void {
  const { region, preset } = project.band;
  if (!isMeshtastic(project)) return;
  if (region !== undefined && !meshtasticRegionOf(project))
    refuse(
      ['band', 'region'],
      `is ${quoted(region)}; it must be one of ${idsOf(MESHTASTIC_REGIONS).join(', ')}`,
    );
  const radios = meshRadios(project);
  const fault = preset !== undefined && radios.length > 0 && presetFault(project, preset);
  if (fault)
    refuse(
      ['band', 'preset'],
      `is ${quoted(preset)}, but ${fault}`,
      `The mesh is set to ${preset}, but ${fault}.`,
    );
  if (radios.length > 0 && meshModes(project).length === 0) {
    const odd = radios.find(
      ({ modes }) => !modes.some((mode) => (region ? firmwarePresetOf(mode) : mode.lora)),
    );
    const cause = odd
      ? `the radio ${quoted(nameOf(odd))} has none of its presets`
      : `its radios have no preset in common${region ? ` in ${region}` : ''}`;
    refuse(['band', 'protocol'], `is "meshtastic", but ${cause}`, `This is a Meshtastic mesh, but ${cause}.`);
  }
  const leastBytes = Math.min(...radios.map(({ maxPayloadBytes }) => maxPayloadBytes));
  project.flows?.forEach((flow, f) => {
    if (flow.bytes <= leastBytes) return;
    const { maxPayloadBytes } = radioOf(project, typeAt(project, flow.from));
    if (flow.bytes > maxPayloadBytes)
      refuse(
        ['flows', f, 'bytes'],
        `is ${flow.bytes}, but Meshtastic never splits a message, and a packet carries at most ${maxPayloadBytes} bytes`,
        `${flowName(project, flow)} has messages of ${flow.bytes} bytes. Meshtastic never splits a message, and a packet carries at most ${maxPayloadBytes}.`,
      );
  });
}
