// What a design is asked for, and what it must leave alone.
import { canJoin } from '../../project/check-radios';
import { addLinks, nextLinkSettings, pairKey } from '../../project/edits/add';
import { withChanges } from '../../project/edits/update';
import { flowBps, gatewaysOf, getById, isLocked, isOn, ownBps, stopsOf, typeOf } from '../../project/lookup';
import type { LinkSettings } from '../../project/new-project';
import { type Flow, type Link, type Project, type Requirements, sharesBand } from '../../project/schema';
import { hasTalk } from '../../project/talk';
import { groundDistanceM } from '../../propagation/geodesy';
import { InputError } from '../../text/input-error';
import { flowRulesOf } from '../flow-rules';
import { flowRoute } from '../flows';
import { buildNetwork, type Network } from '../network';
import { hasRequirements } from '../requirements';
import { leftOut } from '../rest';
import type { LeftOut } from '../results';
import { necessaryTargets, type Targets } from './targets';

export interface Asks {
  readonly maxHops?: number;
  /** That each link works, at least. */
  readonly chance?: number;
  /** Spare links, so that no one relay cuts a sender off. */
  readonly secondPath?: boolean;
  /** For a remedy, which is sought at every edit: a short search, with no bound and no regard to the requirements. */
  readonly isQuick?: boolean;
  /** The least that new links are to have. */
  readonly minGoodputBps?: number;
}

export interface Brief {
  /** With the links that the locked routes lacked. */
  readonly project: Project;
  readonly asks: Asks;
  /** What the talk groups must do without, which no route changes. */
  readonly silenced: LeftOut;
  /** Those that are switched on, with their senders, and that are not for a talk group. */
  readonly flows: readonly Flow[];
  /** By flow: its links as the plan stands, if it has a route. */
  readonly routes: readonly (readonly Link[] | undefined)[];
  /** The ids of the links that stay as they are: locked, on a locked route, or with traffic of their own. */
  readonly kept: ReadonlySet<string>;
  /** They carry only flows. */
  readonly newLink: LinkSettings;
  /** Of any flow, or of any link's own. */
  readonly leastBps: number;
  /** Those that the design aims at. */
  readonly requirements?: Requirements;
  /** The search takes only hops that can keep these, and prices them so. */
  readonly targets?: Targets;
}

/** A route to any gateway that names none ends at the nearest. */
function missingLinks(project: Project, flow: Flow, { mode }: LinkSettings): Pick<Link, 'from' | 'to'>[] {
  const stops = stopsOf(flow).map((id) => getById(project.devices, id));
  const last = stops[stops.length - 1];
  if (flow.to === undefined && !typeOf(project, last).gateway)
    stops.push(
      ...gatewaysOf(project)
        .sort((a, b) => groundDistanceM(last, a) - groundDistanceM(last, b))
        .slice(0, 1),
    );
  return stops
    .slice(1)
    .flatMap((to, i) => (canJoin(project, stops[i], to, mode) ? { from: stops[i].id, to: to.id } : []));
}

const withoutDemand = (link: Link): Link =>
  link.talk ? link : withChanges(link, { minGoodputBps: undefined, offeredBps: undefined });

/** `wanted` may differ from the project's requirements by what the user has overridden. */
export function briefOf(given: Project, asks: Asks, wanted = given.requirements): Brief {
  const settings = nextLinkSettings(given);
  const minGoodputBps = Math.max(settings.minGoodputBps ?? 0, asks.minGoodputBps ?? 0) || undefined;
  const newLink = withChanges(settings, { minGoodputBps, offeredBps: minGoodputBps && 0 });
  const isTalk = ({ group }: Flow): boolean => group !== undefined && sharesBand(given);
  const routedIn = (own: Project): Network =>
    buildNetwork(hasTalk(own) ? { ...own, flows: own.flows?.filter((flow) => !isTalk(flow)) } : own);
  const before = routedIn(given);
  if (before.flows.length === 0)
    throw new InputError(
      hasTalk(given)
        ? 'All of the traffic is in talk groups, which take no routes. A group that lacks reach needs a repeater.'
        : 'There is no traffic to design for. Say what the devices send first, as flows.',
    );
  const faults = flowRulesOf(given);
  const missing = before.flows.flatMap((flow, f) =>
    flow.via &&
    isLocked(flow) &&
    !before.layout.traffic.isFound[f] &&
    !faults.ofFlow(flow) &&
    !faults.ofVia(flow)
      ? missingLinks(given, flow, newLink)
      : [],
  );
  const project = addLinks(
    given,
    missing.map((ends) => ({ ...ends, ...newLink })),
  );
  const { flows, links, layout } = project === given ? before : routedIn(project);
  const routes = flows.map((_, f) => flowRoute(layout.traffic, f)?.map((k) => links[k]));
  const [isRouted, gateways] = [new Set(flows.filter((_, f) => routes[f])), gatewaysOf(project)];
  const onLockedRoutes = new Set([
    ...routes
      .flatMap((route, f) => (isLocked(flows[f]) ? (route ?? []) : []))
      .map(({ from, to }) => pairKey(from, to)),
    // Those of flows that are switched off, or have no route now.
    ...(project.flows ?? [])
      .filter((flow) => flow.via && isLocked(flow) && !isRouted.has(flow))
      .flatMap((flow) => {
        const stops = stopsOf(flow);
        const ends =
          flow.to === undefined ? gateways.map(({ id }) => pairKey(stops[stops.length - 1], id)) : [];
        return [...stops.slice(1).map((to, i) => pairKey(stops[i], to)), ...ends];
      }),
  ]);
  const kept = project.links.filter(
    (link) => link.locked || ownBps(link) > 0 || onLockedRoutes.has(pairKey(link.from, link.to)),
  );
  const loadsBps = [...flows.map(flowBps), ...project.links.filter(isOn).map(ownBps).filter(Boolean)];
  const keptIds = new Set(kept.map(({ id }) => id));
  const requirements = !asks.isQuick && hasRequirements({ requirements: wanted }) ? wanted : undefined;
  const settable = [newLink, ...project.links.filter(({ id }) => !keptIds.has(id))];
  const leastBytes = flows.reduce((least, { bytes }) => Math.min(least, bytes), Infinity);
  return {
    project,
    requirements,
    targets: requirements && necessaryTargets(project, requirements, settable, leastBytes),
    asks,
    silenced: hasTalk(given)
      ? leftOut({ ...given, flows: given.flows?.filter(isTalk), links: given.links.map(withoutDemand) })
      : { flows: [], links: [] },
    flows,
    routes,
    kept: keptIds,
    newLink,
    leastBps: loadsBps.reduce((a, b) => Math.min(a, b)),
  };
}
