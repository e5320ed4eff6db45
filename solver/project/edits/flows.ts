import { InputError } from '../../text/input-error';
import type { Amount } from '../../text/traffic-text';
import { deviceName, gatewaysOf, idsOf, isCalledRelay, isOn, stopsOf, typeAt, typeOf } from '../lookup';
import { routeRulesOf } from '../route-rules';
import {
  type Access,
  accessOf,
  type Device,
  type DeviceType,
  type Flow,
  isAutomatic,
  type Link,
  type Project,
} from '../schema';
import { nextLinkSettings } from './add';
import { idMaker } from './ids';
import { Receivers } from './receivers';
import { type Changes, updateFlows, withChanges, withoutOldRoute, withUsedSchemes } from './update';

/** About one voice call, and one sensor's readings. */
const FIRST_AMOUNTS: Record<Access, Amount> = {
  shared: { bytes: 2000, intervalS: 1 },
  packet: { bytes: 20, intervalS: 900 },
};

const NAME_A_RECEIVER = 'A gateway needs a destination. Name a device under To.';

/** What a new flow sends, unless it says otherwise. */
export const nextAmount = (project: Project): Amount =>
  project.flows?.at(-1) ?? FIRST_AMOUNTS[accessOf(project)];

/** All but gateways and relays are there to send. */
export const isSenderType = (type: DeviceType): boolean => !type.gateway && !isCalledRelay(type);

export const sendersOf = (project: Project): Device[] =>
  project.devices.filter((device) => isOn(device) && isSenderType(typeOf(project, device)));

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
    flow.bytes === bytes &&
    flow.intervalS === intervalS &&
    flow.to === undefined &&
    senders.delete(flow.from);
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
  return { ...project, flows: [...flows, ...made] };
}

/** Under automatic routing, the last device sends what all others of its type send to any gateway, if they are alike in that. */
export function withTrafficOfItsType(project: Project): Project {
  const { devices, flows = [] } = project;
  const { id, type } = devices[devices.length - 1];
  const others = new Set(idsOf(devices.filter((device) => device.type === type && device.id !== id)));
  const own = flows.filter(({ from }) => others.has(from));
  const { bytes, intervalS, timing } = own.at(0) ?? {};
  const isAlike = (flow: Flow): boolean =>
    flow.bytes === bytes && flow.intervalS === intervalS && flow.to === undefined && others.delete(flow.from);
  return isAutomatic(project) && own.length > 0 && own.every(isAlike) && others.size === 0
    ? addFlows(project, [{ from: id, bytes, intervalS, timing, implied: 'receiver' }])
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
  if (['from', 'to', 'via', 'locked'].some((key) => key in changes)) return undefined;
  return implied && ['bytes', 'name', 'timing'].some((key) => key in changes) ? 'receiver' : implied;
}

/** For what the user types. It refuses a loop in the names that they know. */
export function changeFlows(
  project: Project,
  ids: Iterable<string>,
  changesFor: (flow: Flow) => Changes<Flow>,
): Project {
  return updateFlows(project, ids, (flow) => {
    const given = changesFor(flow);
    const changes = { ...withoutOldRoute(flow, given), implied: stillImplied(flow, given) };
    const twice = stopsOf(withChanges(flow, changes)).find((id, i, stops) => stops.indexOf(id) < i);
    if (twice === undefined) return changes;
    throw new InputError(
      `The flow would pass through ${deviceName(project, twice)} twice, and so run in a loop.`,
    );
  });
}

function isEnd(project: Project, device: string, to: string | undefined): boolean {
  return to === undefined ? Boolean(typeAt(project, device).gateway) : device === to;
}

/** One more flow from each device, to where its links lead. None starts at its own end. */
export function addFlowsFrom(project: Project, devices: Iterable<string>): Project {
  const receivers = new Receivers(project);
  const added = [...devices].map((from) => ({ from, to: receivers.of(from)[0] }));
  return addFlows(
    project,
    added.filter(({ from, to }) => !isEnd(project, from, to)),
  );
}

/** The flow whose receiver stands for each device's, where devices are edited. */
export function firstFlows({ flows = [] }: Project, devices: ReadonlySet<string>): Flow[] {
  const seen = new Set<string>();
  return flows.filter(({ from }) => devices.has(from) && !seen.has(from) && seen.add(from));
}

/** The flows whose amount stands for each device's: its first, and the others that its links imply. */
export function mainFlows(project: Project, devices: ReadonlySet<string>): Flow[] {
  const first = new Set(firstFlows(project, devices));
  return (project.flows ?? []).filter((flow) => first.has(flow) || (flow.implied && devices.has(flow.from)));
}

/**
 * Those of several devices that get no flow from an amount that is typed for all of them: the gateways, and the devices
 * without a link of their own that the others send to.
 */
export function pureReceivers(project: Project, devices: ReadonlySet<string>): string[] {
  if (devices.size < 2) return [];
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

/** Has each device send `amount`. One that had no flow sends to where its links lead, or else to any gateway. */
export function setAmount(project: Project, devices: ReadonlySet<string>, amount: Changes<Flow>): Project {
  const main = mainFlows(project, devices);
  const served = new Set([...main.map(({ from }) => from), ...pureReceivers(project, devices)]);
  const receivers = new Receivers(project);
  const added = [...devices]
    .filter((from) => !served.has(from))
    .flatMap((from) => {
      const ends = receivers.of(from);
      return (ends.length > 0 ? ends : [undefined]).map((to) => ({ ...amount, from, to }));
    })
    .filter(({ from, to }) => !isEnd(project, from, to));
  if (main.length + added.length === 0) throw new InputError(NAME_A_RECEIVER);
  return addFlows(
    changeFlows(project, idsOf(main), () => amount),
    added.map((flow) => ({ ...flow, implied: 'receiver' })),
  );
}

/** Has each device send its first flow to `to`, and gives one to each that has none. The receiver may be among them. */
export function setReceiver(project: Project, devices: ReadonlySet<string>, to: string | undefined): Project {
  const senders = new Set([...devices].filter((id) => !isEnd(project, id, to)));
  if (senders.size === 0)
    throw new InputError(to === undefined ? NAME_A_RECEIVER : 'A device cannot send to itself.');
  const first = firstFlows(project, senders);
  for (const { from } of first) senders.delete(from);
  return addFlows(
    changeFlows(project, idsOf(first), (flow) => (flow.to === to ? { to } : { to, via: undefined })),
    [...senders].map((from) => ({ from, to })),
  );
}
