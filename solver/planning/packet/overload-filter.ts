import { indexById, meanIntervalS, ownBps } from '../../project/lookup';
import { routeRulesOf } from '../../project/route-rules';
import { type Project, sharesBand } from '../../project/schema';
import { routeOf } from '../../routing/routes';
import { journeysOf, rolesOf, routesOver } from '../flows';
import { Planner } from '../plan';
import { isSame } from '../slots';

/** Clear of rounding. */
const NEARLY_FULL = 0.999;
const NEXT_TO_NONE_BPS = 1e-9;

/**
 * What it returns is false for a device whose failure is sure to leave a feasible plan within its limits, which spares planning it.
 * Packets' times on the air add up, so the flows need only be routed again. On a shared band nothing is sure. Nor is it
 * where only uplinks are allowed, since a link's reach then depends on its messages, and a relay's wake-up frames do not add up.
 */
export function overloadFilter(project: Project): (id: string) => boolean {
  if (sharesBand(project) || routeRulesOf(project).isUplinkOnly) return () => true;
  // With next to no traffic of its own, an idle link takes part.
  const links = project.links.map((link) => ({ ...link, offeredBps: ownBps(link) || NEXT_TO_NONE_BPS }));
  const { network, allocator } = new Planner().prepare({ ...project, links });
  const { layout, fleet, flows, types } = network;
  const far = new Set(allocator.shortfall().outOfReach.map(({ id }) => id));
  // Whether a link keeps its minimum goodput depends on its packets' lengths.
  const isUnsure = network.links.map(({ id, minGoodputBps }) => far.has(id) || minGoodputBps !== undefined);
  const known = new Map<string, readonly number[]>();
  const add = (parts: Float64Array, k: number, f: number | undefined, times: number): void => {
    const key = `${k} ${f === undefined || flows[f].bytes}`;
    if (!known.has(key))
      known.set(
        key,
        allocator.relief(k, f === undefined ? undefined : { ...flows[f], intervalS: 1, activity: 1 }),
      );
    const own = known.get(key) as number[];
    [fleet.sender[k], fleet.receiver[k], types.length].forEach(
      (limit, i) => (parts[limit] += times * own[i]),
    );
  };
  /** By device slot, and then for the channels: the part of the limit that is taken. */
  const now = new Float64Array(types.length + 1);
  for (const [k, bps] of fleet.offeredBps.entries()) {
    if (bps === NEXT_TO_NONE_BPS) continue;
    if (far.has(network.links[k].id)) return () => true;
    add(now, k, undefined, 1);
  }
  const { journeys } = journeysOf(project, layout.deviceSlots);
  const roles = rolesOf(project, types);
  return (id) => {
    const node = layout.deviceSlots[indexById(project.devices).get(id) as number];
    const left = Uint32Array.from(fleet.sender.keys()).filter(
      (k) => fleet.sender[k] !== node && fleet.receiver[k] !== node,
    );
    const [from, to] = [fleet.sender, fleet.receiver].map((ends) => left.map((k) => ends[k]));
    const lossDb = Float64Array.from(left, (k) => network.routeLossDb[k]);
    const routes = routesOver(project, { ...roles, from, to, lossDb }, journeys);
    const parts = now.slice();
    for (const [f, flow] of flows.entries()) {
      const intervalS = meanIntervalS(flow);
      const [before, after] = [routeOf(layout.traffic, f), routeOf(routes, f).map((at) => left[at])];
      if (isSame(before, after)) continue;
      if ([...before, ...after].some((k) => isUnsure[k])) return true;
      for (const k of before) add(parts, k, f, -1 / intervalS);
      for (const k of after) add(parts, k, f, 1 / intervalS);
    }
    return parts.some((part) => part > NEARLY_FULL);
  };
}
