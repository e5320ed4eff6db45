// Gives the tracks of files to devices.
import { InputError, quoted } from '../../text/input-error';
import { getById, nameOf } from '../lookup';
import { membersOf } from '../mesh';
import type { Device, DeviceType, Project, Track } from '../schema';
import { checkSteps, placeOf, timingOf } from '../tracks';
import { addDevices } from './add';
import { withTeamVoice } from './talk';
import { middleOf, SEARCH_MPS, setTrack, timedTrack, withStart } from './tracks';
import { updateDevices } from './update';

export interface FileTrack {
  readonly name: string;
  /** In our own exports: the id of the device that it was written from. */
  readonly device?: string;
  /** If so, its times are seconds since 1970. If not, they are all 0. */
  readonly isTimed: boolean;
  readonly points: Track;
  /** What had to be left out of it. */
  readonly notes: readonly string[];
}

/** The ids of the devices that follow a track in formation. If there are none, a new device does. */
export type Takers = readonly string[];

export interface TrackChoices {
  /** By track. One that has none is left out. */
  readonly takers: readonly (Takers | undefined)[];
  /** When the shift starts, in seconds since 1970. */
  readonly startS?: number;
  /** Of the tracks that have no times. */
  readonly speedMps?: number;
  /** Of the new devices. */
  readonly type?: DeviceType;
}

/** No track was recorded before this, so earlier times are those of a shift already, as in our own exports. */
const FIRST_RECORDING_S = 1e8;

export const isRecorded = ({ isTimed, points }: FileTrack): boolean =>
  isTimed && points[0][0] > FIRST_RECORDING_S;

/** The earliest time of day that the tracks have, if any has one. */
export function earliestS(tracks: readonly FileTrack[]): number | undefined {
  const recorded = tracks.filter(isRecorded);
  return recorded.length > 0 ? Math.min(...recorded.map(({ points }) => points[0][0])) : undefined;
}

/** The device or the members of the group that `text` names, in any case. */
export function takersCalled(project: Project, text: string): Takers | undefined {
  const key = text.trim().toLowerCase();
  const among = <Item extends { id: string; name?: string }>(items: readonly Item[] = []): Item | undefined =>
    items.find((item) => nameOf(item).trim().toLowerCase() === key) ??
    items.find(({ id }) => id === text.trim());
  const [device, group] = [among(project.devices), among(project.groups)];
  const devices = device ? [device] : group && walkersOf(project, group.id);
  return devices?.length ? devices.map(({ id }) => id) : undefined;
}

/** A group's repeater, and what is on mains, stay where they are. */
export function walkersOf(project: Project, id: string): Device[] {
  const group = getById(project.groups ?? [], id);
  return membersOf(project, group).filter(
    (device) => device.id !== group.repeater && !getById(project.deviceTypes, device.type).mains,
  );
}

/** By track: the device of its name, or those of the group of its name who have no track of their own, or else a new device. */
export function usualTakers(project: Project, tracks: readonly FileTrack[]): Takers[] {
  const named = tracks.map(({ name, device }) => {
    const own = project.devices.find((candidate) => candidate.id === device && nameOf(candidate) === name);
    return own ? [own.id] : (takersCalled(project, name) ?? []);
  });
  const alone = new Set(named.filter(({ length }) => length === 1).flat());
  return named.map((ids) => (ids.length > 1 ? ids.filter((id) => !alone.has(id)) : ids));
}

/** Recordings for the same devices, or for new ones of the same name, are one track if each ends before the next begins. */
function joinedUp(tracks: readonly FileTrack[], takers: TrackChoices['takers']): [FileTrack, Takers][] {
  const joined: [FileTrack, Takers][] = [];
  const endS = ({ points }: FileTrack): number => points[points.length - 1][0];
  tracks.forEach((own, at) => {
    const ids = takers[at];
    if (!ids) return;
    const earlier = joined.find(
      ([other, others]) =>
        isRecorded(own) &&
        isRecorded(other) &&
        String(others) === String(ids) &&
        (ids.length > 0 || other.name === own.name) &&
        (endS(other) <= own.points[0][0] || endS(own) <= other.points[0][0]),
    );
    if (earlier)
      earlier[0] = { ...earlier[0], points: [...earlier[0].points, ...own.points].sort(([a], [b]) => a - b) };
    else joined.push([own, ids]);
  });
  return joined;
}

export function addFileTracks(given: Project, tracks: readonly FileTrack[], choices: TrackChoices): Project {
  const { takers, speedMps = SEARCH_MPS, type } = choices;
  const { startS = earliestS(tracks.filter((_, at) => takers[at])) ?? 0 } = choices;
  const takenBy = new Map<string, string>();
  const project = joinedUp(tracks, takers).reduce((before, [own, chosen]) => {
    const { name, points, isTimed } = own;
    let [project, ids] = [before, chosen];
    const track = !isTimed
      ? timedTrack(points.map(placeOf), speedMps)
      : withStart(points, points[0][0] - (isRecorded(own) ? startS : 0));
    if (ids.length === 0) {
      project = withTeamVoice(addDevices(project, [placeOf(track[0])], type));
      ids = [(project.devices.at(-1) as Device).id];
      project = updateDevices(project, ids, () => ({ name }));
    }
    const devices = ids.map((id) => getById(project.devices, id));
    for (const device of devices) {
      if (takenBy.has(device.id))
        throw new InputError(
          `${nameOf(device)} can follow one track, and is given both ${quoted(takenBy.get(device.id))} and ${quoted(name)}. Leave one out, or give it to another device.`,
        );
      takenBy.set(device.id, name);
    }
    const starts = devices.map((device) => (device.track ? placeOf(device.track[0]) : device));
    return setTrack(project, devices, track, starts.length > 1 ? middleOf(starts) : starts[0]);
  }, given);
  const timing = timingOf(project);
  if (timing) checkSteps(project, timing);
  return project;
}
