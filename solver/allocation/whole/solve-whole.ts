import type { OptimisedId } from '../criteria';
import { OPTIMISERS } from '../criteria/optimisers';
import { type Allocation, assign, createAllocation, type Problem, sum, widestShare } from '../problem';
import { shortOf, type Solved, statusOf } from '../solve';
import { exchange, type Gain } from './exchange';
import { floorW, goodputAt } from './fixed-share';

export interface WholeSolved extends Solved {
  /** By link. */
  readonly counts: Float64Array;
}

const NOISE = 16 * Number.EPSILON;
const MOST_ROUNDS = 50;

/**
 * The best allocation in whole subcarriers, searched for from the continuous one or from `near`. The least counts must fit.
 * Pools are not looked at. Under a tied criterion it is a good allocation, which only the continuous one bounds.
 */
export function solveWhole(
  problem: Problem,
  id: OptimisedId,
  subcarriers: number,
  leastCounts: Float64Array,
  continuous: Solved,
  near: Allocation = continuous.allocation,
): WholeSolved {
  const criterion = OPTIMISERS[id];
  const counts = leastCounts.map((least, k) =>
    Math.max(least, Math.floor(Math.min(near.share[k], widestShare(problem, k)) * subcarriers)),
  );
  const allocation: Allocation = createAllocation(problem.count);
  let { objective } = continuous;
  let gap = 0;
  // Dinkelbach's method, for a rule that depends on the objective. Any other needs one round.
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const rule = criterion.linkRule(problem, objective, near);
    const utilityAt = (k: number, count: number): number => {
      const share = count / subcarriers;
      const watts = rule.power(problem, k, share);
      const goodputBps = goodputAt(problem, k, share, watts);
      if (goodputBps < problem.minBps[k] * (1 - 1e-10) || watts < floorW(problem, k, share) * (1 - 1e-12))
        return -Infinity;
      return rule.utility(k, goodputBps, watts, watts / problem.amplifierEfficiency[k] + problem.circuitW[k]);
    };
    // Under max-min, the next subcarrier goes to the poorest link that still gains by it.
    const gain: Gain = (k, count, step) => {
      const [before, after] = [utilityAt(k, count), utilityAt(k, count + step)];
      // Short of its peak a link gains, even where that is lost in rounding.
      if (rule.maxMinPeak && count + step <= rule.maxMinPeak(k) * subcarriers) return 1 / before;
      if (!rule.maxMinPeak || !(after > before)) return after === -Infinity ? after : after - before;
      return after > before * (1 + NOISE) ? 1 / before : 0;
    };
    const sizes = counts.map(
      (count, k) => rule.scale?.(k, count / subcarriers) ?? Math.abs(utilityAt(k, count)),
    );
    const left = exchange({
      counts,
      leastCounts,
      subcarriers,
      gain,
      mostMoves: criterion.isTied ? 32 * (problem.count + 2) : undefined,
      noise: rule.maxMinPeak ? 0 : (NOISE * sum(sizes)) / sizes.length,
    });
    counts.forEach((count, k) =>
      assign(problem, allocation, k, count / subcarriers, rule.power(problem, k, count / subcarriers)),
    );
    const reached = criterion.objective(problem, allocation);
    const residual = rule.usesObjective ? Math.abs(1 - objective / reached) : 0;
    gap = residual + left / sum(sizes);
    objective = reached;
    if (residual <= 1e-13) break;
  }
  // The continuous optimum is a bound as well, and the tighter one where subcarriers are too many to tell apart.
  gap = Math.min(
    criterion.isTied ? Infinity : gap,
    continuous.gap + shortOf(id, objective, continuous.objective),
  );
  return { status: statusOf(gap), objective, gap, allocation, counts };
}
