// What If One Fails, in words.
import type { WeakPoint } from '../planning/failures';
import { deviceName } from '../project/lookup';
import type { Project } from '../project/schema';
import { formatCount } from '../text/units';
import { describeShortfall } from './shortfall';

export const NO_WEAK_POINT = 'No route hangs on one device between its ends.';

export const LOAD_UNCHECKED =
  'The plan is too large to try each failure under load, so the other routes may not bear the traffic.';

export const describeCut = (project: Project, { id, cutsOff, overload }: WeakPoint): string =>
  `${deviceName(project, id)} cuts off ${formatCount(cutsOff.length)}${overload ? ' by overload' : ''}`;

export const describeOverload = (project: Project, { id, overload }: WeakPoint): string | undefined =>
  overload &&
  `Without ${deviceName(project, id)}, the other routes cannot bear the traffic. ${describeShortfall(project, overload)}`;
