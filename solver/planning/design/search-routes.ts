import { Descent } from '../../routing/descent';
import { Forest, routesOf, type Shape } from '../../routing/forest';
import { cheapestShape, type Found, lengthen, type SearchEffort, withRoutes } from '../../routing/lengthen';
import { arcBetween, type Mesh, openWith } from '../../routing/mesh';
import { carriedBy, type Draft } from './draw';
import { hopsOf, type SearchSpace } from './search-space';
import { isBetter, judge, type Judged } from './judge';

export interface Thoroughness extends SearchEffort {
  /** On a shared band: how many links may be allocated in all, to try single moves. */
  readonly allocatedLinks: number;
}

/** Shakes gain most on fields of about a hundred flows, where they cost a second. On large ones they gain little, and cost much. */
export const thoroughFor = (flows: number): Thoroughness => ({
  shakes: Math.max(200, 10 * flows),
  work: flows > 200 ? 2e6 : 1e7,
  allocatedLinks: 20_000,
});
export const QUICK: Thoroughness = { shakes: 4, work: 2e4, allocatedLinks: 100 };

/** For each device, on a shared band. */
const MOST_MOVES = 4;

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
    routes.map((stops) => stops && hopsOf(stops).map(([a, b]) => arcBetween(mesh, a, b))),
  );
}

type GoesOn = (part: number) => Promise<boolean>;

/** Moves one device's next hop at a time, and lets the allocation itself say whether that gains. */
async function polish(
  space: SearchSpace,
  start: Judged,
  allocatedLinks: number,
  goesOn: GoesOn,
): Promise<Judged> {
  const { relays } = start.draft;
  const [mesh, open] = [space.mesh, openWith(space.standing, relays)];
  const most = allocatedLinks / (start.rest.links.length + 1);
  let best = start;
  let shape: Shape = {
    ...shapeOf(mesh, open, start.draft.routes),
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
          hop && descent.forest.loadAt(tree, node)
            ? { goal, node, drain: Math.max(drainOf(node), drainOf(hop.to)) }
            : [],
        ),
      )
      .sort((a, b) => b.drain - a.drain);
    for (const { goal, node } of movers) {
      const from = shape;
      descent.squarings = 3;
      for (const arc of descent.alternatives(goal, node).slice(0, MOST_MOVES)) {
        if (tried >= most || !(await goesOn(tried++ / most))) return best;
        const moved = {
          ...from,
          next: from.next.map((arcs, at) => (at === goal ? arcs.slice().fill(arc, node, node + 1) : arcs)),
        };
        const judged = judge(space, draftOf(mesh, moved, relays));
        if (isBetter(judged, best)) [best, shape] = [judged, moved];
      }
      if (shape !== from) descent = new Descent(new Forest(mesh, open, shape));
    }
  }
  return best;
}

/** The best of the searches under each link cost, of the least-energy trees, and of the `known` routes. */
export async function searchRoutes(
  space: SearchSpace,
  relays: readonly number[],
  known: Draft['routes'],
  effort: Thoroughness,
  goesOn: GoesOn,
): Promise<Judged> {
  const { tried, areExact } = space.linkCosts;
  const open = openWith(space.standing, relays);
  const parts = tried.length + Number(!areExact);
  const drafts = new Map<string, Draft>();
  for (const [at, linkCost] of tried.entries()) {
    const mesh = space.meshUnder(linkCost);
    const cheapest = cheapestShape(mesh, open);
    let found: Found | undefined;
    for (const [part, best] of lengthen(mesh, open, cheapest, {
      ...effort,
      work: effort.work / tried.length,
    })) {
      found = best;
      if (!(await goesOn((at + part) / parts))) break;
    }
    for (const shape of [(found as Found).shape, shapeOf(mesh, open, known, cheapest), cheapest]) {
      const draft = draftOf(mesh, shape, relays);
      drafts.set(JSON.stringify(draft.routes), draft);
    }
  }
  const best = [...drafts.values()]
    .map((draft) => judge(space, draft))
    .reduce((a, b) => (isBetter(b, a) ? b : a));
  return areExact
    ? best
    : polish(space, best, effort.allocatedLinks, (part) => goesOn((tried.length + part) / parts));
}
