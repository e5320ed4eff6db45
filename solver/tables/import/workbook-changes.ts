// Gives the rows of our own workbook the fields that no column shows, and says what was edited in the sheets.
import { lacksProfile, ownHills } from '../../planning/profiles';
import { sendersOf } from '../../project/edits/flows';
import { hasSamePath, trackMoved, withChanges } from '../../project/edits/update';
import { findById, flowName, isOn, linkName, type Named, nameOf } from '../../project/lookup';
import {
  type Device,
  type Flow,
  type Group,
  isMeshtastic,
  type Link,
  type Project,
  sharesBand,
} from '../../project/schema';
import { quoted } from '../../text/input-error';
import { listInWords, listSome, plural } from '../../text/units';
import type { Account } from '../preview';
import { type Role, ROLE_NAMES } from '../roles';
import {
  DEVICE_KEYS,
  FLOW_KEYS,
  LINK_KEYS,
  MESH_DEVICE_KEYS,
  MESH_FLOW_KEYS,
  NEWER_DEVICE_KEYS,
  NEWER_FLOW_KEYS,
  NEWER_LINK_KEYS,
  TALK_FLOW_KEYS,
} from '../own-cells';
import type { Workbook } from './workbook';
import { fieldOf } from './workbook-rows';

const isSame = (a: unknown, b: unknown): boolean =>
  (a ?? '') === (b ?? '') || (typeof a === 'object' && JSON.stringify(a) === JSON.stringify(b));

const WORDS: Partial<Record<string, string>> = {
  lat: 'position',
  lon: 'position',
  from: 'ends',
  to: 'ends',
  via: 'route',
  propagation: 'path loss model',
  enabled: 'switch',
  locked: 'lock',
  maxRounds: 'rounds',
  group: 'ends',
  role: 'role',
  txPowerDbm: 'power',
};
const wordFor = (key: string): string =>
  WORDS[key] ?? (ROLE_NAMES[key as Role] ?? key).replace('Flow: ', '').toLowerCase();

interface Compared<Item> {
  readonly items: Item[];
  readonly added: Item[];
  readonly removed: readonly Item[];
  readonly changed: { item: Item; old: Item; keys: string[] }[];
}

/** Each item that was exported takes the values of its row, and keeps the rest, but for what `outdated` drops. */
function compared<Item extends Named>(
  exported: readonly Item[],
  read: readonly Item[],
  shown: readonly string[],
  outdated: (keys: readonly string[], item: Item, old: Item) => Partial<Item> = () => ({}),
): Compared<Item> {
  const result: Compared<Item> = {
    items: [],
    added: [],
    changed: [],
    removed: exported.filter(({ id }) => !findById(read, id)),
  };
  for (const own of read) {
    const old = findById(exported, own.id);
    const keys = old ? shown.filter((key) => !isSame(fieldOf(own, key), fieldOf(old, key))) : [];
    let item = old ?? own;
    if (!old) result.added.push(own);
    else if (keys.length > 0) {
      const values = Object.fromEntries(keys.map((key) => [key, fieldOf(own, key)]));
      item = withChanges(old, { ...values, ...outdated(keys, own, old) });
      result.changed.push({ item, old, keys });
    }
    result.items.push(item);
  }
  return result;
}

function changeNotes<Item>(
  noun: string,
  { added, removed, changed }: Compared<Item>,
  name: (item: Item) => string,
  oldName: (item: Item) => string,
): string[] {
  const told = <Own>(verb: string, items: readonly Own[], describe: (item: Own) => string): string[] =>
    items.length > 0
      ? [`${plural(items.length, `${noun} was`, `${noun}s were`)} ${verb}: ${listSome(items, describe)}.`]
      : [];
  return [
    ...told(
      'changed',
      changed,
      ({ item, keys }) => `${quoted(name(item))} (${listInWords([...new Set(keys.map(wordFor))])})`,
    ),
    ...told('added', added, (item) => quoted(name(item))),
    ...told('removed', removed, (item) => quoted(oldName(item))),
  ];
}

/** The rows give a group's members in the order of the devices. One that has the same members as before keeps its own order. */
function inOrderOf({ groups: exported = [] }: Project, groups: readonly Group[] = []): Group[] {
  return groups.map((group) => {
    const [old, members] = [findById(exported, group.id), new Set(group.members)];
    return old?.members?.length === members.size && old.members.every((id) => members.has(id)) ? old : group;
  });
}

const touched = <Item>({ added, changed }: Compared<Item>): Item[] => [
  ...changed.map(({ item }) => item),
  ...added,
];

