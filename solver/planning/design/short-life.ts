// How long the project's own batteries can last whatever relays are added, and why a life that was asked for is not reached.
import { leastToSend, type Mesh, positionsBy } from '../../routing/mesh';
import type { Steps } from '../../routing/pace';
import { shelfLifeS } from '../batteries';
import type { Judged } from './judge';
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

/** Of the `nodes` that do not last `lifeS`, if there are any. */
function below(
  cause: Ceiling['cause'],
  nodes: readonly (readonly [id: string, mostS: number])[],
  lifeS: number,
): Ceiling[] {
  const weak = nodes.filter(([, mostS]) => mostS < lifeS).sort((a, b) => a[1] - b[1]);
  return weak.length > 0 ? [{ cause, devices: weak.map(([id]) => id), mostS: weak[0][1] }] : [];
}

const lifeAt = ({ energyJ, idleW }: Mesh, node: number, watts = 0): number =>
  energyJ[node] / Math.max(0, idleW[node] + watts);

/** Whether the battery at `node` lasts `lifeS` while it sends nothing. */
export const canLast = (space: SearchSpace, node: number, lifeS: number): boolean =>
  Math.min(shelfLifeS(space.gains.types[node]), lifeAt(space.boundingMesh(space.linkCosts.lowest), node)) >=
  lifeS;

/** Each ceiling of the project's own devices below `lifeS`, from the one that is hardest to lift. Only `connectable` demands count. */
export function* ceilingsBelow(space: SearchSpace, lifeS: number, connectable: Uint8Array): Steps<Ceiling[]> {
  const { gains, standing, linkCosts } = space;
  const mesh = space.boundingMesh(linkCosts.lowest);
  const hops = space.hopsUnder(linkCosts.lowest);
  const receivers = [...standing.keys()].filter(
    (node) => !standing[node] || mesh.enteringStart[node] < mesh.enteringStart[node + 1],
  );
  const [bestHopW, noLossW] = [0, 0].map(() => new Float64Array(standing.length));
  const demands = mesh.demands.filter((_, d) => connectable[d]);
  for (const [node, own] of positionsBy(demands, ({ from }) => from)) {
    const total = (wattsOf: (size: number) => number): number =>
      own.reduce((watts, d) => watts + demands[d].perS * wattsOf(demands[d].size), 0);
    const enoughW = (mesh.energyJ[node] / lifeS - mesh.idleW[node]) / total(() => 1);
    if (enoughW < Infinity) bestHopW[node] = total((size) => leastToSend(mesh, node, size, enoughW));
    if (lifeAt(mesh, node, bestHopW[node]) < lifeS)
      noLossW[node] = total((size) => hops.leastWithoutLossW(node, receivers, size));
    if (mesh.pace.isDue(10 * receivers.length)) yield;
  }
  const own = [...standing.keys()].filter((node) => standing[node]);
  const under = (cause: Ceiling['cause'], lifeOf: (node: number) => number): Ceiling[] =>
    below(
      cause,
      own.map((node) => [gains.devices[node].id, lifeOf(node)]),
      lifeS,
    );
  return [
    ...under('sleep', (node) => lifeAt(mesh, node)),
    ...under('traffic', (node) => lifeAt(mesh, node, noLossW[node])),
    ...under('shelf', (node) => shelfLifeS(gains.types[node])),
    ...under('sites', (node) => lifeAt(mesh, node, bestHopW[node])),
  ];
}

/** What a search has proven of the life that was asked for. */
export interface Proof {
  readonly ceilings: readonly Ceiling[];
  /** No choice of fewer sites gives it. Infinity if none does. */
  readonly atLeast: number;
}

/** Why `placed`, whose first battery empties after `firstEmptyS`, does not last `lifeS`, if it does not. */
export function shortLifeOf(
  space: SearchSpace,
  placed: Judged,
  [firstEmptyS, lifeS]: readonly [number, number],
  { ceilings, atLeast }: Proof,
  isStopped: boolean,
): ShortLife | undefined {
  const { gains, linkCosts } = space;
  const nodes = [...space.standing.keys()].filter((node) => space.standing[node]);
  const own = nodes.map((node) => [gains.devices[node].id, shelfLifeS(gains.types[node])] as const);
  const added = (lifeOf: (site: number) => number): [string, number][] =>
    placed.draft.relays.map((site, i) => [placed.relays[i], lifeOf(site)]);
  const shelves = below('shelf', [...own, ...added((site) => shelfLifeS(gains.types[site]))], lifeS);
  // The plan itself has the last word.
  if (firstEmptyS >= lifeS) return shelves[0];
  const [ceiling] = ceilings;
  if (ceiling && ceiling.cause !== 'sites') return ceiling;
  // The relays' own batteries set a ceiling only if it is proven that some relay is needed.
  const ofRelays =
    atLeast > 0
      ? [
          ...below(
            'sleep',
            added((site) => lifeAt(space.boundingMesh(linkCosts.lowest), site)),
            lifeS,
          ),
          ...shelves,
        ]
      : [];
  const cause = atLeast === Infinity ? 'sites' : isStopped ? 'stop' : 'work';
  return ofRelays[0] ?? ceiling ?? { cause, devices: [] };
}
