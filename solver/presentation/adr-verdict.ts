// What fixed settings gain or lose against those that the network server would choose.
import { acronym } from '../allocation/criteria';
import { type Plan, resultUnder, type SolvedCriterion, type SolvedResult } from '../planning/results';
import type { Project } from '../project/schema';
import { formatNumber, formatPercent } from '../text/units';
import { networkDelivery } from './delivery';
import { PLAN_FIGURES, TIE } from './figures';
import { formatCounted } from './requirement-words';
import { believableValue } from './shelf-life';
import { BEFORE_COLLISIONS, isBeforeCollisions } from './simulation';

/** `sign` is 1 for a gain, -1 for a loss, and 0 for neither. */
interface Change {
  readonly sign: number;
  readonly words: string;
}

/** The farthest device often has the same setting under both, and then the median tells them apart. */
function inLife(plan: Plan, own: SolvedResult, adr: SolvedResult): Change {
  const lives = [
    ['the first battery', PLAN_FIGURES.firstEmptyS],
    ['the median battery', PLAN_FIGURES.medianLifeS],
  ] as const;
  for (const [which, figure] of lives) {
    const ratio = believableValue(figure, own, plan) / believableValue(figure, adr, plan);
    if (!(Math.abs(ratio - 1) > TIE)) continue;
    if (ratio < 1) return { sign: -1, words: `shortens the life of ${which} by ${formatPercent(1 - ratio)}` };
    const by =
      ratio === Infinity
        ? 'longer'
        : ratio < 2
          ? `${formatPercent(ratio - 1)} longer`
          : `${formatNumber(ratio)} times as long`;
    return { sign: 1, words: `makes ${which} last ${by}` };
  }
  return { sign: 0, words: 'gives the same battery life' };
}

function inDelivery(project: Project, plan: Plan, own: SolvedResult, adr: SolvedResult): Change[] {
  const [a, b] = [own, adr].map((solved) => networkDelivery(project, plan, solved));
  if (Number.isNaN(a.part)) return [];
  const [ownText, adrText] = [a, b].map(({ part }) => formatCounted(part));
  const overlap =
    a.interval && b.interval && a.interval[0] <= b.interval[1] && b.interval[0] <= a.interval[1];
  const sign = overlap || ownText === adrText ? 0 : Math.sign(a.part - b.part);
  const words =
    sign === 0
      ? `delivers about as much (${ownText})`
      : `delivers ${sign > 0 ? 'more' : 'less'} (${ownText} against ${adrText})`;
  return [{ sign, words: `${words}${isBeforeCollisions(own) ? ` ${BEFORE_COLLISIONS}` : ''}` }];
}

/** A sentence after a space, or an empty text if ADR is not compared with `own`. */
export function againstAdr(
  project: Project,
  plan: Plan,
  { criterion, solved }: Pick<SolvedCriterion, 'criterion' | 'solved'>,
): string {
  const adr = resultUnder(plan, 'adr')?.solved;
  if (!adr || criterion === 'adr') return '';
  const life = inLife(plan, solved, adr);
  const delivery = inDelivery(project, plan, solved, adr).map(
    ({ sign, words }) => `, ${sign !== life.sign && Math.min(sign, life.sign) < 0 ? 'but' : 'and'} ${words}`,
  );
  return ` Against ADR, ${acronym(criterion)} ${life.words}${delivery.join('')}.`;
}
