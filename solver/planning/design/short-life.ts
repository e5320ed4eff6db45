// How long the project's own batteries can last whatever relays are added, and why a life that was asked for is not reached.
import { cheapestShape } from '../../routing/lengthen';
import { leastToSend, openWith } from '../../routing/mesh';
import { shelfLifeS } from '../batteries';
import type { SearchSpace } from './search-space';

/** A life that some batteries are proven not to outlast. */
export interface Ceiling {
  /**
   * `shelf`: their shelf life. `sleep`: what they draw while they send nothing. `traffic`: that, with their own messages over a hop
   * without loss. `sites`: the same over their best hop, were every site to have a relay.
   */
  readonly cause: 'shelf' | 'sleep' | 'traffic' | 'sites';
  /** The ids of those that fall short of the life that was asked for, the weakest first. */
  readonly devices: readonly string[];
  /** Of the weakest. */
  readonly mostS: number;
}

export interface ShortLife extends Omit<Ceiling, 'cause' | 'mostS'> {
  /** Under `work` and `stop` nothing is proven: the search ran out of work, or was stopped. */
  readonly cause: Ceiling['cause'] | 'work' | 'stop';
  readonly mostS?: number;
}

/** By node: the watts of its own messages, each at `wattsOf` for one a second. Those that no relays can connect count for nothing. */
function ownW(space: SearchSpace, wattsOf: (node: number, size: number) => number): Float64Array {
  const { carried } = cheapestShape(space.mesh, openWith(space.standing, space.sites));
  const watts = new Float64Array(space.standing.length);
  space.meshUnder(space.linkCosts.lowest).demands.forEach(({ from, size, perS }, d) => {
    if (carried[d]) watts[from] += perS * wattsOf(from, size);
  });
  return watts;
}

/** Each ceiling below `lifeS`, from the one that is hardest to lift. */
export function ceilingsBelow(space: SearchSpace, lifeS: number): Ceiling[] {
  const { gains, standing, linkCosts } = space;
  const mesh = space.boundingMesh(linkCosts.lowest);
  const lasting = (watts?: Float64Array) => (node: number) =>
    mesh.energyJ[node] / Math.max(0, mesh.idleW[node] + (watts?.[node] ?? 0));
  const below = (cause: Ceiling['cause'], lifeOf: (node: number) => number): Ceiling[] => {
    const weak = [...standing.keys()]
      .filter((node) => standing[node] && lifeOf(node) < lifeS)
      .sort((a, b) => lifeOf(a) - lifeOf(b));
    const devices = weak.map((node) => gains.devices[node].id);
    return weak.length > 0 ? [{ cause, devices, mostS: lifeOf(weak[0]) }] : [];
  };
  const overBestHop = lasting(ownW(space, (node, size) => leastToSend(mesh, node, size)));
  const hops = space.hopsUnder(linkCosts.lowest);
  const receivers = [...standing.keys()].filter(
    (node) => mesh.relays[node] || !standing[node] || mesh.enteringStart[node] < mesh.enteringStart[node + 1],
  );
  const withoutLoss = (node: number, size: number): number =>
    overBestHop(node) < lifeS ? hops.leastWithoutLossW(node, receivers, size) : 0;
  return [
    ...below('sleep', lasting()),
    ...below('traffic', lasting(ownW(space, withoutLoss))),
    ...below('shelf', (node) => shelfLifeS(gains.types[node])),
    ...below('sites', overBestHop),
  ];
}
