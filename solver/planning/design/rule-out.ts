// What a choice of relays that falls short of a life says about other choices.
import { findCheapest } from '../../routing/lengthen';
import { openWith } from '../../routing/mesh';
import type { Steps } from '../../routing/pace';
import { type Bound, levelAt, splitBound } from '../../routing/split-bound';
import type { Tried } from './best-placing';
import { shapeOf } from './search-routes';
import type { SearchSpace } from './search-space';

/**
 * Sites of which any choice that lasts `lifeS` holds one, if prices prove that `tried` does not. They then prove it of many more:
 * sites are added for as long as the proof holds, and one of the rest is needed. If there is no rest, no choice will do.
 */
export function* neededBeside(
  space: SearchSpace,
  { chosen, draft: { routes } }: Tried,
  lifeS: number,
  connectable: Uint8Array,
): Steps<readonly number[] | undefined> {
  if (!(lifeS > 0)) return undefined;
  const mesh = space.boundingMesh(space.linkCosts.lowest);
  const open = openWith(space.standing, chosen);
  const proves = (level: number): boolean => level * lifeS > 1 + 1e-9;
  // Prices on the relays themselves would prove nothing of a choice without them, unless those outlast the life when idle.
  if (chosen.some((site) => proves(mesh.idleW[site] / mesh.energyJ[site]))) return undefined;
  const shape = shapeOf(mesh, open, routes, yield* findCheapest(mesh, open));
  const carried = shape.carried.map((isCarried, d) => isCarried & connectable[d]);
  let bound: Bound | undefined;
  for ([, bound] of splitBound(mesh, open, { ...shape, carried }, 1e-3)) yield;
  if (!bound || !proves(bound.level)) return undefined;
  const { prices } = bound;
  function* neededOf(sites: readonly number[]): Steps<readonly number[]> {
    const wider = openWith(open, sites);
    if (sites.length === 0 || proves(yield* levelAt(mesh, wider, connectable, prices))) {
      open.set(wider);
      return [];
    }
    if (sites.length === 1) return sites;
    const half = sites.length >> 1;
    return [...(yield* neededOf(sites.slice(0, half))), ...(yield* neededOf(sites.slice(half)))];
  }
  return yield* neededOf(space.sites.filter((site) => !open[site]));
}
