// Remedies, mends, solar sizes, scheme trials and designs all offer a changed project. Whatever is promised of one is read from
// `plan()` on that very project.
import type { CriterionId } from '../allocation/criteria';
import type { Project } from '../project/schema';
import { Planner, type PlanOptions } from './plan';
import { missedCount, promisedStandings } from './requirements';
import { withRest } from './rest';
import { Planned, type SolvedCriterion, solvedResults } from './results';
import { WARNING } from './warnings';

export type Change<Details = unknown> = Details & { readonly project: Project };

export type Proposal<Details = unknown> = Change<Details> & {
  readonly after: Planned;
  /** The result whose figures are promised. Those that real radios can follow come first, then those that miss the fewest requirements, then the longest life. */
  readonly promised?: SolvedCriterion;
  /** The plan is feasible, and no device is asked for more time or current than it has. */
  readonly works: boolean;
};

/** Beyond this, solving a proposal at every edit would take too long, and only its feasibility is checked. */
export const MOST_FORESEEN_LINKS = 2000;

export const foreseen = ({ links }: Project, criteria: readonly CriterionId[]): readonly CriterionId[] =>
  links.length > MOST_FORESEEN_LINKS ? [] : criteria;

const narrowIn = ({ solved }: SolvedCriterion): number =>
  Number(solved.warningBits.some((bits) => bits & WARNING.narrow));

const lifeOf = ({ solved }: SolvedCriterion): number => solved.battery.steady.firstEmptyS;

/** The criteria under which it works and misses no requirement, with the promised one first. */
export function meetingCriteria({ works, after, promised }: Proposal): CriterionId[] {
  const results = new Set(works && promised ? [promised, ...solvedResults(after.plan)] : []);
  return [...results]
    .filter((own) => own.solved.unfit.length + missedCount(promisedStandings({ after, promised: own })) === 0)
    .map(({ criterion }) => criterion);
}

export const meetsRequirements = (proposal: Proposal): boolean => meetingCriteria(proposal).length > 0;

/** With `hasRest`, what is promised of an infeasible project is of its rest. */
export function judged<Own extends Change>(
  change: Own,
  criteria: readonly CriterionId[],
  { hasRest, ...options }: PlanOptions & { readonly hasRest?: boolean } = {},
): Proposal<Own> {
  const { project } = change;
  const planner = new Planner(options);
  const whole = planner.plan(project, criteria);
  const after = new Planned(project, hasRest ? withRest(project, whole, options, planner) : whole);
  const missedIn = (promised: SolvedCriterion): number => missedCount(promisedStandings({ after, promised }));
  const [promised] = solvedResults((after.rest ?? after).plan).sort(
    (a, b) =>
      a.solved.unfit.length - b.solved.unfit.length ||
      missedIn(a) - missedIn(b) ||
      narrowIn(a) - narrowIn(b) ||
      lifeOf(b) - lifeOf(a) ||
      0,
  );
  return { ...change, after, promised, works: !whole.shortfall && !promised?.solved.unfit.length };
}
