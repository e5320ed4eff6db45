import { type Allocation, columns } from '../allocation/problem';
import { LIMITS } from '../project/limits';
import { flowBps, indexById, isOn } from '../project/lookup';
import { DEFAULTS, type DeviceType, type Flow, type Project } from '../project/schema';
import {
  ANY_GATEWAY,
  type Graph,
  type Journey,
  routeOf,
  type Routes,
  shortestRoutes,
} from '../routing/routes';

/** The flows that are switched on, and whose senders are. Their routes are made of link slots. */
export interface Traffic extends Routes {
  /** By position in the project: the slot, or -1. */
  readonly flowSlots: Int32Array;
}

/** By flow slot. */
export interface FlowFigures {
  /** The part of its packets that some hop loses. */
  readonly loss: Float64Array;
  /** A message's time on the air over all hops, without queues. */
  readonly delayS: Float64Array;
}

const SWITCHED_OFF = -2;

/** The flows that take part, as journeys between device slots. */
export function journeysOf(
  { flows = [], devices }: Project,
  deviceSlots: Int32Array,
): { flows: Flow[]; flowSlots: Int32Array; journeys: Journey[] } {
  const index = indexById(devices);
  const slotOf = (id: string): number => {
    const slot = deviceSlots[index.get(id) as number];
    return slot < 0 ? SWITCHED_OFF : slot;
  };
  const on: Flow[] = [];
  const flowSlots = Int32Array.from(flows, (flow) =>
    isOn(flow) && slotOf(flow.from) >= 0 ? on.push(flow) - 1 : -1,
  );
  const journeys = on.map(({ from, to, via, locked, supplied }) => ({
    from: slotOf(from),
    // Links that were supplied for slower flows are no route for one that they are out of reach for.
    to: supplied?.gap ? SWITCHED_OFF : to === undefined ? ANY_GATEWAY : slotOf(to),
    via: via?.map(slotOf),
    yields: locked === false,
  }));
  return { flows: on, flowSlots, journeys };
}

export function rolesOf(types: readonly DeviceType[]): Pick<Graph, 'relays' | 'isGateway'> {
  return {
    relays: Uint8Array.from(types, ({ relays }) => Number(relays ?? DEFAULTS.relays)),
    isGateway: Uint8Array.from(types, ({ gateway }) => Number(gateway ?? false)),
  };
}

/** `types` are by device slot, and the links run between those slots. What it returns routes the flows, given the links' losses. */
export function flowRouter(
  project: Project,
  deviceSlots: Int32Array,
  types: readonly DeviceType[],
  { from, to }: Pick<Graph, 'from' | 'to'>,
): (lossDb: Float64Array) => { traffic: Traffic; flows: Flow[] } {
  const { flows, flowSlots, journeys } = journeysOf(project, deviceSlots);
  let routes: Routes = { start: new Uint32Array(1), links: new Uint32Array(0), isFound: new Uint8Array(0) };
  let dependsOnLosses = flows.length > 0;
  return (lossDb) => {
    if (dependsOnLosses)
      ({ hadChoice: dependsOnLosses, ...routes } = shortestRoutes(
        { from, to, lossDb, ...rolesOf(types) },
        journeys,
        LIMITS.hops,
      ));
    return { flows, traffic: { flowSlots, ...routes } };
  };
}

/** What is lost upstream does not lessen the load. */
export function addLoads(offeredBps: Float64Array, flows: readonly Flow[], { start, links }: Routes): void {
  flows.forEach((flow, f) => {
    for (let i = start[f]; i < start[f + 1]; i++) offeredBps[links[i]] += flowBps(flow);
  });
}

export function flowFigures(
  flows: readonly Flow[],
  { start, links }: Routes,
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
  });
  return { loss, delayS };
}

export function activeFlows({ flows = [] }: Project, { flowSlots }: Traffic): Flow[] {
  return flows.filter((_, at) => flowSlots[at] >= 0);
}

/** The link slots of the flow in slot `f`, or `undefined` if it has no route. */
export function flowRoute(traffic: Traffic, f: number): number[] | undefined {
  return traffic.isFound[f] ? [...routeOf(traffic, f)] : undefined;
}
