// The search for the forest that lasts longest. It counts its work and never its time, so the same mesh gives the same forest.
import { seededRandom } from '../link-simulation/random';
import { Descent } from './descent';
import { excessOf, Forest, type Shape } from './forest';
import {
  energyPrices,
  HEAR_PART,
  type Mesh,
  positionsBy,
  type Prices,
  SEND_PART,
  SHARED_PART,
  tollsAt,
  wayFrom,
  waysWithin,
} from './mesh';
import { finish, type Steps } from './pace';

const MOST_SQUARINGS = 7;
const MOST_PASSES = 6;
/** A shake weighs each battery up to this many times more or less. */
const SHAKE = 1.6;

/** Every demand that has a way takes that of least energy. */
export function* findCheapest(mesh: Mesh, open: Uint8Array): Steps<Shape> {
  const tollOf = tollsAt(mesh, energyPrices(mesh));
  const { demands, goals } = mesh;
  const carried = new Uint8Array(demands.length);
  const byGoal = positionsBy(demands, ({ goal }) => goal);
  const next: Int32Array[] = [];
  for (const [goal, ends] of goals.entries()) {
    const own = byGoal.get(goal) ?? [];
    const senders = own.map((d) => demands[d].from);
    const toll = tollOf(demands[own[0]].size);
    const ways = yield* waysWithin(
      mesh,
      ends,
      open,
      senders,
      (perHop) => (arc, limit, position) => perHop + toll(arc, limit - perHop, position),
    );
    own.forEach((d, i) => {
      carried[d] = Number(
        ways.cost[senders[i]] < Infinity && wayFrom(mesh, ways.next, senders[i]).length <= mesh.mostHops,
      );
    });
    next.push(ways.next);
  }
  return { next, carried };
}

export const cheapestShape = (mesh: Mesh, open: Uint8Array): Shape => finish(findCheapest(mesh, open));

/** `base`, with the given routes laid over it as far as they agree with one another and keep to the hops. */
export function withRoutes(
  mesh: Mesh,
  base: Shape,
  routes: readonly (readonly number[] | undefined)[],
): Shape {
  const next = base.next.map((arcs) => arcs.slice());
  const isLaid = next.map(({ length }) => new Uint8Array(length));
  mesh.demands.forEach(({ goal }, d) => {
    const route = routes[d] ?? [];
    if (!route.every((arc) => arc >= 0 && mesh.works(arc))) return;
    // It joins an earlier route at the first node that they share, so no loop can form.
    for (const arc of route) {
      const node = mesh.from[arc];
      if (isLaid[goal][node] || mesh.goals[goal].includes(node)) break;
      isLaid[goal][node] = 1;
      next[goal][node] = arc;
    }
  });
  const fits = mesh.demands.every(
    ({ from, goal }, d) => !base.carried[d] || wayFrom(mesh, next[goal], from).length <= mesh.mostHops,
  );
  return fits ? { next, carried: base.carried } : base;
}

function* settle(descent: Descent, squarings: number): Steps {
  descent.squarings = squarings;
  for (let pass = 0; pass < MOST_PASSES && (yield* descent.pass(pass === 0)) > 0; pass++);
}

/** What demand `d` takes of the limits that are passed. */
function blameOf(forest: Forest, d: number): number {
  const demand = forest.mesh.demands[d];
  const [{ next }, load] = [forest.trees[demand.goal], forest.loadOf(demand)];
  let blame = 0;
  for (let hop = next[demand.from]; hop; hop = next[hop.to]) {
    const amounts = forest.weigh(hop.menu, hop.at, load);
    if (excessOf(forest.part[hop.from])) blame += amounts[SEND_PART];
    if (excessOf(forest.part[hop.to])) blame += amounts[HEAR_PART];
    if (forest.seatsAt(hop.to) < 0) blame += 1 / hop.load[forest.mesh.sizes];
    if (excessOf(forest.shared)) blame += amounts[SHARED_PART];
  }
  return blame;
}

