import { LIFE_SLACK } from '../../allocation/lifetime/drains';
import { gatewaysOf, idsOf } from '../../project/lookup';
import type { Project } from '../../project/schema';
import { findCheapest } from '../../routing/lengthen';
import { hasManyGoals, openWith } from '../../routing/mesh';
import { levelAlone, splitBound } from '../../routing/split-bound';
import { failuresWithin, type WeakPoint } from '../failures';
import type { Land } from '../land';
import { judged, type Proposal } from '../proposal';
import { type Planned, switchedOff } from '../results';
import { through, untilStopped, Work } from '../work';
import { type Asks, briefOf } from './brief';
import { carriedBy, type Draft } from './draw';
import { isBetter, type Judged, unsureLinks } from './judge';
import { meetFlows } from './meet-flows';
import { asItStands, settleRoutes, shapeOf } from './search-routes';
import { SearchSpace } from './search-space';
import { type Stricter, stricterIn } from './tighten';
import { explain, type Unreachable } from './unreachable';

/** Its figures are those under MLT of the project that it leaves, or of that project's rest. */
export type Routing = Proposal<{
  /** Left out if no link works. */
  readonly firstEmptyS?: number;
  /** No routes for the same flows last longer. Left out where none is known. */
  readonly boundS?: number;
  readonly unreachable: readonly Unreachable[];
  /** With the flows that are left out for the limits, the plan lacks this. */
  readonly overLimits?: Planned;
  /** Links with traffic of their own that are out of reach. */
  readonly brokenLinks: readonly { readonly id: string; readonly lackingDb: number }[];
  /** The ids of the links with less chance than is asked. */
  readonly unsure: readonly string[];
  /** Where a second path is asked for, the devices that have none around them that bears its load. */
  readonly weakPoints: readonly WeakPoint[];
  readonly isLoadChecked: boolean;
  readonly stricter: Stricter;
  /** The ids of the devices that were added. */
  readonly relays: readonly string[];
}>;

/** Small programs are solved to their optimum. In large ones, the last hundredth takes longest. */
const boundGap = (demands: number): number => (demands > 200 ? 1e-2 : 1e-7);

/** Where nothing relays, the program adds only the limits to the bound. With more flows, it would take longer than the search. */
const MOST_IN_STAR = 5000;

/** With many destinations: the arcs that the bound may look at, and the widest gap at which it is given once they are used up. */
const [MOST_WORK, LOOSEST] = [4e8, 0.5];

/** Under one mode for all, the best of the modes' bounds. */
async function boundOf(
  space: SearchSpace,
  { relays, routes }: Draft,
  firstEmptyS: number,
  work: Work,
): Promise<number | undefined> {
  const open = openWith(space.standing, relays);
  const carried = carriedBy(routes);
  const gap = boundGap(routes.length);
  let least = Infinity;
  // A link's chance is that of its best mode, which a mesh under one mode does not know.
  for (const linkCost of space.brief.asks.chance ? [space.linkCosts.lowest] : space.linkCosts.bounding) {
    const pause = (): Promise<void> => work.step('bound', 0, true);
    await pause();
    await through(space.prepare(linkCost), pause);
    const mesh = space.boundingMesh(linkCost);
    const shape = shapeOf(mesh, open, routes, await through(findCheapest(mesh, open), pause));
    if (carried.some((isCarried, d) => isCarried > shape.carried[d])) continue;
    // In a star, the weakest sender mostly proves the life by itself, and no program is needed.
    const isLargeStar = routes.length > MOST_IN_STAR && !mesh.relays.includes(1);
    const enough = isLargeStar ? 0 : (1 - LIFE_SLACK) / firstEmptyS;
    const doneBefore = space.pace.done;
    let level = await through(levelAlone(mesh, carried, enough), pause);
    for (const [left, bound] of level ? [] : splitBound(mesh, open, { ...shape, carried }, gap)) {
      ({ level } = bound);
      if (level >= least) break;
      const spent = hasManyGoals(mesh) ? (space.pace.done - doneBefore) / MOST_WORK : 0;
      // So far from its optimum, the bound would say nothing.
      if (spent >= 1 && left > LOOSEST) return undefined;
      if (spent >= 1) break;
      await work.step('bound', Math.min(1, Math.max(spent, Math.log(left) / Math.log(gap) || 0)), true);
    }
    least = Math.min(least, level);
  }
  // Clear of what adding up in another order may round by.
  return least > 0 && least < Infinity ? (1 + 1e-9) / least : undefined;
}

