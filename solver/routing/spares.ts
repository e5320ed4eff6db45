import { cheapestSetting, energyPrices, type Mesh, tollAt, wayFrom, waysWithin } from './mesh';
import { finish } from './pace';

/** A new hop costs this many times the dearest that is drawn, so that few are added. */
const NEW_HOP = 100;

/**
 * Arcs to add to the `drawn`, so that each route's sender keeps a way when any one node on it fails, where there is such a way.
 * `routes` are by demand.
 */
export function spareArcs(
  mesh: Mesh,
  open: Uint8Array,
  routes: readonly (readonly number[] | undefined)[],
  drawn: Iterable<number>,
): number[] {
  const [known, prices] = [new Set(drawn), energyPrices(mesh)];
  const { size } = known;
  const perNewHop =
    NEW_HOP *
    [...known].reduce((most, arc) => Math.max(most, cheapestSetting(mesh, arc, 0, prices).price), 0);
  mesh.goals.forEach((ends, goal) => {
    /** By node: the senders whose traffic passes it. */
    const passing = new Map<number, number[]>();
    mesh.demands.forEach((demand, d) => {
      for (const node of demand.goal === goal ? (routes[d] ?? []).map((arc) => mesh.to[arc]) : [])
        if (!passing.get(node)?.push(demand.from)) passing.set(node, [demand.from]);
    });
    for (const [failed, senders] of passing) {
      const { next } = finish(
        waysWithin(mesh, ends, open.slice().fill(0, failed, failed + 1), senders, (perHop) => {
          const toll = tollAt(mesh, 0, prices, perHop + perNewHop);
          return (arc, limit) => (known.has(arc) ? perHop : toll(arc, limit));
        }),
      );
      for (const way of senders.map((node) => wayFrom(mesh, next, node)))
        if (way.length <= mesh.mostHops) for (const arc of way) known.add(arc);
    }
  });
  return [...known].slice(size);
}
