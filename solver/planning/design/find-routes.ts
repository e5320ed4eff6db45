import { gatewaysOf } from '../../project/lookup';
import type { Project } from '../../project/schema';
import { cheapestShape } from '../../routing/lengthen';
import { arcBetween, openWith } from '../../routing/mesh';
import { spareArcs } from '../../routing/spares';
import { splitBound } from '../../routing/split-bound';
import { type WeakPoint, weakPoints } from '../failures';
import { buildNetwork } from '../network';
import { type Asks, briefOf } from './brief';
import { carriedBy, type Draft, hopsIn } from './draw';
import { hopsOf, SearchSpace, type Stops } from './search-space';
import { judge, type Judged } from './judge';
import type { Land } from '../land';
import { searchRoutes, shapeOf, thoroughFor } from './search-routes';
import { explain, type Unreachable } from './unreachable';
import { Work } from '../work';

export interface Routing {
  readonly project: Project;
  /** The same with what cannot be connected switched off. The figures are of this one. */
  readonly rest: Project;
  /** Under MLT. Left out if the rest does not work either. */
  readonly firstEmptyS?: number;
  /** No routes for the same flows last longer. Left out where none is known. */
  readonly boundS?: number;
  readonly unreachable: readonly (Omit<Unreachable, 'gap'> & {
    readonly from?: string;
    readonly to?: string;
    readonly lackingDb?: number;
  })[];
  /** Links with traffic of their own that are out of reach. */
  readonly brokenLinks: readonly { readonly id: string; readonly lackingDb: number }[];
  /** Where a second path is asked for, the devices that have none around them. */
  readonly weakPoints: readonly WeakPoint[];
  /** The ids of the devices that were added. */
  readonly relays: readonly string[];
}

/** How often the routes are sought, when true profiles keep putting a hop out of reach that an estimate had within it. */
const MOST_TRIES = 4;
/** Small programs are solved to their optimum. In large ones, the last hundredth takes longest. */
const boundGap = (demands: number): number => (demands > 200 ? 1e-2 : 1e-7);

function withSpares(space: SearchSpace, draft: Draft): Draft {
  if (!space.brief.asks.secondPath) return draft;
  const { mesh } = space;
  const arcsOf = (hops: readonly Stops[]): number[] =>
    hops.map(([a, b]) => arcBetween(mesh, a, b)).filter((arc) => arc >= 0 && mesh.works(arc));
  const routes = draft.routes.map((stops) => stops && arcsOf(hopsOf(stops)));
  const arcs = spareArcs(mesh, openWith(space.standing, draft.relays), routes, arcsOf(hopsIn(space, draft)));
  return { ...draft, spares: arcs.map((arc) => [mesh.from[arc], mesh.to[arc]]) };
}

/** The best routes with these relays, with any spare links, on true profiles. */
export async function settleRoutes(
  space: SearchSpace,
  relays: readonly number[],
  start: Draft['routes'],
  work: Work,
): Promise<Judged> {
  for (let tries = 1, known = start; ; tries++) {
    const found = await searchRoutes(space, relays, known, thoroughFor(space.free.length), (part) =>
      work.goesOn('routes', part),
    );
    const draft = withSpares(space, found.draft);
    const hops = hopsIn(space, draft);
    const works = ([a, b]: Stops): boolean => space.hopsUnder().lackingDb(a, b, space.brief.leastBps) <= 0;
    const working = hops.filter(works);
    if (!(await space.sample(hops))) return draft === found.draft ? found : judge(space, draft);
    const judged = judge(space, draft);
    if ((working.every(works) && (judged.fault === 0 || found.fault > 0)) || tries === MOST_TRIES)
      return judged;
    known = draft.routes;
  }
}

/** Under one mode for all, the best of the modes' bounds. */
async function boundOf(
  space: SearchSpace,
  { relays, routes }: Draft,
  work: Work,
): Promise<number | undefined> {
  const open = openWith(space.standing, relays);
  const carried = carriedBy(routes);
  const gap = boundGap(routes.length);
  let least = Infinity;
  // A link's chance is that of its best mode, which a mesh under one mode does not know.
  for (const linkCost of space.brief.asks.chance ? [space.linkCosts.lowest] : space.linkCosts.bounding) {
    const mesh = space.boundingMesh(linkCost);
    const shape = shapeOf(mesh, open, routes);
    if (carried.some((isCarried, d) => isCarried > shape.carried[d])) continue;
    let level = 0;
    for (const [left, bound] of splitBound(mesh, open, { ...shape, carried }, gap)) {
      ({ level } = bound);
      if (level >= least || !(await work.goesOn('bound', Math.min(1, Math.log(left) / Math.log(gap)) || 0)))
        break;
    }
    least = Math.min(least, level);
  }
  // Clear of what adding up in another order may round by.
  return least > 0 && least < Infinity ? (1 + 1e-9) / least : undefined;
}

/** What the caller is told of the routes that were chosen. */
export async function routingOf(space: SearchSpace, judged: Judged, work: Work): Promise<Routing> {
  const { project, rest, relays, draft, unrouted, lifeS, fault } = judged;
  const open = openWith(space.standing, draft.relays);
  const idOf = (node: number): string => relays[draft.relays.indexOf(node)] ?? space.gains.devices[node].id;
  const causes =
    unrouted.length > 0 ? explain(space, open, unrouted, cheapestShape(space.mesh, open).carried) : [];
  const { layout, links } = buildNetwork(rest);
  const works = fault === 0 && links.length > 0;
  // No path goes around the only gateway.
  const [gateway, other] = gatewaysOf(project);
  const weak = space.brief.asks.secondPath ? weakPoints(rest, layout) : [];
  return {
    project,
    rest,
    firstEmptyS: works ? lifeS : undefined,
    boundS: works && lifeS > 0 && !work.isStopped ? await boundOf(space, draft, work) : undefined,
    unreachable: causes.map(({ gap, ...cause }) => ({
      ...cause,
      ...(gap && { from: idOf(gap.from), to: idOf(gap.to), lackingDb: gap.lackingDb }),
    })),
    brokenLinks: space.brokenLinks(),
    weakPoints: weak.filter(({ id }) => other || id !== gateway?.id),
    relays,
  };
}

/** Draws the links and pins the routes under which the first battery empties latest. */
export async function findRoutes(
  project: Project,
  asks: Asks = {},
  land?: Land,
  work: Work = new Work(),
): Promise<Routing> {
  await work.goesOn('paths', 0);
  const space = new SearchSpace(briefOf(project, asks), [], land);
  const known = space.free.map((flow) => space.stops.get(flow));
  return routingOf(space, await settleRoutes(space, [], known, work), work);
}
