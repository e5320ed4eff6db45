// Every hop that could be drawn, with what it would cost. The searches of this folder choose among them.
import FlatQueue from 'flatqueue';
import { adjacencyOf } from '../numerics/adjacency';
import type { Pace, Steps } from './pace';

/**
 * What one message a second takes over a hop: the watts of each end, each end's part of its own limit, and the part of what all
 * hops share. A menu holds these five for each size of message, and all that for each setting.
 */
export const [SEND_W, HEAR_W, SEND_PART, HEAR_PART, SHARED_PART, AMOUNTS] = [0, 1, 2, 3, 4, 5];
export type HopMenu = Float64Array;

/** Directed. Those that leave node i are numbered from `leaving[i]` up to `leaving[i + 1]`. */
export interface Arcs {
  readonly from: Uint32Array;
  readonly to: Uint32Array;
  readonly leaving: Uint32Array;
  /** Those that enter it are `entering[enteringStart[i]]` up to `entering[enteringStart[i + 1]]`. */
  readonly enteringStart: Uint32Array;
  readonly entering: Uint32Array;
  /** The sender of each of those. */
  readonly enteringFrom: Uint32Array;
}

/** `from` must not fall. */
export function arcsOf(nodes: number, from: Uint32Array, to: Uint32Array): Arcs {
  const { start: enteringStart, links: entering } = adjacencyOf(nodes, to);
  const enteringFrom = entering.map((arc) => from[arc]);
  return { from, to, leaving: adjacencyOf(nodes, from).start, enteringStart, entering, enteringFrom };
}

/** -1 if there is none. */
export function arcBetween({ leaving, to }: Arcs, a: number, b: number): number {
  const at = to.subarray(leaving[a], leaving[a + 1]).indexOf(b);
  return at < 0 ? -1 : leaving[a] + at;
}

export interface MessageRate {
  /** A position among the sizes of message. */
  readonly size: number;
  readonly perS: number;
}

export interface Demand extends MessageRate {
  readonly from: number;
  /** A position in the mesh's `goals`. */
  readonly goal: number;
}

export interface Mesh extends Arcs {
  /** By node. The draw is less the sun, and the energy is Infinity on mains. */
  readonly idleW: Float64Array;
  readonly energyJ: Float64Array;
  readonly relays: Uint8Array;
  readonly sizes: number;
  /** For each destination, the nodes of which any will do. */
  readonly goals: readonly (readonly number[])[];
  readonly demands: readonly Demand[];
  /** Traffic that has no choice of hop. */
  readonly fixed: readonly (MessageRate & { readonly arc: number })[];
  readonly mostHops: number;
  /** The most nodes that may send to one that relays, if there is a limit. The bounds leave it out, and so still hold. */
  readonly mostServed?: number;
  /** By arc: no setting takes less for any message. They spare most arcs the making of a menu. */
  readonly leastSendW: Float64Array;
  readonly leastHearW: Float64Array;
  /** An arc may turn out not to, and its menu is then empty. */
  works(arc: number): boolean;
  menuOf(arc: number): HopMenu;
  /** It counts the work of all searches on this mesh, and of the paths and menus that they ask for. */
  readonly pace: Pace;
}

/** Among many goals, few nodes carry load for any one. A search then keeps ways ready only for the nodes near those. */
export const hasManyGoals = ({ goals, energyJ }: Pick<Mesh, 'goals' | 'energyJ'>): boolean =>
  goals.length > 4 && goals.length * energyJ.length > 5000;

/** What a watt and the whole of a limit are worth, by node, and the whole of what is shared. */
export interface Prices {
  readonly perW: Float64Array;
  readonly perPart: Float64Array;
  readonly perShared: number;
}

/** Only the energy counts, and that on mains hardly. */
export function energyPrices({ energyJ }: Mesh): Prices {
  const perW = energyJ.map((joules) => (joules < Infinity ? 1 : 1e-6));
  return { perW, perPart: new Float64Array(perW.length), perShared: 0 };
}

