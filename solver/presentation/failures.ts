// What If One Fails, in words.
import type { WeakPoint } from '../planning/failures';
import { deviceName } from '../project/lookup';
import type { Project } from '../project/schema';
import { plural } from '../text/units';
import { describeShortfall } from './shortfall';

export const NO_WEAK_POINT = 'No single relay’s failure would cut off another device.';

export const LOAD_UNCHECKED =
  'The plan is too large to try each failure under load, so the remaining routes may not be able to carry the traffic.';

export const describeCut = (project: Project, { id, cutsOff, overload }: WeakPoint): string =>
  `${deviceName(project, id)} cuts off ${plural(cutsOff.length, 'device')}${overload ? ' by overloading the other routes' : ''}`;

export const describeOverload = (project: Project, { id, overload }: WeakPoint): string | undefined =>
  overload &&
  `Without ${deviceName(project, id)}, the other routes cannot carry the traffic. ${describeShortfall(project, overload)}`;
