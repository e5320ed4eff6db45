import { activeFlows, flowRoute } from '../planning/flows';
import { activeDevices, type Plan } from '../planning/results';
import { getById, type Named, nameOf } from '../project/lookup';
import { type Project, sharesBand } from '../project/schema';
import { formatCount } from '../text/units';

/** A longer route is shown by its ends. In full, it could overflow a spreadsheet's cell. */
export const MOST_SHOWN_HOPS = 100;

/** For the flow in a slot: the devices from its sender to its receiver or its talk group, or `undefined` if it has no route. */
export function stopsFinder(project: Project, plan: Plan): (f: number) => Named[] | undefined {
  const [devices, flows] = [activeDevices(project, plan), activeFlows(project, plan.traffic)];
  const { sender, receiver } = plan.fleet;
  return (f) => {
    const route = flowRoute(plan.traffic, f);
    if (!route || flows[f].group === undefined || !sharesBand(project))
      return route?.flatMap((k, hop) => [...(hop ? [] : [devices[sender[k]]]), devices[receiver[k]]]);
    const [{ from }, group] = [flows[f], getById(project.groups ?? [], flows[f].group)];
    return [...[...new Set([from, group.repeater ?? from])].map((id) => getById(project.devices, id)), group];
  };
}

export function describeStops(stops: readonly Named[] | undefined): string {
  if (!stops) return 'no route';
  if (stops.length === 0) return 'starts at a gateway';
  const names = stops.map(nameOf);
  if (names.length > MOST_SHOWN_HOPS + 1)
    names.splice(2, names.length - 4, `${formatCount(names.length - 4)} more`);
  return names.join(' → ');
}