/**
 * `read` is what the importer made of the workbook's rows, in its plan without any devices, and with `hasOthers` of other files' rows. Beside the project come the
 * devices and links that were edited or added.
 */
export function restored(
  { name, plan, notes, redefined }: Workbook,
  read: Project,
  hasOthers: boolean,
): { project: Project; account: Account; warnings: string[]; devices: Device[]; links: Link[] } {
  const devices = compared<Device>(
    plan.devices,
    read.devices,
    [...DEVICE_KEYS, ...NEWER_DEVICE_KEYS, ...MESH_DEVICE_KEYS],
    (_keys, device, old) => (old.track ? { track: trackMoved(old.track, old, device) } : {}),
  );
  const links = compared<Link>(
    plan.links,
    read.links,
    [
      ...LINK_KEYS.map((key) => (key === 'scheme' && !sharesBand(plan) ? 'mode' : key)),
      ...NEWER_LINK_KEYS,
      'propagation',
    ],
    (keys, link, old) => ({
      ...(!hasSamePath(link, old) &&
        lacksProfile(read, { ...link, profile: old.profile }) && { profile: undefined }),
      ...(keys.includes('maxRounds') && { packetTries: undefined }),
    }),
  );
  const flows = compared<Flow>(
    plan.flows ?? [],
    read.flows ?? [],
    [...FLOW_KEYS, ...NEWER_FLOW_KEYS, ...MESH_FLOW_KEYS, ...TALK_FLOW_KEYS, 'via'],
    (keys) => (keys.some((key) => key !== 'name' && key !== 'enabled') ? { implied: undefined } : {}),
  );
  const groups = compared<Group>(plan.groups ?? [], inOrderOf(plan, read.groups), ['members']);
  const project = {
    ...read,
    devices: devices.items,
    links: links.items,
    ...(read.flows && { flows: flows.items }),
    ...(read.groups && { groups: groups.items }),
  };
  const changes = [
    ...redefined,
    ...notes,
    ...changeNotes('device', devices, nameOf, nameOf),
    ...changeNotes(
      'link',
      links,
      (link) => linkName(project, link),
      (link) => linkName(plan, link),
    ),
    ...changeNotes(
      'flow',
      flows,
      (flow) => flowName(project, flow),
      (flow) => flowName(plan, flow),
    ),
    ...changeNotes('group', groups, nameOf, nameOf),
  ];
  const link = (item: Link): string => quoted(linkName(project, item));
  const measured = links.changed
    .filter(
      ({ item, old, keys }) =>
        !hasSamePath(item, old) && item.pathLossDb !== undefined && !keys.includes('pathLossDb'),
    )
    .map(({ item }) => item);
  const files = ownHills(plan).length > 0 ? [] : (plan.propagation.terrain?.files ?? []);
  // One that was exported without its profile is as it was.
  const isOutdated = ({ id }: Link): boolean => {
    const old = findById(plan.links, id);
    return old ? !lacksProfile(plan, old) : true;
  };
  const unsampled =
    files.length > 0
      ? project.links.filter((item) => isOn(item) && lacksProfile(project, item) && isOutdated(item))
      : [];
  const senders = new Set(flows.items.map(({ from }) => from));
  // A mesh's new nodes are about to get their own traffic.
  const silent =
    plan.flows?.length && !isMeshtastic(plan)
      ? sendersOf({ ...project, devices: devices.added }).filter(({ id }) => !senders.has(id))
      : [];
  const terrain =
    files.length > 0
      ? `, with the links’ ground profiles but without the elevation data of ${listSome(files, (file) => quoted(file.name))}`
      : '';
  return {
    project,
    devices: touched(devices),
    links: touched(links),
    account: {
      lead: `${name} holds the whole plan${terrain}. ${changes.length > 0 ? `It comes back with what was edited in the sheets${hasOthers ? ', or added by the other files' : ''}:` : 'No device, link or flow was changed in its sheets.'}`,
      points: changes,
    },
    warnings: [
      measured.length > 0 &&
        `The measured path loss was kept on links that now have other ends: ${listSome(measured, link)}.`,
      unsampled.length > 0 &&
        `Until the terrain is loaded again, these links lack their true ground profile: ${listSome(unsampled, link)}.`,
      silent.length > 0 &&
        `These new devices have no flow, and so send nothing of their own: ${listSome(silent, (device) => quoted(nameOf(device)))}.`,
    ].filter((warning) => warning !== false),
  };
}
