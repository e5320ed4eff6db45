import { BUILT_IN_SCHEMES, type Scheme } from '../../harq/schemes';
import { LIBRARY } from '../../link-simulation/schemes';
import { type LatLon, wrapLongitude } from '../../propagation/geodesy';
import { findById, idsOf, indexById, type Named } from '../lookup';
import { isRecord } from '../refusals';
import {
  type Device,
  type DeviceType,
  type Flow,
  type Link,
  type Project,
  type Requirements,
  TALK_SETTINGS,
  type Track,
} from '../schema';

/** New values for some fields. `undefined` removes an optional field. */
export type Changes<Item> = { [Key in keyof Item]?: Item[Key] | undefined };

/** Returns `item` itself if nothing changes, so that no empty step enters the history. */
export function withChanges<Item extends object>(item: Item, changes: Changes<Item>): Item {
  const keys = Object.keys(changes) as (keyof Item)[];
  if (keys.every((key) => item[key] === changes[key])) return item;
  const changed = { ...item, ...changes };
  for (const key of keys) if (changes[key] === undefined) delete changed[key];
  return changed;
}

/** As a file would hold it, with its keys in order. */
const asText = (value: unknown): string =>
  JSON.stringify(value, (_key, own: unknown) =>
    isRecord(own) ? Object.fromEntries(Object.entries(own).sort(([a], [b]) => (a < b ? -1 : 1))) : own,
  );

/** A field that is `undefined` counts as left out, so an item has the same values as its copy from a file. */
export const hasSameValues = (a: unknown, b: unknown): boolean => asText(a) === asText(b);

export function updateItems<Item extends Named>(
  items: readonly Item[],
  ids: Iterable<string>,
  changesFor: (item: Item) => Changes<Item>,
): readonly Item[] {
  const index = indexById(items);
  const chosen = Uint32Array.from([...new Set(ids)].flatMap((id) => index.get(id) ?? [])).sort();
  const updated = items.slice();
  for (const at of chosen) updated[at] = withChanges(items[at], changesFor(items[at]));
  return chosen.some((at) => updated[at] !== items[at]) ? updated : items;
}

/** An omnidirectional antenna cannot be aimed. */
export function withoutLostBearing(device: Device, type: DeviceType | undefined): Device {
  return type && type.beamDeg === undefined ? withChanges(device, { bearingDeg: undefined }) : device;
}

/** A device that is given an omnidirectional type loses its bearing. */
function withoutOldBearing(
  { deviceTypes }: Project,
  device: Device,
  changes: Changes<Device>,
): Changes<Device> {
  if (changes.type === undefined || changes.type === device.type) return changes;
  return {
    bearingDeg: withoutLostBearing(device, findById(deviceTypes, changes.type)).bearingDeg,
    ...changes,
  };
}

/** To seven decimals, about a centimetre, and within ±180. */
export function tidyPosition({ lat, lon }: LatLon): LatLon {
  const round = (degrees: number): number => Math.round(degrees * 1e7) / 1e7 || 0;
  return { lat: round(Math.max(-90, Math.min(90, lat))), lon: round(wrapLongitude(lon)) };
}

/** The same track, begun as far from where it began as `to` is from `from`. */
export function trackMoved(track: Track, from: LatLon, to: LatLon): Track {
  return track.map(([timeS, lat, lon]) => {
    const place = tidyPosition({ lat: lat + to.lat - from.lat, lon: lon + to.lon - from.lon });
    return [timeS, place.lat, place.lon];
  });
}

/** A device that is moved takes its track along. */
function withTrackAlong(device: Device, changes: Changes<Device>): Changes<Device> {
  const { lat = device.lat, lon = device.lon } = changes;
  return !device.track || 'track' in changes || (lat === device.lat && lon === device.lon)
    ? changes
    : { ...changes, track: trackMoved(device.track, device, { lat, lon }) };
}

export function updateDevices(
  project: Project,
  ids: Iterable<string>,
  changesFor: (device: Device) => Changes<Device>,
): Project {
  const devices = updateItems(project.devices, ids, (device) =>
    withTrackAlong(device, withoutOldBearing(project, device, changesFor(device))),
  );
  return withChanges(project, { devices });
}

/** Path loss is the same both ways, so a link that is reversed keeps its path. */
export function hasSamePath(a: Link, b: Link): boolean {
  return (a.from === b.from && a.to === b.to) || (a.from === b.to && a.to === b.from);
}

/** What was measured or sampled on one path says nothing of another. Only a new value goes with new ends. */
function withoutOldPath(link: Link, changes: Changes<Link>): Changes<Link> {
  if (!('from' in changes || 'to' in changes)) return changes;
  const changed = withChanges(link, changes);
  if (hasSamePath(link, changed)) return changes;
  return {
    ...changes,
    pathLossDb: changed.pathLossDb === link.pathLossDb ? undefined : changed.pathLossDb,
    profile: changed.profile === link.profile ? undefined : changed.profile,
  };
}

