// Where devices are during a shift.
import { type LatLon, wrapLongitude } from '../propagation/geodesy';
import { InputError } from '../text/input-error';
import { formatCount, formatDuration } from '../text/units';
import { LIMITS } from './limits';
import { isOn, shareIndex } from './lookup';
import { accessOf, DEFAULTS, type Device, type PlanFields, type Track, type TrackPoint } from './schema';

export const placeOf = ([, lat, lon]: TrackPoint): LatLon => ({ lat, lon });

/** The position of the last point that is not after `timeS`, or -1. */
export function pointBefore(track: Track, timeS: number): number {
  let [low, high] = [-1, track.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (track[middle][0] <= timeS) low = middle;
    else high = middle;
  }
  return low;
}

/** Latitude and longitude each change evenly from point to point. */
export function positionAt(track: Track, timeS: number): LatLon {
  const at = pointBefore(track, timeS);
  if (at < 0 || at === track.length - 1) return placeOf(track[Math.max(0, at)]);
  const [[fromS, lat, lon], [toS, nextLat, nextLon]] = [track[at], track[at + 1]];
  const part = (timeS - fromS) / (toS - fromS);
  const eastDeg = nextLon - lon;
  return {
    lat: lat + part * (nextLat - lat),
    lon: Math.abs(eastDeg) <= 180 ? lon + part * eastDeg : wrapLongitude(lon + part * wrapLongitude(eastDeg)),
  };
}

/** Where it stands, and the points of its track. */
export const placesOf = (device: Device): LatLon[] => [device, ...(device.track ?? []).map(placeOf)];

export type Tracked = Device & { readonly track: Track };

export const isTracked = (device: Device): device is Tracked => device.track !== undefined;

export const hasTracks = ({ devices }: Pick<PlanFields, 'devices'>): boolean =>
  devices.some((device) => device.track && isOn(device));

/** The project with each device where its track has it at `timeS`. One that is there already keeps its identity. */
export function placedAt<Of extends PlanFields>(project: Of, timeS: number): Of {
  const devices = project.devices.map((device) => {
    const place = device.track && positionAt(device.track, timeS);
    return place && (place.lat !== device.lat || place.lon !== device.lon) ? { ...device, ...place } : device;
  });
  if (devices.every((device, at) => device === project.devices[at])) return project;
  shareIndex(project.devices, devices);
  return { ...project, devices };
}

/** The project as it stands, for good. */
export const withoutShift = <Of extends PlanFields>(project: Of): Of => ({
  ...project,
  operation: undefined,
  devices: project.devices.map((device) => (device.track ? { ...device, track: undefined } : device)),
});

/** The steps of a shift. The last one may be shorter. */
export interface Timing {
  readonly durationS: number;
  readonly stepS: number;
  readonly steps: number;
}

/** When the last track ends. */
export const tracksEndS = ({ devices }: Pick<PlanFields, 'devices'>): number =>
  devices.reduce((endS, own) => Math.max(endS, (isOn(own) && own.track?.at(-1)?.[0]) || 0), 0);

/**
 * A plan has a shift if anything moves, or if it has a shared band and a duration. Without a duration, it lasts until the last
 * track ends. Packet radios that stand still need no steps, since their simulation covers any duration.
 */
export function timingOf(
  project: PlanFields,
  durationS: number = project.operation?.durationS ?? tracksEndS(project),
): Timing | undefined {
  if (durationS <= 0 || (accessOf(project) !== 'shared' && !hasTracks(project))) return undefined;
  const stepS = project.operation?.stepS ?? DEFAULTS.stepS;
  // A quotient that rounds to just over a whole number adds no step.
  return { durationS, stepS, steps: Math.max(1, Math.ceil(durationS / stepS - 1e-9)) };
}

export const stepStartS = ({ durationS, stepS, steps }: Timing, step: number): number =>
  step < steps ? step * stepS : durationS;

/** A step is planned at the positions of its middle. */
export const stepMiddleS = (timing: Timing, step: number): number =>
  (stepStartS(timing, step) + stepStartS(timing, step + 1)) / 2;

export function checkSteps({ devices }: PlanFields, { durationS, stepS, steps }: Timing): void {
  const most = Math.min(LIMITS.shiftSteps, Math.floor(LIMITS.shiftCharges / devices.length));
  if (steps <= most) return;
  const crowd = most < LIMITS.shiftSteps ? ` for ${formatCount(devices.length)} devices` : '';
  throw new InputError(
    `A shift of ${formatDuration(durationS)} in steps of ${formatDuration(stepS)} has ${formatCount(steps)} steps, and the limit${crowd} is ${formatCount(most)}. Make the step at least ${formatCount(Math.ceil(durationS / most))} s, or shorten the shift.`,
  );
}
