// Why a flow has no route, and by how much.
import FlatQueue from 'flatqueue';
import { flowBps } from '../../project/lookup';
import type { Flow } from '../../project/schema';
import { findCheapest } from '../../routing/lengthen';
import { openWith } from '../../routing/mesh';
import type { Steps } from '../../routing/pace';
import type { Shortfall } from '../allocator';
import type { Breach } from '../flow-rules';
import { judged } from '../proposal';
import type { Planned } from '../results';
import { unlessStopped, type Work } from '../work';
import { draw } from './draw';
import type { Judged } from './judge';
import { draftOf, shapeOf } from './search-routes';
import type { SearchSpace } from './search-space';

export type Limit = 'duty' | 'channels' | 'band' | 'power' | 'mode' | 'relay';

export interface Unreachable {
  readonly flow: string;
  /**
   * `reach`: a hop on its best way lacks gain. `hops`: every way has too many. `limits`: it is in reach, and does not fit.
   * `way`: no gain would help, since a device is off, does not relay or has no mode in common. `stopped`: the search was.
   * `rule`: it breaks a rule of LoRaWAN.
   */
  readonly cause: 'reach' | 'hops' | 'limits' | 'way' | 'stopped' | 'rule';
  /** Under `rule`. */
  readonly breach?: Breach;
  /** Under `reach`: the ids of that hop's ends, and what it lacks. */
  readonly from?: string;
  readonly to?: string;
  readonly lackingDb?: number;
  /** Under `limits`: those that the plan would break with all such flows. */
  readonly limits?: readonly Limit[];
}

const PAIRS_A_STEP = 100;

interface Gap {
  readonly from: number;
  readonly to: number;
  readonly lackingDb: number;
}

/**
 * For each of the `senders`: the worst hop on the way whose worst hop lacks least. A way that lacks nothing has 0.
 * `floorsDb` goes by receiver and then by sender. It keeps the least that each hop lacks with this traffic, for the next destination.
 */
function* gapsTo(
  space: SearchSpace,
  open: Uint8Array,
  ends: readonly number[],
  senders: ReadonlySet<number>,
  bps: number,
  floorsDb: Float64Array[],
): Steps<(Gap | undefined)[]> {
  const { relays } = space.mesh;
  const hops = space.hopsUnder();
  const gaps = new Array<Gap | undefined>(open.length);
  const lacksDb = new Float64Array(open.length).fill(Infinity);
  const queue = new FlatQueue<number>();
  for (const end of ends.filter((node) => open[node])) {
    gaps[end] = { from: end, to: end, lackingDb: (lacksDb[end] = 0) };
    queue.push(end, 0);
  }
  const nodes = [...open.keys()].filter((node) => open[node] && (relays[node] || senders.has(node)));
  const [isDone, left] = [new Uint8Array(open.length), new Set(senders)];
  for (let to = queue.pop(), weighed = 0; to !== undefined && left.size > 0; to = queue.pop()) {
    if (isDone[to]) continue;
    isDone[to] = 1;
    left.delete(to);
    if (!relays[to] && !ends.includes(to)) continue;
    const floorDb = (floorsDb[to] ??= new Float64Array(open.length).fill(-Infinity));
    for (const from of nodes) {
      if (lacksDb[from] <= Math.max(lacksDb[to], floorDb[from])) continue;
      if (++weighed % PAIRS_A_STEP === 0) yield;
      const lackingDb = hops.lackingDb(from, to, bps, lacksDb[from]);
      floorDb[from] = lackingDb < Infinity ? lackingDb : lacksDb[from];
      if (!(lackingDb < lacksDb[from])) continue;
      gaps[from] = lackingDb > lacksDb[to] ? { from, to, lackingDb } : gaps[to];
      queue.push(from, (lacksDb[from] = Math.max(lackingDb, lacksDb[to])));
    }
  }
  return gaps;
}

/** The same where a way has one relay at most, whose messages are longer. */
function* uplinkGapsTo(
  space: SearchSpace,
  open: Uint8Array,
  ends: readonly number[],
  senders: ReadonlySet<number>,
  bps: number,
): Steps<(Gap | undefined)[]> {
  const least = (
    from: number,
    receivers: readonly number[],
    isOnward: boolean,
    onward: readonly (Gap | undefined)[] = [],
  ): Gap | undefined => {
    let best: Gap | undefined;
    for (const to of receivers) {
      const limitDb = best?.lackingDb ?? Infinity;
      const lackingDb = Math.max(0, space.hopsUnder(undefined, isOnward).lackingDb(from, to, bps, limitDb));
      const worst = lackingDb < (onward[to]?.lackingDb ?? 0) ? (onward[to] as Gap) : { from, to, lackingDb };
      if (from !== to && worst.lackingDb < limitDb) best = worst;
    }
    return best;
  };
  const gateways = ends.filter((end) => open[end]);
  const [onward, gaps]: (Gap | undefined)[][] = [[], []];
  for (const node of open.keys())
    if (open[node] && space.relays[node]) {
      onward[node] = least(node, gateways, true);
      yield;
    }
  const receivers = [...gateways, ...[...open.keys()].filter((node) => onward[node])];
  for (const sender of senders) {
    gaps[sender] = least(sender, receivers, false, onward);
    yield;
  }
  return gaps;
}

