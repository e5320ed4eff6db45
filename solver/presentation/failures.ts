// What If One Fails, in words.
import type { Failures, WeakPoint } from '../planning/failures';
import { deviceName } from '../project/lookup';
import type { Project } from '../project/schema';
import { formatCount, listSome, plural } from '../text/units';
import { describeShortfall } from './shortfall';

export const LOAD_UNCHECKED =
  'The plan is too large to try each failure under load, so the remaining routes may not be able to carry the traffic.';

/** The simulation of a failure is short, and vouches for no more digits. */
const inPercent = (part: number): string => `${Math.round(100 * part)}%`;

export function describeWeakPoints({ weakPoints: { length }, untried }: Failures): string {
  const when = length > 1 ? 'they fail' : 'it fails';
  if (untried === undefined)
    return length > 0
      ? `${plural(length, 'device cuts', 'devices cut')} others off if ${when}.`
      : 'No single relay’s failure would cut off another device.';
  return length > 0
    ? `${plural(length, 'node lowers', 'nodes lower')} the others’ reach if ${when}.`
    : `The failure of no single node${untried > 0 ? ' that was tried' : ''} would measurably lower the reach among the others.`;
}

export function describeUntried({ isLoadChecked, untried }: Failures): string | undefined {
  if (!untried) return isLoadChecked ? undefined : LOAD_UNCHECKED;
  return `The mesh is too large to simulate every failure. It has ${plural(untried, 'more node')} that ${untried > 1 ? 'repeat' : 'repeats'}, but less often ${untried > 1 ? 'bring' : 'brings'} another its first copy.`;
}

export function describeCut(project: Project, { id, cutsOff, overload, reach }: WeakPoint): string {
  const name = deviceName(project, id);
  if (reach)
    return `Without ${name}, the reach falls from ${inPercent(reach.before)} to ${inPercent(reach.after)}`;
  return `${name} cuts off ${plural(cutsOff.length, 'device')}${overload ? ' by overloading the other routes' : ''}`;
}

/** What follows `describeCut`, up to the end of its sentence. */
export function describeWhoIsCut(project: Project, { cutsOff, reach }: WeakPoint, most?: number): string {
  const names = listSome(cutsOff, (id) => deviceName(project, id), most);
  if (!reach) return `: ${names}.`;
  const loses =
    cutsOff.length > 1 ? 'lose most of what they send or receive' : 'loses most of what it sends or receives';
  return cutsOff.length > 0 ? `, and ${names} ${loses}.` : '.';
}

/** Beside the device on the map. */
export const cutInShort = ({ cutsOff, reach }: WeakPoint): string =>
  cutsOff.length > 0 || !reach
    ? `cuts off ${formatCount(cutsOff.length)}`
    : `reach ${inPercent(reach.after)} without it`;

export const describeOverload = (project: Project, { id, overload }: WeakPoint): string | undefined =>
  overload &&
  `Without ${deviceName(project, id)}, the other routes cannot carry the traffic. ${describeShortfall(project, overload)}`;
