// A draft is worth what `plan()` makes of it, under the longest life.
import { updateFlows, updateLinks } from '../../project/edits/update';
import { idsOf } from '../../project/lookup';
import type { Project } from '../../project/schema';
import type { Shortfall } from '../allocator';
import { plan } from '../plan';
import { activeLinks } from '../results';
import { type Draft, draw, type Drawn } from './draw';
import type { SearchSpace } from './search-space';

export interface Judged extends Drawn {
  readonly draft: Draft;
  /** The same without what cannot be connected. */
  readonly rest: Project;
  /** How far that is from working as asked. 0 if it does. */
  readonly fault: number;
  readonly lifeS: number;
  /** A mean of the lives in which the shortest count most. It also rises when one of two equally weak devices is helped. */
  readonly softLifeS: number;
  /** The parts of their batteries that all devices draw in a second. It decides where the weakest cannot be helped. */
  readonly drain: number;
}

const SOFTNESS = 16;

export function faultOf({ outOfReach, overDuty = [], shareNeededByTheRest }: Shortfall): number {
  const lackingDb = outOfReach.reduce((total, link) => total + 1 + Math.min(100, link.lackingDb), 0);
  return 1 + lackingDb + overDuty.length + Math.max(0, Math.log(shareNeededByTheRest));
}

export function softLifeOf(livesS: Float64Array, leastS: number): number {
  if (!(leastS > 0 && leastS < Infinity)) return leastS;
  return leastS / livesS.reduce((total, lifeS) => total + (leastS / lifeS) ** SOFTNESS, 0) ** (1 / SOFTNESS);
}

export function judge(space: SearchSpace, draft: Draft): Judged {
  const drawn = draw(space, draft);
  const off = (): { enabled: false } => ({ enabled: false });
  const rest = updateLinks(
    updateFlows(drawn.project, idsOf(drawn.unrouted), off),
    idsOf(space.brokenLinks()),
    off,
  );
  const planned = plan(rest, ['mlt']);
  const { kept, asks } = space.brief;
  const unsure = activeLinks(rest, planned).reduce(
    (total, { id }, k) =>
      total + (kept.has(id) ? 0 : Math.max(0, (asks.chance ?? 0) - 1e-9 - planned.chance[k])),
    0,
  );
  const steady = planned.results[0].solved?.battery.steady;
  return {
    ...drawn,
    draft,
    rest,
    fault: unsure + (planned.shortfall ? faultOf(planned.shortfall) : 0),
    lifeS: steady?.firstEmptyS ?? 0,
    softLifeS: steady ? softLifeOf(steady.lifetimeS, steady.firstEmptyS) : 0,
    drain: steady?.lifetimeS.reduce((total, lifeS) => total + 1 / lifeS, 0) ?? 0,
  };
}

/** MLT itself gives up 1e-5 of the life. */
const SAME = 3e-5;

export const orderOf = (a: number, b: number, same = SAME): number =>
  Number(a > b * (1 + same)) - Number(b > a * (1 + same));

/** Positive if `a` connects more or has less fault than `b`. What works goes first. */
export const worksBetter = (a: Judged, b: Judged): number =>
  Math.sign(b.fault) - Math.sign(a.fault) ||
  b.unrouted.length - a.unrouted.length ||
  orderOf(b.fault, a.fault);

export const isBetter = (a: Judged, b: Judged): boolean =>
  (worksBetter(a, b) ||
    orderOf(a.lifeS, b.lifeS) ||
    (a.lifeS >= b.lifeS * (1 - 1e-9) ? orderOf(a.softLifeS, b.softLifeS) || orderOf(b.drain, a.drain) : 0)) >
  0;
