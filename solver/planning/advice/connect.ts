import { canJoin } from '../../project/check-radios';
import { addLinks, nextLinkSettings, pairKey } from '../../project/edits/add';
import { updateFlows, updateLinks } from '../../project/edits/update';
import { getById, isOn } from '../../project/lookup';
import { type Device, type DeviceType, type Project } from '../../project/schema';
import { groundDistanceM } from '../../propagation/geodesy';
import { flowRoute } from '../flows';
import { buildNetwork } from '../network';
import { sceneryOf } from '../path-loss';
import type { PlanOptions } from '../plan';

/** Beyond this many flows without a route, the network wants designing. */
export const MOST_CONNECTED = 50;

/** The ids of the links that `after` has added or changed. */
export const newLinks = (before: Project, after: Project): string[] =>
  after.links.filter((link, at) => link !== before.links[at]).map(({ id }) => id);

/**
 * A link from each sender to the nearest device that takes its flow on, nearest first, so that a far one can use a nearer.
 * The links in `shunned` stay switched off.
 */
export function connectFlows(
  project: Project,
  unrouted: readonly string[],
  options: PlanOptions,
  shunned: ReadonlySet<string> = new Set(),
): Project | undefined {
  // A new link has no profile yet, so over terrain nothing could be promised of it.
  if (sceneryOf(project).diffracts) return undefined;
  if (unrouted.length > MOST_CONNECTED || project.devices.length * unrouted.length > 20_000) return undefined;
  const typeOf = (device: Device): DeviceType => getById(project.deviceTypes, device.type);
  const barred = new Set(
    project.links.filter(({ id }) => shunned.has(id)).map(({ from, to }) => pairKey(from, to)),
  );
  const { mode } = nextLinkSettings(project);
  const mayJoin = (from: Device, to: Device): boolean =>
    !barred.has(pairKey(from.id, to.id)) && canJoin(project, from, to, mode);
  let changed = updateFlows(project, unrouted, () => ({ via: undefined }));
  for (let round = 0; round <= unrouted.length; round++) {
    const { flows, links, layout } = buildNetwork(changed, options.distances);
    const pairs = flows.flatMap((flow, f) => {
      if (layout.traffic.isFound[f]) return [];
      const from = getById(project.devices, flow.from);
      const onTheWay = new Set(
        flows
          .flatMap(({ to }, other) => (to === flow.to ? (flowRoute(layout.traffic, other) ?? []) : []))
          .map((k) => links[k].from),
      );
      const takesIt = (device: Device): boolean =>
        (flow.to === undefined ? typeOf(device).gateway : device.id === flow.to) ||
        (onTheWay.has(device.id) && typeOf(device).relays !== false);
      return project.devices
        .filter((device) => device !== from && isOn(device) && takesIt(device) && mayJoin(from, device))
        .map((to) => ({ from: from.id, to: to.id, metres: groundDistanceM(from, to) }));
    });
    if (pairs.length === 0) break;
    const { from, to } = pairs.reduce((a, b) => (b.metres < a.metres ? b : a));
    const off = changed.links.find((link) => link.from === from && link.to === to);
    changed = off
      ? updateLinks(changed, [off.id], () => ({ enabled: undefined }))
      : addLinks(changed, [{ from, to }]);
  }
  return changed === project ? undefined : changed;
}
