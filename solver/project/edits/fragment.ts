import { destination, type LatLon, pathBetween } from '../../propagation/geodesy';
import { checkProject } from '../check';
import { withVersion } from '../file';
import { findById, idsOf, type Named, nameOf, stopsOf } from '../lookup';
import { isRecord } from '../refusals';
import {
  accessOf,
  type Device,
  type Flow,
  type Group,
  isMeshtastic,
  type Link,
  type Project,
  sharesBand,
} from '../schema';
import { pairKey } from './add';
import { setAccess, typeFor, withAllowedLinks, withoutLostModes, withUsedRadios } from './equipment';
import { addFlows } from './flows';
import { namedGroups, withGroupsOf, withoutLoneGroups } from './groups';
import { distinct, idMaker } from './ids';
import { fittedToMesh } from './mesh-fit';
import { withoutOwnTraffic, withOwnTraffic } from './own-traffic';
import type { Selection } from './remove';
import {
  hasSameValues,
  tidyPosition,
  trackMoved,
  withChanges,
  withoutLostBearing,
  withUsedSchemes,
} from './update';

/**
 * The selection as a project of its own: selected links and flows bring their ends, and devices the links among them.
 * Other flows come along if both of their ends do, and each device keeps what it sends to any gateway or to a group.
 * A group comes along with those of its members that do.
 * An automatic link brings only its ends, since it will be supplied again.
 */
export function fragmentOf(project: Project, selection: Selection): Project {
  const chosen = project.links.filter(
    ({ id, from, to, talk }) =>
      (selection.links.has(id) && !talk) || (selection.devices.has(from) && selection.devices.has(to)),
  );
  const links = chosen.filter(({ automatic }) => !automatic);
  const { flows: all = [] } = project;
  const ids = new Set([
    ...selection.devices,
    ...chosen.flatMap(({ from, to }) => [from, to]),
    ...all.filter(({ id }) => selection.flows.has(id)).flatMap(stopsOf),
  ]);
  const devices = project.devices.filter(({ id }) => ids.has(id));
  const used = <Item extends Named>(items: readonly Item[], wanted: Set<string | undefined>): Item[] =>
    items.filter(({ id }) => wanted.has(id));
  const { format, version, name, band, propagation, traffic } = project;
  const schemes =
    project.schemes &&
    used(project.schemes, new Set([...links, ...(project.groups ?? [])].map(({ scheme }) => scheme)));
  const deviceTypes = used(project.deviceTypes, new Set(devices.map(({ type }) => type)));
  const radios = project.radios && used(project.radios, new Set(deviceTypes.map(({ radio }) => radio)));
  const flows = all
    .filter(
      ({ id, from, to }) => selection.flows.has(id) || (ids.has(from) && (to === undefined || ids.has(to))),
    )
    .map((flow) => (flow.via?.every((id) => ids.has(id)) ? flow : withChanges(flow, { via: undefined })));
  const addressed = new Set(flows.map(({ group }) => group));
  const groups = (project.groups ?? [])
    .map((group) =>
      withChanges(group, {
        members: group.members?.filter((id) => ids.has(id)),
        repeater: ids.has(group.repeater ?? '') ? group.repeater : undefined,
      }),
    )
    .filter(({ id, members }) => addressed.has(id) || members?.length);
  const settings = { format, version, name, band, propagation, traffic, schemes, radios, deviceTypes };
  return withVersion({
    ...settings,
    devices,
    links,
    ...(flows.length > 0 && { flows }),
    ...(groups.length > 0 && { groups }),
  });
}

/** What was copied, checked as a project. It may hold one member of a talk group, which no project may. */
export function checkFragment(value: unknown): Project {
  const { groups } = isRecord(value) ? value : {};
  const isLone = (group: unknown): boolean =>
    isRecord(group) && Array.isArray(group.members) && group.members.length < 2;
  if (!Array.isArray(groups) || !groups.some(isLone)) return checkProject(value);
  const open = groups.map((group: Group) => (isLone(group) ? { ...group, members: undefined } : group));
  const { devices } = checkProject({ ...(value as object), groups: open });
  const known = (groups as Group[]).map((group) =>
    withChanges(group, { members: group.members?.filter((id) => findById(devices, id)) }),
  );
  return { ...(value as Project), groups: known };
}

