import { LIMITS, RANGES } from '../project/limits';
import { deviceName, idsOf, isLocked, nameOf } from '../project/lookup';
import type { Device, Flow, Project } from '../project/schema';
import { accepts, InputError } from '../text/input-error';
import { describeRange, isInRange } from '../text/range';
import { formatTraffic, parseTraffic } from '../text/traffic-text';
import { formatCount } from '../text/units';
import { findByName } from './choice-fields';
import { type Field, nameField, type Picker, type Toggle } from './field';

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
    explanation: 'The device that the traffic is for. If it is empty, the traffic goes to any gateway.',
    isText: true,
    suggestions: (project) => [...new Set([ANY_GATEWAY, ...deviceNames(project)])],
    show: ({ to }, project) => (to === undefined ? '' : deviceName(project, to)),
    fallback: () => ANY_GATEWAY,
    read: (text, _flow, { devices }) => ({
      to:
        /^(any|(any )?gateway|)$/i.test(text.trim()) && !isDevice(devices, text)
          ? undefined
          : deviceId(devices, text),
    }),
  },
  amount: {
    label: 'Sends',
    explanation: 'How much is sent and how often, such as 40 B every 10 min, 2 kB per hour, or 16 kbit/s.',
    isText: true,
    show: formatTraffic,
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

export const FLOW_LOCK: Toggle<Flow> = {
  label: 'Route locked',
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
