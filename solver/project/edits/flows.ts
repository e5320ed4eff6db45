import { InputError } from '../../text/input-error';
import type { Amount } from '../../text/traffic-text';
import {
  deviceName,
  gatewaysOf,
  idsOf,
  isCalledRelay,
  isOn,
  isToGateway,
  stopsOf,
  typeAt,
  typeOf,
} from '../lookup';
import { isRouter } from '../mesh';
import { routeRulesOf } from '../route-rules';
import {
  type Access,
  accessOf,
  type Device,
  type DeviceType,
  type Flow,
  isAutomatic,
  isMeshtastic,
  type Link,
  type Project,
} from '../schema';
import { nextLinkSettings } from './add';
import { withUsedEveryone } from './groups';
import { idMaker } from './ids';
import { ownFlows, withEveryone, withOwnTraffic } from './own-traffic';
import { Receivers } from './receivers';
import { type Changes, updateFlows, withChanges, withoutOldRoute, withUsedSchemes } from './update';

/** About one voice call, and one sensor's readings. */
const FIRST_AMOUNTS: Record<Access, Amount> = {
  shared: { bytes: 2000, intervalS: 1 },
  packet: { bytes: 20, intervalS: 900 },
};

/** A short line of text from each person, hourly. It is our own assumption. */
const CHAT: Amount = { bytes: 40, intervalS: 3600 };

/** All but the packets that a mesh's nodes send by themselves. */
export const userFlows = ({ flows = [] }: Project): Flow[] => flows.filter(({ packet }) => !packet);

/** What a new flow is in a mesh, unless it says otherwise: a message to everyone, at random times. */
export const asChat = (project: Project): Changes<Flow> =>
  isMeshtastic(project) ? { group: withEveryone(project)[1], timing: 'random' } : {};

const NAME_A_RECEIVER = 'A gateway needs a destination. Name a device under To.';
const TO_ITSELF = 'A device cannot send to itself.';

/** What a new flow sends, unless it says otherwise. Push-to-talk voice is no model for a flow that sends all the time. */
export const nextAmount = (project: Project): Amount =>
  userFlows(project)
    .filter(({ activity }) => activity === undefined)
    .at(-1) ?? (isMeshtastic(project) ? CHAT : FIRST_AMOUNTS[accessOf(project)]);

/** All but gateways and relays are there to send. */
export const isSenderType = (type: DeviceType): boolean => !type.gateway && !isCalledRelay(type);

export const sendersOf = (project: Project): Device[] =>
  project.devices.filter((device) => isOn(device) && isSenderType(typeOf(project, device)));

/** The nodes of a mesh at which people are likely to type: those that are neither routers nor solar, or else all. */
export function chattersOf(project: Project): Device[] {
  const nodes = project.devices.filter(isOn);
  const attended = nodes.filter((node) => !isRouter(node) && !typeOf(project, node).solar);
  return attended.length > 0 ? attended : nodes;
}

/** Those that are there to send, and take no part: no flow and no link starts or ends at them. */
export function silentSenders(project: Project): Device[] {
  const busy = new Set([...project.links, ...(project.flows ?? [])].flatMap(({ from, to }) => [from, to]));
  return sendersOf(project).filter(({ id }) => !busy.has(id));
}

/** Whether there are senders, and one amount says all of the traffic: none yet, or the same from each to any gateway. */
export function sendAlike(project: Project): boolean {
  const { flows = [] } = project;
  const senders = new Set(idsOf(sendersOf(project)));
  const { bytes, intervalS } = nextAmount(project);
  const isUsual = (flow: Flow): boolean =>
    flow.bytes === bytes && flow.intervalS === intervalS && isToGateway(flow) && senders.delete(flow.from);
  return senders.size > 0 && (flows.length === 0 || (flows.every(isUsual) && senders.size === 0));
}

export function addFlows(project: Project, added: readonly (Pick<Flow, 'from'> & Changes<Flow>)[]): Project {
  if (added.length === 0) return project;
  const { flows = [] } = project;
  const { bytes, intervalS } = nextAmount(project);
  const nextId = idMaker(flows, 'f');
  const made = added.map(({ id: _id, ...own }) =>
    withChanges<Flow>({ id: nextId(), from: own.from, bytes, intervalS }, own),
  );
  return withUsedEveryone({ ...project, flows: [...flows, ...made] });
}

