// Routes among nodes of which any two could be linked: the fewest hops that are within reach, and of those the least loss.
// Working a hop out is costly, so a cheap bound first rules out those that cannot matter.

/** Work that may have to wait for something that only its caller can fetch. */
export type Asking<Need, Result> = Generator<Need, Result, void>;

export interface Hop {
  readonly lossDb: number;
  /** What it lacks to be within reach: 0 or less if it is. */
  readonly lackingDb: number;
}

export interface Hops<Need> {
  /** No more than the hop's figures. They are Infinity where there can be no link. The next call may reuse the object. */
  least(from: number, to: number): Hop;
  exact(from: number, to: number): Asking<Need, Hop>;
}

/** The hop that keeps a node from its goal, and comes closest to working. */
export interface Gap {
  readonly from: number;
  readonly to: number;
  readonly lackingDb: number;
}

/** A node's way to the goal. With a `gap`, one hop of it is out of reach. */
interface Way {
  readonly next: number;
  readonly lossDb: number;
  readonly gap?: Gap;
}

const ARRIVED: Way = { next: -1, lossDb: 0 };

/** The candidate of least cost. `bound` is never more than `cost`. Of two that cost the same, the one that is listed first counts. */
export function* cheapest<Need>(
  candidates: readonly number[],
  bound: (node: number) => number,
  cost: (node: number) => Asking<Need, number>,
): Asking<Need, [node: number, cost: number] | undefined> {
  const bounds = candidates.map(bound);
  let best = 0;
  for (let i = 1; i < bounds.length; i++) if (bounds[i] < bounds[best]) best = i;
  if (!(bounds[best] < Infinity)) return undefined;
  const first = best;
  let least = yield* cost(candidates[first]);
  for (let i = 0; i < bounds.length; i++) {
    if (i === first || bounds[i] > least || bounds[i] === Infinity) continue;
    const own = yield* cost(candidates[i]);
    if (own < least || (own === least && i < best)) [best, least] = [i, own];
  }
  return least < Infinity ? [candidates[best], least] : undefined;
}

/** The ways of some nodes to any of the `goals`. It goes breadth first from those, and no farther than its senders need. */
export class WaysTo<Need> {
  private readonly ways = new Map<number, Way>();

  constructor(
    private readonly hops: Hops<Need>,
    private readonly goals: readonly number[],
    private readonly relays: readonly number[],
  ) {
    for (const goal of goals) this.ways.set(goal, ARRIVED);
  }

  private lossFrom(node: number): number {
    return (this.ways.get(node) as Way).lossDb;
  }

  private unreached(nodes: Iterable<number>): number[] {
    return [...nodes].filter((node) => !this.ways.has(node));
  }

  /** Gives a way to each of `nodes` that reaches the frontier in one hop. */
  private *join(nodes: readonly number[], frontier: readonly number[]): Asking<Need, void> {
    const { hops, ways } = this;
    const lossesDb = new Map(frontier.map((node) => [node, this.lossFrom(node)]));
    const total = (to: number, { lossDb, lackingDb }: Hop): number =>
      lackingDb <= 0 ? lossDb + (lossesDb.get(to) as number) : Infinity;
    let from = -1;
    const bound = (to: number): number => total(to, hops.least(from, to));
    const cost = function* (to: number): Asking<Need, number> {
      return total(to, yield* hops.exact(from, to));
    };
    for (from of nodes) {
      const best = yield* cheapest(frontier, bound, cost);
      if (best) ways.set(from, { next: best[0], lossDb: best[1], gap: ways.get(best[0])?.gap });
    }
  }

  private *widen(
    start: readonly number[],
    senders: ReadonlySet<number>,
    mostHops: number,
  ): Asking<Need, void> {
    let waiting = this.unreached(senders);
    let relays: readonly number[] | undefined;
    for (let frontier = start, hops = 0; frontier.length > 0 && hops < mostHops; hops++) {
      yield* this.join(waiting, frontier);
      const left = this.unreached(waiting);
      if (left.length === 0) return;
      const before = new Set(waiting);
      relays ??= this.relays.filter((node) => before.has(node) || !this.ways.has(node));
      yield* this.join(
        relays.filter((node) => !before.has(node)),
        frontier,
      );
      frontier = relays.filter((node) => this.ways.has(node));
      [waiting, relays] = [left, this.unreached(relays)];
    }
  }

  /** The hop from `from` to one of `ends` that lacks least. */
  *nearestMiss(from: number, ends: readonly number[]): Asking<Need, Gap | undefined> {
    const { hops } = this;
    const best = yield* cheapest(
      ends,
      (to) => hops.least(from, to).lackingDb,
      function* (to) {
        return (yield* hops.exact(from, to)).lackingDb;
      },
    );
    return best && { from, to: best[0], lackingDb: best[1] };
  }

  /** A sender that has no way within reach gets the one whose single failing hop lacks least. */
  *find(senders: ReadonlySet<number>, mostHops: number): Asking<Need, void> {
    const { ways, goals, relays } = this;
    yield* this.widen(goals, senders, mostHops);
    if (this.unreached(senders).length === 0) return;
    const connected = [...new Set([...goals, ...relays.filter((node) => ways.has(node))])];
    const gaps: Gap[] = [];
    for (const from of this.unreached(new Set([...senders, ...relays]))) {
      const gap = yield* this.nearestMiss(from, connected);
      // One that lacks nothing has only too many hops.
      if (gap && gap.lackingDb > 0) gaps.push(gap);
    }
    const isRelay = new Set(relays);
    for (const gap of gaps.sort((a, b) => a.lackingDb - b.lackingDb)) {
      if (ways.has(gap.from)) continue;
      ways.set(gap.from, { next: gap.to, lossDb: 0, gap });
      if (isRelay.has(gap.from)) yield* this.widen([gap.from], senders, mostHops);
    }
  }

  /** From `node` to the goal, both included. */
  from(node: number): { stops: number[]; lossDb: number; gap?: Gap } | undefined {
    const way = this.ways.get(node);
    if (!way) return undefined;
    const stops: number[] = [];
    for (let at = node; at >= 0; at = (this.ways.get(at) as Way).next) stops.push(at);
    return { stops, lossDb: way.lossDb, gap: way.gap };
  }
}
