import { updateDevices } from '../project/edits/update';
import { getById, hasOwnDemand, idsOf, indexById } from '../project/lookup';
import { routeRulesOf } from '../project/route-rules';
import type { Link, Project } from '../project/schema';
import { cutOffBy } from '../routing/dominators';
import { finish, type Steps } from '../routing/pace';
import { type Graph, type Journey, routeOf } from '../routing/routes';
import type { Shortfall } from './allocator';
import { activeFlows, drawnGraph, flowRoute, journeysOf, routesOver } from './flows';
import { buildNetwork, type Layout } from './network';
import { overloadFilter } from './packet/overload-filter';
import { Planner } from './plan';
import { leftOut } from './rest';
import { activeDevices, activeLinks, switchedOff } from './results';
import { unlessStopped, type Work } from './work';

export interface WeakPoint {
  readonly id: string;
  /** The ids of the devices with a flow that could not be carried, were this one switched off. In a mesh, those that would lose half of what they send or receive. */
  readonly cutsOff: readonly string[];
  /** Where some of those have another route, and that cannot bear them: what the plan would then lack. */
  readonly overload?: Shortfall;
  /** In a mesh: the reach among the other nodes with it and without it, and the standard error of what is lost. */
  readonly reach?: Readonly<Record<'before' | 'after' | 'lost' | 'error', number>>;
}

export interface Failures {
  /** Those that cut most off come first. */
  readonly weakPoints: WeakPoint[];
  /** Whether the routes after each failure were tried under their load, which a large plan is spared. */
  readonly isLoadChecked: boolean;
  /** In a mesh: how many of the nodes that repeat were not tried, since they are too many. */
  readonly untried?: number;
}

/** Links planned, over all failures. That takes some seconds. */
const MOST_PLANNED = 200_000;

/** As `cutOffBy`. Where hops and relays' seats are few, a way around a device need not be a route, so each failure is routed. */
function cutByRerouting(
  project: Project,
  graph: Graph,
  journeys: readonly Journey[],
): Map<number, Set<number>> {
  const routes = routesOver(project, graph, journeys);
  const stops = journeys.map((_, f) => Array.from(routeOf(routes, f), (k) => graph.to[k]));
  const cuts = new Map<number, Set<number>>();
  for (const node of new Set(stops.flat())) {
    // Of the flows that do not pass it, only those that take a seat bear on the outcome.
    const affected = journeys.filter(
      ({ from, to }, f) => from !== node && to !== node && (stops[f].length > 1 || stops[f][0] === node),
    );
    const left = Uint32Array.from(graph.to.keys()).filter((k) => graph.to[k] !== node);
    const [from, to] = [graph.from, graph.to].map((ends) => left.map((k) => ends[k]));
    const lossDb = Float64Array.from(left, (k) => graph.lossDb[k]);
    const { isFound } = routesOver(project, { ...graph, from, to, lossDb }, affected);
    if (isFound.includes(0))
      cuts.set(node, new Set(affected.flatMap((own, i) => (isFound[i] ? [] : own.from))));
  }
  return cuts;
}

/** By id: the senders that would have no route without it, over the links that are drawn, idle ones too. */
function cutsIn(project: Project, layout: Layout): Map<string, Set<string>> {
  const [devices, graph] = [activeDevices(project, layout), drawnGraph(project, layout)];
  const { flows, journeys: all } = journeysOf(project, layout.deviceSlots);
  const journeys = all.filter((_, f) => layout.traffic.isFound[f] && flows[f].group === undefined);
  const cuts = routeRulesOf(project).isUplinkOnly
    ? cutByRerouting(project, graph, journeys)
    : cutOffBy(graph, journeys);
  const byId = new Map(
    [...cuts].map(([node, cut]) => [devices[node].id, new Set([...cut].map((other) => devices[other].id))]),
  );
  // A talk group falls silent without its repeater.
  flows.forEach(({ from, group }, f) => {
    const repeater = group && layout.traffic.isFound[f] && getById(project.groups ?? [], group).repeater;
    if (repeater && repeater !== from)
      byId.set(repeater, (byId.get(repeater) ?? new Set<string>()).add(from));
  });
  return byId;
}

