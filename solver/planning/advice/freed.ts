// An infeasible project as a design is to see it, with only the flows in trouble left free, and the way back from what that finds.
import { withDrawnRouting } from '../../project/automatic';
import { idMaker } from '../../project/edits/ids';
import { updateDevices, withChanges } from '../../project/edits/update';
import { RANGES } from '../../project/limits';
import {
  findById,
  gatewaysOf,
  getById,
  hasOwnDemand,
  idsOf,
  isLocked,
  isOn,
  ownBps,
  stopsOf,
} from '../../project/lookup';
import { routeRulesOf } from '../../project/route-rules';
import { DEFAULTS, type Flow, type Link, type Project, sharesBand } from '../../project/schema';
import { groundDistanceM } from '../../propagation/geodesy';
import type { Routing } from '../design/find-routes';
import { activeFlows, flowRoute } from '../flows';
import { activeLinks, type Planned, switchedOff } from '../results';
import type { Trouble } from './remedy';

/** The own traffic of links that are switched off goes on as flows. */
function withOwnFlows(project: Project, links: readonly Link[]): Project {
  const nextId = idMaker(project.flows ?? [], 'f');
  const messageBits = project.traffic?.messageBits ?? DEFAULTS.messageBits;
  const flows = links.filter(ownBps).map((link): Flow => {
    const intervalS = Math.max(RANGES.intervalS.min, messageBits / ownBps(link));
    const bytes = Number(((ownBps(link) * intervalS) / 8).toPrecision(12));
    return { id: nextId(), from: link.from, to: link.to, bytes, intervalS };
  });
  return flows.length > 0 ? { ...project, flows: [...(project.flows ?? []), ...flows] } : project;
}

/** A search among more devices than this would take seconds. */
const MOST_NEARBY = 100;

/**
 * Of a large plan, only the gateways stay on, and the devices near the ends of the `free` flows, with the routes of their own flows.
 * The search so misses some load, which the remedy's own plan then counts.
 */
function nearby(project: Project, free: ReadonlySet<string>): Project {
  const { flows = [] } = project;
  const devices = project.devices.filter(isOn);
  if (devices.length <= 2 * MOST_NEARBY) return project;
  const ends = new Set(flows.flatMap((flow) => (free.has(flow.id) ? stopsOf(flow) : [])));
  const near = new Set(
    [...ends].flatMap((id) => {
      const end = getById(project.devices, id);
      const ranked = devices.map((device) => [groundDistanceM(end, device), device.id] as const);
      return ranked
        .sort(([a], [b]) => a - b)
        .slice(0, Math.ceil(MOST_NEARBY / ends.size))
        .map(([, own]) => own);
    }),
  );
  const kept = flows.filter(({ from }) => near.has(from) || ends.has(from));
  const on = new Set([...near, ...kept.flatMap(stopsOf), ...idsOf(gatewaysOf(project))]);
  const others = idsOf(devices).filter((id) => !on.has(id));
  return updateDevices({ ...project, flows: kept }, others, () => ({ enabled: false }));
}

/** The ids of the links that these flows take. */
export function linksOf({ project, plan }: Planned, counts: (flow: Flow) => boolean): Set<string> {
  const links = activeLinks(project, plan);
  const slots = activeFlows(project, plan.traffic).flatMap(
    (flow, f) => (counts(flow) && flowRoute(plan.traffic, f)) || [],
  );
  return new Set(slots.map((k) => links[k].id));
}

/** What one search, or several in a row, found. `lost` has the ids of the flows that are not carried. */
export type Found = Pick<Routing, 'project' | 'after' | 'relays'> & { readonly lost: ReadonlySet<string> };

export class Freed {
  /** Every link in it, and every route that works, is locked. */
  readonly project: Project;
  /** The ids of the flows that the search may route. */
  readonly free = new Set<string>();
  /** With the links out of reach switched off, and their own traffic as flows. */
  private readonly base: Project;
  /** A locked route over a link out of reach is cut into a flow for each hop, so that only that hop goes another way. */
  private readonly legs = new Map<Flow, Flow[]>();

