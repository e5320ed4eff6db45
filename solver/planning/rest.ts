// What still works of an infeasible plan.
import FlatQueue from 'flatqueue';
import { bandLimits } from '../project/band-limits';
import { getById, hasOwnDemand, idsOf, indexById } from '../project/lookup';
import type { Project } from '../project/schema';
import { routeOf } from '../routing/routes';
import type { Shortfall } from './allocator';
import { Planner, type PlanOptions, type Prepared } from './plan';
import { type LeftOut, type Plan, switchedOff } from './results';

/** Links that may be planned in all, to take back what need not have been left out. */
const MOST_CHECKED = 5000;

/** One thing to leave out. `relief` holds the limits that this eases, each with the part of it that is set free. */
interface Option extends LeftOut {
  readonly relief: ReadonlyMap<number, number>;
}

/** The limit that all links share. The others are the devices' duty cycles, and go by device slot. */
const SHARED = -1;

const joined = (all: readonly LeftOut[]): LeftOut => ({
  flows: [...new Set(all.flatMap(({ flows }) => flows))],
  links: [...new Set(all.flatMap(({ links }) => links))],
  members: all.flatMap(({ members = [] }) => members),
});

const isFeasible = ({ network, allocator }: Prepared): boolean =>
  allocator.isFeasible && !network.layout.traffic.isFound.includes(0);

/** Each flow, each talk group's link, and each link with a demand of its own. The flows over a link go with it. */
function optionsOf({ network, allocator }: Prepared, excess: ReadonlyMap<number, number>): Option[] {
  const { flows, links, fleet, layout } = network;
  const reliefOf = (slots: Iterable<number>, flow?: (typeof flows)[number]): Option['relief'] => {
    const relief = new Map<number, number>();
    for (const k of slots) {
      const parts = allocator.relief(k, flow);
      [fleet.sender[k], fleet.receiver[k], SHARED].forEach((limit, i) => {
        if (excess.has(limit)) relief.set(limit, (relief.get(limit) ?? 0) + parts[i]);
      });
    }
    return relief;
  };
  const crossing = links.map((): string[] => []);
  const ofFlows = flows.map((flow, f) => {
    const route = routeOf(layout.traffic, f);
    for (const k of route) crossing[k].push(flow.id);
    return { flows: [flow.id], links: [], relief: reliefOf(route, flow) };
  });
  const ofLinks = links.flatMap((link, k) =>
    hasOwnDemand(link) || link.talk ? { flows: crossing[k], links: [link.id], relief: reliefOf([k]) } : [],
  );
  return [...ofFlows, ...ofLinks];
}

/** Greedily, what takes most off the excess that is left. An option's worth only falls, so a stale one is merely queued again. */
function covering(options: readonly Option[], excess: Map<number, number>): Option[] {
  const worthOf = ({ flows, links, relief }: Option): number => {
    let worth = 0;
    // Of two that are both enough, the one that leaves more room is taken.
    for (const [limit, part] of relief) {
      const over = excess.get(limit) as number;
      if (over > 0) worth += Math.min(part, over) + 1e-9 * part;
    }
    return worth / (flows.length + links.length);
  };
  const queue = new FlatQueue<Option>();
  for (const option of options) queue.push(option, -worthOf(option));
  const chosen: Option[] = [];
  while ((queue.peekValue() ?? 0) < 0) {
    const [queued, option] = [-(queue.peekValue() as number), queue.pop() as Option];
    const worth = worthOf(option);
    if (worth < queued) queue.push(option, -worth);
    else {
      chosen.push(option);
      for (const [limit, part] of option.relief) excess.set(limit, (excess.get(limit) as number) - part);
    }
  }
  return chosen;
}

/**
 * What has no route, is out of reach, or crosses a link that is. A talk group goes on without its farthest member, and is then
 * looked at again, since it needs less without that one's traffic.
 */
function cutOff(
  { network: { flows, links, layout } }: Prepared,
  lacks: Shortfall['outOfReach'],
): Required<LeftOut> {
  const far = idsOf(lacks.filter(({ members }) => !members));
  const farthest = new Map(
    lacks.flatMap(({ id, members }) =>
      members ? [[getById(links, id).talk?.group as string, members[0]]] : [],
    ),
  );
  const isFar = new Set(far);
  const isCut = (f: number): boolean =>
    !layout.traffic.isFound[f] || routeOf(layout.traffic, f).some((k) => isFar.has(links[k].id));
  return {
    flows: idsOf(flows.filter((_, f) => isCut(f))),
    links: far,
    members: [...farthest].map(([group, id]) => ({ group, id })),
  };
}

/** The flows and links without which the project is feasible, in the project's order. Some flows may be known to be `unrouted`. */
export function leftOut(
  project: Project,
  planner: Planner = new Planner(),
  unrouted: readonly string[] = [],
  isDrag = false,
): LeftOut {
  const prepared = (without: readonly LeftOut[]): Prepared =>
    planner.prepare(switchedOff(project, joined(without)), isDrag);
  const cut: LeftOut[] = [{ flows: unrouted, links: [] }];
  let shed: LeftOut[] = [];
  // Whole subcarriers and minimum goodputs can keep what a flow was thought to set free, so later rounds ask for more.
  for (let now = prepared(cut), times = 0.25; !isFeasible(now); now = prepared([...cut, ...shed])) {
    const { outOfReach, overDuty = [], shareNeededByTheRest } = now.allocator.shortfall();
    const lost = cutOff(now, outOfReach);
    if (lost.flows.length + lost.links.length + lost.members.length > 0) {
      cut.push(lost);
      continue;
    }
    const { dutyCycle } = bandLimits(project);
    const { deviceSlots } = now.network.layout;
    const slotOf = (id: string): number => deviceSlots[indexById(project.devices).get(id) as number];
    const excess = new Map([
      [SHARED, shareNeededByTheRest - 1],
      ...overDuty.map(({ id, neededDuty }) => [slotOf(id), neededDuty / dutyCycle - 1] as const),
    ]);
    for (const [limit, over] of excess) excess.set(limit, Math.max(1, times) * over);
    times *= 2;
    const all = optionsOf(now, excess);
    const chosen = covering(all, excess);
    shed = shed.concat(chosen.length > 0 ? chosen : all);
  }
  // The last to be chosen took least off the limits.
  const checks = Math.floor(MOST_CHECKED / project.links.length);
  for (const option of shed.length > 1 ? [...shed].reverse().slice(0, checks) : []) {
    const fewer = shed.filter((other) => other !== option);
    if (isFeasible(prepared([...cut, ...fewer]))) shed = fewer;
  }
  const { flows, links, members } = joined([...cut, ...shed]);
  const [isOutFlow, isOutLink] = [new Set(flows), new Set(links)];
  return {
    flows: idsOf(project.flows ?? []).filter((id) => isOutFlow.has(id)),
    links: idsOf(project.links).filter((id) => isOutLink.has(id)),
    ...(members?.length ? { members } : {}),
  };
}

/** Adds `rest` to an infeasible plan. A `planner` that is kept from call to call builds on its last rest. */
export function withRest(
  project: Project,
  planned: Plan,
  options?: PlanOptions,
  planner: Planner = new Planner(options),
  isDrag = false,
): Plan {
  if (!planned.shortfall) return planned;
  const without = leftOut(project, planner, planned.shortfall.unrouted, isDrag);
  const criteria = planned.results.map(({ criterion }) => criterion);
  return {
    ...planned,
    rest: { without, plan: planner.plan(switchedOff(project, without), criteria, isDrag) },
  };
}
