import { flowRoute } from '../planning/flows';
import { activeDevices, type Plan } from '../planning/results';
import { nameOf } from '../project/lookup';
import type { Device, Project } from '../project/schema';
import { formatCount } from '../text/units';

/** A longer route is shown by its ends. In full, it could overflow a spreadsheet's cell. */
export const MOST_SHOWN_HOPS = 100;

/** For the flow in a slot: the devices from its sender to its receiver, or `undefined` if it has no route. */
export function stopsFinder(project: Project, plan: Plan): (f: number) => Device[] | undefined {
  const devices = activeDevices(project, plan);
  const { sender, receiver } = plan.fleet;
  return (f) =>
    flowRoute(plan.traffic, f)?.flatMap((k, hop) => [
      ...(hop ? [] : [devices[sender[k]]]),
      devices[receiver[k]],
    ]);
}

export function describeStops(stops: readonly Device[] | undefined): string {
  if (!stops) return 'no route';
  if (stops.length === 0) return 'starts at a gateway';
  const names = stops.map(nameOf);
  if (names.length > MOST_SHOWN_HOPS + 1)
    names.splice(2, names.length - 4, `${formatCount(names.length - 4)} more`);
  return names.join(' → ');
}
