// Which presets a command or a program asks for.
import { presetId, type PresetId } from '../../allocation/criteria/presets';
import { presetFault } from '../../project/check-mesh';
import type { Mode } from '../../project/equipment';
import { comparedPresets, meshModes, modeNamed, ownPreset } from '../../project/mesh';
import { isMeshtastic, type Project } from '../../project/schema';
import { InputError, quoted } from '../../text/input-error';

export function presetMode(project: Project, name: string): Mode {
  const mode = modeNamed(meshModes(project), name);
  if (mode) return mode;
  throw new InputError(`The preset ${quoted(name)} cannot be used: ${presetFault(project, name)}.`);
}

/** By default the mesh's own, and for "all" every one that it could be set to. Nothing for a plan that is no mesh. */
export function askedPresets(project: Project, names?: readonly string[]): PresetId[] | undefined {
  if (!isMeshtastic(project)) {
    if (names) throw new InputError('Presets are compared for a Meshtastic mesh, and this plan is not one.');
    return undefined;
  }
  const idsOf = (name: string): PresetId[] =>
    name === 'all' ? comparedPresets(project) : [presetId(presetMode(project, name).id)];
  return names?.length ? [...new Set(names.flatMap(idsOf))] : [ownPreset(project)];
}
