// The fewest sites that give every demand a way. HiGHS picks the fewest that meet the rows known so far, which is a bound, and
// what that pick leaves unconnected gives more rows. It counts its work and never its time.
import { type Cover, type CoverRow, solveCover, swapCover } from './cover';
import { type Mesh, openWith, wayFrom, waysWithin } from './mesh';
import type { Steps } from './pace';
import { type Need, Separators } from './separators';

const COMPLETED_EVERY = 10;
const MOST_NEEDS = 30;
/** Sites are compared by a sample of so many senders. */
const MOST_HEARD = 200;
/** The work of branching: in one integer program, and in all of a choice. */
const [MOST_BRANCHED, MOST_SEARCHED] = [2e7, 1e8];

/** Both lists rise. */
function isWithin(some: readonly number[], all: readonly number[]): boolean {
  let found = 0;
  for (let i = 0; i < all.length && all[i] <= some[found]; i++) if (all[i] === some[found]) found++;
  return found === some.length;
}

export class RelayChoice {
  /** No choice of fewer sites will do. */
  atLeast = 0;
  /** The bound rises only while every row is proven. */
  private isProven = true;
  private searched = 0;
  private rows: CoverRow[] = [];
  /** Rows of which HiGHS has nothing more to say. */
  private solved?: CoverRow[];
  private readonly separators: Separators;

  /** Without `usesPrograms`, sites are only swapped, and there is no bound. */
  constructor(
    private readonly mesh: Mesh,
    private readonly standing: Uint8Array,
    needsSecondPath: boolean,
    private readonly usesPrograms = true,
  ) {
    this.separators = new Separators(mesh, needsSecondPath);
  }

  /** By demand: 1 if some choice gives it a way. */
  connectable(): Steps<Uint8Array> {
    return this.separators.connectable();
  }

  /** Rules out every choice without one of `sites`. */
  require(sites: readonly number[], isProven: boolean): void {
    this.add({ sites });
    this.isProven &&= isProven;
  }

  /** How many demands the relays leave without the ways that they could have. */
  *unserved(relays: readonly number[]): Steps<number> {
    return new Set((yield* this.unmet(relays)).map(({ demand }) => demand)).size;
  }

  private unmet(relays: Iterable<number>): Steps<Need[]> {
    return this.separators.unmet(openWith(this.standing, relays));
  }

  /** Needs are taken at even steps, since neighbours in the list give like rows. */
  private *learn(relays: readonly number[], needs: readonly Need[], isForAll: boolean): Steps {
    const [open, stride] = [openWith(this.standing, relays), Math.ceil(needs.length / MOST_NEEDS)];
    for (const need of needs.filter((_, i) => i % stride === 0))
      for (const sites of yield* this.separators.rims(open, need))
        this.add({ sites, demand: isForAll ? undefined : need.demand });
  }

  /** A row that holds all the sites of another says nothing more. */
  private add(row: CoverRow): void {
    const implies = (a: CoverRow, b: CoverRow): boolean =>
      a.demand === b.demand && isWithin(a.sites, b.sites);
    this.mesh.pace.done += 15 * this.rows.length;
    if (!this.rows.some((other) => implies(other, row)))
      this.rows = [...this.rows.filter((other) => !implies(row, other)), row];
  }

  private *solve(below: number, count?: number): Steps<Cover> {
    const { pace } = this.mesh;
    const [before, mostWork] = [pace.done, this.searched < MOST_SEARCHED ? MOST_BRANCHED : 0];
    const cover = yield* solveCover(this.rows, { below, mostWork, count }, pace);
    this.searched += pace.done - before;
    return cover;
  }

  /** Fewer than `below` sites that meet every row, if the integer program finds them. It raises the bound. */
  *solveBelow(below: number): Steps<number[] | undefined> {
    if (!this.usesPrograms || below <= this.atLeast || this.solved === this.rows) return undefined;
    const { sites, bound } = yield* this.solve(below);
    if (this.isProven) this.atLeast = Math.max(this.atLeast, bound);
    if (!sites) this.solved = this.rows;
    return sites;
  }

  /** The same, but HiGHS is asked only when swaps find none. */
  private *pick(below: number, near: readonly number[]): Steps<number[] | undefined> {
    if (below <= this.atLeast) return undefined;
    const { sites, work } = swapCover(this.rows, near, below - 1);
    this.mesh.pace.done += 2 * work;
    return sites ?? (yield* this.solveBelow(below));
  }