/** Adds those of `incoming` that `own` does not hold with the same values, and says what each is now called. */
export function merged<Item extends Named>(
  own: readonly Item[],
  incoming: readonly Item[],
  only?: readonly string[],
): [readonly Item[], Map<string, string>] {
  const values = ({ id: _id, name: _name, ...rest }: Item): object =>
    Object.fromEntries(Object.entries(rest).filter(([key]) => only?.includes(key) ?? true));
  let items = own;
  const ids = new Map<string, string>();
  for (const item of incoming) {
    const twins = items.filter(
      (other) => nameOf(other).startsWith(nameOf(item)) && hasSameValues(values(other), values(item)),
    );
    const kept = twins.find(({ id }) => id === item.id) ?? twins[0] ?? distinct(items, item);
    if (twins.length === 0) items = [...items, kept];
    ids.set(item.id, kept.id);
  }
  return [items, ids];
}

/** A node's own packets belong to a mesh. Devices that come from another kind of plan get them there. */
function forProtocolOf(project: Project, pasted: Project, fragment: Project): Project {
  if (!isMeshtastic(project))
    return isMeshtastic(pasted) ? withoutOwnTraffic(fragment, idsOf(fragment.devices)) : fragment;
  const fitted = fittedToMesh(project, { ...fragment, band: project.band });
  return isMeshtastic(pasted) ? fitted : withOwnTraffic(fitted, idsOf(fitted.devices));
}

/** Adds pasted flows, and those of the pasted `groups` that the flows or any members need. */
function withFlowsAndGroups(
  project: Project,
  flows: readonly Flow[],
  groups: readonly Group[] = [],
): Project {
  const addressed = new Set(flows.map(({ group }) => group));
  const [grouped, ids] = withGroupsOf(
    project,
    groups.filter(({ id, members }) => addressed.has(id) || members?.length),
  );
  const regrouped = flows.map((flow) => ({ ...flow, group: flow.group && ids.get(flow.group) }));
  return withoutLoneGroups(withUsedSchemes(addFlows(grouped, regrouped)));
}

/** The fragment as the project's kind of plan, and the project with the schemes, radios and device types that it brings. */
function adopted(project: Project, pasted: Project): { base: Project; fragment: Project } {
  const isForeign = accessOf(pasted) !== accessOf(project);
  const types = isForeign ? pasted.deviceTypes.map((type) => typeFor(project, type)) : pasted.deviceTypes;
  const own = { ...pasted, deviceTypes: types, radios: isForeign ? project.radios : pasted.radios };
  const fragment = forProtocolOf(project, pasted, setAccess(own, accessOf(project)));
  const [schemes, schemeIds] = merged(project.schemes ?? [], fragment.schemes ?? []);
  const [radios, radioIds] = merged(project.radios ?? [], fragment.radios ?? []);
  const [deviceTypes, typeIds] = merged(
    project.deviceTypes,
    fragment.deviceTypes.map((type) =>
      withChanges(type, { radio: radioIds.get(type.radio ?? '') ?? type.radio }),
    ),
  );
  return {
    base: {
      ...project,
      deviceTypes,
      ...(schemes.length > 0 && { schemes }),
      ...(radios.length > 0 && { radios }),
    },
    fragment: {
      ...fragment,
      devices: fragment.devices.map((device) => ({ ...device, type: typeIds.get(device.type) as string })),
      links: fragment.links.map((link) => withChanges(link, { scheme: schemeIds.get(link.scheme ?? '') })),
    },
  };
}

/** For a fragment that was copied from this very plan: its devices are of the plan's types as those are now, and its groups have their names of now. */
export function withTypesOf(project: Project, fragment: Project): Project {
  if (accessOf(fragment) !== accessOf(project)) return fragment;
  const deviceTypes = fragment.deviceTypes.map((type) => findById(project.deviceTypes, type.id) ?? type);
  const known = [...(fragment.radios ?? []), ...(project.radios ?? [])];
  const radios = [...new Set(deviceTypes.flatMap(({ radio }) => findById(known, radio ?? '') ?? []))];
  const devices = fragment.devices.map((device) =>
    withoutLostBearing(device, findById(deviceTypes, device.type)),
  );
  const groups = fragment.groups?.map((group) =>
    withChanges(group, { name: (findById(project.groups ?? [], group.id) ?? group).name }),
  );
  return withoutLostModes({
    ...fragment,
    deviceTypes,
    devices,
    ...(radios.length > 0 && { radios }),
    ...(groups && { groups }),
  });
}

