import {
  cheapestSetting,
  cheapestWays,
  energyPrices,
  type Mesh,
  type Toll,
  tollAt,
  wayFrom,
  type Ways,
  waysWithin,
} from './mesh';
import type { Steps } from './pace';

/** A new hop costs this many times the dearest that is drawn, so that few are added. */
const NEW_HOP = 100;

/** The cheapest ways where the arcs that are drawn cost nothing. `drawnTo` has those by the node that they enter. */
function* waysBeside(
  mesh: Mesh,
  ends: readonly number[],
  open: Uint8Array,
  drawnTo: readonly (readonly number[])[],
  toll: Toll,
): Steps<Ways> {
  const { from, to, leaving, relays, pace } = mesh;
  const [next, cost] = [new Int32Array(open.length).fill(-1), new Float64Array(open.length).fill(Infinity)];
  const passes = (node: number): boolean => next[node] < 0 || relays[node] === 1;
  const reached = ends.filter((end) => open[end]);
  for (const end of reached) cost[end] = 0;
  for (const node of reached)
    for (const arc of passes(node) ? drawnTo[node] : []) {
      if (!open[from[arc]] || cost[from[arc]] === 0) continue;
      [next[from[arc]], cost[from[arc]]] = [arc, 0];
      reached.push(from[arc]);
    }
  // Most nodes keep a way, and only the others' arcs need to be weighed.
  const isCut = open.map((isOpen, node) => Number(isOpen && cost[node] > 0));
  for (let node = 0; node < open.length; node++) {
    if (!isCut[node]) continue;
    for (let arc = leaving[node]; arc < leaving[node + 1]; arc++) {
      const own = open[to[arc]] && !isCut[to[arc]] && passes(to[arc]) ? toll(arc, cost[node]) : Infinity;
      if (own < cost[node]) [next[node], cost[node]] = [arc, own];
    }
    if (pace.isDue(leaving[node + 1] - leaving[node])) yield;
  }
  return yield* cheapestWays(mesh, [], isCut, toll, { next, cost });
}

/**
 * Arcs to add to the `drawn`, so that each route's sender keeps a way when any one node on it fails, where there is such a way.
 * `routes` are by demand.
 */
export function* spareArcs(
  mesh: Mesh,
  open: Uint8Array,
  routes: readonly (readonly number[] | undefined)[],
  drawn: Iterable<number>,
): Steps<number[]> {
  const [known, prices] = [new Set(drawn), energyPrices(mesh)];
  const { size } = known;
  const drawnTo = Array.from(open, (): number[] => []);
  for (const arc of known) drawnTo[mesh.to[arc]].push(arc);
  const perNewHop =
    NEW_HOP *
    [...known].reduce((most, arc) => Math.max(most, cheapestSetting(mesh, arc, 0, prices).price), 0);
  const tollWith = (perHop: number): Toll => {
    const toll = tollAt(mesh, 0, prices, perHop + perNewHop);
    return (arc, limit) => (known.has(arc) ? perHop : toll(arc, limit));
  };
  for (const [goal, ends] of mesh.goals.entries()) {
    /** By node: the senders whose traffic passes it. */
    const passing = new Map<number, number[]>();
    mesh.demands.forEach((demand, d) => {
      for (const node of demand.goal === goal ? (routes[d] ?? []).map((arc) => mesh.to[arc]) : [])
        if (!passing.get(node)?.push(demand.from)) passing.set(node, [demand.from]);
    });
    for (const [failed, senders] of passing) {
      const left = open.slice().fill(0, failed, failed + 1);
      if (!ends.some((end) => left[end])) continue;
      const waysIn = ({ next }: Ways): number[][] => senders.map((node) => wayFrom(mesh, next, node));
      let ways = waysIn(yield* waysBeside(mesh, ends, left, drawnTo, tollWith(0)));
      if (ways.some(({ length }) => length > mesh.mostHops))
        ways = waysIn(yield* waysWithin(mesh, ends, left, senders, tollWith));
      for (const arc of ways.filter(({ length }) => length <= mesh.mostHops).flat()) {
        if (!known.has(arc)) drawnTo[mesh.to[arc]].push(arc);
        known.add(arc);
      }
      if (mesh.pace.isDue(20 * open.length)) yield;
    }
  }
  return [...known].slice(size);
}
