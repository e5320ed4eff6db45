// What tracks and talk groups need beyond their shape.
import { quoted } from '../text/input-error';
import { describeRange, isInRange } from '../text/range';
import { formatCount, plural } from '../text/units';
import { LIMITS, RANGES } from './limits';
import { findById, nameOf } from './lookup';
import { missing, refuse } from './refusals';
import { accessOf, type Device, type PlanFields } from './schema';

const PARTS = [
  ['time', RANGES.trackS],
  ['latitude', RANGES.lat],
  ['longitude', RANGES.lon],
] as const;

/** `at` is the device's position in the project. */
export function checkTrack(device: Device, at: number): void {
  const { track } = device;
  if (!track) return;
  const path = ['devices', at, 'track'];
  if (track.length === 0 || track.length > LIMITS.trackPoints)
    refuse(
      path,
      `has ${plural(track.length, 'point')}; it must have 1 to ${formatCount(LIMITS.trackPoints)}`,
      `A track has at most ${formatCount(LIMITS.trackPoints)} points.`,
    );
  track.forEach((point, i) => {
    if (!Array.isArray(point) || point.length !== PARTS.length)
      refuse([...path, i], `must be a list of seconds, latitude and longitude, not ${quoted(point)}`);
    PARTS.forEach(([name, range], part) => {
      if (!isInRange(point[part], range))
        refuse(
          [...path, i, part],
          `is the ${name}, and must be ${describeRange(range)}, not ${quoted(point[part])}`,
        );
    });
    if (i > 0 && point[0] < track[i - 1][0])
      refuse(
        [...path, i],
        `is at ${point[0]} s, before the point ahead of it at ${track[i - 1][0]} s. The times of a track must not run backwards`,
        `The times of the track of ${nameOf(device)} would run backwards.`,
      );
  });
}

/** In a mesh, a group is only an address, and may have any size. */
export function checkTalkGroups(project: PlanFields): void {
  const { groups = [], devices, flows = [] } = project;
  groups.forEach((group, g) => {
    const { members, repeater, id } = group;
    if (repeater !== undefined && !findById(devices, repeater))
      refuse(['groups', g, 'repeater'], missing(repeater, 'devices'));
    if (accessOf(project) !== 'shared') return;
    if (members && members.length < 2)
      refuse(
        ['groups', g, 'members'],
        `has ${members.length === 1 ? 'only one member' : 'no members'}, and a talk group needs at least two`,
        `A talk group needs at least two members, and ${nameOf(group)} would have ${members.length === 1 ? 'only one' : 'none'}.`,
      );
    const count = (members ?? devices).length;
    if (count > LIMITS.talkMembers && flows.some((flow) => flow.group === id))
      refuse(
        ['groups', g],
        `has ${formatCount(count)} members, and the limit for a talk group is ${LIMITS.talkMembers}`,
        `A talk group has at most ${LIMITS.talkMembers} members, and ${nameOf(group)} would have ${formatCount(count)}.`,
      );
  });
}
