import { InputError } from '../../text/input-error';
import { plural } from '../../text/units';
import { canJoin } from '../check-radios';
import { findById } from '../lookup';
import type { Device, DeviceType, Project } from '../schema';
import { withUsedRadios } from './equipment';
import { distinct } from './ids';

export function addDeviceType(project: Project, type: DeviceType): Project {
  return withUsedRadios({
    ...project,
    deviceTypes: [...project.deviceTypes, distinct(project.deviceTypes, type)],
  });
}

/** The project as it is, if it has a type of that id. */
export function withDeviceType(project: Project, type: DeviceType): Project {
  return findById(project.deviceTypes, type.id) ? project : addDeviceType(project, type);
}

/** Those of `devices` with whose radios a device of `type` has a mode in common, be it only `mode`. */
export function joinedBy(
  project: Project,
  type: DeviceType,
  devices: readonly Device[],
  mode?: string,
): Device[] {
  const typed = withDeviceType(project, type);
  return devices.filter((end) => canJoin(typed, end, { ...end, type: type.id }, mode));
}

export function removeDeviceType(project: Project, id: string): Project {
  const users = project.devices.filter(({ type }) => type === id).length;
  if (users > 0) throw new InputError(`${plural(users, 'device has', 'devices have')} this type.`);
  return withUsedRadios({ ...project, deviceTypes: project.deviceTypes.filter((type) => type.id !== id) });
}