/**
 * Under automatic routing, the last device sends what all others of its type send to any gateway, if they are alike in that.
 * In a mesh, that also holds of their telemetry, and of what they send to everyone.
 */
export function withTrafficOfItsType(given: Project): Project {
  const { devices } = given;
  const { id, type } = devices[devices.length - 1];
  const others = new Set(idsOf(devices.filter((device) => device.type === type && device.id !== id)));
  const reporting = ownFlows(given, others, 'telemetry').filter(isOn).length;
  const hasTelemetry = isMeshtastic(given) && reporting > 0 && reporting === others.size;
  const project = hasTelemetry ? withOwnTraffic(given, [id], ['telemetry']) : given;
  const own = userFlows(project).filter(
    ({ from, group }) => others.has(from) && (group === undefined || isMeshtastic(project)),
  );
  const { bytes, intervalS, activity, timing, group, holdAbove } = own.at(0) ?? {};
  const isAlike = (flow: Flow): boolean =>
    flow.bytes === bytes &&
    flow.intervalS === intervalS &&
    flow.to === undefined &&
    flow.group === group &&
    others.delete(flow.from);
  const isOpen = group === undefined || group === asChat(project).group;
  const implied = group === undefined ? 'receiver' : undefined;
  return isAutomatic(project) && own.length > 0 && isOpen && own.every(isAlike) && others.size === 0
    ? addFlows(project, [{ from: id, group, bytes, intervalS, activity, timing, holdAbove, implied }])
    : project;
}

/**
 * The project with no other link than this one, which carries `amount`, for its margin. Where only uplinks are allowed, no flow may end
 * at a relay. The link then takes part without traffic, and is judged by a message of that length.
 */
export function withProbe(project: Project, link: Link, { bytes, intervalS }: Amount): Project {
  if (routeRulesOf(project).isUplinkOnly)
    return {
      ...project,
      traffic: { messageBits: 8 * bytes, messages: 1 },
      links: [{ ...link, minGoodputBps: link.minGoodputBps ?? 0, offeredBps: 0 }],
      flows: undefined,
    };
  const flows = [{ id: 'f', from: link.from, to: link.to, bytes, intervalS }];
  return withUsedSchemes({ ...project, links: [link], flows });
}

/** The project with no other link than this one, set as if it were drawn now, and with the traffic that it would get and `addedBytes`. */
export function withOnlyLink(
  project: Project,
  link: Pick<Link, 'from' | 'to' | 'pathLossDb'>,
  addedBytes = 0,
): Project {
  const settings = nextLinkSettings(project);
  const { bytes, intervalS } = nextAmount(project);
  const probe = withProbe(
    project,
    { ...settings, id: 'l', ...link },
    { bytes: bytes + addedBytes, intervalS },
  );
  return settings.minGoodputBps === undefined ? probe : { ...probe, flows: undefined };
}

/** What the user sets of an implied flow is no longer left to its sender's links. */
function stillImplied({ implied }: Flow, changes: Changes<Flow>): Flow['implied'] {
  if (['from', 'to', 'group', 'via', 'locked'].some((key) => key in changes)) return undefined;
  return implied && ['bytes', 'name', 'timing'].some((key) => key in changes) ? 'receiver' : implied;
}

/** A node's own packet that gets other ends is an ordinary flow. A mesh does not show a Via, so that must not stand in the way. */
function withNewEnds(project: Project, flow: Flow, changes: Changes<Flow>): Changes<Flow> {
  const { from, to, group } = withChanges(flow, changes);
  if (from === flow.from && to === flow.to && group === flow.group) return changes;
  return { packet: undefined, ...(isMeshtastic(project) && { via: undefined }), ...changes };
}

/** For what the user types. It refuses a loop in the names that they know. */
export function changeFlows(
  project: Project,
  ids: Iterable<string>,
  changesFor: (flow: Flow) => Changes<Flow>,
): Project {
  const changed = updateFlows(project, ids, (flow) => {
    const given = withNewEnds(project, flow, changesFor(flow));
    const changes = { ...withoutOldRoute(flow, given), implied: stillImplied(flow, given) };
    const twice = stopsOf(withChanges(flow, changes)).find((id, i, stops) => stops.indexOf(id) < i);
    if (twice === undefined) return changes;
    throw new InputError(
      isMeshtastic(project)
        ? TO_ITSELF
        : `The flow would pass through ${deviceName(project, twice)} twice, and so run in a loop.`,
    );
  });
  return withUsedEveryone(changed);
}