function limitsIn({
  breaches = [],
  overDuty,
  outOfReach,
  shareNeededByTheRest,
  bandwidthNeededHz,
  mode,
}: Shortfall): Limit[] {
  const broken: Record<Limit, unknown> = {
    duty: overDuty,
    channels: shareNeededByTheRest > 1 && bandwidthNeededHz === undefined,
    band: shareNeededByTheRest > 1 && bandwidthNeededHz !== undefined,
    power: outOfReach.some(({ cause }) => cause !== 'uplink') && mode === undefined,
    mode: mode === null || (mode && outOfReach.length > 0),
    relay: breaches.some(({ rule }) => rule === 'full' || rule === 'chain'),
  };
  return (Object.keys(broken) as Limit[]).filter((limit) => broken[limit]);
}

const limitsOf = (planned?: Planned): Limit[] =>
  planned?.plan.shortfall ? limitsIn(planned.plan.shortfall) : [];

interface Explained {
  readonly unreachable: Unreachable[];
  readonly overLimits?: Planned;
}

/** Why the `lost` flows are left out of `after`, the plan of what was found. */
export async function explain(
  space: SearchSpace,
  found: Judged,
  lost: readonly Flow[],
  after: Planned,
  work: Work,
): Promise<Explained> {
  if (lost.length === 0) return { unreachable: [] };
  // Weighing the ways takes seconds on a large plan, for which a stop does not wait.
  const explained = await unlessStopped(weighWays(space, found, lost, after), work);
  return explained ?? { unreachable: lost.map(({ id }) => ({ flow: id, cause: 'stopped' })) };
}

function* weighWays(
  space: SearchSpace,
  found: Judged,
  lost: readonly Flow[],
  after: Planned,
): Steps<Explained> {
  const { relays, routes } = found.draft;
  const isRouted = ({ id }: Flow): boolean => after.plan.traffic.isFound[after.flowSlot(id)] === 1;
  const open = openWith(space.standing, relays);
  const cheapest = yield* findCheapest(space.mesh, open);
  const unrouted = new Set(found.unrouted);
  const reasons = whyUnrouted(space, open, found, cheapest.carried);
  const unreachable: Unreachable[] = [];
  const breaches = new Map(after.plan.shortfall?.breaches?.map((breach) => [breach.id, breach]));
  for (const flow of lost) {
    const breach = breaches.get(flow.id);
    if (breach) unreachable.push({ flow: flow.id, cause: 'rule', breach });
    else unreachable.push(unrouted.has(flow) ? yield* reasons(flow) : { flow: flow.id, cause: 'limits' });
  }
  const held = lost.filter((_, i) => unreachable[i].cause === 'limits');
  if (held.length === 0) return { unreachable };
  // Where the plan itself routes them, it says what they lack. Else they are tried on their ways of least energy.
  const withAll = (): Planned => {
    const draft = draftOf(space.mesh, shapeOf(space.mesh, open, routes, cheapest), relays);
    return judged(draw(space, draft), []).after;
  };
  const overLimits = held.every(isRouted) ? after : withAll();
  const limits = limitsOf(overLimits);
  return {
    unreachable: unreachable.map((one) => (one.cause === 'limits' ? { ...one, limits } : one)),
    overLimits: limits.length > 0 ? overLimits : undefined,
  };
}

/** `connectable` says by free flow whether it has a way within the hops. */
function whyUnrouted(
  space: SearchSpace,
  open: Uint8Array,
  { unrouted, relays, draft }: Judged,
  connectable: Uint8Array,
): (flow: Flow) => Steps<Unreachable> {
  const idOf = (node: number): string => relays[draft.relays.indexOf(node)] ?? space.gains.devices[node].id;
  const { demands, goals } = space.mesh;
  const demandOf = new Map(space.free.map((flow, d) => [flow, d]));
  // A packet radio's reach does not depend on its traffic.
  const bpsOf = (flow: Flow): number => (space.linkCosts.areExact ? space.brief.leastBps : flowBps(flow));
  const isInReach = (flow: Flow): boolean =>
    connectable[demandOf.get(flow) ?? -1] === 1 && bpsOf(flow) === space.brief.leastBps;
  const far = unrouted.filter((flow) => demandOf.has(flow) && !isInReach(flow));
  const known = new Map<string, (Gap | undefined)[]>();
  let floors = { bps: NaN, db: [] as Float64Array[] };
  const find = space.rules.isUplinkOnly ? uplinkGapsTo : gapsTo;
  function* gapOf(flow: Flow, d: number): Steps<Gap | undefined> {
    if (d < 0) {
      const stops = space.stops.get(flow) ?? [];
      return space
        .lacksOn(stops, flowBps(flow))
        .map((lackingDb, i) => ({ from: stops[i], to: stops[i + 1], lackingDb }))
        .sort((a, b) => b.lackingDb - a.lackingDb)[0];
    }
    const [{ from, goal }, bps] = [demands[d], bpsOf(flow)];
    const key = `${goal} ${bps}`;
    if (!known.has(key)) {
      const alike = far.filter((other) => other.to === flow.to && bpsOf(other) === bps);
      const senders = new Set(alike.map((other) => space.nodeOf(other.from)));
      if (floors.bps !== bps) floors = { bps, db: [] };
      known.set(key, yield* find(space, open, goals[goal], senders, bps, floors.db));
    }
    return known.get(key)?.[from];
  }
  return function* (flow) {
    if (isInReach(flow)) return { flow: flow.id, cause: 'limits' };
    const d = demandOf.get(flow) ?? -1;
    const gap = yield* gapOf(flow, d);
    if (!gap || gap.lackingDb === Infinity) return { flow: flow.id, cause: 'way' };
    return gap.lackingDb > 0
      ? { flow: flow.id, cause: 'reach', from: idOf(gap.from), to: idOf(gap.to), lackingDb: gap.lackingDb }
      : { flow: flow.id, cause: connectable[d] ? 'limits' : 'hops' };
  };
}
