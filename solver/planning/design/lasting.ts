// The hops that a placement can use at all, once the traffic and the life are known.
import {
  AMOUNTS,
  type HopMenu,
  type Mesh,
  type MessageRate,
  positionsBy,
  SEND_PART,
  SEND_W,
  SHARED_PART,
} from '../../routing/mesh';
import type { SearchSpace } from './search-space';

/** What adding up may round by. */
const EASE = 1 + 1e-9;

/** By node: traffic that it must be able to send over any hop that it takes. */
function leastLoads(
  space: SearchSpace,
  { demands, goals, relays }: Mesh,
  carried?: Uint8Array,
): MessageRate[][] {
  const least = (own: readonly MessageRate[]): MessageRate[] => [
    {
      size: own.reduce((size, one) => Math.min(size, one.size), Infinity),
      perS: own.reduce((perS, one) => Math.min(perS, one.perS), Infinity),
    },
  ];
  const passing = demands.length > 0 ? least(demands) : [];
  const loads = Array.from(relays, () => passing);
  for (const [node, positions] of positionsBy(demands, ({ from }) => from)) {
    const own = positions.map((d) => demands[d]);
    const isCarried = positions.every((d) => !carried || carried[d]);
    if (!relays[node]) loads[node] = goals.length === 1 && isCarried ? own : least(own);
    // It could pass lighter traffic on over a weaker hop. But its own flow's way then leads to the same goal, if in more hops.
    else if (goals.length === 1 && isCarried && !space.brief.asks.maxHops && !space.rules.isUplinkOnly)
      loads[node] = [own.reduce((a, b) => (b.perS > a.perS ? b : a))];
  }
  return loads;
}

/**
 * The mesh in which a hop works only if its sender, with no traffic but its own, keeps to the limits and lasts `lifeS`. Any
 * placement that lasts so long connects over such hops, so the fewest that do are a bound. Only `carried` demands count.
 * `lifeAt` may ask another life of some nodes.
 */
export function lastingMesh(
  space: SearchSpace,
  lifeS: number,
  carried?: Uint8Array,
  lifeAt = (_node: number): number => lifeS,
): Mesh {
  const { lowest, widest, areExact } = space.linkCosts;
  const mesh = space.boundingMesh(areExact || lifeS > 0 ? lowest : widest);
  const loads = leastLoads(space, mesh, carried);
  const spareW = mesh.energyJ.map((joules, node) =>
    lifeAt(node) > 0 ? (EASE * joules) / lifeAt(node) - mesh.idleW[node] : Infinity,
  );
  const fits = (menu: HopMenu, node: number): boolean => {
    for (let at = 0; at < menu.length; at += AMOUNTS * mesh.sizes) {
      let [watts, part, shared] = [0, 0, 0];
      for (const { size, perS } of loads[node]) {
        watts += perS * menu[at + AMOUNTS * size + SEND_W];
        part += perS * menu[at + AMOUNTS * size + SEND_PART];
        shared += perS * menu[at + AMOUNTS * size + SHARED_PART];
      }
      if (watts <= spareW[node] && part <= EASE && shared <= EASE) return true;
    }
    return false;
  };
  /** By arc: 1 if it works, -1 if it does not, and 0 until that is asked. */
  const known = new Int8Array(mesh.from.length);
  const find = (arc: number): boolean => {
    const node = mesh.from[arc];
    mesh.pace.done += 60;
    // More gain never costs more, so the menus of whole dB decide for most arcs.
    return (
      fits(mesh.menuNear(arc, Math.ceil), node) &&
      (fits(mesh.menuNear(arc, Math.floor), node) || fits(mesh.menuOf(arc), node))
    );
  };
  return { ...mesh, works: (arc) => (known[arc] ||= find(arc) ? 1 : -1) > 0 };
}
