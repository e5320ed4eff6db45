// Remedies that take the traffic of a link another way: through a device that is there, or through new relays.
import { relayTypes } from '../../project/catalogue/presets';
import { canJoin } from '../../project/check-radios';
import { addLinks, pairKey, tidyPosition } from '../../project/edits/add';
import { idMaker, nameMaker } from '../../project/edits/ids';
import { withDeviceType } from '../../project/edits/types';
import { updateFlows, updateLinks, withChanges } from '../../project/edits/update';
import { MOST_CONNECTED } from '../../project/limits';
import { endsOf, getById, idsOf, isOn, ownBps, typeOf } from '../../project/lookup';
import type { Device, DeviceType, Link, Project } from '../../project/schema';
import { destination, groundDistanceM, pathBetween } from '../../propagation/geodesy';
import { activeFlows, flowRoute } from '../flows';
import { sceneryOf } from '../path-loss';
import { pathEndOf } from '../paths';
import { plan, type PlanOptions } from '../plan';
import { activeLinks } from '../results';
import { connectFlows } from './connect';
import { changedIn, type Remedy, type RemedyRule, switchOff, type Trouble } from './remedy';

/** On one link. More want designing. */
const MOST_RELAYS = 6;

/** None where nothing could be promised of new links: over terrain they have no profile, and a measured loss belies the model. */
function linksToPass({ project, shortfall: { outOfReach } }: Trouble): Link[] {
  const links = outOfReach.map(({ id }) => getById(project.links, id));
  const isKnown = !sceneryOf(project).diffracts && links.every(({ pathLossDb }) => pathLossDb === undefined);
  return isKnown && links.length <= MOST_CONNECTED && !outOfReach.some(({ cause }) => cause) ? links : [];
}

/** Switches `link` off, and gives its settings and its own traffic to a link for each hop by way of `stops`. */
function withHops(project: Project, link: Link, stops: readonly string[]): Project {
  const settings = withChanges(link, { name: undefined, profile: undefined });
  const way = [link.from, ...stops, link.to];
  return way.slice(1).reduce(
    (before, to, hop) => {
      const from = way[hop];
      const known = before.links.find((other) => other.from === from && other.to === to);
      if (!known)
        return addLinks(before, [
          withChanges(settings, { from, to, ...(hop > 0 && { maxPowerDbm: undefined }) }),
        ]);
      const demands = isOn(known) ? [known, link] : [link];
      const minGoodputBps = Math.max(...demands.map((own) => own.minGoodputBps ?? 0)) || undefined;
      const offeredBps = demands.reduce((bps, own) => bps + ownBps(own), 0);
      return updateLinks(before, [known.id], () => ({
        enabled: undefined,
        minGoodputBps,
        offeredBps: offeredBps === (minGoodputBps ?? 0) ? undefined : offeredBps,
      }));
    },
    updateLinks(project, [link.id], () => ({ enabled: false })),
  );
}

/** `stops` go by link. Flows that name their way name the new stops too. */
function withStops(
  { project, planned }: Trouble,
  base: Project,
  stops: ReadonlyMap<Link, readonly string[]>,
): Project {
  const links = activeLinks(project, planned);
  const ways = new Map(
    activeFlows(project, planned.traffic).flatMap(({ id, via }, f) => {
      const route = via ? (flowRoute(planned.traffic, f) ?? []).map((k) => links[k]) : [];
      if (!route.some((link) => stops.has(link))) return [];
      const way = route.flatMap((link) => [...(stops.get(link) ?? []), link.to]);
      return [[id, way.at(-1) === via?.at(-1) ? way : way.slice(0, -1)]];
    }),
  );
  return updateFlows(
    [...stops].reduce((before, [link, own]) => withHops(before, link, own), base),
    ways.keys(),
    ({ id, locked }) => ({ via: ways.get(id), locked }),
  );
}

