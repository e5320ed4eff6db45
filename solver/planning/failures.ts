import { getById, indexById } from '../project/lookup';
import type { Project } from '../project/schema';
import { cutOffBy } from '../routing/dominators';
import { journeysOf, rolesOf } from './flows';
import type { Layout } from './network';
import { activeDevices } from './results';

export interface WeakPoint {
  readonly id: string;
  /** The ids of the devices with a flow that would have no route, were this one switched off. */
  readonly cutsOff: readonly string[];
}

/** Over the links that are drawn, idle ones too. Those that cut most off come first. */
export function weakPoints(project: Project, layout: Layout): WeakPoint[] {
  const { deviceSlots, linkSlots, idle, traffic } = layout;
  const [devices, index] = [activeDevices(project, layout), indexById(project.devices)];
  const links = project.links.filter((_, at) => linkSlots[at] >= 0 || idle.slots[at] >= 0);
  const [from, to] = (['from', 'to'] as const).map((end) =>
    Uint32Array.from(links, (link) => deviceSlots[index.get(link[end]) as number]),
  );
  const roles = rolesOf(devices.map(({ type }) => getById(project.deviceTypes, type)));
  const journeys = journeysOf(project, deviceSlots).journeys.filter((_, f) => traffic.isFound[f]);
  return [...cutOffBy({ ...roles, from, to }, journeys)]
    .sort(([a, cutByA], [b, cutByB]) => cutByB.size - cutByA.size || a - b)
    .map(([node, cut]) => ({
      id: devices[node].id,
      cutsOff: [...cut].sort((a, b) => a - b).map((other) => devices[other].id),
    }));
}
