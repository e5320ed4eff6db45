// A draft is worth what `plan()` makes of it, under the longest life.
import { SAME_LIFE } from '../../allocation/criteria';
import { idsOf } from '../../project/lookup';
import type { Project } from '../../project/schema';
import type { Shortfall } from '../allocator';
import { overloads } from '../failures';
import { judged } from '../proposal';
import { type Missed, missedOf } from '../requirements';
import { activeLinks, type Planned, switchedOff } from '../results';
import { type Draft, draw, type Drawn } from './draw';
import type { SearchSpace } from './search-space';
import { tightened } from './tighten';

export interface Judged extends Drawn {
  readonly draft: Draft;
  /** The same without what cannot be connected. */
  readonly rest: Project;
  /** Whether that keeps all limits, and has the chance that is asked. */
  readonly isFeasible: boolean;
  /** How far it is from working as asked, 0 if it does. A device without time, and a second path that cannot bear its load, count too. */
  readonly fault: number;
  /** What misses the requirements that the design aims at. */
  readonly missed: Missed;
  /** How many of the project's own batteries are among those. Relays are not counted, or none would ever be worth adding. */
  readonly shortLives: number;
  readonly lifeS: number;
  /** A mean of the lives in which the shortest count most. It also rises when one of two equally weak devices is helped. */
  readonly softLifeS: number;
  /** The parts of their batteries that all devices draw in a second. It decides where the weakest cannot be helped. */
  readonly drain: number;
}

const SOFTNESS = 16;

export function faultOf({ outOfReach, overDuty = [], shareNeededByTheRest }: Shortfall): number {
  const lackingDb = outOfReach.reduce((total, link) => total + 1 + Math.min(100, link.lackingDb), 0);
  const overTime = overDuty.reduce((total, { neededDuty }) => total + 1 + neededDuty, 0);
  return 1 + lackingDb + overTime + Math.max(0, Math.log(shareNeededByTheRest));
}

export function softLifeOf(livesS: Float64Array, leastS: number): number {
  if (!(leastS > 0 && leastS < Infinity)) return leastS;
  return leastS / livesS.reduce((total, lifeS) => total + (leastS / lifeS) ** SOFTNESS, 0) ** (1 / SOFTNESS);
}

/** The ids of the links that have less chance of working than is asked, each with what it lacks. */
export function unsureLinks(
  { brief: { kept, asks } }: SearchSpace,
  { project, plan }: Planned,
): [string, number][] {
  return activeLinks(project, plan).flatMap(({ id }, k): [string, number][] => {
    const lacking = (asks.chance ?? 0) - 1e-9 - plan.chance[k];
    return lacking > 0 && !kept.has(id) ? [[id, lacking]] : [];
  });
}

/** Each costs a plan, and so many show which way the search must go. */
const MOST_OVERLOADS = 4;
/** With more flows, each draft would take too long, and only the last has its second paths tried under their load. */
const MOST_FAILED_FLOWS = 40;

function overloadFault({ brief: { asks, flows } }: SearchSpace, { project, plan }: Planned): number {
  if (!asks.secondPath || flows.length > MOST_FAILED_FLOWS) return 0;
  const faults: number[] = [];
  for (const shortfall of overloads(project, plan))
    if (faults.push(faultOf(shortfall)) === MOST_OVERLOADS) break;
  return faults.reduce((a, b) => a + b, 0);
}

const NONE_MISSED: Missed = { life: [], delivered: [], delay: [] };

function judgeDrawn(space: SearchSpace, draft: Draft, drawn: Drawn): [Judged, Planned] {
  const { silenced } = space.brief;
  const rest = switchedOff(drawn.project, {
    ...silenced,
    flows: [...idsOf(drawn.unrouted), ...silenced.flows],
    links: [...idsOf(space.brokenLinks()), ...silenced.links],
  });
  const { after, promised } = judged({ project: rest }, ['mlt']);
  const { shortfall } = after.plan;
  const unsure = unsureLinks(space, after).reduce((total, [, lacking]) => total + lacking, 0);
  // No route changes the current that a radio draws, but by chance.
  const busy = promised?.solved.unfit.find(({ kind }) => kind === 'busy');
  const steady = promised?.solved.battery.steady;
  const { requirements } = space.brief;
  const missed =
    promised && requirements ? missedOf({ ...rest, requirements }, after.plan, promised.solved) : NONE_MISSED;
  const added = new Set(drawn.relays);
  const own: Judged = {
    ...drawn,
    missed,
    shortLives: missed.life.filter((id) => !added.has(id)).length,
    draft,
    rest,
    isFeasible: !shortfall && unsure === 0,
    fault:
      unsure +
      (shortfall ? faultOf(shortfall) : overloadFault(space, after)) +
      (busy ? busy.count + Math.log(busy.needs) : 0),
    lifeS: steady?.firstEmptyS ?? 0,
    softLifeS: steady ? softLifeOf(steady.lifetimeS, steady.firstEmptyS) : 0,
    drain: steady?.lifetimeS.reduce((total, lifeS) => total + 1 / lifeS, 0) ?? 0,
  };
  return [own, after];
}

export const flowMissesOf = ({ missed }: Pick<Judged, 'missed'>): number =>
  missed.delivered.length + missed.delay.length;

/** Stricter links may make other flows miss a requirement, or the same flows miss the other one. */
const TIGHTENINGS = 2;

/** Where flows miss a requirement, their links get stricter targets, if that makes fewer miss it and breaks no limit. */
export function judge(space: SearchSpace, draft: Draft): Judged {
  let [last, planned] = judgeDrawn(space, draft, draw(space, draft));
  let best = last;
  for (let round = 0; round < TIGHTENINGS && flowMissesOf(last) > 0; round++) {
    const project = tightened(space, last, planned, last.missed);
    if (project.links.every((link, at) => link === last.project.links[at])) break;
    [last, planned] = judgeDrawn(space, draft, { ...last, project });
    if (flowMissesOf(last) < flowMissesOf(best) && worksBetter(last, best) > 0) best = last;
  }
  return best;
}

export const orderOf = (a: number, b: number, same = SAME_LIFE): number =>
  Number(a > b * (1 + same)) - Number(b > a * (1 + same));

/** Positive if `a` connects more, has less fault or misses fewer requirements than `b`. What is feasible goes first. */
export const worksBetter = (a: Judged, b: Judged): number =>
  Number(a.isFeasible) - Number(b.isFeasible) ||
  b.unrouted.length - a.unrouted.length ||
  orderOf(b.fault, a.fault) ||
  flowMissesOf(b) - flowMissesOf(a) ||
  b.shortLives - a.shortLives;

export const isBetter = (a: Judged, b: Judged): boolean =>
  (worksBetter(a, b) ||
    orderOf(a.lifeS, b.lifeS) ||
    (a.lifeS >= b.lifeS * (1 - 1e-9) ? orderOf(a.softLifeS, b.softLifeS) || orderOf(b.drain, a.drain) : 0)) >
  0;
