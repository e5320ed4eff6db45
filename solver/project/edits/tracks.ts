// Tracks as people think of them: stops with waits, a speed between them, and devices that go together.
import { groundDistanceM, type LatLon, wrapLongitude } from '../../propagation/geodesy';
import { InputError } from '../../text/input-error';
import { idsOf } from '../lookup';
import type { Device, Project, Track, TrackPoint } from '../schema';
import { placeOf, positionAt, type Tracked } from '../tracks';
import { tidyPosition, trackMoved, updateDevices } from './update';

/** A slow walk over rough ground, 2 km/h. It is our own assumption. */
export const SEARCH_MPS = 2 / 3.6;

export interface Stop extends LatLon {
  readonly arrivesS: number;
  readonly waitS: number;
}

/** Points in a row at one place are one stop. */
export function stopsOn(track: Track): Stop[] {
  const stops: Stop[] = [];
  for (const [timeS, lat, lon] of track) {
    const last = stops.at(-1);
    if (last?.lat === lat && last.lon === lon)
      stops[stops.length - 1] = { ...last, waitS: tidyTime(timeS - last.arrivesS) };
    else stops.push({ lat, lon, arrivesS: timeS, waitS: 0 });
  }
  return stops;
}

const tidyTime = (timeS: number): number => Math.round(1000 * timeS) / 1000 || 0;

function trackOver(stops: readonly Stop[]): Track {
  return stops.flatMap(({ lat, lon, arrivesS, waitS }) =>
    (waitS > 0 ? [0, waitS] : [0]).map((afterS): TrackPoint => [tidyTime(arrivesS + afterS), lat, lon]),
  );
}

/** It leaves the first place at `startS`, after any wait there, and goes on at one speed. */
export function timedTrack(
  places: readonly (LatLon & { readonly waitS?: number })[],
  speedMps: number,
  startS = 0,
): Track {
  let timeS = startS;
  return trackOver(
    places.map(({ waitS = 0, ...place }, i) => {
      if (i > 0) timeS += (places[i - 1].waitS ?? 0) + groundDistanceM(places[i - 1], place) / speedMps;
      return { ...tidyPosition(place), arrivesS: timeS, waitS };
    }),
  );
}

interface Pace {
  readonly lengthM: number;
  readonly speedMps: number;
  /** All of its legs have about the mean speed, as those of a drawn route do. */
  readonly isSteady: boolean;
}

/** A recorded track has tens of thousands of legs, and each takes a geodesic. */
const paces = new WeakMap<Track, Pace>();

export function paceOf(track: Track): Pace {
  if (!paces.has(track)) paces.set(track, measuredPace(track));
  return paces.get(track) as Pace;
}

function measuredPace(track: Track): Pace {
  const legs = track
    .slice(1)
    .map((point, i) => ({
      metres: groundDistanceM(placeOf(track[i]), placeOf(point)),
      seconds: point[0] - track[i][0],
    }))
    .filter(({ metres }) => metres > 0);
  const [lengthM, movingS] = (['metres', 'seconds'] as const).map((key) =>
    legs.reduce((sum, leg) => sum + leg[key], 0),
  );
  const speedMps = lengthM / movingS;
  const isSteady = legs.every(
    ({ metres, seconds }) => Math.abs(metres - speedMps * seconds) <= 0.02 * metres + 0.5,
  );
  return { lengthM, speedMps: speedMps > 0 && speedMps < Infinity ? speedMps : SEARCH_MPS, isSteady };
}

/** The start and the waits stay. */
export const withSpeed = (track: Track, speedMps: number): Track =>
  timedTrack(stopsOn(track), speedMps, track[0][0]);

export const withStart = (track: Track, startS: number): Track =>
  track.map(([timeS, lat, lon]) => [tidyTime(timeS + startS - track[0][0]), lat, lon]);

/** All that follows comes so much later. */
export function withWait(track: Track, at: number, waitS: number): Track {
  const stops = stopsOn(track);
  const laterS = waitS - stops[at].waitS;
  return trackOver(
    stops.map((stop, i) =>
      i < at ? stop : i === at ? { ...stop, waitS } : { ...stop, arrivesS: stop.arrivesS + laterS },
    ),
  );
}