/** What an arc costs. It may answer Infinity in place of anything from `limit` on. */
export type Toll = (arc: number, limit: number) => number;
/** The same, which is also told the arc's position in `entering`. */
export type EnteringToll = (arc: number, limit: number, position: number) => number;

/** Of one message a second. `at` is where its amounts start in the menu. */
function priceAt(
  menu: HopMenu,
  at: number,
  { perW, perPart, perShared }: Prices,
  a: number,
  b: number,
): number {
  return (
    perW[a] * menu[at + SEND_W] +
    perW[b] * menu[at + HEAR_W] +
    perPart[a] * menu[at + SEND_PART] +
    perPart[b] * menu[at + HEAR_PART] +
    perShared * menu[at + SHARED_PART]
  );
}

/** Where the cheapest setting starts in the menu, and its price. */
export function cheapestSetting(
  mesh: Mesh,
  arc: number,
  size: number,
  prices: Prices,
): { at: number; price: number } {
  const menu = mesh.menuOf(arc);
  let best = -1;
  let least = Infinity;
  mesh.pace.done += 5 + menu.length / (AMOUNTS * mesh.sizes);
  for (let at = 0; at < menu.length; at += AMOUNTS * mesh.sizes) {
    const price = priceAt(menu, at + AMOUNTS * size, prices, mesh.from[arc], mesh.to[arc]);
    if (!(price < least)) continue;
    least = price;
    best = at;
  }
  return { at: best, price: least };
}

/** The least that the sender of `arc` draws for one message a second, in any setting. */
function leastOver(mesh: Mesh, arc: number, size: number): number {
  const menu = mesh.menuOf(arc);
  let least = Infinity;
  for (let at = AMOUNTS * size; at < menu.length; at += AMOUNTS * mesh.sizes)
    least = Math.min(least, menu[at + SEND_W]);
  return least;
}

/** The least that `node` draws for one message a second, over any arc. It may answer anything up to `enoughW` in place of less. */
export function leastToSend(mesh: Mesh, node: number, size: number, enoughW: number): number {
  const { leaving, leastSendW } = mesh;
  let least = Infinity;
  for (let arc = leaving[node]; arc < leaving[node + 1] && least > enoughW; arc++)
    if (leastSendW[arc] < least && mesh.works(arc) && leastSendW[arc] < least)
      least = Math.min(least, leastOver(mesh, arc, size));
  return least;
}

/** No setting of an arc costs less. */
function floorAt({ from, to, leastSendW, leastHearW }: Mesh, { perW }: Prices): (arc: number) => number {
  return (arc) => perW[from[arc]] * leastSendW[arc] + perW[to[arc]] * leastHearW[arc];
}

export function tollAt(mesh: Mesh, size: number, prices: Prices, perHop = 0): Toll {
  const floorOf = floorAt(mesh, prices);
  return (arc, limit) =>
    perHop + floorOf(arc) < limit ? perHop + cheapestSetting(mesh, arc, size, prices).price : Infinity;
}

/**
 * For searches towards several goals, which then price each arc at most once, and not at all while its floor rules it out. They go by
 * the arcs that enter a node, so the figures are kept in that order.
 */
export function remembered(
  { entering }: Arcs,
  floorOf: (arc: number) => number,
  tollOf: (arc: number) => number,
): EnteringToll {
  const known = new Float64Array(entering.length);
  /** 1 once the floor is known, and 2 once the toll is. */
  const stages = new Uint8Array(entering.length);
  return (arc, limit, position) => {
    if (stages[position] === 0) {
      known[position] = floorOf(arc);
      stages[position] = 1;
    }
    if (!(known[position] < limit)) return Infinity;
    if (stages[position] === 1) {
      known[position] = tollOf(arc);
      stages[position] = 2;
    }
    return known[position];
  };
}

/** By size of message. */
export function tollsAt(mesh: Mesh, prices: Prices): (size: number) => EnteringToll {
  const known: EnteringToll[] = [];
  return (size) =>
    mesh.goals.length === 1
      ? tollAt(mesh, size, prices)
      : (known[size] ??= remembered(
          mesh,
          floorAt(mesh, prices),
          (arc) => cheapestSetting(mesh, arc, size, prices).price,
        ));
}

