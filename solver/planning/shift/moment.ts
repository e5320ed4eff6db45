// A project as it is at one step of its shift.
import type { Elevation } from '../../ground/terrain/elevation';
import { withChanges } from '../../project/edits/update';
import { isOn, shareIndex } from '../../project/lookup';
import type { Project } from '../../project/schema';
import { placedAt } from '../../project/tracks';
import { sampleProfiles, withProfiles } from '../profiles';

/**
 * With its devices where they are at `timeS`. `charges` has one for each device that is switched on, in their order. Those that
 * have none left are switched off, and with `isWeighed` the others are given theirs, which only MLT needs.
 */
export function projectAt(
  stored: Project,
  timeS: number,
  charges?: ArrayLike<number>,
  isWeighed = true,
): Project {
  const placed = placedAt(stored, timeS);
  if (!charges) return placed;
  let slot = 0;
  const devices = placed.devices.map((device) => {
    if (!isOn(device)) return device;
    const charge = charges[slot++];
    if (charge === 0) return withChanges(device, { enabled: false });
    return isWeighed && charge !== (device.charge ?? 1) ? { ...device, charge } : device;
  });
  shareIndex(stored.devices, devices);
  return { ...placed, devices };
}

/** The drawn links whose ends have moved take the ground between their new places. */
export async function withNewProfiles(project: Project, files: readonly Elevation[]): Promise<Project> {
  return files.length > 0 && project.links.length > 0
    ? withProfiles(project, await sampleProfiles(files, project))
    : project;
}
