// The fewest sites that give every demand a way. HiGHS picks the fewest that meet the rows known so far, which is a bound, and
// what that pick leaves unconnected gives more rows. It counts its work and never its time.
import { type Cover, type CoverRow, coverSize, solveCover, swapCover } from './cover';
import { type Mesh, openWith, wayFrom, waysWithin } from './mesh';
import { type Need, Separators } from './separators';

const COMPLETED_EVERY = 10;
const MOST_NEEDS = 30;
/** Arcs looked at, and the work of integer programs. */
const [MOST_WORK, MOST_SEARCHED] = [1.5e8, 1e7];
/** The size beyond which one integer program would keep a stop waiting for seconds. */
const MOST_WHOLE = 15_000;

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
  private readonly separators: Separators;

  constructor(
    private readonly mesh: Mesh,
    private readonly standing: Uint8Array,
    needsSecondPath: boolean,
  ) {
    this.separators = new Separators(mesh, needsSecondPath);
  }

  /** How many allowances of work are spent. */
  get spent(): number {
    return this.separators.work / MOST_WORK;
  }

  /** Rules out every choice without one of `sites`. */
  require(sites: readonly number[], isProven: boolean): void {
    this.add({ sites });
    this.isProven &&= isProven;
  }

  /** How many demands the relays leave without the ways that they could have. */
  unserved(relays: readonly number[]): number {
    return new Set(this.unmet(relays).map(({ demand }) => demand)).size;
  }

  private unmet(relays: Iterable<number>): Need[] {
    return this.separators.unmet(openWith(this.standing, relays));
  }

  /** Needs are taken at even steps, since neighbours in the list give like rows. */
  private learn(relays: readonly number[], needs: readonly Need[], isForAll: boolean): void {
    const [open, stride] = [openWith(this.standing, relays), Math.ceil(needs.length / MOST_NEEDS)];
    for (const need of needs.filter((_, i) => i % stride === 0))
      for (const sites of this.separators.rims(open, need))
        this.add({ sites, demand: isForAll ? undefined : need.demand });
  }

  /** A row that holds all the sites of another says nothing more. */
  private add(row: CoverRow): void {
    const implies = (a: CoverRow, b: CoverRow): boolean =>
      a.demand === b.demand && isWithin(a.sites, b.sites);
    if (!this.rows.some((other) => implies(other, row)))
      this.rows = [...this.rows.filter((other) => !implies(row, other)), row];
  }

  /** It raises the bound. */
  solve(count?: number): Cover {
    const cover = solveCover(
      this.rows,
      this.searched < MOST_SEARCHED && coverSize(this.rows) < MOST_WHOLE,
      count,
    );
    this.searched += cover.work;
    this.separators.work += cover.work;
    if (this.isProven && count === undefined) this.atLeast = Math.max(this.atLeast, cover.bound);
    return cover;
  }

  /** Fewer than `below` sites that meet every row. HiGHS is asked when swaps find none. */
  private pick(below: number, near: readonly number[]): number[] | undefined {
    if (below <= this.atLeast) return undefined;
    const swapped = swapCover(this.rows, near, below - 1);
    this.separators.work += swapped.work;
    const sites = swapped.sites ?? (this.searched < 2 * MOST_SEARCHED ? this.solve().sites : undefined);
    return sites && sites.length < below ? sites : undefined;
  }

  /** Adds the way with the fewest new relays, over and over, until every need is met or it would take more than `most`. */
  private completed(start: readonly number[], most = Infinity): number[] {
    const { mesh, separators } = this;
    const relays = new Set(start);
    for (let needs; (needs = this.unmet(relays)).length > 0;) {
      const [open, { demand, without }] = [openWith(this.standing, relays), needs[0]];
      const { goal } = mesh.demands[demand];
      const senders = needs
        .filter((need) => need.without === without && mesh.demands[need.demand].goal === goal)
        .map((need) => mesh.demands[need.demand].from);
      const { next, cost } = waysWithin(
        mesh,
        mesh.goals[goal],
        open.map((_, node) => Number(node !== without)),
        senders,
        (perHop) => (arc, limit) => {
          const toll = perHop + (open[mesh.to[arc]] ? 0 : 1);
          return toll < limit && mesh.works(arc) ? toll : Infinity;
        },
      );
      const nearest = senders.reduce((a, b) => (cost[b] < cost[a] ? b : a));
      const added = wayFrom(mesh, next, nearest)
        .map((arc) => mesh.to[arc])
        .filter((node) => !open[node]);
      separators.work += mesh.from.length;
      if (added.length === 0 || relays.size + added.length > most) break;
      for (const site of added) relays.add(site);
    }
    return [...relays];
  }

  /** Less each relay that no need and no row calls for. */
  private pruned(relays: readonly number[]): number[] {
    return relays.reduce(
      (kept: number[], site) => {
        const others = kept.filter((other) => other !== site);
        const isSpare =
          this.rows.every(({ sites }) => others.some((other) => sites.includes(other))) &&
          this.unmet(others).length === 0;
        return isSpare ? others : kept;
      },
      [...relays],
    );
  }

  /** Yields after each round, and at last a choice of fewer sites than `below` that meets every need, if it finds one. */
  *fewer(below: number, near: readonly number[]): Generator<number[] | undefined> {
    for (
      let round = 0, relays: readonly number[] | undefined = near;
      (relays = this.pick(below, relays));
      round++
    ) {
      const needs = this.unmet(relays);
      this.learn(relays, needs, true);
      const found =
        needs.length === 0 || round % COMPLETED_EVERY === 0 ? this.pruned(this.completed(relays)) : undefined;
      if (found && found.length < below) return yield found;
      yield undefined;
    }
  }

  /** Yields the best choice so far of at most `count` sites, by the demands served. It starts afresh, and `fewer` cannot follow it. */
  *most(count: number): Generator<number[]> {
    let best = this.completed([], count);
    for ([this.rows, this.searched] = [[], 0]; ;) {
      yield best;
      const { sites, leftOut, bound } = this.solve(count);
      if (!sites || bound >= this.unserved(best)) return;
      const found = this.completed(sites, count);
      if (this.unserved(found) < this.unserved(best)) best = found;
      const needs = this.unmet(sites).filter(({ demand }) => !leftOut.has(demand));
      this.learn(sites, needs, false);
    }
  }
}
