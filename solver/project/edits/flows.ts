import { InputError } from '../../text/input-error';
import type { Amount } from '../../text/traffic-text';
import { deviceName, idsOf, isCalledRelay, isOn, ownBps, stopsOf, typeAt, typeOf } from '../lookup';
import { type Access, accessOf, DEFAULTS, type Device, type Flow, type Project } from '../schema';
import { pairKey } from './add';
import { idMaker } from './ids';
import { type Changes, updateFlows, withChanges, withoutOldRoute } from './update';

/** About one voice call, and one sensor's readings. */
const FIRST_AMOUNTS: Record<Access, Amount> = {
  shared: { bytes: 2000, intervalS: 1 },
  packet: { bytes: 20, intervalS: 900 },
};

/** What a new flow sends, unless it says otherwise. */
export const nextAmount = (project: Project): Amount =>
  project.flows?.at(-1) ?? FIRST_AMOUNTS[accessOf(project)];

/** The devices that are there to send: all but gateways and relays. */
export const sendersOf = (project: Project): Device[] =>
  project.devices.filter((device) => {
    const type = typeOf(project, device);
    return isOn(device) && !type.gateway && !isCalledRelay(type);
  });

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

/** Refuses a loop in the names that the user knows. */
export function changeFlows(
  project: Project,
  ids: Iterable<string>,
  changesFor: (flow: Flow) => Changes<Flow>,
): Project {
  return updateFlows(project, ids, (flow) => {
    const changes = withoutOldRoute(flow, changesFor(flow));
    const twice = stopsOf(withChanges(flow, changes)).find((id, i, stops) => stops.indexOf(id) < i);
    if (twice === undefined) return changes;
    throw new InputError(`The flow would come to ${deviceName(project, twice)} twice, and so run in a loop.`);
  });
}

/** The gateways, and the devices that pass traffic on to one. */
function waysToGateways(project: Project): Set<string> {
  const senders = new Map<string, string[]>();
  for (const { from, to } of project.links.filter(isOn))
    if (!senders.get(to)?.push(from)) senders.set(to, [from]);
  const ways = new Set(idsOf(project.devices).filter((id) => typeAt(project, id).gateway));
  for (const id of ways)
    for (const from of senders.get(id) ?? [])
      if (typeAt(project, from).relays ?? DEFAULTS.relays) ways.add(from);
  return ways;
}

/** A flow for each link: to any gateway where the link leads on to one, and otherwise to its other end. */
function flowsAlong(
  project: Project,
  links: readonly Pick<Flow, 'from' | 'to'>[],
): Pick<Flow, 'from' | 'to'>[] {
  const ways = waysToGateways(project);
  return links.map(({ from, to }) => ({
    from,
    to: to !== undefined && ways.has(to) && !typeAt(project, from).gateway ? undefined : to,
  }));
}

/** A new flow from each device, along its first link unless `given` says where to. None starts at its own end. */
export function addFlowsFrom(
  project: Project,
  devices: Iterable<string>,
  given: Changes<Flow> = {},
): Project {
  const receivers = new Map([...project.links].reverse().map(({ from, to }) => [from, to]));
  const firstLinks = [...devices].map((from) => ({ from, to: receivers.get(from) }));
  const added = flowsAlong(project, firstLinks).map((flow) => ({ ...flow, ...given, from: flow.from }));
  return addFlows(
    project,
    added.filter(({ from, to }) => !isEnd(project, from, to)),
  );
}

function isEnd(project: Project, device: string, to: string | undefined): boolean {
  return to === undefined ? Boolean(typeAt(project, device).gateway) : device === to;
}

/** By device: the flow that stands for it where devices are edited. */
export function firstFlows(flows: readonly Flow[], devices: ReadonlySet<string>): Map<string, Flow> {
  const first = new Map<string, Flow>();
  for (const flow of flows) if (devices.has(flow.from) && !first.has(flow.from)) first.set(flow.from, flow);
  return first;
}

/** Changes the first flow of each device, and gives one to each that has none. The receiver may be among them. */
export function setTraffic(project: Project, devices: ReadonlySet<string>, changes: Changes<Flow>): Project {
  const first = firstFlows(project.flows ?? [], devices);
  const isRedirected = 'to' in changes;
  const changed = [...first.values()].filter(
    ({ from }) => !isRedirected || !isEnd(project, from, changes.to),
  );
  const updated = changeFlows(project, idsOf(changed), ({ to }) =>
    isRedirected && to !== changes.to ? { ...changes, via: undefined } : changes,
  );
  const ends = new Set(devices.size > 1 && !isRedirected ? changed.map(({ to }) => to) : []);
  const silent = [...devices].filter((id) => !first.has(id) && !ends.has(id));
  const result = addFlowsFrom(updated, silent, changes);
  if (changed.length > 0 || result !== updated) return result;
  throw new InputError(
    changes.to === undefined
      ? 'A gateway sends to a device: name one under To.'
      : 'A device cannot send to itself.',
  );
}

/**
 * So that a link gives results as soon as it is drawn, its sender gets a flow, if the link has no traffic of its own. Not so
 * a sender that has a flow already, nor a relay: one that had a link from a device whose traffic does not end there.
 */
export function withFirstFlows(before: Project, after: Project): Project {
  const { flows = [] } = after;
  const drawn = after.links
    .slice(before.links.length)
    .filter((link) => link.minGoodputBps === undefined && ownBps(link) === 0);
  if (drawn.length === 0 || flows.length > (before.flows?.length ?? 0)) return after;
  const senders = new Set(flows.map(({ from }) => from));
  const ends = new Set(flows.map(({ from, to = '' }) => pairKey(from, to)));
  const relays = before.links
    .filter(({ from, to }) => senders.has(from) && !ends.has(pairKey(from, to)))
    .map(({ to }) => to)
    .filter((id) => !typeAt(after, id).gateway);
  const served = new Set([...senders, ...relays]);
  const first = drawn.filter(({ from }) => !served.has(from) && served.add(from));
  return addFlows(after, flowsAlong(after, first));
}
