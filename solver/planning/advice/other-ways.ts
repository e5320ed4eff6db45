// Remedies that take traffic another way. They are the design's own searches, held to the flows that are in trouble.
import { relayTypes } from '../../project/catalogue/presets';
import { canJoin } from '../../project/check-radios';
import { idMaker } from '../../project/edits/ids';
import { withDeviceType } from '../../project/edits/types';
import { updateLinks, withChanges } from '../../project/edits/update';
import { MOST_CONNECTED, RANGES } from '../../project/limits';
import { findById, getById, hasOwnDemand, idsOf, isLocked, isOn, ownBps } from '../../project/lookup';
import { DEFAULTS, type DeviceType, type Flow, type Link, type Project } from '../../project/schema';
import { InputError } from '../../text/input-error';
import { findRoutes, type Routing } from '../design/find-routes';
import { placeRelays } from '../design/place-relays';
import { activeFlows, flowRoute } from '../flows';
import { landOf } from '../land';
import { buildNetwork } from '../network';
import { sceneryOf } from '../path-loss';
import { MOST_FORESEEN_LINKS } from '../proposal';
import { activeLinks, switchedOff } from '../results';
import type { Rerouting, Search, Trouble } from './remedy';

/** Devices, times the flows that need a route. */
const MOST_PAIRS = 20_000;

/** The project as the search is to see it, and the way back from what it finds. */
interface Freed {
  readonly project: Project;
  /** The flows that the search may route. */
  readonly free: readonly Flow[];
  restored(found: Routing): Project | undefined;
}

/** The own traffic of a link that is switched off goes on as a flow. */
function withOwnFlows(project: Project, far: readonly Link[]): Project {
  const nextId = idMaker(project.flows ?? [], 'f');
  const flows = far.filter(ownBps).map((link): Flow => {
    const bps = ownBps(link);
    const intervalS = Math.max(
      RANGES.intervalS.min,
      (project.traffic?.messageBits ?? DEFAULTS.messageBits) / bps,
    );
    const bytes = Number(((bps * intervalS) / 8).toPrecision(12));
    return { id: nextId(), from: link.from, to: link.to, bytes, intervalS };
  });
  return flows.length > 0 ? { ...project, flows: [...(project.flows ?? []), ...flows] } : project;
}

/**
 * Every link, and every route that works, is locked. A locked route that crosses a link out of reach is cut into its hops, so that
 * only that hop goes another way. With `unlocks`, a locked route that lacks a link is given up, and else that link is drawn.
 */
function freed(
  { project: given, planned, shortfall }: Trouble,
  far: readonly Link[],
  unlocks: boolean,
): Freed {
  const base = withOwnFlows(switchedOff(given, { flows: [], links: idsOf(far) }), far);
  const [links, isFar] = [activeLinks(given, planned), new Set(far)];
  const routes = new Map(
    activeFlows(given, planned.traffic).map((flow, f) => [
      flow,
      flowRoute(planned.traffic, f)?.map((k) => links[k]),
    ]),
  );
  const nextId = idMaker(base.flows ?? [], 'leg');
  const [free, legs]: [Flow[], Map<Flow, Flow[]>] = [[], new Map()];
  const release = (flow: Flow): Flow => free[free.push({ ...flow, via: undefined, locked: undefined }) - 1];
  const flows = (base.flows ?? []).flatMap((flow): Flow | Flow[] => {
    if (!findById(given.flows ?? [], flow.id)) return release(flow);
    const [route, isNamed] = [routes.get(flow), flow.via !== undefined && isLocked(flow)];
    if (!route) return shortfall.unrouted?.includes(flow.id) && (unlocks || !isNamed) ? release(flow) : flow;
    if (!route.some((link) => isFar.has(link))) {
      const stops = route.map(({ to }) => to);
      return { ...flow, to: stops.pop(), via: stops, locked: true };
    }
    if (!isNamed) return release(flow);
    const own = route.map((link) => {
      const leg = { ...flow, id: nextId(), from: link.from, to: link.to, via: [], locked: true };
      return isFar.has(link) ? release(leg) : leg;
    });
    legs.set(flow, own);
    return own;
  });
  // A link that only carries flows may be switched on again.
  const isSpare = (link: Link): boolean => !isFar.has(getById(given.links, link.id)) && !hasOwnDemand(link);
  const [{ scheme, mode, maxRounds, maxLoss } = {} as Partial<Link>] = far;
  const project = {
    ...updateLinks(base, idsOf(base.links), (link) => ({
      locked: true,
      ...(isSpare(link) && { enabled: undefined }),
    })),
    flows,
    ...(maxRounds && { linkDefaults: { scheme, mode, maxRounds, maxLoss } }),
  };
  return {
    project,
    free,
    restored({ project: found, unreachable }) {
      const lost = new Set(unreachable.map(({ flow }) => flow));
      const mayBeLost = (id: string): boolean => findById(given.flows ?? [], id) !== undefined;
      if (![...lost].every(mayBeLost)) return undefined;
      const isFree = new Set(idsOf(free));
      const foundFlow = ({ id }: Flow): Flow => getById(found.flows ?? [], id);
      const flows = base.flows?.map((flow) => {
        const stops = legs.get(flow)?.flatMap((leg) => [...(foundFlow(leg).via ?? []), leg.to as string]);
        if (stops) return { ...flow, via: stops.at(-1) === flow.via?.at(-1) ? stops : stops.slice(0, -1) };
        const { via, locked } = isFree.has(flow.id) && !lost.has(flow.id) ? foundFlow(flow) : flow;
        return withChanges(flow, { via, locked });
      });
      const used = linksOf(found, (flow) => !lost.has(flow.id));
      const links = found.links.flatMap((link) => {
        const own = findById(base.links, link.id);
        if (!used.has(link.id)) return own ?? [];
        return own ? withChanges(own, { enabled: undefined, profile: link.profile }) : link;
      });
      return withChanges(found, { flows, links, band: base.band, linkDefaults: base.linkDefaults });
    },
  };
}