  /** By node: how many of `senders` have an arc to it, if it is not `open`. */
  private *hearing(senders: readonly number[], open: Uint8Array): Steps<Uint32Array> {
    const { mesh } = this;
    const { leaving, to } = mesh;
    const heard = new Uint32Array(open.length);
    const count = (sender: number): void => {
      for (let arc = leaving[sender]; arc < leaving[sender + 1]; arc++)
        if (!open[to[arc]] && mesh.works(arc)) heard[to[arc]]++;
    };
    for (const sender of senders) {
      count(sender);
      if (mesh.pace.isDue(leaving[sender + 1] - leaving[sender])) yield;
    }
    return heard;
  }

  /**
   * Adds the way with the fewest new relays, over and over, until every need is met or it would take more than `most`. Among
   * equals it takes the relays that hear most of the senders that are left.
   */
  *completed(start: readonly number[], most = Infinity): Steps<number[]> {
    const { mesh } = this;
    const relays = new Set(start);
    for (let needs; (needs = yield* this.unmet(relays)).length > 0;) {
      const [open, { demand, without }] = [openWith(this.standing, relays), needs[0]];
      const { goal } = mesh.demands[demand];
      const senders = needs
        .filter((need) => need.without === without && mesh.demands[need.demand].goal === goal)
        .map((need) => mesh.demands[need.demand].from);
      const stride = Math.ceil(senders.length / MOST_HEARD);
      const heard = yield* this.hearing(
        senders.filter((_, i) => i % stride === 0),
        open,
      );
      const { next, cost } = yield* waysWithin(
        mesh,
        mesh.goals[goal],
        open.map((_, node) => Number(node !== without)),
        senders,
        (perHop) => (arc, limit) => {
          const toll = perHop + (open[mesh.to[arc]] ? 0 : 1 - 1e-6 * heard[mesh.to[arc]]);
          return toll < limit && mesh.works(arc) ? toll : Infinity;
        },
      );
      const nearest = senders.reduce((a, b) => (cost[b] < cost[a] ? b : a));
      const added = wayFrom(mesh, next, nearest)
        .map((arc) => mesh.to[arc])
        .filter((node) => !open[node]);
      if (added.length === 0 || relays.size + added.length > most) break;
      for (const site of added) relays.add(site);
    }
    return [...relays];
  }

  /** Less each relay that no need and no row calls for. */
  private *pruned(relays: readonly number[]): Steps<number[]> {
    let kept = [...relays];
    for (const site of relays) {
      const others = kept.filter((other) => other !== site);
      const isKept = openWith(this.standing, others);
      this.mesh.pace.done += 10 * this.rows.length;
      if (
        this.rows.every(({ sites }) => sites.some((other) => isKept[other])) &&
        (yield* this.unmet(others)).length === 0
      )
        kept = others;
    }
    return kept;
  }

  /** A choice of fewer sites than `below` that meets every need, if it finds one. */
  *fewer(below: number, near: readonly number[]): Steps<number[] | undefined> {
    for (
      let round = 0, relays: readonly number[] | undefined = near;
      (relays = yield* this.pick(below, relays));
      round++
    ) {
      const needs = yield* this.unmet(relays);
      yield* this.learn(relays, needs, true);
      if (needs.length === 0 || round % COMPLETED_EVERY === 0) {
        const found = yield* this.pruned(yield* this.completed(relays));
        if (found.length < below) return found;
      }
      if (this.mesh.pace.isDue()) yield;
    }
    return undefined;
  }

  /** Tells of each choice of at most `count` sites that serves more demands than `start`. It begins afresh, and `fewer` cannot follow it. */
  *most(count: number, start: readonly number[], onBetter: (relays: number[]) => void): Steps {
    let least = yield* this.unserved(start);
    for ([this.rows, this.searched] = [[], 0]; this.usesPrograms; yield) {
      const { sites, leftOut } = yield* this.solve(least, count);
      if (!sites) return;
      const found = yield* this.completed(sites, count);
      const unserved = yield* this.unserved(found);
      if (unserved < least) onBetter(found);
      least = Math.min(least, unserved);
      const needs = (yield* this.unmet(sites)).filter(({ demand }) => !leftOut.has(demand));
      yield* this.learn(sites, needs, false);
    }
  }
}
