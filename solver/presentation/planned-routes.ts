import { flowRoute } from '../planning/flows';
import { activeLinks, type Planned } from '../planning/results';
import { linkName } from '../project/lookup';
import type { Link } from '../project/schema';
import { formatRate, listSome } from '../text/units';
import type { Figure } from './figures';
import { describeStops, stopsFinder } from './flow-routes';

export const LOAD: Figure = {
  label: 'Load',
  unit: 'bit/s',
  explanation: 'The mean traffic that the link carries: its flows, and its own offered traffic.',
  format: formatRate,
};

const linksBySlot = new WeakMap<Planned, Link[]>();

export function isUnrouted(planned: Planned | undefined, id: string): boolean {
  return planned?.plan.traffic.isFound[planned.flowSlot(id)] === 0;
}

/** None for a flow that is off, or has no route. */
export function routeLinks(planned: Planned, id: string): Link[] {
  const links = linksBySlot.get(planned) ?? activeLinks(planned.project, planned.plan);
  linksBySlot.set(planned, links);
  return (flowRoute(planned.plan.traffic, planned.flowSlot(id)) ?? []).map((k) => links[k]);
}

/** For a flow that has a route, and is not in the rest of an infeasible plan. */
export function whyLeftOut(planned: Planned, id: string): string {
  const far = routeLinks(planned, id).filter((link) => planned.plan.marginDb[planned.linkSlot(link.id)] < 0);
  return far.length > 0
    ? `${listSome(far, (link) => linkName(planned.project, link))} ${far.length > 1 ? 'are' : 'is'} out of reach.`
    : 'With this traffic, the plan would exceed the limits that the Compare tab lists.';
}

/** Words the route of a flow, by its id: "Search 1 → Relay → Base". */
export function routeWords(planned: Planned | undefined): (id: string) => string {
  if (!planned) return () => '';
  const stopsIn = stopsFinder(planned.project, planned.plan);
  return (id) => {
    const f = planned.flowSlot(id);
    return f < 0 ? 'off' : `${isUnrouted(planned, id) ? '✕ ' : ''}${describeStops(stopsIn(f))}`;
  };
}