/** Flows need only get to where they end, so they join the nearest device that takes them on. */
function rejoined(trouble: Trouble): Remedy | undefined {
  const { project, shortfall, options } = trouble;
  const links = idsOf(shortfall.outOfReach);
  const off = switchOff(trouble)?.project;
  if (!off || links.some((id) => ownBps(getById(project.links, id)) > 0)) return undefined;
  const unrouted = plan(off, [], options).shortfall?.unrouted;
  const changed = unrouted && connectFlows(off, unrouted, options, new Set(links));
  const instead = changed ? changedIn('links', off, changed) : [];
  return changed && instead.length > 0 ? { kind: 'detour', links, instead, project: changed } : undefined;
}

/** By way of the device that makes the longer of the two hops shortest. */
function passedOn(trouble: Trouble): Remedy | undefined {
  const { project } = trouble;
  const links = linksToPass(trouble);
  if (links.length === 0 || links.length * project.devices.length > 20_000) return undefined;
  const stops = new Map<Link, string[]>();
  for (const link of links) {
    const [from, to] = endsOf(project, link);
    let leastM = groundDistanceM(from, to);
    for (const device of project.devices) {
      const metres = Math.max(groundDistanceM(from, device), groundDistanceM(device, to));
      const mayRelay = isOn(device) && typeOf(project, device).relays !== false;
      if (
        metres >= leastM ||
        !mayRelay ||
        ![from, to].every((end) => canJoin(project, end, device, link.mode))
      )
        continue;
      leastM = metres;
      stops.set(link, [device.id]);
    }
    if (!stops.has(link)) return undefined;
  }
  const changed = withStops(trouble, project, stops);
  const hops = new Set(
    [...stops].flatMap(([{ from, to }, [stop]]) => [pairKey(from, stop), pairKey(stop, to)]),
  );
  const instead = idsOf(changed.links.filter(({ from, to }) => hops.has(pairKey(from, to))));
  return { kind: 'detour', links: idsOf(links), instead, project: changed };
}

const reaches = (project: Project, { options }: Trouble): boolean =>
  !plan(project, [], options).shortfall?.outOfReach.length;

export const detour: RemedyRule = (trouble) => {
  const joined = rejoined(trouble);
  return joined && reaches(joined.project, trouble) ? joined : passedOn(trouble);
};

/** The two links of a two-way pair share their relays. */
const pathKey = ({ from, to }: Pick<Link, 'from' | 'to'>): string =>
  from < to ? pairKey(from, to) : pairKey(to, from);

/** Relay `i` of `count` stands `(i / (count + 1)) ^ skew` of the way along. Above 1, the first hop is the shorter. */
interface Spacing {
  readonly count: number;
  readonly skew: number;
  readonly isShifted?: boolean;
}

const SKEW = 1.4;

/** Relays stand nearer to the lower end, which reaches less far. */
function firstSpacing(project: Project, link: Link, count: number): Spacing {
  const [fromM, toM] = endsOf(project, link).map((end) => pathEndOf(project, end).heightM);
  return { count, skew: SKEW ** Math.sign(toM - fromM) };
}

/** Where only the hop at one end is too long, the relays move that way once, before there are more. */
function nextSpacing(
  project: Project,
  link: Link,
  spacing: Spacing,
  isFar: (hop: number) => boolean,
): Spacing {
  const { count, skew, isShifted } = spacing;
  const far = Array.from({ length: count + 1 }, (_, hop) => hop).filter(isFar);
  if (far.length === 0) return spacing;
  if (isShifted || far.length > 1 || far[0] % count !== 0) return firstSpacing(project, link, count + 1);
  return { count, skew: far[0] ? skew / SKEW : skew * SKEW, isShifted: true };
}

/** Up to this many links, relays that reach are then moved along their way, in at most so many steps. */
const [MOST_TUNED_LINKS, MOST_MOVES] = [200, 6];

