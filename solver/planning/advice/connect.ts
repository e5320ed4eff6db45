import { canJoin } from '../../project/check-radios';
import { addLinks, nextLinkSettings, pairKey } from '../../project/edits/add';
import { updateFlows, updateLinks } from '../../project/edits/update';
import { MOST_CONNECTED } from '../../project/limits';
import { gatewaysOf, getById, isOn, stopsOf, typeOf } from '../../project/lookup';
import type { Device, Project } from '../../project/schema';
import { groundDistanceM } from '../../propagation/geodesy';
import { flowRoute } from '../flows';
import { buildNetwork } from '../network';
import { sceneryOf } from '../path-loss';
import type { PlanOptions } from '../plan';

function joined(project: Project, from: string, to: string): Project {
  const known = project.links.find((link) => link.from === from && link.to === to);
  return known
    ? updateLinks(project, [known.id], () => ({ enabled: undefined }))
    : addLinks(project, [{ from, to }]);
}

/** A new link has no profile yet, so over terrain nothing could be promised of it. */
const mayConnect = (project: Project, unrouted: readonly string[]): boolean =>
  !sceneryOf(project).diffracts &&
  unrouted.length <= MOST_CONNECTED &&
  project.devices.length * unrouted.length <= 20_000;

/** The links that flows lack on the ways that they name. One to any gateway goes on to the nearest, unless it has a link to one. */
export function connectNamedWays(project: Project, unrouted: readonly string[]): Project | undefined {
  if (!mayConnect(project, unrouted)) return undefined;
  const gateways = gatewaysOf(project);
  let changed = project;
  for (const flow of unrouted.map((id) => getById(project.flows ?? [], id))) {
    if (!flow.via?.length) continue;
    const stops = stopsOf(flow);
    const last = getById(project.devices, stops[stops.length - 1]);
    const isLinked = ({ id }: Device): boolean =>
      id === last.id || changed.links.some((link) => isOn(link) && link.from === last.id && link.to === id);
    if (flow.to === undefined && gateways.length > 0 && !gateways.some(isLinked))
      stops.push(gateways.reduce((a, b) => (groundDistanceM(last, b) < groundDistanceM(last, a) ? b : a)).id);
    for (let hop = 1; hop < stops.length; hop++) changed = joined(changed, stops[hop - 1], stops[hop]);
  }
  return changed === project ? undefined : changed;
}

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
  if (!mayConnect(project, unrouted)) return undefined;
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
        (flow.to === undefined ? typeOf(project, device).gateway : device.id === flow.to) ||
        (onTheWay.has(device.id) && typeOf(project, device).relays !== false);
      return project.devices
        .filter((device) => device !== from && isOn(device) && takesIt(device) && mayJoin(from, device))
        .map((to) => ({ from: from.id, to: to.id, metres: groundDistanceM(from, to) }));
    });
    if (pairs.length === 0) break;
    const { from, to } = pairs.reduce((a, b) => (b.metres < a.metres ? b : a));
    changed = joined(changed, from, to);
  }
  return changed === project ? undefined : changed;
}
