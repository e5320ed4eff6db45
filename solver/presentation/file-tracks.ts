// What the window and the command line say of the tracks that they import.
import {
  earliestS,
  type FileTrack,
  isRecorded,
  type Takers,
  takersCalled,
  usualTakers,
} from '../project/edits/file-tracks';
import { paceOf } from '../project/edits/tracks';
import { isOn, nameOf } from '../project/lookup';
import type { Project } from '../project/schema';
import { isTracked, timingOf } from '../project/tracks';
import { InputError, quoted } from '../text/input-error';
import { formatMoment, isoMoment, parseMoment } from '../text/moments';
import { DAY_S, formatDistance, formatDuration, listSome, plural } from '../text/units';

/** "4.2 km in 3 h 20 min, from 2026-05-03 08:12:05 UTC" */
export function describeFileTrack(track: FileTrack): string {
  const { points, isTimed } = track;
  const [length, [[startS]]] = [formatDistance(paceOf(points).lengthM), points];
  if (!isTimed) return `${length}, without times`;
  const from = isRecorded(track) ? `, from ${formatMoment(Math.floor(startS))}` : '';
  return `${length} in ${formatDuration(points[points.length - 1][0] - startS)}${from}`;
}

/** A time alone is the one nearest to the beginning of the earliest track. */
export function parseShiftStart(text: string, tracks: readonly FileTrack[]): number {
  const [firstS, isTime] = [earliestS(tracks) ?? 0, /^\s*\d\d?:/.test(text)];
  const day = isoMoment(firstS).slice(0, 10);
  const startS = parseMoment(isTime ? `${day} ${text.trim()}` : text);
  if (Number.isNaN(startS))
    throw new InputError(
      `${quoted(text)} is not a time such as 08:00, or ${day} 10:00 +02:00. Without a zone, it is UTC.`,
    );
  return isTime ? startS + DAY_S * Math.round((firstS - startS) / DAY_S) : startS;
}

/** By track. `pairs` says, by a track's name, which device or group follows it, or that a `new` device or `none` does. */
export function takersBy(
  project: Project,
  tracks: readonly FileTrack[],
  pairs: Readonly<Record<string, string>> = {},
): (Takers | undefined)[] {
  const takers: (Takers | undefined)[] = usualTakers(project, tracks);
  for (const [track, name] of Object.entries(pairs)) {
    const isMeant = (own: FileTrack): boolean => own.name.toLowerCase() === track.trim().toLowerCase();
    if (!tracks.some(isMeant))
      throw new InputError(
        `No track is called ${quoted(track)}. There are ${listSome(tracks, (own) => quoted(own.name))}.`,
      );
    const named = takersCalled(project, name);
    if (!named && !/^(new|none)$/i.test(name.trim()))
      throw new InputError(`No device or group is called ${quoted(name)}.`);
    tracks.forEach((own, at) => isMeant(own) && (takers[at] = named ?? (/new/i.test(name) ? [] : undefined)));
  }
  return takers;
}

/** What to check once `before` has become `after`. `takers` is by track. */
export function trackWarnings(
  before: Project,
  after: Project,
  tracks: readonly FileTrack[],
  takers: readonly (Takers | undefined)[],
): string[] {
  const old = new Map(before.devices.map(({ id, track }) => [id, track]));
  const moved = after.devices.filter(isTracked).filter(({ id, track }) => old.get(id) !== track);
  const durationS = timingOf(after)?.durationS ?? 0;
  const outside = moved.filter(({ track }) => track[0][0] >= durationS || track[track.length - 1][0] <= 0);
  const longer = moved.filter(
    (own) => !outside.includes(own) && own.track[own.track.length - 1][0] > 1.01 * durationS,
  );
  const late = moved.filter((own) => !outside.includes(own) && own.track[0][0] > DAY_S);
  const hasOthers = after.devices.some(
    (device) => device.track && isOn(device) && old.get(device.id) === device.track,
  );
  const used = tracks.filter((_, at) => takers[at]);
  return [
    ...used.flatMap(({ notes }) => notes),
    outside.length > 0 &&
      `These tracks lie wholly outside the shift, so their devices stand still: ${listSome(outside, nameOf)}.`,
    longer.length > 0 &&
      `The shift lasts ${formatDuration(durationS)}, and ${plural(longer.length, 'track goes', 'tracks go')} on beyond it.`,
    late.length > 0 && `These tracks begin more than a day into the shift: ${listSome(late, nameOf)}.`,
    hasOthers &&
      used.some(isRecorded) &&
      'The plan had other tracks already. The new ones are in step with them only if the same start of the shift was given.',
  ].filter((warning) => warning !== false);
}
