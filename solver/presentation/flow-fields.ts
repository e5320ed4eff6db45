import { withEveryone } from '../project/edits/own-traffic';
import { LIMITS, RANGES } from '../project/limits';
import {
  deviceName,
  gatewaysOf,
  getById,
  idsOf,
  isLocked,
  isToGateway,
  nameOf,
  receiverName,
} from '../project/lookup';
import { membersOf } from '../project/mesh';
import { type Device, type Flow, isMeshtastic, type Project, sharesBand } from '../project/schema';
import { accepts, InputError, quoted } from '../text/input-error';
import { describeRange, isInRange } from '../text/range';
import { formatTraffic, parseTraffic } from '../text/traffic-text';
import { formatCount } from '../text/units';
import { findByName, isCalled } from './choice-fields';
import { type Field, fixed, IN_PERCENT, nameField, numberField, type Picker, type Toggle } from './field';
import { intervalWarning } from './mesh-fields';

const ANY_GATEWAY = 'any gateway';
const DIRECT = 'direct';
const MOST_SUGGESTED = 100;

const deviceId = (devices: readonly Device[], text: string): string => findByName(devices, text, 'device').id;
const isDevice = (devices: readonly Device[], text: string): boolean =>
  accepts(() => deviceId(devices, text));
const deviceNames = ({ devices }: Project): string[] =>
  devices.length > MOST_SUGGESTED ? [] : [...new Set(devices.map(nameOf))];

/** A name may hold a comma or an arrow, so the text is cut only where it has to be. */
function readStops(devices: readonly Device[], text: string): string[] {
  const cut = (part: string, marks: RegExp): string[] =>
    isDevice(devices, part) ? [part] : part.split(marks);
  const names = cut(text, /→|-?>/).flatMap((part) => cut(part, /[,;]/));
  if (names.length >= LIMITS.hops)
    throw new InputError(`A route has at most ${formatCount(LIMITS.hops)} links.`);
  return names.map((name) => deviceId(devices, name.trim()));
}

/** Where a device has its name, a group is told apart by a word. */
const groupText = ({ devices }: Project, name: string): string =>
  isCalled(devices, name) ? `group ${name}` : name;

/** The names of a group that `typed` may stand for, with that word and without it. */
export const groupReadings = (typed: string): string[] => [typed, typed.replace(/^group\s+/i, '')];

/** A device comes first. "Everyone" names a group that the project may have yet to get. */
function readReceiver(project: Project, text: string): Pick<Flow, 'to' | 'group'> {
  const { devices } = project;
  const typed = text.trim();
  if (isCalled(devices, typed)) return { to: deviceId(devices, typed) };
  const [{ groups = [] }, everyone] = withEveryone(project);
  const name = groupReadings(typed).find((own) => isCalled(groups, own));
  if (name !== undefined) return { group: findByName(groups, name, 'group').id };
  if (/^(any|(any )?gateway|)$/i.test(typed)) return {};
  if (/^(everyone|everybody|all|broadcast)$/i.test(typed)) return { group: everyone };
  throw new InputError(`No device${project.groups ? ' or group' : ''} is called ${quoted(text)}.`);
}

function receiverWarning(flow: Flow, project: Project): string | false {
  if (!isMeshtastic(project))
    return (
      flow.group !== undefined &&
      !sharesBand(project) &&
      'Packet radios carry messages to a group only in a Meshtastic mesh. Name a device, or pick one of Meshtastic’s regions.'
    );
  if (isToGateway(flow))
    return (
      gatewaysOf(project).length === 0 &&
      'No node is a gateway, so none of these messages counts as delivered.'
    );
  const group = flow.group !== undefined && getById(project.groups ?? [], flow.group);
  return (
    !!group &&
    group.members !== undefined &&
    membersOf(project, group).every(({ id }) => id === flow.from) &&
    `${nameOf(group)} has no other member that is switched on.`
  );
}