/** A drawn route keeps its speed, and a recorded one its times. */
function reshaped(track: Track, stops: readonly Stop[]): Track {
  const { speedMps, isSteady } = paceOf(track);
  return isSteady ? timedTrack(stops, speedMps, track[0][0]) : trackOver(stops);
}

/** Puts stop `at` there. With `isNew`, it is added before the one that is at that position. */
export function withStop(track: Track, at: number, place: LatLon, isNew = false): Track {
  const stops = stopsOn(track);
  const leavesS = isNew ? stops[at - 1].arrivesS + stops[at - 1].waitS : 0;
  const times = isNew ? { arrivesS: (leavesS + stops[at].arrivesS) / 2, waitS: 0 } : stops[at];
  stops.splice(at, isNew ? 0 : 1, { ...times, ...tidyPosition(place) });
  return reshaped(track, stops);
}

export function withoutStop(track: Track, at: number): Track {
  const stops = stopsOn(track).filter((_, i) => i !== at);
  if (stops.length < 2)
    throw new InputError('A track needs two stops. To make the device stand still, remove its track.');
  return reshaped(track, stops);
}

/** The middle of some places, from which a formation's route is drawn. */
export function middleOf(places: readonly LatLon[]): LatLon {
  const mean = (of: (place: LatLon) => number): number =>
    places.reduce((sum, own) => sum + of(own), 0) / places.length;
  const [{ lon }] = places;
  return tidyPosition({
    lat: mean(({ lat }) => lat),
    lon: lon + mean((own) => wrapLongitude(own.lon - lon)),
  });
}

/** Each of `devices` follows `track`, as far from it as it stands from `origin`, and stands where its own track has it at the start of the shift. */
export function setTrack(
  project: Project,
  devices: readonly Device[],
  track: Track,
  origin: LatLon,
): Project {
  const before = new Map(
    devices.map((device) => [device.id, device.track ? placeOf(device.track[0]) : device]),
  );
  return updateDevices(project, before.keys(), ({ id }) => {
    const own = trackMoved(track, origin, before.get(id) as LatLon);
    return { track: own, ...tidyPosition(positionAt(own, 0)) };
  });
}

export const removeTracks = (project: Project, devices: readonly Device[]): Project =>
  updateDevices(project, idsOf(devices), () => ({ track: undefined }));

/** A formation's tracks differ only by the rounding of their positions. */
const SAME_DEG = 3e-7;

function goTogether({ track: a }: Tracked, { track: b }: Tracked): boolean {
  const apart = (i: number, part: 1 | 2): number =>
    wrapLongitude(a[i][part] - b[i][part] - a[0][part] + b[0][part]);
  return (
    a.length === b.length &&
    a.every(
      ([timeS], i) => timeS === b[i][0] && Math.abs(apart(i, 1)) + Math.abs(apart(i, 2)) <= 2 * SAME_DEG,
    )
  );
}

/** Devices whose tracks run side by side, at the same times. `track` runs along their middle. */
export interface Formation {
  readonly devices: readonly Tracked[];
  readonly track: Track;
}

export function formationsIn(devices: readonly Tracked[]): Formation[] {
  const all: Tracked[][] = [];
  for (const device of devices)
    if (!all.find(([lead]) => goTogether(lead, device))?.push(device)) all.push([device]);
  return all.map((own) => {
    const starts = own.map(({ track }) => placeOf(track[0]));
    return {
      devices: own,
      track: own.length > 1 ? trackMoved(own[0].track, starts[0], middleOf(starts)) : own[0].track,
    };
  });
}

/** Changes the track of each formation, which stays one. */
export function changeTracks(
  project: Project,
  formations: readonly Formation[],
  change: (track: Track) => Track,
): Project {
  return formations.reduce(
    (before, { devices, track }) => setTrack(before, devices, change(track), placeOf(track[0])),
    project,
  );
}
