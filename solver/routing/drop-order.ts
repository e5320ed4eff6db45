import { AMOUNTS, cheapestSetting, HEAR_PART, type Mesh, SEND_PART, SHARED_PART } from './mesh';
import type { Steps } from './pace';

/** A limit counts by its use to this power, so that the tightest decides. */
const POWER = 16;

/**
 * The demands that have `routes`, in the order in which to give them up: first those over an arc that does not work, and then
 * always the one that takes most of the limits that are then used most.
 */
export function* dropOrder(mesh: Mesh, routes: readonly (readonly number[] | undefined)[]): Steps<number[]> {
  const { length: nodes } = mesh.energyJ;
  const leastTime = { perW: new Float64Array(nodes), perPart: new Float64Array(nodes).fill(1), perShared: 1 };
  /** By node, and last what is shared. */
  const used = new Float64Array(nodes + 1);
  const takenBy = (arcs: readonly number[], size: number, perS: number): [limit: number, part: number][] =>
    arcs.flatMap((arc) => {
      const amounts = mesh
        .menuOf(arc)
        .subarray(cheapestSetting(mesh, arc, size, leastTime).at + AMOUNTS * size);
      return [
        [mesh.from[arc], perS * amounts[SEND_PART]],
        [mesh.to[arc], perS * amounts[HEAR_PART]],
        [nodes, perS * amounts[SHARED_PART]],
      ];
    });
  const order: number[] = [];
  const waiting = new Map<number, [limit: number, part: number][]>();
  routes.forEach((arcs, d) => {
    if (arcs?.some((arc) => arc < 0 || mesh.menuOf(arc).length === 0)) order.push(d);
    else if (arcs) waiting.set(d, takenBy(arcs, mesh.demands[d].size, mesh.demands[d].perS));
  });
  const fixed = mesh.fixed.map(({ arc, size, perS }) => takenBy([arc], size, perS));
  for (const [limit, part] of [...fixed, ...waiting.values()].flat()) used[limit] += part;
  while (waiting.size > 0) {
    const most = used.reduce((a, b) => Math.max(a, b));
    const weights = used.map((part) => (part / most) ** POWER || 0);
    const blamed = [...waiting]
      .map(([d, taken]) => ({
        d,
        taken,
        blame: taken.reduce((sum, [limit, part]) => sum + weights[limit] * part, 0),
      }))
      .sort((a, b) => b.blame - a.blame);
    // The further it goes, the less one demand matters, and the more are taken at a time.
    for (const { d, taken } of blamed.slice(0, 1 + (order.length >> 5))) {
      for (const [limit, part] of taken) used[limit] -= part;
      waiting.delete(d);
      order.push(d);
    }
    if (mesh.pace.isDue(100 * blamed.length)) yield;
  }
  return order;
}
