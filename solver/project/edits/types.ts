import { InputError } from '../../text/input-error';
import { plural } from '../../text/units';
import { findById, type Named, nameOf } from '../lookup';
import type { DeviceType, Project } from '../schema';
import { withUsedRadios } from './equipment';

/** `name`, or else the first of `name 2`, `name 3` … that is not taken. */
function freeName(name: string, isTaken: (name: string) => boolean, gap = ' '): string {
  let free = name;
  for (let number = 2; isTaken(free); number++) free = `${name}${gap}${number}`;
  return free;
}

/** A copy of `item` whose id and name no other in `items` has. */
export function distinct<Item extends Named>(items: readonly Item[], item: Item): Item {
  const id = freeName(item.id, (candidate) => findById(items, candidate) !== undefined, '-');
  if (item.name === undefined) return { ...item, id };
  return { ...item, id, name: freeName(item.name, (name) => items.some((other) => nameOf(other) === name)) };
}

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

export function removeDeviceType(project: Project, id: string): Project {
  const users = project.devices.filter(({ type }) => type === id).length;
  if (users > 0) throw new InputError(`${plural(users, 'device has', 'devices have')} this type.`);
  return withUsedRadios({ ...project, deviceTypes: project.deviceTypes.filter((type) => type.id !== id) });
}