/** By node: the arc that it takes, or -1, and the toll from there to the end. */
export interface Ways {
  readonly next: Int32Array;
  readonly cost: Float64Array;
}

/**
 * Dijkstra's method, from the ends backwards, over the `open` nodes. It goes on from any ways that are `known`, in their arrays.
 * It ends once all nodes that are `wanted` have their cheapest way, or any way after it has looked at `mostArcs`. Other nodes may then have a dearer one, or none.
 */
export function* cheapestWays(
  mesh: Mesh,
  ends: readonly number[],
  open: Uint8Array,
  toll: EnteringToll,
  known?: Ways,
  wanted?: readonly number[],
  mostArcs = Infinity,
): Steps<Ways> {
  const { entering, enteringFrom, enteringStart, relays, pace } = mesh;
  const next = known?.next ?? new Int32Array(open.length).fill(-1);
  const cost = known?.cost ?? new Float64Array(open.length).fill(Infinity);
  const waiting = open.slice();
  const queue = new FlatQueue<number>();
  const left = wanted && new Set(wanted);
  let looked = 0;
  const offerTo = (node: number): void => {
    for (let i = enteringStart[node]; i < enteringStart[node + 1]; i++) {
      const arc = entering[i];
      const sender = enteringFrom[i];
      if (!waiting[sender] || cost[sender] <= cost[node]) continue;
      const total = cost[node] + toll(arc, cost[sender] - cost[node], i);
      if (!(total < cost[sender])) continue;
      next[sender] = arc;
      queue.push(sender, (cost[sender] = total));
    }
  };
  for (const end of ends) if (open[end]) queue.push(end, (cost[end] = 0));
  known?.cost.forEach((own, node) => open[node] && own < Infinity && queue.push(node, own));
  pace.done += 10 * open.length;
  for (let node = queue.pop(); node !== undefined; node = queue.pop()) {
    if (!waiting[node]) continue;
    waiting[node] = 0;
    if (left?.delete(node) && left.size === 0) break;
    if (next[node] >= 0 && !relays[node]) continue;
    offerTo(node);
    looked += enteringStart[node + 1] - enteringStart[node];
    if (looked > mostArcs && wanted?.every((own) => cost[own] < Infinity)) break;
    if (pace.isDue(enteringStart[node + 1] - enteringStart[node])) yield;
  }
  return { next, cost };
}

/** The arcs from `node` on. */
export function wayFrom({ to }: Arcs, next: Int32Array, node: number): number[] {
  const arcs: number[] = [];
  for (let arc = next[node]; arc >= 0; arc = next[to[arc]]) arcs.push(arc);
  return arcs;
}

/** The cheapest ways, or those of fewest hops if one of the `senders` would have too many. */
export function* waysWithin(
  mesh: Mesh,
  ends: readonly number[],
  open: Uint8Array,
  senders: readonly number[],
  tollWith: (perHop: number) => EnteringToll,
): Steps<Ways> {
  const wanted = hasManyGoals(mesh) ? senders : undefined;
  const ways = yield* cheapestWays(mesh, ends, open, tollWith(0), undefined, wanted);
  if (senders.every((node) => wayFrom(mesh, ways.next, node).length <= mesh.mostHops)) return ways;
  const dearest = ways.cost.reduce((most, cost) => (cost < Infinity ? Math.max(most, cost) : most), 0);
  return yield* cheapestWays(mesh, ends, open, tollWith(1e6 * dearest || 1), undefined, wanted);
}

/** The positions of `items`, gathered by their key. */
export function positionsBy<Item>(
  items: readonly Item[],
  keyOf: (item: Item) => number,
): Map<number, number[]> {
  const groups = new Map<number, number[]>();
  items.forEach((item, at) => groups.get(keyOf(item))?.push(at) ?? groups.set(keyOf(item), [at]));
  return groups;
}

/** The nodes that stand, and the sites that get a relay. */
export function openWith(standing: Uint8Array, relays: Iterable<number>): Uint8Array {
  const open = standing.slice();
  for (const site of relays) open[site] = 1;
  return open;
}
