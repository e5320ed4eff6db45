// What people type of a shift, a track and a talk group.
import { paceOf, withSpeed, withStart } from '../project/edits/tracks';
import { RANGES } from '../project/limits';
import { deviceName, nameOf } from '../project/lookup';
import { DEFAULTS, type Group, type Project, type Track } from '../project/schema';
import { checkSteps, timingOf, tracksEndS } from '../project/tracks';
import { InputError, quoted } from '../text/input-error';
import { parseNumber } from '../text/numbers';
import { isInRange } from '../text/range';
import { formatInterval, parseInterval } from '../text/traffic-text';
import { formatDistance, formatDuration, plural } from '../text/units';
import { findByName } from './choice-fields';
import type { Field } from './field';

const SPEEDS: readonly (readonly [RegExp, number])[] = [
  [/^(km\/?h|kph|kmph|)$/, 1 / 3.6],
  [/^(m\/s|mps)$/, 1],
  [/^mph$/, 0.44704],
  [/^(kn|kts?|knots?)$/, 1852 / 3600],
];

/** In metres a second. A bare number is in km/h. */
export function parseSpeed(text: string): number {
  const [, digits, unit] = /^(.*?)\s*([a-z/]*)$/s.exec(text.trim().toLowerCase()) as RegExpExecArray;
  const factor = SPEEDS.find(([name]) => name.test(unit))?.[1];
  const speedMps = factor && digits ? factor * parseNumber(digits) : NaN;
  if (isInRange(speedMps, RANGES.speedMps)) return speedMps;
  throw new InputError(`${quoted(text)} is not a speed above zero, such as 2 km/h or 0.5 m/s.`);
}

export const formatSpeed = (speedMps: number): string => `${Number((3.6 * speedMps).toPrecision(3))} km/h`;

/** A time that may be zero. A bare number could mean minutes as well as seconds, and is refused. */
export function parseSpan(text: string): number {
  if (/^\s*(0+[.,]?0*\s*[a-z]*|none)?\s*$/i.test(text)) return 0;
  const [, hours, minutes] = /^\s*(\d+):([0-5]\d)\s*$/.exec(text) ?? [];
  if (hours) return 3600 * Number(hours) + 60 * Number(minutes);
  if (/\d\s*$/.test(text)) throw new InputError('Give the time with its unit, such as 10 min or 1 h 30 min.');
  return parseInterval(text);
}

/** It reads back as the same time. */
export function formatSpan(timeS: number): string {
  const text = timeS > 0 ? formatDuration(timeS) : '';
  return timeS <= 0 || parseInterval(text) === timeS ? text : formatInterval(timeS);
}

function withOperation(project: Project, changes: { durationS?: number; stepS?: number }): Partial<Project> {
  const { durationS, stepS } = { ...project.operation, ...changes };
  if (!durationS && stepS && tracksEndS(project) <= 0)
    throw new InputError('Give the shift a duration first.');
  const operation =
    durationS || stepS ? { durationS: durationS || tracksEndS(project), ...(stepS && { stepS }) } : undefined;
  const timing = timingOf({ ...project, operation });
  if (timing) checkSteps(project, timing);
  return { operation: operation as Project['operation'] };
}

export const SHIFT_FIELDS: readonly Field<Project>[] = [
  {
    label: 'Duration',
    explanation:
      'How long the shift lasts, such as 12 h. If it is empty, it lasts until the last track ends.',
    isText: true,
    show: ({ operation }) => formatSpan(operation?.durationS ?? 0),
    fallback: (project) => (tracksEndS(project) > 0 ? formatDuration(tracksEndS(project)) : 'no shift'),
    read(text, project) {
      const durationS = parseSpan(text);
      return withOperation(project, durationS ? { durationS } : { durationS, stepS: 0 });
    },
  },
  {
    label: 'Step',
    explanation: 'The network is planned afresh this often, where the devices are in the middle of the step.',
    isText: true,
    show: ({ operation }) => formatSpan(operation?.stepS ?? 0),
    fallback: () => formatInterval(DEFAULTS.stepS),
    read: (text, project) => withOperation(project, { stepS: parseSpan(text) }),
  },
];

export const TRACK_FIELDS: readonly Field<{ readonly track: Track }>[] = [
  {
    label: 'Speed',
    explanation:
      'The speed between the stops, such as 2 km/h. Entering one gives a recorded track that speed throughout, and keeps its waits.',
    isText: true,
    show: ({ track }) => (paceOf(track).isSteady ? formatSpeed(paceOf(track).speedMps) : ''),
    fallback: ({ track }) => `as recorded, ${formatSpeed(paceOf(track).speedMps)}`,
    read: (text, { track }) => (text.trim() ? { track: withSpeed(track, parseSpeed(text)) } : {}),
  },
  {
    label: 'Starts after',
    explanation:
      'The time from the start of the shift until the track begins. Until then, the device waits at its first point.',
    isText: true,
    show: ({ track }) => (track[0][0] < 0 ? `-${formatSpan(-track[0][0])}` : formatSpan(track[0][0])),
    fallback: () => '0 min',
    read: (text, { track }) => ({
      track: withStart(track, /^\s*[-−]/.test(text) ? -parseSpan(text.replace(/[-−]/, '')) : parseSpan(text)),
    }),
  },
];

/** "4.2 km over 12 points, ending after 3 h 20 min" */
export function describeTrack(track: Track): string {
  const endS = (track.at(-1) as Track[number])[0];
  return `${formatDistance(paceOf(track).lengthM)} over ${plural(track.length, 'point')}, ending ${endS > 0 ? `after ${formatDuration(endS)}` : 'before the shift begins'}`;
}

export const REPEATER: Field<Group> = {
  label: 'Repeater',
  explanation:
    'The device that receives each talker, and sends to all members. If it is empty, the members talk to each other directly.',
  isText: true,
  suggestions: ({ devices }) =>
    devices
      .filter(({ track }) => !track)
      .slice(0, 100)
      .map(nameOf),
  show: ({ repeater }, project) => (repeater === undefined ? '' : deviceName(project, repeater)),
  fallback: () => 'none, direct',
  read: (text, _group, { devices }) => ({
    repeater: /^\s*(none|direct)?\s*$/i.test(text) ? undefined : findByName(devices, text, 'device').id,
  }),
};
