// From routes over a search space to the project that holds them.
import { idMaker, nameMaker } from '../../project/edits/ids';
import { withChanges, withUsedSchemes } from '../../project/edits/update';
import { idsOf, isLocked, isOn } from '../../project/lookup';
import type { Device, Flow, Link, Project } from '../../project/schema';
import { hopsOf, type SearchSpace, type Stops } from './search-space';
import { isMeasured } from '../gains';

export interface Draft {
  /** The sites that get a relay. */
  readonly relays: readonly number[];
  /** By free flow, if it has a route. */
  readonly routes: readonly (Stops | undefined)[];
  /** Hops that carry nothing while all devices work. */
  readonly spares?: readonly Stops[];
}

/** As a shape's `carried`. */
export const carriedBy = (routes: Draft['routes']): Uint8Array =>
  Uint8Array.from(routes, (stops) => Number(stops !== undefined));

export interface Drawn {
  readonly project: Project;
  /** The ids of the relays that were added. */
  readonly relays: readonly string[];
  /** The flows that have no route that works. */
  readonly unrouted: readonly Flow[];
}

/** A minimum would have a link that carries nothing take band. */
const IDLE = { minGoodputBps: undefined, offeredBps: undefined };

/** All that are drawn or kept for the flows. */
export function hopsIn(space: SearchSpace, { routes, spares = [] }: Draft): Stops[] {
  const all = [...routes, ...space.locked.map((flow) => space.stops.get(flow))].flatMap((stops) =>
    hopsOf(stops ?? []),
  );
  return [...new Map([...all, ...spares].map((hop) => [space.gains.keyOf(hop[0], hop[1]), hop])).values()];
}

/** Hands out the names that follow the highest "Gateway N" among `devices`. */
function gatewayNames(devices: readonly Device[]): () => string {
  let last = devices.reduce(
    (most, { name = '' }) => Math.max(most, Number(/^Gateway (\d{1,9})$/.exec(name)?.[1] ?? 0)),
    0,
  );
  return () => `Gateway ${++last}`;
}

/** A site that is one of the project's devices is switched on. Any other becomes a new one. */
export function withRelays(
  { brief: { project }, gains }: { brief: { project: Project }; gains: SearchSpace['gains'] },
  relays: readonly number[],
): [Device[], Map<number, string>] {
  const devices = [...project.devices];
  const [nextId, nextName] = relays.some((node) => gains.types[node].gateway)
    ? [idMaker(project.devices, 'g'), gatewayNames(project.devices)]
    : [idMaker(project.devices, 'r'), nameMaker(project.devices, 'Relay')];
  const ids = relays.map((node): [number, string] => {
    const site = gains.devices[node];
    const at = project.devices.findIndex(({ id }) => id === site.id);
    const relay = at < 0 ? { ...site, id: nextId(), name: site.name ?? nextName() } : site;
    devices[at < 0 ? devices.length : at] = relay;
    return [node, relay.id];
  });
  return [devices, new Map(ids)];
}

export function draw(space: SearchSpace, draft: Draft): Drawn {
  const { brief, gains } = space;
  const { project, kept, newLink } = brief;
  const [devices, relayIds] = withRelays(space, draft.relays);
  const idOf = (node: number): string => relayIds.get(node) ?? gains.devices[node].id;
  const spares = new Set(draft.spares);
  const nextId = idMaker(project.links, 'l');
  const [used, added]: [Map<Link, Link>, Link[]] = [new Map(), []];
  for (const hop of hopsIn(space, draft)) {
    const [a, b] = hop;
    const [own, facts] = [gains.linkOf(a, b), gains.factsOf(a, b)];
    const idle = spares.has(hop) ? IDLE : {};
    if (own) used.set(own, withChanges(own, { profile: facts.profile }));
    else
      added.push(
        withChanges<Link>({ id: nextId(), from: idOf(a), to: idOf(b), ...newLink }, { ...facts, ...idle }),
      );
  }
  const takesPart = new Set(idsOf(devices.filter(isOn)));
  const links = project.links.flatMap((link) => {
    if (
      used.has(link) ||
      kept.has(link.id) ||
      !isOn(link) ||
      !takesPart.has(link.from) ||
      !takesPart.has(link.to)
    )
      return used.get(link) ?? link;
    // What was measured is not thrown away with a link that is not needed.
    return isMeasured(link) ? withChanges(link, IDLE) : [];
  });

  const hasGateways = gains.types.filter(({ gateway }) => gateway).length > 1;
  const stopsOf = new Map([
    ...space.free.map((flow, d) => [flow, draft.routes[d]] as const),
    ...space.locked.flatMap((flow) => (flow.via ? [] : [[flow, space.stops.get(flow)] as const])),
  ]);
  const flows = project.flows?.map((flow) => {
    if (!stopsOf.has(flow)) return flow;
    const via = stopsOf
      .get(flow)
      ?.slice(1, flow.to === undefined && hasGateways ? undefined : -1)
      .map(idOf);
    const locked = isLocked(flow) || (via && false);
    return withChanges(flow, { via: String(via) === String(flow.via) ? flow.via : via, locked });
  });
  return {
    project: withUsedSchemes({
      ...project,
      devices: relayIds.size > 0 ? devices : project.devices,
      links: [...links, ...added],
      flows,
    }),
    relays: [...relayIds.values()],
    unrouted: [
      ...space.free.filter((_, d) => !draft.routes[d]),
      ...space.locked.filter((flow) => !space.workingStops(flow)),
    ],
  };
}