function isEnd(project: Project, device: string, to: string | undefined): boolean {
  return to === undefined ? Boolean(typeAt(project, device).gateway) : device === to;
}

/** One more flow from each device, to where its links lead, or in a mesh to everyone. None starts at its own end. */
export function addFlowsFrom(project: Project, devices: Iterable<string>, amount?: Changes<Flow>): Project {
  if (isMeshtastic(project))
    return addFlows(
      project,
      [...devices].map((from) => ({ ...asChat(project), ...amount, from })),
    );
  const receivers = new Receivers(project);
  const added = [...devices].map((from) => ({ ...amount, from, to: receivers.of(from)[0] }));
  return addFlows(
    project,
    added.filter(({ from, to }) => !isEnd(project, from, to)),
  );
}

/** The flow whose receiver stands for each device's, where devices are edited. It is never one of a node's own packets. */
export function firstFlows(project: Project, devices: ReadonlySet<string>): Flow[] {
  const seen = new Set<string>();
  return userFlows(project).filter(({ from }) => devices.has(from) && !seen.has(from) && seen.add(from));
}

/** The flows whose amount stands for each device's: its first, and the others that its links imply. */
export function mainFlows(project: Project, devices: ReadonlySet<string>): Flow[] {
  const first = new Set(firstFlows(project, devices));
  return userFlows(project).filter((flow) => first.has(flow) || (flow.implied && devices.has(flow.from)));
}

/**
 * Those of several devices that get no flow from an amount that is typed for all of them: the gateways, and the devices
 * without a link of their own that the others send to. In a mesh, any node may send to everyone.
 */
export function pureReceivers(project: Project, devices: ReadonlySet<string>): string[] {
  if (devices.size < 2 || isMeshtastic(project)) return [];
  const main = mainFlows(project, devices);
  const senders = new Set(main.map(({ from }) => from));
  const linked = new Set(project.links.map(({ from }) => from));
  const ends = new Set(main.map(({ to }) => to));
  if (gatewaysOf(project).length === 0)
    for (const { from, to } of project.links) if (devices.has(from)) ends.add(to);
  return [...devices].filter(
    (id) => !senders.has(id) && (typeAt(project, id).gateway || (ends.has(id) && !linked.has(id))),
  );
}

/** Has each device send `amount`. One that had no flow sends to where its links lead, or else to any gateway; in a mesh, to everyone. */
export function setAmount(project: Project, devices: ReadonlySet<string>, amount: Changes<Flow>): Project {
  const main = mainFlows(project, devices);
  const served = new Set([...main.map(({ from }) => from), ...pureReceivers(project, devices)]);
  const silent = [...devices].filter((from) => !served.has(from));
  const changed = changeFlows(project, idsOf(main), () => amount);
  if (isMeshtastic(project)) return addFlowsFrom(changed, silent, amount);
  const receivers = new Receivers(project);
  const added = silent
    .flatMap((from) => {
      const ends = receivers.of(from);
      return (ends.length > 0 ? ends : [undefined]).map((to) => ({ ...amount, from, to }));
    })
    .filter(({ from, to }) => !isEnd(project, from, to));
  if (main.length + added.length === 0) throw new InputError(NAME_A_RECEIVER);
  return addFlows(
    changed,
    added.map((flow) => ({ ...flow, implied: 'receiver' })),
  );
}

/** Has each device send its first flow to `to` or to `group`, and gives one to each that has none. The receiver may be among them. */
export function setReceiver(
  project: Project,
  devices: ReadonlySet<string>,
  to: string | undefined,
  group?: string,
): Project {
  const senders = new Set([...devices].filter((id) => group !== undefined || !isEnd(project, id, to)));
  if (senders.size === 0) throw new InputError(to === undefined ? NAME_A_RECEIVER : TO_ITSELF);
  const first = firstFlows(project, senders);
  for (const { from } of first) senders.delete(from);
  return addFlows(
    changeFlows(project, idsOf(first), (flow) =>
      flow.to === to && flow.group === group ? { to } : { to, group, via: undefined },
    ),
    [...senders].map((from) => ({ ...asChat(project), from, to, group })),
  );
}