/** Where a hop only just reaches, its sender soon empties. All relays move one way, for as long as the network then lasts longer. */
function longestLasting(
  first: readonly Spacing[],
  projectAt: (spacings: readonly Spacing[]) => Project,
  options: PlanOptions,
): readonly Spacing[] {
  const lifeS = (spacings: readonly Spacing[]): number =>
    plan(projectAt(spacings), ['mpee'], options).results[0].solved?.battery.steady.firstEmptyS ?? 0;
  let best = { spacings: first, lifeS: lifeS(first) };
  for (const factor of [SKEW, 1 / SKEW])
    for (let moves = 0; moves < MOST_MOVES; moves++) {
      const spacings = best.spacings.map((spacing) => ({ ...spacing, skew: spacing.skew * factor }));
      const tried = { spacings, lifeS: lifeS(spacings) };
      if (tried.lifeS <= 1.01 * best.lifeS) break;
      best = tried;
    }
  return best.spacings;
}

function withRelays(
  trouble: Trouble,
  links: readonly Link[],
  typed: Project,
  type: DeviceType,
): Remedy | undefined {
  const { project, options } = trouble;
  const paths = [...new Map(links.map((link) => [pathKey(link), link])).values()];
  const placed = (spacings: readonly Spacing[]): { relays: Device[][]; changed: Project } => {
    const [nextId, nextName] = [idMaker(project.devices, 'r'), nameMaker(project.devices, 'Relay')];
    const relays = paths.map((link, p) => {
      const [[from, to], { count, skew }] = [endsOf(project, link), spacings[p]];
      const { bearingDeg, distanceM } = pathBetween(from, to);
      return Array.from({ length: count }, (_, i): Device => {
        const place = destination(from, bearingDeg, distanceM * ((i + 1) / (count + 1)) ** skew);
        return { id: nextId(), name: nextName(), type: type.id, ...tidyPosition(place) };
      });
    });
    const stops = links.map((link): [Link, string[]] => {
      const p = paths.findIndex((path) => pathKey(path) === pathKey(link));
      return [link, link.from === paths[p].from ? idsOf(relays[p]) : idsOf(relays[p]).reverse()];
    });
    const changed = withStops(
      trouble,
      { ...typed, devices: [...typed.devices, ...relays.flat()] },
      new Map(stops),
    );
    return { relays, changed };
  };
  for (
    let spacings = paths.map((link) => firstSpacing(project, link, 1));
    spacings.every(({ count }) => count <= MOST_RELAYS);
  ) {
    const { relays, changed } = placed(spacings);
    const lacks = plan(changed, [], options).shortfall?.outOfReach ?? [];
    if (lacks.length === 0) {
      const tuned =
        changed.links.length > MOST_TUNED_LINKS
          ? changed
          : placed(longestLasting(spacings, (tried) => placed(tried).changed, options)).changed;
      return { kind: 'relay', links: idsOf(links), devices: idsOf(relays.flat()), project: tuned };
    }
    const far = new Set(lacks.map(({ id }) => pathKey(getById(changed.links, id))));
    const before = spacings;
    spacings = paths.map(({ from, to }, p) => {
      const way = [from, ...idsOf(relays[p]), to];
      return nextSpacing(project, paths[p], before[p], (hop) =>
        far.has(pathKey({ from: way[hop], to: way[hop + 1] })),
      );
    });
    // What is still out of reach is no hop of theirs.
    if (spacings.every((spacing, p) => spacing === before[p])) break;
  }
  return undefined;
}

/** Along each link, of the likeliest type whose radio speaks to both ends. */
export const addRelays: RemedyRule = (trouble) => {
  const links = linksToPass(trouble);
  const { project } = trouble;
  for (const type of links.length > 0 ? relayTypes(project) : []) {
    const typed = withDeviceType(project, type);
    const speaksTo = (link: Link): boolean =>
      endsOf(project, link).every((end) => canJoin(typed, end, { ...end, type: type.id }, link.mode));
    if (!type.gateway && links.every(speaksTo)) return withRelays(trouble, links, typed, type);
  }
  return undefined;
};