/**
 * A flow that the search left without a route stays switched on, and so takes any links that happen to lead to its receiver.
 * It is switched off only where that would cost other flows, or break what was asked.
 */
function leftBy({ brief: { asks, silenced } }: SearchSpace, { project, unrouted }: Judged): Proposal {
  const under = (own: Project): Proposal => judged({ project: own }, ['mlt'], { hasRest: true });
  const left = under(project);
  const { traffic, rest } = left.after.plan;
  const strays = idsOf(unrouted).filter((id) => traffic.isFound[left.after.flowSlot(id)]);
  if (strays.length === 0) return left;
  const without = new Set(rest?.without.flows);
  const isHarmless = asks.maxHops || asks.chance ? strays.every((id) => without.has(id)) : true;
  if (isHarmless && without.size <= unrouted.length + silenced.flows.length) return left;
  return under(switchedOff(project, { flows: strays, links: [] }));
}

const carriedIn = ({ brief }: SearchSpace, { after }: Proposal): number =>
  brief.flows.filter(({ id }) => (after.rest ?? after).flowSlot(id) >= 0).length;

/** The search must carry every locked flow, and a plan's rest need not. So the routes that the plan had may carry more. */
function withMostFlows(space: SearchSpace, found: Judged): [Judged, Proposal] {
  const left = leftBy(space, found);
  if (carriedIn(space, left) === space.brief.flows.length) return [found, left];
  const kept = asItStands(space);
  const before = leftBy(space, kept);
  return carriedIn(space, before) > carriedIn(space, left) ? [kept, before] : [found, left];
}

/** What the caller is told of the routes that were chosen. */
export async function routingOf(space: SearchSpace, best: Judged, work: Work): Promise<Routing> {
  const { secondPath, isQuick } = space.brief.asks;
  const [found, left] = withMostFlows(space, best);
  const { after, promised, project } = left;
  const working = after.rest ?? after;
  const lost = space.brief.flows.filter(({ id }) => working.flowSlot(id) < 0);
  const firstEmptyS = promised?.solved.battery.steady.firstEmptyS;
  // The bound is for the flows that the search carried.
  const isSame = String(idsOf(lost).sort()) === String(idsOf(found.unrouted).sort());
  const { weakPoints, isLoadChecked } = secondPath
    ? await failuresWithin(project, after.plan, work)
    : { weakPoints: [], isLoadChecked: true };
  // No path goes around the only gateway.
  const [gateway, other] = gatewaysOf(project);
  const told = {
    ...left,
    ...(await explain(space, found, lost, after, work)),
    firstEmptyS,
    boundS:
      firstEmptyS && firstEmptyS < Infinity && isSame && !isQuick
        ? await untilStopped(() => boundOf(space, found.draft, firstEmptyS, work))
        : undefined,
    brokenLinks: space.brokenLinks(),
    unsure: unsureLinks(space, working).map(([id]) => id),
    weakPoints: weakPoints.filter(({ id }) => other || id !== gateway?.id),
    isLoadChecked,
    stricter: stricterIn(space.brief, project),
    relays: found.relays,
  };
  const faults = lost.length + told.unsure.length + told.weakPoints.length;
  return { ...told, works: left.works && promised !== undefined && faults === 0 };
}

/** Draws the links and pins the routes that miss the fewest requirements, and of those the ones that last longest. */
export async function findRoutes(
  project: Project,
  asks: Asks = {},
  land?: Land,
  work: Work = new Work(),
): Promise<Routing> {
  await work.goesOn('paths', 0);
  const space = new SearchSpace(briefOf(project, asks), [], land);
  const known = space.free.map((flow) => space.stops.get(flow));
  const search = (own: SearchSpace, best: Judged): Promise<Judged> =>
    settleRoutes(own, [], best.draft.routes, work);
  const [best, plain] = await meetFlows(
    space,
    await settleRoutes(space, [], known, work),
    { search, isBetter },
    work,
  );
  return routingOf(plain, best, work);
}
