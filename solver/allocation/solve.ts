import { criterionOf, type CriterionId, type OptimisedId } from './criteria';
import { OPTIMISERS } from './criteria/optimisers';
import { checkFeasibility, type Feasibility } from './feasibility';
import { optimiseWithin } from './limited/solve-limited';
import { type Allocation, type Problem, sum } from './problem';
import { TOLERANCE } from './tolerances';

export interface Solved {
  /** `approximate`: feasible, with a gap too large to call optimal. */
  readonly status: 'optimal' | 'approximate';
  readonly objective: number;
  readonly gap: number;
  readonly allocation: Allocation;
}

type Solution = Solved | { readonly status: 'infeasible' };

export function statusOf(gap: number): Solved['status'] {
  return gap <= TOLERANCE.optimalGap ? 'optimal' : 'approximate';
}

/** By what part of `best` an objective is worse. */
export function shortOf(id: CriterionId, objective: number, best: number): number {
  return objective === best
    ? 0
    : Math.max(0, (criterionOf(id).sense === 'max' ? 1 : -1) * (1 - objective / best));
}

/** Shares out band and power among the problem's links, of which there must be at least one. Its pools must be feasible. */
export function solve(
  problem: Problem,
  id: OptimisedId,
  feasibility: Feasibility = checkFeasibility(problem),
): Solution {
  if (!feasibility.feasible) return { status: 'infeasible' };
  const criterion = OPTIMISERS[id];
  const { allocation, gap } = optimiseWithin(problem, criterion, feasibility);
  const objective = criterion.objective(problem, allocation);
  if (!(objective >= 0 && gap < Infinity) || sum(allocation.share) > 1 + TOLERANCE.link)
    throw new Error(`The solver lost precision under ${id}.`);
  return { status: statusOf(gap), objective, gap, allocation };
}