/** Gives up the demands that are most to blame until the limits hold, and then takes back each that can be fitted in. */
function* shed(descent: Descent): Steps {
  const { forest } = descent;
  const dropped: number[] = [];
  while (forest.excess > 0) {
    const blamed = [...forest.carried.keys()]
      .map((d) => ({ d, blame: forest.carried[d] && blameOf(forest, d) }))
      .filter(({ blame }) => blame > 0)
      .sort((a, b) => b.blame - a.blame);
    if (blamed.length === 0) break;
    // A demand's blame changes only when a limit comes to hold, and the order is then made anew.
    for (const { d, blame } of blamed) {
      if (blameOf(forest, d) < blame) break;
      dropped.push(d);
      forest.setCarried(d, false);
    }
    if (forest.mesh.pace.isDue(100 * forest.carried.length)) yield;
  }
  descent.waiting = dropped;
  yield* settle(descent, 0);
  descent.waiting = [];
  for (const d of dropped.reverse().filter((own) => forest.isWithinHops(own))) {
    const excess = forest.excessOnWay(d);
    forest.setCarried(d, true);
    if (forest.excessOnWay(d) > excess) forest.setCarried(d, false);
    if (forest.mesh.pace.isDue(100)) yield;
  }
}

interface Found {
  readonly shape: Shape;
  readonly level: number;
  readonly excess: number;
  readonly carried: number;
}

function foundIn(forest: Forest): Found {
  forest.recount();
  const { level, excess, carried } = forest;
  return { shape: forest.shape(), level, excess, carried: carried.reduce((a, b) => a + b, 0) };
}

const beats = (a: Found, b: Found): boolean =>
  (b.excess - a.excess || a.carried - b.carried || b.level * (1 - 1e-9) - a.level) > 0;

export interface SearchEffort {
  /** The most shakes, and the arcs looked at after which no more are begun. */
  readonly shakes: number;
  readonly work: number;
}

/**
 * Descends under ever higher powers of the drains. Then it shakes the best forest, by descending with the batteries weighed at
 * random, and descends again. It yields each forest that beats those before it, and at other pauses nothing.
 */
export function* lengthen(
  mesh: Mesh,
  open: Uint8Array,
  start: Shape,
  effort: SearchEffort,
  onProgress: (part: number) => void = () => {},
): Generator<Shape | undefined> {
  const random = seededRandom(1);
  let best = foundIn(new Forest(mesh, open, start));
  let work = 0;
  for (let shake = 0; shake <= effort.shakes && work < effort.work; shake++) {
    // Demands that were given up get another chance.
    const descent = new Descent(new Forest(mesh, open, { ...best.shape, carried: start.carried }));
    const first = shake === 0 ? 1 : 1 + (shake % 4);
    if (shake > 0) {
      descent.weights.forEach((_, i) => (descent.weights[i] = SHAKE ** (2 * random() - 1)));
      yield* settle(descent, first + 1);
      descent.weights.fill(1);
    }
    if (descent.forest.excess > 0) yield* settle(descent, 0);
    if (descent.forest.excess > 0) yield* shed(descent);
    for (let squarings = first; squarings <= MOST_SQUARINGS; squarings++) {
      yield* settle(descent, squarings);
      const found = foundIn(descent.forest);
      // The first descent is finished even if it alone takes more than all the work that is allowed.
      const most = shake > 0 ? 1 : (squarings + 1) / (MOST_SQUARINGS + 1);
      onProgress(Math.min(most, Math.max(shake / (effort.shakes || 1), (work + descent.work) / effort.work)));
      if (beats(found, best)) yield (best = found).shape;
    }
    work += descent.work;
  }
}

/** What a watt is worth to each battery of `forest`, when the weakest count most. */
export function strainPrices({ mesh, drawW, level, open }: Forest, power: number): Prices {
  const perW = mesh.energyJ.map((joules, i) =>
    open[i] && joules > 0 && level > 0 ? Math.max(0, drawW[i] / joules / level) ** power / joules : 0,
  );
  return { perW, perPart: new Float64Array(perW.length), perShared: 0 };
}
