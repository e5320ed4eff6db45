// Why a flow has no route, and by how much.
import { flowBps } from '../../project/lookup';
import type { Flow } from '../../project/schema';
import { hopsOf, type SearchSpace } from './search-space';

export interface Unreachable {
  readonly flow: string;
  /**
   * `reach`: a hop on its best way lacks gain. `hops`: every way has too many. `limits`: no way was found within the duty cycle,
   * the channels or the band. `way`: no gain would help, since a device is off, does not relay or has no mode in common.
   */
  readonly cause: 'reach' | 'hops' | 'limits' | 'way';
  /** Under `reach`: that hop's nodes, and what it lacks. */
  readonly gap?: Gap;
}

interface Gap {
  readonly from: number;
  readonly to: number;
  readonly lackingDb: number;
}

/** By node: the worst hop of the way on which that is least bad. One that lacks nothing has 0. */
function gapsTo(
  space: SearchSpace,
  open: Uint8Array,
  ends: readonly number[],
  senders: ReadonlySet<number>,
  bps: number,
): (Gap | undefined)[] {
  const { relays } = space.mesh;
  const hops = space.hopsUnder();
  const gaps: (Gap | undefined)[] = [];
  const lackOf = (node: number): number => gaps[node]?.lackingDb ?? Infinity;
  for (const end of ends) if (open[end]) gaps[end] = { from: end, to: end, lackingDb: 0 };
  const waiting = new Set(
    [...open.keys()].filter((node) => open[node] && (relays[node] || gaps[node] || senders.has(node))),
  );
  while (waiting.size > 0) {
    let to = -1;
    for (const node of waiting) if (lackOf(node) < lackOf(to)) to = node;
    if (!waiting.delete(to)) break;
    if (!relays[to] && !ends.includes(to)) continue;
    for (const from of waiting) {
      if (lackOf(from) <= lackOf(to)) continue;
      const lackingDb = hops.lackingDb(from, to, bps, lackOf(from));
      if (lackingDb < lackOf(from)) gaps[from] = lackingDb > lackOf(to) ? { from, to, lackingDb } : gaps[to];
    }
  }
  return gaps;
}

/** `connectable` says by free flow whether it has a way within the hops. */
export function explain(
  space: SearchSpace,
  open: Uint8Array,
  unrouted: readonly Flow[],
  connectable: Uint8Array,
): Unreachable[] {
  const { demands, goals } = space.mesh;
  const senders = new Set(unrouted.map(({ from }) => space.nodeOf(from)));
  const known = new Map<string, (Gap | undefined)[]>();
  const gapOf = (flow: Flow, d: number): Gap | undefined => {
    if (d < 0)
      return hopsOf(space.stops.get(flow) ?? [])
        .map(([from, to]) => ({ from, to, lackingDb: space.hopsUnder().lackingDb(from, to, flowBps(flow)) }))
        .sort((a, b) => b.lackingDb - a.lackingDb)[0];
    const { from, goal } = demands[d];
    // A packet radio's reach does not depend on its traffic.
    const key = `${goal} ${space.linkCosts.areExact || flowBps(flow)}`;
    if (!known.has(key)) known.set(key, gapsTo(space, open, goals[goal], senders, flowBps(flow)));
    return known.get(key)?.[from];
  };
  return unrouted.map((flow) => {
    const d = space.free.indexOf(flow);
    const gap = gapOf(flow, d);
    if (!gap || gap.lackingDb === Infinity) return { flow: flow.id, cause: 'way' };
    return gap.lackingDb > 0
      ? { flow: flow.id, cause: 'reach', gap }
      : { flow: flow.id, cause: connectable[d] ? 'limits' : 'hops' };
  });
}