export const FLOW_FIELDS: Record<'name' | 'from' | 'to' | 'amount' | 'via', Field<Flow>> = {
  name: nameField<Flow>(),
  from: {
    label: 'From',
    explanation: 'The device that the traffic comes from.',
    isText: true,
    suggestions: deviceNames,
    show: ({ from }, project) => deviceName(project, from),
    read: (text, _flow, { devices }) => ({ from: deviceId(devices, text) }),
  },
  to: {
    label: 'To',
    explanation:
      'The device that the traffic is for, or a group: a talk group on a shared band, and Everyone or a group in a Meshtastic mesh. If it is empty, the traffic goes to any gateway.',
    isText: true,
    suggestions(project) {
      const { groups = [] } = isMeshtastic(project)
        ? withEveryone(project)[0]
        : sharesBand(project)
          ? project
          : {};
      const names = groups.map((group) => groupText(project, nameOf(group)));
      return [...new Set([...names, ANY_GATEWAY, ...deviceNames(project)])];
    },
    show(flow, project) {
      const name = isToGateway(flow) ? '' : receiverName(project, flow);
      return flow.group === undefined ? name : groupText(project, name);
    },
    warning: receiverWarning,
    fallback: () => ANY_GATEWAY,
    read: (text, _flow, project) => ({ to: undefined, group: undefined, ...readReceiver(project, text) }),
  },
  amount: {
    label: 'Sends',
    explanation: 'How much is sent and how often, such as 40 B every 10 min, 2 kB per hour, or 16 kbit/s.',
    isText: true,
    show: formatTraffic,
    warning: intervalWarning,
    read(text) {
      const amount = parseTraffic(text);
      if (!isInRange(amount.bytes, RANGES.bytes))
        throw new InputError(`The size must be ${describeRange(RANGES.bytes)} bytes.`);
      if (!isInRange(amount.intervalS, RANGES.intervalS))
        throw new InputError(`The interval must be ${describeRange(RANGES.intervalS)} seconds.`);
      return amount;
    },
  },
  via: {
    label: 'Via',
    appliesTo: ({ group }) => group === undefined,
    explanation: `List the relays of the route in order, separated by commas, or enter “${DIRECT}”. If it is empty, the route with the fewest hops is used.`,
    isText: true,
    show: ({ via }, project) => (via ? via.map((id) => deviceName(project, id)).join(' → ') || DIRECT : ''),
    fallback: () => 'fewest hops',
    read(text, _flow, { devices }) {
      if (text.trim() === '') return { via: undefined };
      const isDirect = text.trim().toLowerCase() === DIRECT && !isDevice(devices, text);
      return { via: isDirect ? [] : readStops(devices, text) };
    },
  },
};

export const ACTIVITY = numberField<Flow>('activity', {
  label: 'Active',
  ...IN_PERCENT,
  explanation:
    'The part of the time for which the flow sends, such as 5% for push-to-talk voice. Its links must still bear its whole rate.',
  fallback: fixed(100),
});

export const FLOW_LOCK: Toggle<Flow> = {
  label: 'Route locked',
  appliesTo: ({ group }) => group === undefined,
  explanation: 'Find Routes and Place Relays keep this route. A route that you enter under Via is locked.',
  isOn: isLocked,
  turn: (on, { via }) => ({ locked: on === (via !== undefined) ? undefined : on }),
};

const TIMINGS = [
  { id: 'periodic', name: 'Periodic' },
  { id: 'random', name: 'Random' },
] as const;

export const parseTiming = (text: string): NonNullable<Flow['timing']> =>
  findByName(TIMINGS, text, 'timing').id;

export const TIMING: Picker<Flow> = {
  label: 'Timing',
  explanation:
    'In the simulation, a periodic flow keeps its interval, with a random phase and a little jitter. A random one sends at Poisson times with that mean interval.',
  options: () => TIMINGS,
  picked: ({ timing = 'periodic' }) => timing,
  pick: (id) => ({ timing: id === 'random' ? id : undefined }),
};

export const TIMING_FIELD: Field<Flow> = {
  label: TIMING.label,
  explanation: TIMING.explanation,
  isText: true,
  suggestions: () => idsOf(TIMINGS),
  show: ({ timing = 'periodic' }) => timing,
  read: (text, flow, project) => TIMING.pick(text.trim() && parseTiming(text), flow, project),
};