/** The ids of the links that some flows take. */
function linksOf(project: Project, counts: (flow: Flow) => boolean): Set<string> {
  const { flows, links, layout } = buildNetwork(project);
  const slots = flows.flatMap((flow, f) => (counts(flow) && flowRoute(layout.traffic, f)) || []);
  return new Set(slots.map((k) => links[k].id));
}

/** The likeliest type whose radio speaks to every sender. */
function relayTypeFor({ project, free }: Freed): DeviceType | undefined {
  const senders = free.map(({ from }) => getById(project.devices, from));
  return relayTypes(project).find((type) => {
    const typed = withDeviceType(project, type);
    return (
      !type.gateway &&
      senders.every((end) => canJoin(typed, end, { ...end, type: type.id }, project.linkDefaults?.mode))
    );
  });
}

/** A search that cannot be made, since the plan is too large for it, is no remedy. */
const orNothing = (search: Promise<Routing>): Promise<Routing | undefined> =>
  search.catch((error: unknown) => (error instanceof InputError ? undefined : Promise.reject(error)));

/**
 * Other routes, and new relays. `roomy` lifts the limits on time and band, for flows that are in reach and do not fit: a remedy
 * can make room for those.
 */
export async function otherWays(
  trouble: Trouble,
  roomy: (project: Project) => Project,
  { files = [], work }: Search,
): Promise<Rerouting[]> {
  const { project, shortfall } = trouble;
  const { outOfReach, unrouted = [] } = shortfall;
  const far = outOfReach.map(({ id }) => getById(project.links, id));
  const count = far.length + unrouted.length;
  const isSmall =
    count > 0 &&
    count <= MOST_CONNECTED &&
    count * project.devices.length <= MOST_PAIRS &&
    project.links.length <= MOST_FORESEEN_LINKS;
  // A measured loss belies the model, and without the ground a new link has no profile.
  const isKnown =
    far.every(({ pathLossDb }) => pathLossDb === undefined) &&
    (files.length > 0 || !sceneryOf(project).diffracts);
  if (!isSmall || !isKnown || outOfReach.some(({ cause }) => cause)) return [];
  const land = await landOf(project, files);
  const asks = { isQuick: true };
  const isTroubled = (own: Freed, { id }: Flow): boolean =>
    unrouted.includes(id) || idsOf(own.free).includes(id);

  const sought = async (
    own: Freed,
    search: (project: Project) => Promise<Routing>,
  ): Promise<Routing | undefined> => {
    const found = work?.isStopped ? undefined : await orNothing(search(own.project));
    const lacksRoom = found?.unreachable.some(
      ({ flow, cause }) => cause === 'limits' && idsOf(own.free).includes(flow),
    );
    return lacksRoom ? orNothing(search(roomy(own.project))) : found;
  };
  const remedy = (own: Freed, found: Routing | undefined): Rerouting[] => {
    const changed = found && own.restored(found);
    if (!changed) return [];
    const lost = new Set(found.unreachable.map(({ flow }) => flow));
    const taken = linksOf(found.project, (flow) => isTroubled(own, flow) && !lost.has(flow.id));
    if (taken.size === 0) return [];
    const links = idsOf(far);
    const flows = unrouted.filter((id) => !lost.has(id));
    if (found.relays.length > 0)
      return [{ kind: 'relay', links, flows, devices: found.relays, project: changed }];
    const drawn = new Set(idsOf(project.links.filter(isOn)));
    const added = [...taken].filter((id) => !drawn.has(id));
    return links.length > 0
      ? [{ kind: 'detour', links, instead: [...taken], project: changed }]
      : [{ kind: 'connect', links: added, project: changed }];
  };

  const route = (own: Freed): Promise<Routing | undefined> =>
    sought(own, (from) => findRoutes(from, asks, land, work));
  let own = freed(trouble, far, false);
  let routed = await route(own);
  if (routed?.unreachable.some(({ flow }) => unrouted.includes(flow) && !idsOf(own.free).includes(flow)))
    routed = await route((own = freed(trouble, far, true)));
  const isWhole = routed?.unreachable.length === 0;
  // Where other routes do, one relay is still offered in place of a link, since it may last far longer.
  const type = isWhole && far.length === 0 ? undefined : relayTypeFor(own);
  const placed =
    type &&
    (await sought(own, (from) =>
      placeRelays(from, { ...asks, type, count: isWhole ? 1 : undefined }, land, work),
    ));
  return [...remedy(own, routed), ...remedy(own, placed?.relays.length ? placed : undefined)];
}
