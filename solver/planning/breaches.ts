// Which rule of its protocol keeps a flow from having a route.
import type { End } from '../packet/problem';
import { nextLinkSettings } from '../project/edits/add';
import { LIMITS } from '../project/limits';
import { findById, gatewaysOf, typeAt } from '../project/lookup';
import { routeRulesOf } from '../project/route-rules';
import { type Flow, isAutomatic, type Project, sharesBand } from '../project/schema';
import { routeOf, shortestRoutes } from '../routing/routes';
import { type Breach, type FlowFault, flowRulesOf } from './flow-rules';
import { drawnGraph, journeysOf } from './flows';
import type { Network } from './network';
import { endOf } from './packet/ends';
import { activeDevices } from './results';

/** Finds what keeps a flow's sender from sending, or all of its gateways from hearing. */
function radioFaults(project: Project): (flow: Flow) => FlowFault | undefined {
  const ends = new Map(project.deviceTypes.map((type) => [type, endOf(project, type)]));
  const faultAt = (device: string): FlowFault | undefined => {
    const { radio, steps, lorawan } = ends.get(typeAt(project, device)) as End;
    const rule = radio.modes.length === 0 ? 'rate' : steps === 0 && !lorawan?.isGateway ? 'index' : undefined;
    return rule && { rule, device };
  };
  const deaf = gatewaysOf(project).map(({ id }) => faultAt(id));
  const ofGateways = deaf.includes(undefined) ? undefined : deaf[0];
  const { mode } = nextLinkSettings(project);
  const ofMode = ({ from, bytes }: Flow): FlowFault | undefined =>
    mode !== undefined &&
    isAutomatic(project) &&
    bytes > (findById(ends.get(typeAt(project, from))?.radio.modes ?? [], mode)?.uplink?.maxPayloadBytes ?? 0)
      ? { rule: 'mode', device: from }
      : undefined;
  return (flow) =>
    faultAt(flow.from) ?? (flow.to === undefined ? ofGateways : faultAt(flow.to)) ?? ofMode(flow);
}

/** Of the flows without a route. One that lacks only a link or some gain has none. */
export function breachesOf(project: Project, { layout, flows, fleet }: Network): Breach[] {
  const { isUplinkOnly, mostServed } = routeRulesOf(project);
  const rules = flowRulesOf(project);
  if (!isUplinkOnly)
    return flows.flatMap((flow, f) => {
      const fault = !layout.traffic.isFound[f] && rules.ofFlow(flow);
      return fault ? { id: flow.id, ...fault, ...(sharesBand(project) && { rule: 'alone' }) } : [];
    });
  const { traffic } = layout;
  const ofRadios = radioFaults(project);
  const unrouted = [...flows.keys()].filter((f) => !traffic.isFound[f]);
  const faults = new Map(
    unrouted.map((f): [number, FlowFault | undefined] => {
      const flow = flows[f];
      const full = flow.supplied?.gap?.full;
      const own =
        rules.ofFlow(flow) ?? (flow.locked === false ? undefined : rules.ofVia(flow)) ?? ofRadios(flow);
      return [f, own ?? (full === undefined ? undefined : { rule: 'full', device: full })];
    }),
  );
  // The others may have a way over the drawn links that is too long, or that leads through a relay without a seat.
  const open = unrouted.filter((f) => !faults.get(f) && !flows[f].supplied?.gap);
  if (open.length > 0) {
    const [graph, devices] = [drawnGraph(project, layout), activeDevices(project, layout)];
    const { journeys } = journeysOf(project, layout.deviceSlots);
    const ways = shortestRoutes(
      graph,
      open.map((f) => journeys[f]),
      LIMITS.hops,
    );
    const served = devices.map(() => new Set<number>());
    fleet.receiver.forEach((node, k) => served[node].add(fleet.sender[k]));
    open.forEach((f, i) => {
      const way = routeOf(ways, i);
      if (way.length < 2) return;
      const relay = graph.to[way[0]];
      const isFull = way.length === 2 && served[relay].size >= mostServed;
      faults.set(f, { rule: isFull ? 'full' : 'chain', device: devices[relay].id });
    });
  }
  return [...faults].flatMap(([f, fault]) => (fault ? { id: flows[f].id, ...fault } : []));
}