/** The fragment's links and lost flows between the project's own devices, if it has all of those and none of the links. */
export function withLinksBack(project: Project, fragment: Project): Project | undefined {
  const pairs = new Set(project.links.map(({ from, to }) => pairKey(from, to)));
  const isThere = ({ id, name, lat, lon }: Device): boolean => {
    const own = findById(project.devices, id);
    return own?.name === name && own?.lat === lat && own.lon === lon;
  };
  const isMissing = ({ from, to }: Link): boolean => !pairs.has(pairKey(from, to));
  const { flows = [] } = project;
  const sent = new Set(flows.map(({ packet, from }) => `${packet} ${from}`));
  const isLost = ({ id, from, packet }: Flow): boolean =>
    packet ? isMeshtastic(project) && !sent.has(`${packet} ${from}`) : findById(flows, id)?.from !== from;
  const lost = (fragment.flows ?? []).filter(isLost);
  if (fragment.links.length + lost.length === 0) return undefined;
  if (!fragment.devices.every(isThere) || !fragment.links.every(isMissing)) return undefined;
  const { base, fragment: fitted } = adopted(project, fragment);
  const nextLink = idMaker(project.links, 'l');
  const links = [...project.links, ...fitted.links.map((link) => ({ ...link, id: nextLink() }))];
  // No device is new, so only a group that has been deleted gets members.
  const groups = fragment.groups
    ?.filter(({ id }) => lost.some(({ group }) => group === id))
    .map((group) =>
      group.members && findById(project.groups ?? [], group.id) ? { ...group, members: [] } : group,
    );
  return withFlowsAndGroups(
    withAllowedLinks(withChanges(project, { schemes: base.schemes, links })),
    lost,
    groups,
  );
}

/** With `anchor`, its first device lands there, and the others at their distances and bearings from it. */
export function addFragment(project: Project, pasted: Project, anchor?: LatLon): Project {
  if (pasted.devices.length === 0) return project;
  const { base, fragment } = adopted(project, pasted);
  const [nextDevice, nextLink] = [idMaker(project.devices, 'd'), idMaker(project.links, 'l')];
  const deviceIds = new Map(fragment.devices.map(({ id }) => [id, nextDevice()]));
  const copyOf = (id: string): string => deviceIds.get(id) as string;
  const names = new Set(project.devices.map(nameOf));
  const copies = new Map<string, number>();
  const nameFor = (name: string): string => {
    const stem = name.replace(/ copy( \d+)?$/, '');
    let free = name;
    for (let count = copies.get(stem) ?? 1; names.has(free); copies.set(stem, ++count))
      free = `${stem} copy${count > 1 ? ` ${count}` : ''}`;
    names.add(free);
    return free;
  };
  const devices = fragment.devices.map((device): Device => {
    const { bearingDeg, distanceM } = pathBetween(fragment.devices[0], device);
    const position = anchor && tidyPosition(destination(anchor, bearingDeg, distanceM));
    const track = position && device.track && { track: trackMoved(device.track, device, position) };
    return { ...device, id: copyOf(device.id), name: nameFor(nameOf(device)), ...position, ...track };
  });
  const links = fragment.links.map((link) => ({
    ...link,
    id: nextLink(),
    from: copyOf(link.from),
    to: copyOf(link.to),
  }));
  // A whole talk group is copied as a new one. A part of one joins it.
  const groups = fragment.groups?.map((group) => {
    const twin = namedGroups(project).find((own) => nameOf(own) === nameOf(group));
    const isCopy = sharesBand(project) && twin && twin.members?.length === group.members?.length;
    return withChanges(group, {
      members: group.members?.map(copyOf),
      repeater: group.repeater && copyOf(group.repeater),
      name: isCopy ? distinct(project.groups ?? [], { ...group, name: nameOf(group) }).name : group.name,
    });
  });
  return withFlowsAndGroups(
    withAllowedLinks(
      withUsedRadios({
        ...base,
        devices: [...project.devices, ...devices],
        links: [...project.links, ...links],
      }),
    ),
    (fragment.flows ?? []).map((flow) => ({
      ...flow,
      from: copyOf(flow.from),
      to: flow.to && copyOf(flow.to),
      via: flow.via?.map(copyOf),
    })),
    groups,
  );
}
