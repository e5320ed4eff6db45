// Among many goals, few nodes carry load for any one, and a descent gives the others no turns. One search for each goal gives them
// their cheapest ways instead, at tolls that all goals share for a pass.
import type { Forest } from './forest';
import { cheapestWays, type EnteringToll, remembered } from './mesh';
import type { Steps } from './pace';

/** In a dense mesh, the search towards one goal ends after so many arcs. The cheapest relays have been tried by then. */
const MOST_ARCS = 40_000;
/** Where the searches of one pass take more work than this, only the first pass under each power has them. */
const MOST_WORK = 5e6;

/** What the descent charges. */
interface Costs {
  /** For more watts at one node. */
  burden(node: number, watts: number): number;
  /** For `load` over one arc by itself, in its best setting. */
  offer(arc: number, load: Float64Array): { cost: number; at: number };
}

/** What a usual load costs over each arc, and by arc the setting for that. */
interface Tolls {
  readonly toll: EnteringToll;
  readonly settings: Int32Array;
}

export class Steering {
  /** Of all passes, and of the last that steered. */
  work = 0;
  private passWork = 0;
  /** By size of message, for this pass. */
  private tolls: Tolls[] = [];
  /** By goal: the senders that this pass must reach. */
  private senders: number[][] = [];

  constructor(
    private readonly forest: Forest,
    private readonly costs: Costs,
  ) {}

  /** The `waiting` demands are not carried, and need a way all the same. */
  startPass(isFirst: boolean, waiting: readonly number[]): void {
    const { mesh, carried } = this.forest;
    this.tolls = [];
    this.senders = mesh.goals.map(() => []);
    if (!isFirst && this.passWork > MOST_WORK) return;
    this.passWork = 0;
    for (const d of waiting) this.senders[mesh.demands[d].goal].push(mesh.demands[d].from);
    mesh.demands.forEach(({ goal, from }, d) => carried[d] && this.senders[goal].push(from));
  }

  private tollsFor(load: Float64Array, size: number): Tolls {
    const { mesh } = this.forest;
    const { burden, offer } = this.costs;
    const settings = new Int32Array(mesh.to.length);
    const floorOf = (arc: number): number =>
      burden(mesh.from[arc], load[size] * mesh.leastSendW[arc]) +
      burden(mesh.to[arc], load[size] * mesh.leastHearW[arc]);
    const toll = remembered(mesh, floorOf, (arc) => {
      const { cost, at } = offer(arc, load);
      settings[arc] = at;
      return cost;
    });
    return { toll, settings };
  }

  /** It goes no farther than the goal's senders. No loop can form, since a node with load keeps its own way to the end. */
  *steer(goal: number): Steps {
    const { forest } = this;
    const [{ mesh }, tree, senders] = [forest, forest.trees[goal], this.senders[goal]];
    if (senders.length === 0) return;
    const size = tree.usual.findIndex((perS) => perS > 0);
    const { toll, settings } = (this.tolls[size] ??= this.tollsFor(tree.usual, size));
    const { done } = mesh.pace;
    const { next } = yield* cheapestWays(
      mesh,
      mesh.goals[goal],
      forest.open,
      toll,
      undefined,
      senders,
      MOST_ARCS,
    );
    this.passWork += mesh.pace.done - done;
    this.work += mesh.pace.done - done;
    next.forEach((arc, node) => {
      if (arc < 0 || forest.hasLoad(tree, node)) return;
      const hop = (tree.next[node] = forest.hopOf(arc));
      if (!forest.isBusy(hop)) hop.at = settings[arc];
    });
  }
}
