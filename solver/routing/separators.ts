// Which demands a choice of relays leaves without a way, and sets of sites of which every choice that serves them holds one.
import type { Mesh } from './mesh';
import type { Steps } from './pace';

/** A demand that needs a way, be it `without` one node. */
export interface Need {
  readonly demand: number;
  readonly without?: number;
}

interface Reached {
  /** By node. Infinity for one that was not reached. */
  readonly hops: Float64Array;
  /** By node: the one from which it was reached. */
  readonly by: Int32Array;
}

export class Separators {
  private readonly all: Uint8Array;
  private readonly known = new Map<number, Float64Array>();

  constructor(
    private readonly mesh: Mesh,
    private readonly needsSecondPath: boolean,
  ) {
    this.all = mesh.relays.map(() => 1);
  }

  /** Breadth first. It reaches the `admitted`, and goes on from those of them that relay and are `passed`. */
  private *search(
    starts: readonly number[],
    isBackward: boolean,
    admitted: Uint8Array,
    passed: Uint8Array,
    without = -1,
  ): Steps<Reached> {
    const { mesh } = this;
    const [first, far] = isBackward ? [mesh.enteringStart, mesh.from] : [mesh.leaving, mesh.to];
    const hops = new Float64Array(admitted.length).fill(Infinity);
    const by = new Int32Array(admitted.length).fill(-1);
    const queue = starts.filter((node) => admitted[node] && node !== without);
    for (const node of queue) hops[node] = 0;
    const leave = (node: number): void => {
      for (let i = first[node]; i < first[node + 1]; i++) {
        const arc = isBackward ? mesh.entering[i] : i;
        const other = far[arc];
        if (hops[other] < Infinity || !admitted[other] || other === without || !mesh.works(arc)) continue;
        hops[other] = hops[node] + 1;
        by[other] = node;
        queue.push(other);
      }
    };
    mesh.pace.done += 3 * admitted.length;
    for (const node of queue) {
      if (hops[node] >= mesh.mostHops || !passed[node] || (hops[node] > 0 && !mesh.relays[node])) continue;
      leave(node);
      if (mesh.pace.isDue(first[node + 1] - first[node])) yield;
    }
    return { hops, by };
  }

  /** By node: its hops to the goal, were every site to have a relay. */
  private *hopsAtBest(goal: number, without = -1): Steps<Float64Array> {
    const key = goal + (without + 1) * this.mesh.goals.length;
    let hops = this.known.get(key);
    if (hops) return hops;
    ({ hops } = yield* this.search(this.mesh.goals[goal], true, this.all, this.all, without));
    this.known.set(key, hops);
    return hops;
  }

  /** By demand: 1 if some choice gives it a way. */
  *connectable(): Steps<Uint8Array> {
    const { demands } = this.mesh;
    const connectable = new Uint8Array(demands.length);
    for (const [d, { from, goal }] of demands.entries())
      connectable[d] = Number((yield* this.hopsAtBest(goal))[from] < Infinity);
    return connectable;
  }

  /** Of the needs that some choice could meet, those that the `open` nodes do not. */
  *unmet(open: Uint8Array): Steps<Need[]> {
    const { demands, goals, pace } = this.mesh;
    const reached = new Map<number, Reached>();
    const needs: Need[] = [];
    pace.done += 5 * demands.length;
    for (let demand = 0; demand < demands.length; demand++) {
      const { from, goal } = demands[demand];
      const withouts = [-1];
      for (const without of withouts) {
        const key = goal + (without + 1) * goals.length;
        if (!reached.has(key)) reached.set(key, yield* this.search(goals[goal], true, open, open, without));
        const { hops, by } = reached.get(key) as Reached;
        // Only a node on one of its ways can cut it off.
        if (this.needsSecondPath && without < 0)
          for (let node = by[from]; node >= 0; node = by[node]) withouts.push(node);
        if (hops[from] === Infinity && (yield* this.hopsAtBest(goal, without))[from] < Infinity)
          needs.push(without < 0 ? { demand } : { demand, without });
      }
    }
    return needs;
  }

  /**
   * Sets of sites with none in common, of each of which a choice needs one to meet `need`. Any way leaves what the sender reaches
   * by a site on its rim. The next set is the rim once all of the first have relays, and so on.
   */
  *rims(open: Uint8Array, need: Need): Steps<number[][]> {
    const { all, mesh } = this;
    const { from, goal } = mesh.demands[need.demand];
    const [ends, grown] = [mesh.goals[goal], open.slice()];
    const atBest = yield* this.hopsAtBest(goal, need.without);
    for (const rims: number[][] = []; ;) {
      const { hops } = yield* this.search([from], false, all, grown, need.without);
      if (ends.some((end) => hops[end] < Infinity && grown[end])) return rims;
      let rim = [...grown.keys()].filter(
        (node) => !grown[node] && hops[node] + atBest[node] <= mesh.mostHops,
      );
      if (mesh.mostHops >= grown.length) {
        // Where hops cannot run out, only the last site of the rim on a way counts.
        const beyond = all.map((_, node) => Number(hops[node] === Infinity || ends.includes(node)));
        const { hops: onward } = yield* this.search(ends, true, all, beyond, need.without);
        rim = rim.filter((node) => onward[node] < Infinity);
      }
      mesh.pace.done += 5 * grown.length;
      if (rim.length === 0) return rims;
      rims.push(rim);
      for (const node of rim) grown[node] = 1;
    }
  }
}
