import { type Allocation, columns } from '../allocation/problem';
import { indexById, isOn, typeOf } from '../project/lookup';
import { canRelay, routeRulesOf } from '../project/route-rules';
import { type DeviceType, type Flow, isMeshtastic, type Project } from '../project/schema';
import type { Roles } from '../project/talk';
import {
  ANY_GATEWAY,
  type Graph,
  type Journey,
  routeOf,
  type Routes,
  shortestRoutes,
} from '../routing/routes';
import { uplinkRoutes } from '../routing/uplink-routes';
import { flowRulesOf } from './flow-rules';

/** The flows that are switched on, and whose senders are. Their routes are made of link slots. */
export interface Traffic extends Routes {
  /** By position in the project: the slot, or -1. */
  readonly flowSlots: Int32Array;
  /** Only with talk groups, by flow slot: the part of the other members that it gets to. */
  readonly heard?: Float64Array;
}

/** By flow slot. */
export interface FlowFigures {
  /** The part of its packets that some hop loses. To a talk group, it is the mean over the other members. */
  readonly loss: Float64Array;
  /** A message's time on the air over all hops, without queues. */
  readonly delayS: Float64Array;
}

const SWITCHED_OFF = -2;

/** The flows that take part, as journeys between device slots. */
export function journeysOf(
  project: Project,
  deviceSlots: Int32Array,
): { flows: Flow[]; flowSlots: Int32Array; journeys: Journey[] } {
  const { flows = [], devices } = project;
  const [index, rules] = [indexById(devices), flowRulesOf(project)];
  const slotOf = (id: string): number => {
    const slot = deviceSlots[index.get(id) as number];
    return slot < 0 ? SWITCHED_OFF : slot;
  };
  const on: Flow[] = [];
  const flowSlots = Int32Array.from(flows, (flow) =>
    isOn(flow) && slotOf(flow.from) >= 0 ? on.push(flow) - 1 : -1,
  );
  const journeys = on.map((flow) => {
    const { from, to, via, locked, supplied } = flow;
    const [yields, isViaBarred] = [locked === false, rules.ofVia(flow) !== undefined];
    // Links that were supplied for slower flows are no route for one that they are out of reach for.
    const isBarred = supplied?.gap || rules.ofFlow(flow) || (isViaBarred && !yields);
    return {
      from: slotOf(from),
      to: isBarred ? SWITCHED_OFF : to === undefined ? ANY_GATEWAY : slotOf(to),
      via: isViaBarred ? undefined : via?.map(slotOf),
      yields,
    };
  });
  return { flows: on, flowSlots, journeys };
}

export function rolesOf(project: Project, types: readonly DeviceType[]): Pick<Graph, 'relays' | 'isGateway'> {
  return {
    relays: Uint8Array.from(types, (type) => Number(canRelay(project, type))),
    isGateway: Uint8Array.from(types, ({ gateway }) => Number(gateway ?? false)),
  };
}

/** The part of a plan's layout that says which devices and links are switched on. */
interface SwitchedOn {
  readonly deviceSlots: Int32Array;
  readonly linkSlots: Int32Array;
  readonly pathLossDb: Float64Array;
  readonly idle: { readonly slots: Int32Array; readonly pathLossDb: Float64Array };
}

/** Every link that is switched on, busy or idle, between device slots. That of a talk group is no hop of any route. */
export function drawnGraph(
  project: Project,
  { deviceSlots, linkSlots, pathLossDb, idle }: SwitchedOn,
): Graph {
  const { devices, links } = project;
  const index = indexById(devices);
  const on = [...links.keys()].filter((at) => !links[at].talk && (linkSlots[at] >= 0 || idle.slots[at] >= 0));
  const [from, to] = (['from', 'to'] as const).map((end) =>
    Uint32Array.from(on, (at) => deviceSlots[index.get(links[at][end]) as number]),
  );
  const types = devices.filter((_, at) => deviceSlots[at] >= 0).map((device) => typeOf(project, device));
  const lossDb = Float64Array.from(on, (at) => pathLossDb[linkSlots[at]] ?? idle.pathLossDb[idle.slots[at]]);
  return { from, to, lossDb, ...rolesOf(project, types) };
}

/** The routes that the project's protocol allows. Without `hadChoice`, any other losses give the same. */
export function routesOver(
  project: Project,
  graph: Graph,
  journeys: readonly Journey[],
): Routes & { hadChoice: boolean } {
  const { isUplinkOnly, mostHops, mostServed } = routeRulesOf(project);
  // A message that floods takes no route, and is sent whether or not anyone hears it.
  if (isMeshtastic(project))
    return {
      start: new Uint32Array(journeys.length + 1),
      links: new Uint32Array(0),
      isFound: new Uint8Array(journeys.length).fill(1),
      hadChoice: false,
    };
  return isUplinkOnly ? uplinkRoutes(graph, journeys, mostServed) : shortestRoutes(graph, journeys, mostHops);
}

