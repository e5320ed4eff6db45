// The search for routes among given relays. It keeps the best draft that `plan()` has judged, so a later stop is never worse.
import { Descent } from '../../routing/descent';
import { Forest, routesOf, type Shape } from '../../routing/forest';
import { cheapestShape, findCheapest, lengthen, type SearchEffort, withRoutes } from '../../routing/lengthen';
import { arcBetween, type Mesh, openWith } from '../../routing/mesh';
import { through, untilStopped, type Work } from '../work';
import { carriedBy, type Draft } from './draw';
import { isBetter, judge, type Judged, worksBetter } from './judge';
import { judgeAfter, onTrueProfiles, relieved } from './mend-draft';
import { hopsOf, type SearchSpace } from './search-space';

export interface Thoroughness extends SearchEffort {
  /** Where the costs are a guess: how many links may be allocated in all, to try single moves. */
  readonly allocatedLinks: number;
}

/** Shakes gain most on fields of about a hundred flows, where they cost a second. On large ones they gain little, and cost much. */
const thoroughFor = (flows: number): Thoroughness => ({
  shakes: Math.max(200, 10 * flows),
  work: flows > 200 ? 2e6 : 1e7,
  allocatedLinks: 20_000,
});
const QUICK: Thoroughness = { shakes: 4, work: 2e4, allocatedLinks: 100 };

/** For each device, where the costs are a guess. */
const MOST_MOVES = 4;
/** How often the routes are sought, when true profiles keep undoing what worked on estimates. */
const MOST_TRIES = 4;
/** The work for which a stop waits while there is nothing to show. In that, a small plan finds its first routes. */
const GRACE = 4e7;

export const mayStop = ({ pace }: SearchSpace, best?: Judged): boolean =>
  best?.isFeasible || pace.done > GRACE;

export function draftOf(mesh: Mesh, shape: Shape, relays: readonly number[]): Draft {
  const routes = routesOf(mesh, shape).map(
    (arcs, d) => arcs && [mesh.demands[d].from, ...arcs.map((arc) => mesh.to[arc])],
  );
  return { relays, routes };
}

/** The least-energy ways, under `routes` where those work. */
export function shapeOf(
  mesh: Mesh,
  open: Uint8Array,
  routes: Draft['routes'],
  base = cheapestShape(mesh, open),
): Shape {
  return withRoutes(
    mesh,
    base,
    routes.map((stops) =>
      stops?.every((node) => open[node]) ? hopsOf(stops).map(([a, b]) => arcBetween(mesh, a, b)) : undefined,
    ),
  );
}

class RouteSearch {
  best?: Judged;
  /** The draft that worked on estimated paths and not on true ones, if the last that promised a gain was such. */
  misled?: Draft;
  /** The best of those that break a limit. */
  private overloaded?: Judged;
  private part = 0;
  private readonly open: Uint8Array;
  private readonly seen = new Set<string>();
  private readonly pause = (): Promise<void> => this.step(this.part);

  /** With `onBest` the search is shown: it judges as it goes, and keeps only what it has judged on true profiles. */
  constructor(
    private readonly space: SearchSpace,
    private readonly relays: readonly number[],
    private readonly step: (part: number) => Promise<void>,
    private readonly onBest?: (best: Judged) => void,
  ) {
    this.open = openWith(space.standing, relays);
  }

  private async keep(given: Judged): Promise<void> {
    const isBest = (judged: Judged): boolean => !this.best || isBetter(judged, this.best);
    let judged = given;
    if (this.onBest && isBest(judged)) {
      judged = await onTrueProfiles(this.space, given, this.pause);
      this.misled = worksBetter(given, judged) > 0 ? given.draft : undefined;
    }
    if (!judged.isFeasible && (!this.overloaded || isBetter(judged, this.overloaded)))
      this.overloaded = judged;
    if (!isBest(judged)) return;
    this.best = judged;
    this.onBest?.(judged);
  }

  private async offer(mesh: Mesh, shape: Shape): Promise<void> {
    const draft = draftOf(mesh, shape, this.relays);
    const key = JSON.stringify(draft.routes);
    if (this.seen.has(key)) return;
    this.seen.add(key);
    await this.keep(await judgeAfter(this.pause, this.space, draft));
  }

