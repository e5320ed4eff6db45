import type { CriterionId } from '../allocation/criteria';
import { hasRequirements } from '../planning/requirements';
import { type Plan, solvedResults } from '../planning/results';
import { type Access, accessOf, type Project } from '../project/schema';
import { formatHertz } from '../text/units';
import { ACCESS_VIEWS } from './access';
import { PLAN_FIGURES, type PlanFigure } from './figures';
import { type Outcome, outcomeInShort } from './requirements-verdict';
import { believableValue, planFigureText } from './shelf-life';
import { verdict } from './verdict';

export const ALTERNATIVE_FIGURES = {
  firstEmptyS: PLAN_FIGURES.firstEmptyS,
  medianLifeS: PLAN_FIGURES.medianLifeS,
  deliveredBps: PLAN_FIGURES.deliveredBps,
  goodputBps: PLAN_FIGURES.goodputBps,
  bandHz: {
    label: 'Band used',
    explanation: 'The sum of the links’ shares of the band.',
    better: 'lower',
    format: formatHertz,
  },
  onAir: ACCESS_VIEWS.packet.planFigures.bandUsed,
} as const;

type Key = keyof typeof ALTERNATIVE_FIGURES;
type ByCriterion<Value> = Partial<Record<CriterionId, Partial<Record<Key, Value>>>>;

const KEYS: Record<Access, readonly Key[]> = {
  shared: ['firstEmptyS', 'medianLifeS', 'deliveredBps', 'goodputBps', 'bandHz'],
  packet: ['firstEmptyS', 'medianLifeS', 'deliveredBps', 'onAir'],
};

/** Those that some alternative has. One may share a band, and another have packet radios. */
export function alternativeKeys(project: Project): Key[] {
  return [...new Set((project.alternatives ?? []).flatMap(({ plan = project }) => KEYS[accessOf(plan)]))];
}

export interface AlternativeSummary {
  readonly id: string;
  /** Lives go no further than the shelf life. */
  readonly figures: ByCriterion<number>;
  readonly texts: ByCriterion<string>;
  /** Where the project has requirements. */
  readonly outcomes: Partial<Record<CriterionId, { readonly outcome: Outcome; readonly text: string }>>;
  readonly verdict: string;
}

export function unsolvedAlternative(reason: string): Omit<AlternativeSummary, 'id'> {
  return { figures: {}, texts: {}, outcomes: {}, verdict: `It is not solved until it is opened. ${reason}` };
}

export function summariseAlternative(project: Project, planned: Plan): Omit<AlternativeSummary, 'id'> {
  const { bandwidthHz = 0 } = project.band;
  const figures: Record<Key, PlanFigure> = {
    ...ALTERNATIVE_FIGURES,
    bandHz: {
      ...ALTERNATIVE_FIGURES.bandHz,
      value: (solved) => bandwidthHz * PLAN_FIGURES.bandUsed.value(solved),
    },
  };
  const all = <Value>(read: (...args: Parameters<typeof believableValue>) => Value): ByCriterion<Value> =>
    Object.fromEntries(
      solvedResults(planned).map(({ criterion, solved }) => [
        criterion,
        Object.fromEntries(KEYS[accessOf(project)].map((key) => [key, read(figures[key], solved, planned)])),
      ]),
    );
  const outcomes = Object.fromEntries(
    (hasRequirements(project) ? solvedResults(planned) : []).map((result) => [
      result.criterion,
      outcomeInShort(project, planned, result),
    ]),
  );
  return {
    figures: all(believableValue),
    texts: all(planFigureText),
    outcomes,
    verdict: verdict(project, planned),
  };
}
