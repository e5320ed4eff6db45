// An infeasible project as a design is to see it, with only the flows in trouble left free, and the way back from what that finds.
import { idMaker } from '../../project/edits/ids';
import { withChanges } from '../../project/edits/update';
import { RANGES } from '../../project/limits';
import { findById, getById, hasOwnDemand, idsOf, isLocked, ownBps } from '../../project/lookup';
import { DEFAULTS, type Flow, type Link, type Project } from '../../project/schema';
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

/** The ids of the links that these flows take. */
export function linksOf({ project, plan }: Planned, counts: (flow: Flow) => boolean): Set<string> {
  const links = activeLinks(project, plan);
  const slots = activeFlows(project, plan.traffic).flatMap(
    (flow, f) => (counts(flow) && flowRoute(plan.traffic, f)) || [],
  );
  return new Set(slots.map((k) => links[k].id));
}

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
    readonly unlocks = false,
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
    // Without defaults, new links get the settings of the last, and so of one that they replace.
    this.project = withChanges(base, {
      links: [...near, ...base.links.filter(isFar)],
      flows: this.heldFlows(),
      linkDefaults: far.length > 0 ? undefined : base.linkDefaults,
    });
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
      const isNamed = flow.via !== undefined && isLocked(flow);
      if (shortfall.unrouted?.includes(flow.id)) return isNamed && !this.unlocks ? flow : released(flow);
      const route = flowRoute(planned.traffic, slots.get(flow) ?? -1)?.map((k) => links[k]);
      if (!route) return flow;
      if (!route.some((link) => this.far.includes(link))) return held(flow, route);
      if (!isNamed) return released(flow);
      const legs = route.map((link) => held({ ...flow, id: nextId() }, [link]));
      this.legs.set(flow, legs);
      return legs;
    });
  }

  /** The project with the new routes, links and relays, and all else as it was. None if a link's own traffic or a leg is lost. */
  restored({ project: found, after, unreachable }: Routing): Project | undefined {
    const { base, free, legs, trouble } = this;
    const lost = new Set(unreachable.map(({ flow }) => flow));
    if ([...lost].some((id) => !findById(trouble.project.flows ?? [], id))) return undefined;
    const routed = ({ id }: Flow): Flow => getById(found.flows ?? [], id);
    const flows = base.flows?.map((flow) => {
      const stops = legs.get(flow)?.flatMap((leg) => [...(routed(leg).via ?? []), leg.to as string]);
      if (stops) return { ...flow, via: stops.at(-1) === flow.via?.at(-1) ? stops : stops.slice(0, -1) };
      const { via, locked } = free.has(flow.id) && !lost.has(flow.id) ? routed(flow) : flow;
      return withChanges(flow, { via, locked });
    });
    const used = linksOf(after, ({ id }) => !lost.has(id));
    const links = [
      ...base.links.map((link) =>
        used.has(link.id)
          ? withChanges(link, { enabled: undefined, profile: getById(found.links, link.id).profile })
          : link,
      ),
      ...found.links.filter(({ id }) => used.has(id) && !findById(base.links, id)),
    ];
    return withChanges(found, { flows, links, band: base.band, linkDefaults: base.linkDefaults });
  }
}