  /** Moves one device's next hop at a time, and lets the allocation itself say whether that gains. */
  private async polish(start: Judged, allocatedLinks: number, from: number): Promise<void> {
    const { space, open } = this;
    const { mesh } = space;
    const most = allocatedLinks / (start.rest.links.length + 1);
    let best = start;
    let shape: Shape = {
      ...shapeOf(mesh, open, start.draft.routes, await through(findCheapest(mesh, open), this.pause)),
      carried: carriedBy(start.draft.routes),
    };
    for (let tried = 0, before; before !== best;) {
      before = best;
      let descent = new Descent(new Forest(mesh, open, shape));
      const { trees, drawW } = descent.forest;
      const drainOf = (node: number): number => drawW[node] / mesh.energyJ[node] || 0;
      const movers = trees
        .flatMap((tree, goal) =>
          tree.next.flatMap((hop, node) =>
            hop && descent.forest.hasLoad(tree, node)
              ? { goal, node, drain: Math.max(drainOf(node), drainOf(hop.to)) }
              : [],
          ),
        )
        .sort((a, b) => b.drain - a.drain);
      for (const { goal, node } of movers) {
        const base = shape;
        descent.squarings = 3;
        if (mesh.pace.isDue()) await this.pause();
        for (const arc of descent.alternatives(goal, node).slice(0, MOST_MOVES)) {
          if (tried >= most) return;
          this.part = from + ((1 - from) * tried++) / most;
          const moved = {
            ...base,
            next: base.next.map((arcs, at) => (at === goal ? arcs.slice().fill(arc, node, node + 1) : arcs)),
          };
          const judged = await judgeAfter(this.pause, space, draftOf(mesh, moved, this.relays));
          if (!isBetter(judged, best)) continue;
          [best, shape] = [judged, moved];
          await this.keep(judged);
        }
        if (shape !== base) descent = new Descent(new Forest(mesh, open, shape));
      }
    }
  }

  /** The search under each link cost, beside the least-energy tree and the `known` routes. A trial starts from those routes. */
  async run(known: Draft['routes'], effort: Thoroughness): Promise<Judged> {
    const { space, open, pause, onBest } = this;
    const { tried, areExact, guessWaking } = space.linkCosts;
    const isPolished = !areExact || Boolean(guessWaking && onBest);
    const parts = tried.length + Number(isPolished);
    for (const [at, linkCost] of tried.entries()) {
      const mesh = await through(space.prepare(linkCost), pause);
      const cheapest = await through(findCheapest(mesh, open), pause);
      const given = shapeOf(mesh, open, known, cheapest);
      if (onBest || !areExact) for (const shape of [given, cheapest]) await this.offer(mesh, shape);
      const own = { ...effort, work: effort.work / tried.length };
      let [found, gains] = [onBest ? cheapest : given, 0];
      for (const shape of lengthen(mesh, open, found, own, (part) => (this.part = (at + part) / parts))) {
        found = shape ?? found;
        // The first gains are the largest, and judging every one would take longer than the search.
        if (shape && onBest && Number.isInteger(Math.log2(++gains))) await this.offer(mesh, shape);
        else await pause();
      }
      await this.offer(mesh, found);
    }
    const fuller = (): Judged | undefined => {
      const { overloaded, best = overloaded } = this;
      return overloaded &&
        best &&
        (!best.isFeasible || (!areExact && overloaded.unrouted.length < best.unrouted.length))
        ? overloaded
        : undefined;
    };
    // On a shared band the costs are a guess, so routes that break a limit may be a few moves from meeting it.
    if (isPolished)
      for (const start of new Set([onBest && fuller(), this.best]))
        if (start) await this.polish(start, effort.allocatedLinks, tried.length / parts);
    const overloaded = onBest && fuller();
    if (overloaded) await this.keep(await relieved(space, overloaded, pause));
    return this.best as Judged;
  }
}

/** A short search on estimated paths, from the `known` routes on, by which choices of relays are compared. */
export function tryRoutes(
  space: SearchSpace,
  relays: readonly number[],
  known: Draft['routes'],
  pause: () => Promise<void>,
): Promise<Judged> {
  return new RouteSearch(space, relays, pause).run(known, QUICK);
}

/** The routes that the plan has, as far as they work as asked. It needs no mesh. */
export function asItStands(space: SearchSpace): Judged {
  const routes = space.free.map((flow) => {
    const lacksDb = space.lacksOn(space.stops.get(flow) ?? [], space.brief.leastBps);
    return lacksDb.every((db) => db <= 0) && lacksDb.length <= space.mostHops
      ? space.stops.get(flow)
      : undefined;
  });
  return judge(space, { relays: [], routes, spares: [] });
}

/** Tells of ever better routes with these relays, each judged on true profiles. */
export async function improveRoutes(
  space: SearchSpace,
  relays: readonly number[],
  start: Draft['routes'],
  step: (part: number) => Promise<void>,
  onBest: (best: Judged) => void,
): Promise<void> {
  const effort = space.brief.asks.isQuick ? QUICK : thoroughFor(space.free.length);
  let known: Draft['routes'] | undefined = start;
  for (let tries = 0, best; known && tries < MOST_TRIES; tries++) {
    const search = new RouteSearch(space, relays, step, onBest);
    search.best = best;
    best = await search.run(known, effort);
    known = search.misled?.routes;
  }
}

/** The best routes with these relays, with any spare links, on true profiles. After a stop, the best that were judged. */
export async function settleRoutes(
  space: SearchSpace,
  relays: readonly number[],
  start: Draft['routes'],
  work: Work,
): Promise<Judged> {
  let best: Judged | undefined;
  await untilStopped(async () => {
    await space.getReady(() => work.step('paths', 0, mayStop(space)));
    const step = (part: number): Promise<void> => work.step('routes', part, mayStop(space, best));
    await improveRoutes(space, relays, start, step, (judged) => (best = judged));
  });
  return best ?? asItStands(space);
}