  /** A design draws the links that a locked route lacks. With `unlocks`, such a route is given up instead. */
  constructor(
    private readonly trouble: Trouble,
    private readonly far: readonly Link[],
    public unlocks = false,
  ) {
    const base = (this.base = withOwnFlows(
      switchedOff(trouble.project, { flows: [], links: idsOf(far) }),
      far,
    ));
    const isFar = ({ id }: Link): boolean => far.some((link) => link.id === id);
    // A link that only carries flows may be switched on again.
    const near = base.links
      .filter((link) => !isFar(link))
      .map((link) =>
        withChanges(link, { locked: true, enabled: hasOwnDemand(link) ? link.enabled : undefined }),
      );
    // Under drawn routing and without defaults, new links get the settings of the last, and so of one that they replace.
    const held = withChanges(withDrawnRouting(base), {
      links: [...near, ...base.links.filter(isFar)],
      flows: this.heldFlows(),
      linkDefaults: far.length > 0 ? undefined : base.linkDefaults,
    });
    this.project = nearby(held, new Set([...this.free, ...(trouble.shortfall.unrouted ?? [])]));
  }

  private heldFlows(): Flow[] {
    const { project, planned, shortfall } = this.trouble;
    const links = activeLinks(project, planned);
    const slots = new Map(activeFlows(project, planned.traffic).map((flow, f) => [flow, f]));
    const { flows = [] } = this.base;
    const nextId = idMaker(flows, 'leg');
    const released = (flow: Flow): Flow => {
      this.free.add(flow.id);
      return { ...flow, via: undefined, locked: undefined };
    };
    const held = (flow: Flow, route: readonly Link[]): Flow => {
      const via = route.map(({ to }) => to);
      const own = { ...flow, from: route[0].from, to: via.pop(), via, locked: true };
      return route.some((link) => this.far.includes(link)) ? released(own) : own;
    };
    return flows.flatMap((flow) => {
      if (!findById(project.flows ?? [], flow.id)) return released(flow);
      if (flow.group !== undefined && sharesBand(project)) return flow;
      const isNamed = flow.via !== undefined && isLocked(flow);
      if (shortfall.unrouted?.includes(flow.id)) return isNamed && !this.unlocks ? flow : released(flow);
      const route = flowRoute(planned.traffic, slots.get(flow) ?? -1)?.map((k) => links[k]);
      if (!route) return flow;
      if (!route.some((link) => this.far.includes(link))) return held(flow, route);
      // No leg may end at a relay where only uplinks are allowed.
      this.unlocks ||= isNamed && routeRulesOf(project).isUplinkOnly;
      if (!isNamed || routeRulesOf(project).isUplinkOnly) return released(flow);
      const legs = route.map((link) => held({ ...flow, id: nextId() }, [link]));
      this.legs.set(flow, legs);
      return legs;
    });
  }

  /** The project with the new routes, links and relays, and all else as it was. None if a link's own traffic or a leg is lost. */
  restored({ project: found, after, relays, lost }: Found): Project | undefined {
    const { base, free, legs, trouble } = this;
    if ([...lost].some((id) => !findById(trouble.project.flows ?? [], id))) return undefined;
    const routed = ({ id }: Flow): Flow => getById(found.flows ?? [], id);
    const flows = base.flows?.map((flow) => {
      const stops = legs
        .get(flow)
        ?.flatMap((leg) => [...((free.has(leg.id) && routed(leg).via) || []), leg.to as string]);
      if (stops) return { ...flow, via: stops.at(-1) === flow.via?.at(-1) ? stops : stops.slice(0, -1) };
      return free.has(flow.id) && !lost.has(flow.id)
        ? { ...flow, via: routed(flow).via, locked: false }
        : flow;
    });
    const used = linksOf(after, ({ id }) => !lost.has(id));
    const links = [
      ...base.links.map((link) =>
        used.has(link.id)
          ? withChanges(link, { enabled: undefined, profile: getById(found.links, link.id).profile })
          : link,
      ),
      ...found.links.flatMap((link) =>
        used.has(link.id) && !findById(base.links, link.id) ? withChanges(link, { locked: undefined }) : [],
      ),
    ];
    const devices = [...base.devices, ...relays.map((id) => getById(found.devices, id))];
    return withChanges(found, {
      devices: relays.length > 0 ? devices : base.devices,
      flows,
      links,
      band: base.band,
      linkDefaults: base.linkDefaults,
    });
  }
}
