// Where a new node would hear a mesh, and be heard by it.
import { findById, radioOf, typeOf } from '../../project/lookup';
import { isRouter, meshModeOf, nodePower } from '../../project/mesh';
import type { Device, DeviceType, Project } from '../../project/schema';
import { netGainDbiOf } from '../antenna';
import { gainOverDb } from '../paths';

/** The type that most nodes have, of those that are no routers. */
export function newNodeType({ devices, deviceTypes }: Project): DeviceType | undefined {
  const countOf = ({ id }: DeviceType): number =>
    devices.filter((device) => device.type === id && !isRouter(device)).length;
  const counts = deviceTypes.map(countOf);
  return deviceTypes.at(counts.indexOf(Math.max(...counts)));
}

/**
 * The path loss up to which `node` and a new one of `type` hear each other under the mesh's preset, both outdoors and on their
 * antennas' axes. The new one sends at its highest allowed power. It is NaN if its radio lacks the preset.
 */
export function hearingBudgetDb(project: Project, node: Device, type: DeviceType): number {
  const [own, mode] = [typeOf(project, node), meshModeOf(project)?.id ?? ''];
  const [ownDbm, newDbm] = [own, type].map(
    (end) => findById(radioOf(project, end).modes, mode)?.sensitivityDbm ?? NaN,
  );
  const spanDb = Math.min(
    nodePower(project, own, node).dbm - newDbm,
    nodePower(project, type, {}).dbm - ownDbm,
  );
  return spanDb + gainOverDb(project, {}, netGainDbiOf(own) + netGainDbiOf(type), 0);
}