/** The ids of the devices that some flow passes, and would go around. */
function avoidable(project: Project, layout: Layout, cuts: ReadonlyMap<string, Set<string>>): string[] {
  const links = activeLinks(project, layout);
  const passed = activeFlows(project, layout.traffic).flatMap((flow, f) =>
    ((flow.group === undefined && flowRoute(layout.traffic, f)) || [])
      .map((k) => links[k].to)
      .filter((id) => id !== flow.to && !cuts.get(id)?.has(flow.from)),
  );
  return [...new Set(passed)];
}

/** Of the plan without a device, and without the flows that then have no route: what it lacks, if anything. It pauses before each. */
function* overloadsOf(
  project: Project,
  ids: readonly string[],
): Generator<[id: string, Shortfall, failed: Project, Planner] | undefined> {
  const mayOverload = ids.length > 0 ? overloadFilter(project) : undefined;
  for (const id of ids) {
    yield undefined;
    if (!mayOverload?.(id)) continue;
    const failed = updateDevices(project, [id], () => ({ enabled: false }));
    const planner = new Planner();
    const { network, allocator } = planner.prepare(failed);
    const flows = idsOf(network.flows.filter((_, f) => !network.layout.traffic.isFound[f]));
    if (!allocator.isFeasible)
      yield [id, allocator.shortfall(), switchedOff(failed, { flows, links: [] }), planner];
  }
}

/** What a feasible plan would lack after each failure that overloads it, one at a time. */
export function* overloads(project: Project, layout: Layout): Generator<Shortfall> {
  for (const overload of overloadsOf(project, avoidable(project, layout, cutsIn(project, layout))))
    if (overload) yield overload[1];
}

/** What the failure of each device would cost. A flow's own named receiver is not counted, nor a flow that is left out even now. */
export const failuresOf = (project: Project, layout: Layout = buildNetwork(project).layout): Failures =>
  finish(tryFailures(project, layout, MOST_PLANNED));

/** The same for a search. After a stop, no failure is tried under its load. */
export async function failuresWithin(project: Project, layout: Layout, work: Work): Promise<Failures> {
  const tried = await unlessStopped(tryFailures(project, layout, MOST_PLANNED), work);
  return tried ?? finish(tryFailures(project, layout, 0));
}

function* tryFailures(project: Project, given: Layout, mostPlanned: number): Steps<Failures> {
  const withOwnDemand = (links: readonly string[]): Link[] =>
    links.map((id) => getById(project.links, id)).filter(hasOwnDemand);
  // What does not work even now is no fault of a failure. A link that is out of reach stays, since flows would take it.
  const now = leftOut(project);
  const working = switchedOff(project, { ...now, links: idsOf(withOwnDemand(now.links)) });
  const layout = working === project ? given : buildNetwork(working).layout;
  const cuts = cutsIn(working, layout);
  const tried = avoidable(working, layout, cuts);
  const lacks = new Map<string, Shortfall>();
  const isLoadChecked = tried.length * project.links.length <= mostPlanned;
  if (isLoadChecked) {
    for (const overload of overloadsOf(working, tried)) {
      yield;
      if (!overload) continue;
      const [id, shortfall, failed, planner] = overload;
      const { flows, links } = leftOut(failed, planner);
      const lost = [...flows.map((flow) => getById(project.flows ?? [], flow)), ...withOwnDemand(links)];
      cuts.set(id, new Set([...(cuts.get(id) ?? []), ...lost.map(({ from }) => from)]));
      lacks.set(id, shortfall);
    }
  }
  const index = indexById(project.devices);
  const byPosition = (a: string, b: string): number => (index.get(a) as number) - (index.get(b) as number);
  const weakPoints = [...cuts]
    .sort(([a, cutByA], [b, cutByB]) => cutByB.size - cutByA.size || byPosition(a, b))
    .map(([id, cut]) => ({
      id,
      cutsOff: [...cut].sort(byPosition),
      ...(lacks.has(id) && { overload: lacks.get(id) }),
    }));
  return { weakPoints, isLoadChecked };
}