/** The flows to talk groups take their groups' links, and no other. */
function withTalk(
  routes: Routes,
  flows: readonly Flow[],
  talks: ReadonlyMap<number, Roles>,
): Omit<Traffic, 'flowSlots'> {
  const taken = new Map<Flow, { route: number[]; roles: Roles }>();
  for (const [k, roles] of talks)
    for (const flow of roles.flows) taken.set(flow, { route: [...(taken.get(flow)?.route ?? []), k], roles });
  const [start, links] = [new Uint32Array(flows.length + 1), [] as number[]];
  const [isFound, heard] = [routes.isFound.slice(), new Float64Array(flows.length).fill(1)];
  flows.forEach((flow, f) => {
    const own = taken.get(flow);
    start[f + 1] = links.push(...(own?.route ?? routeOf(routes, f)));
    if (!own) return;
    const othersIn = (devices: Roles['members']): number =>
      devices.filter(({ id }) => id !== flow.from).length;
    [isFound[f], heard[f]] = [1, othersIn(own.roles.reached) / othersIn(own.roles.members)];
  });
  return { start, links: Uint32Array.from(links), isFound, heard };
}

/**
 * `types` are by device slot, and the links run between those slots. `talks` holds the links of talk groups among them.
 * What it returns routes the flows, given the links' losses.
 */
export function flowRouter(
  project: Project,
  deviceSlots: Int32Array,
  types: readonly DeviceType[],
  { from, to: ends }: Pick<Graph, 'from' | 'to'>,
  talks: ReadonlyMap<number, Roles>,
): (lossDb: Float64Array) => { traffic: Traffic; flows: Flow[] } {
  const { flows, flowSlots, journeys } = journeysOf(project, deviceSlots);
  let routes: Routes = { start: new Uint32Array(1), links: new Uint32Array(0), isFound: new Uint8Array(0) };
  let dependsOnLosses = flows.length > 0;
  // A link that ends where it starts is on no route.
  const to = talks.size > 0 ? ends.map((end, k) => (talks.has(k) ? from[k] : end)) : ends;
  return (lossDb) => {
    if (dependsOnLosses)
      ({ hadChoice: dependsOnLosses, ...routes } = routesOver(
        project,
        { from, to, lossDb, ...rolesOf(project, types) },
        journeys,
      ));
    return { flows, traffic: { flowSlots, ...(talks.size > 0 ? withTalk(routes, flows, talks) : routes) } };
  };
}

/** What is lost upstream does not lessen the load. */
export function addLoads(
  loadBps: Float64Array,
  flows: readonly Flow[],
  { start, links }: Routes,
  bpsOf: (flow: Flow) => number,
): void {
  flows.forEach((flow, f) => {
    for (let i = start[f]; i < start[f + 1]; i++) loadBps[links[i]] += bpsOf(flow);
  });
}

export function flowFigures(
  flows: readonly Flow[],
  { start, links, heard }: Routes & Pick<Traffic, 'heard'>,
  figures: Allocation,
  airS = (k: number, bytes: number): number => (8 * bytes) / figures.goodputBps[k],
  addedBytes = 0,
): FlowFigures {
  const [loss, delayS] = [0, 0].map(() => new Float64Array(flows.length));
  // By link: the last message over it, and its time. Most flows over a link are alike.
  const [lastBytes, lastS] = columns(2, flows.length && figures.loss.length);
  flows.forEach(({ bytes }, f) => {
    for (let i = start[f]; i < start[f + 1]; i++) {
      const k = links[i];
      const sentBytes = i > start[f] ? bytes + addedBytes : bytes;
      if (lastBytes[k] !== sentBytes) lastS[k] = airS(k, (lastBytes[k] = sentBytes));
      loss[f] += (1 - loss[f]) * figures.loss[k];
      delayS[f] += lastS[k];
    }
    if (heard) loss[f] += (1 - loss[f]) * (1 - heard[f]);
  });
  return { loss, delayS };
}

/** By link slot: the bytes of the longest message of its flows, with what a relay has added. */
export function longestMessages(project: Project, traffic: Traffic, linkCount: number): Float64Array {
  const { forwardingBytes } = routeRulesOf(project);
  const longest = new Float64Array(linkCount);
  activeFlows(project, traffic).forEach(({ bytes }, f) =>
    routeOf(traffic, f).forEach(
      (k, i) => (longest[k] = Math.max(longest[k], bytes + (i > 0 ? forwardingBytes : 0))),
    ),
  );
  return longest;
}

export function activeFlows({ flows = [] }: Project, { flowSlots }: Traffic): Flow[] {
  return flows.filter((_, at) => flowSlots[at] >= 0);
}

/** The link slots of the flow in slot `f`, or `undefined` if it has no route. */
export function flowRoute(traffic: Traffic, f: number): number[] | undefined {
  return traffic.isFound[f] ? [...routeOf(traffic, f)] : undefined;
}