/** Of the changes to a talk group's link, those that its group can hold. */
const talkChanges = (link: Link, changes: Changes<Link>): Changes<Link> =>
  Object.fromEntries(
    TALK_SETTINGS.flatMap((key) =>
      key in changes && changes[key] !== link[key] ? [[key, changes[key]]] : [],
    ),
  );

/** Both links of a group with a repeater have the same settings. */
export function updateLinks(
  project: Project,
  ids: Iterable<string>,
  changesFor: (link: Link) => Changes<Link>,
): Project {
  const ofGroups = new Map<string, Changes<Link>>();
  const links = updateItems(project.links, ids, (link) => {
    const changes = changesFor(link);
    if (link.talk) ofGroups.set(link.talk.group, talkChanges(link, changes));
    return link.talk ? {} : withoutOldPath(link, changes);
  });
  if (ofGroups.size === 0) return withChanges(project, { links });
  const legs = links.filter(({ talk }) => talk && ofGroups.has(talk.group));
  return withChanges(project, {
    links: updateItems(links, idsOf(legs), ({ talk }) => ofGroups.get(talk?.group ?? '') ?? {}),
  });
}

/** A route that the user gives is locked, and one that the planner gave does not outlive its ends. */
export function withoutOldRoute(flow: Flow, changes: Changes<Flow>): Changes<Flow> {
  const { from, to, via } = withChanges(flow, changes);
  if (flow.locked !== false) return changes;
  if (JSON.stringify(via) !== JSON.stringify(flow.via)) return { locked: undefined, ...changes };
  return from === flow.from && to === flow.to ? changes : { ...changes, via: undefined, locked: undefined };
}

export function updateFlows(
  project: Project,
  ids: Iterable<string>,
  changesFor: (flow: Flow) => Changes<Flow>,
): Project {
  const flows =
    project.flows && updateItems(project.flows, ids, (flow) => withoutOldRoute(flow, changesFor(flow)));
  return withChanges(project, { flows });
}

/** The devices of a type that loses its beamwidth lose their bearings. */
export function updateDeviceType(project: Project, id: string, changes: Changes<DeviceType>): Project {
  const deviceTypes = updateItems(project.deviceTypes, [id], () => changes);
  const type = findById(deviceTypes, id);
  const devices = project.devices.map((own) => (own.type === id ? withoutLostBearing(own, type) : own));
  const isUnaimed = devices.some((device, at) => device !== project.devices[at]);
  return withChanges(project, { deviceTypes, devices: isUnaimed ? devices : project.devices });
}

type Section = 'band' | 'propagation' | 'traffic' | 'solver' | 'climate';

export function updateSection<Name extends Section>(
  project: Project,
  name: Name,
  changes: Changes<NonNullable<Project[Name]>>,
): Project {
  const section = (project[name] ?? {}) as NonNullable<Project[Name]>;
  const updated = withChanges(section, changes);
  return updated === section ? project : { ...project, [name]: updated };
}

/** With the last of them gone, the project has no requirements, and an older release can open it. */
export function updateRequirements(project: Project, changes: Changes<Requirements>): Project {
  const requirements = withChanges(project.requirements ?? {}, changes);
  return withChanges(project, {
    requirements: Object.keys(requirements).length > 0 ? requirements : undefined,
  });
}

const SHIPPED = [...BUILT_IN_SCHEMES, ...LIBRARY];

/** The project's schemes, then the built-in ones that it does not hold yet. */
export function availableSchemes({ schemes = [] }: Project): Scheme[] {
  return [...schemes, ...SHIPPED.filter(({ id }) => !findById(schemes, id))];
}

/** A project file holds every scheme that it uses, so that it means the same in any release. */
export function withScheme(project: Project, scheme: Scheme): Project {
  const { schemes = [] } = project;
  return findById(schemes, scheme.id) ? project : { ...project, schemes: [...schemes, scheme] };
}

/** Adds the built-in schemes that links have come to use. */
export function withUsedSchemes(project: Project): Project {
  const used = new Set([...project.links, ...(project.groups ?? [])].map(({ scheme }) => scheme));
  return SHIPPED.filter(({ id }) => used.has(id)).reduce(withScheme, project);
}

/** A link keeps its round limit as far as the new scheme has rounds. */
export function underScheme<Settings extends Pick<Link, 'maxRounds'>>(
  settings: Settings,
  { id, g }: Scheme,
): Settings & { scheme: string } {
  return { ...settings, scheme: id, maxRounds: Math.min(settings.maxRounds, g.length) };
}

export function setScheme(project: Project, ids: Iterable<string>, scheme: Scheme): Project {
  return updateLinks(withScheme(project, scheme), ids, ({ maxRounds }) => underScheme({ maxRounds }, scheme));
}
