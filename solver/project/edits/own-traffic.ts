// What Meshtastic nodes send by themselves. It is stored as flows to everyone, each marked with its `packet`.
import { OWN_PACKETS, OWN_TRAFFIC, type OwnPacket } from '../catalogue/meshtastic';
import { findById, getById, idsOf } from '../lookup';
import { isRouter } from '../mesh';
import { DEFAULTS, type Device, type Flow, isMeshtastic, type Project, type Role } from '../schema';
import { distinct, idMaker } from './ids';
import { type Changes, updateDevices, updateFlows, withChanges } from './update';

/** The project with a group that has every device as a member, and that group's id. */
export function withEveryone(project: Project): [project: Project, group: string] {
  const { groups = [] } = project;
  const known = groups.find(({ members }) => !members);
  if (known) return [project, known.id];
  const group = distinct(groups, { id: 'everyone', name: 'Everyone' });
  return [{ ...project, groups: [...groups, group] }, group.id];
}

export function usualOf(packet: OwnPacket, device: Device): Pick<Flow, 'bytes' | 'intervalS' | 'holdAbove'> {
  const { bytes, intervalS, holdAbove } = OWN_TRAFFIC[packet][isRouter(device) ? 'router' : 'client'];
  return { bytes, intervalS, holdAbove };
}

const BY_DEFAULT = OWN_PACKETS.filter((packet) => OWN_TRAFFIC[packet].isSentByDefault);

/** Gives each of these devices the `packets` that it lacks. */
export function withOwnTraffic(
  given: Project,
  ids: Iterable<string>,
  packets: readonly OwnPacket[] = BY_DEFAULT,
): Project {
  const [project, group] = withEveryone(given);
  const { flows = [], devices } = project;
  const known = new Set(flows.flatMap(({ packet, from }) => (packet ? `${packet} ${from}` : [])));
  const nextId = idMaker(flows, 'f');
  const added = [...ids].flatMap((from) =>
    packets
      .filter((packet) => !known.has(`${packet} ${from}`))
      .map((packet): Flow => ({
        id: nextId(),
        from,
        group,
        ...usualOf(packet, getById(devices, from)),
        packet,
      })),
  );
  return added.length > 0 ? { ...project, flows: [...flows, ...added] } : given;
}

/** Takes these `packets` from each of these devices. */
export function withoutOwnTraffic(
  project: Project,
  ids: Iterable<string>,
  packets: readonly OwnPacket[] = OWN_PACKETS,
): Project {
  const senders = new Set(ids);
  const isGone = ({ from, packet }: Flow): boolean =>
    packet !== undefined && packets.includes(packet) && senders.has(from);
  const { flows } = project;
  return flows?.some(isGone) ? { ...project, flows: flows.filter((flow) => !isGone(flow)) } : project;
}

/** Each of these devices then sends the packet, even if its flow was switched off, or no longer has it. */
export function setOwnPacket(
  project: Project,
  ids: readonly string[],
  packet: OwnPacket,
  isSent: boolean,
): Project {
  if (!isSent) return withoutOwnTraffic(project, ids, [packet]);
  const grown = withOwnTraffic(project, ids, [packet]);
  return updateFlows(grown, idsOf(ownFlows(grown, new Set(ids), packet)), () => ({ enabled: undefined }));
}

export const ownFlows = ({ flows = [] }: Project, devices: ReadonlySet<string>, packet: OwnPacket): Flow[] =>
  flows.filter((flow) => flow.packet === packet && devices.has(flow.from));

/** Devices that have just joined a mesh bring their own traffic. They follow those of `before`. */
export function withNewNodesTraffic(before: Project, after: Project): Project {
  return isMeshtastic(after)
    ? withOwnTraffic(after, idsOf(after.devices.slice(before.devices.length)))
    : after;
}

export const roleChange = (role: Role): Changes<Device> => ({
  role: role === DEFAULTS.role ? undefined : role,
});

export const setRole = (project: Project, ids: Iterable<string>, role: Role): Project =>
  changeDevices(project, ids, () => roleChange(role));

/** For what the user sets. */
export function changeDevices(
  project: Project,
  ids: Iterable<string>,
  changesFor: (device: Device) => Changes<Device>,
): Project {
  const { devices } = updateDevices(project, ids, changesFor);
  return withRolesTraffic(project, withChanges(project, { devices }));
}

/** As in the firmware, a node that has become a router since `earlier`, or ceased to be one, sends its own packets as that role does. */
export function withRolesTraffic(earlier: Project, project: Project): Project {
  const flows = project.flows?.map((flow) => {
    if (!flow.packet) return flow;
    const after = getById(project.devices, flow.from);
    const before = findById(earlier.devices, flow.from) ?? after;
    if (isRouter(before) === isRouter(after)) return flow;
    const [was, usual] = [usualOf(flow.packet, before), usualOf(flow.packet, after)];
    const { leastIntervalS } = OWN_TRAFFIC[flow.packet][isRouter(after) ? 'router' : 'client'];
    // What the user has changed stays, as far as the new role allows it.
    return withChanges(flow, {
      bytes: flow.bytes === was.bytes ? usual.bytes : flow.bytes,
      intervalS:
        flow.intervalS === was.intervalS ? usual.intervalS : Math.max(flow.intervalS, leastIntervalS),
      holdAbove: flow.holdAbove === was.holdAbove ? usual.holdAbove : flow.holdAbove,
    });
  });
  return withChanges(project, {
    flows: flows?.some((flow, f) => flow !== project.flows?.[f]) ? flows : project.flows,
  });
}
