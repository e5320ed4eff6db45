// Which sites would do most for the routes that there are, at prices that favour the weakest batteries and the tightest limits.
import type { Forest } from './forest';
import { strainPrices } from './lengthen';
import { cheapestWays, energyPrices, type Mesh, type Prices, tollAt } from './mesh';
import type { Steps } from './pace';

const POWER = 4;
/** Every device has this part of the highest price, a new one too, so that the least cost decides where the weakest does not. */
const FLOOR = 0.02;
/** To connect a sender is worth this many times the dearest way. */
const CONNECTING = 100;

/** For a longer life. */
export function lifePrices(forest: Forest): Prices {
  const strained = strainPrices(forest, POWER);
  const floor = FLOOR * strained.perW.reduce((a, b) => Math.max(a, b)) || 1;
  return {
    ...strained,
    perW: energyPrices(forest.mesh).perW.map((price, i) => strained.perW[i] + floor * price),
  };
}

/** For more room under the limits. */
export function limitPrices({ part, shared }: Forest): Prices {
  const most = part.reduce((a, b) => Math.max(a, b), shared) || 1;
  const priceOf = (used: number): number => FLOOR + (used / most) ** POWER;
  return { perW: new Float64Array(part.length), perPart: part.map(priceOf), perShared: priceOf(shared) };
}

/** By site: about what the traffic of `forest` would save, were that site to join the `open` nodes. */
export function* siteGains(
  mesh: Mesh,
  forest: Forest,
  open: Uint8Array,
  sites: readonly number[],
  prices: Prices,
): Steps<Float64Array> {
  const { from, to, leaving, entering, enteringStart, relays, sizes, demands } = mesh;
  const gains = new Float64Array(sites.length);
  /** By node: what one of its messages saves by the site in hand. */
  const saved = new Float64Array(open.length);
  for (const [goal, { next, loads, usual }] of forest.trees.entries()) {
    const perS = saved.map((_, node) =>
      loads.subarray(node * (sizes + 1), node * (sizes + 1) + sizes).reduce((a, b) => a + b),
    );
    /** By node: it has a way, but no seat at a relay. */
    const isUnseated = new Uint8Array(open.length);
    demands.forEach((demand, d) => {
      if (demand.goal !== goal || forest.carried[d]) return;
      perS[demand.from] += demand.perS;
      isUnseated[demand.from] = Number(forest.seatsAt(next[demand.from]?.to ?? -1) <= 0);
    });
    const toll = tollAt(mesh, usual.findIndex(Boolean), prices);
    const ends = new Set(mesh.goals[goal]);
    const { cost } = yield* cheapestWays(mesh, mesh.goals[goal], open, toll);
    const unconnected =
      CONNECTING * cost.reduce((most, own) => (own < Infinity ? Math.max(most, own) : most), 0) || 1;
    const gainOf = (site: number): number => {
      let onward = ends.has(site) ? 0 : Infinity;
      for (let arc = leaving[site]; arc < leaving[site + 1]; arc++)
        if (cost[to[arc]] < onward && (relays[to[arc]] || ends.has(to[arc])))
          onward = Math.min(onward, cost[to[arc]] + toll(arc, onward - cost[to[arc]]));
      const savers: number[] = [];
      for (let i = enteringStart[site]; i < enteringStart[site + 1]; i++) {
        const node = from[entering[i]];
        const now = isUnseated[node] ? unconnected : Math.min(cost[node], unconnected);
        const room = open[node] && perS[node] > 0 ? now - onward : 0;
        if (room > 0 && (saved[node] = Math.max(0, room - toll(entering[i], room))) > 0) savers.push(node);
      }
      // What its next hop saves is counted there.
      const gain = savers.reduce(
        (total, node) => total + perS[node] * Math.max(0, saved[node] - (saved[next[node]?.to ?? -1] ?? 0)),
        0,
      );
      for (const node of savers) saved[node] = 0;
      return gain;
    };
    for (const [s, site] of sites.entries()) {
      gains[s] += gainOf(site);
      if (
        mesh.pace.isDue(
          leaving[site + 1] - leaving[site] + 2 * (enteringStart[site + 1] - enteringStart[site]),
        )
      )
        yield;
    }
  }
  return gains;
}
