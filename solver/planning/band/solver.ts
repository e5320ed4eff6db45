import { acronym, type OptimisedId, PAPER_CRITERIA } from '../../allocation/criteria';
import { OPTIMISERS } from '../../allocation/criteria/optimisers';
import { checkFeasibility, type Feasibility, neededAtBestW, reachRatio } from '../../allocation/feasibility';
import { LIFE_SLACK } from '../../allocation/lifetime/drains';
import { leastShares } from '../../allocation/limited/solve-limited';
import { type Pooling, poolPower, splitInStep } from '../../allocation/pools';
import { type Allocation, meetsLimits, type Problem, sum } from '../../allocation/problem';
import { shortOf, solve, type Solved, statusOf } from '../../allocation/solve';
import {
  checkWholeFeasibility,
  leastWholeW,
  mostWholeBps,
  type WholeFeasibility,
} from '../../allocation/whole/least-counts';
import { leastPooledCounts, splitPools } from '../../allocation/whole/pooled';
import { solveWhole, type WholeSolved } from '../../allocation/whole/solve-whole';
import { type Iterations, type Method, solvePublished } from '../../published';
import type { Rounding } from '../allocator';

type Solution =
  | (Solved & { readonly rounding?: Rounding; readonly effort?: Iterations })
  | { readonly status: 'infeasible' | 'empty' | 'unsupported' | 'refused'; readonly reason?: string };

/** A published method is called optimal when it comes this close to the fast method's bound. */
const AGREEMENT = 1e-6;

/** How often each battery is split anew among its links, in whole subcarriers under MLT. */
const MOST_SPLITS = 4;

/** Solves one problem by any method, in whole subcarriers if it has them. The criteria share its feasibility check. */
export class BandSolver {
  readonly feasibility: Omit<Feasibility, 'topOffset'>;
  /** With each link's power held to what its pool can spare. */
  readonly problem: Problem;
  readonly overloaded: Pooling['overloaded'];
  private readonly continuous: Feasibility;
  private readonly whole?: WholeFeasibility;
  private readonly fewest?: ReturnType<typeof leastPooledCounts>;
  private readonly known = new Map<OptimisedId, Solved & { readonly rounding?: Rounding }>();

  constructor(
    given: Problem,
    private readonly subcarriers?: number,
  ) {
    const { problem, overloaded } = poolPower(given, (k) => this.neededW(k, given));
    [this.problem, this.overloaded] = [problem, overloaded];
    this.continuous = checkFeasibility(problem);
    this.whole = subcarriers ? checkWholeFeasibility(problem, subcarriers, this.continuous) : undefined;
    this.feasibility = this.whole ?? this.continuous;
    if (problem.pools.length === 0 || this.feasibility.outOfReach.length > 0) return;
    const findShares = (): Float64Array => leastShares(problem, this.continuous);
    // Most plans fit with any fair split of the pools, and are never asked how much band they need.
    if (!subcarriers && overloaded.length === 0 && checkFeasibility(splitInStep(problem)).feasible) {
      this.feasibility = {
        feasible: true,
        outOfReach: [],
        get shareNeeded() {
          return sum(findShares());
        },
      };
      return;
    }
    const shares = findShares();
    if (subcarriers && this.whole)
      this.fewest = leastPooledCounts(problem, subcarriers, this.whole.leastCounts, shares);
    const shareNeeded = this.fewest ? sum(this.fewest.counts) / (subcarriers as number) : sum(shares);
    this.feasibility = { feasible: shareNeeded <= 1 && overloaded.length === 0, outOfReach: [], shareNeeded };
  }

  /** The least power at which link `k` meets its goodput and its least SNR. */
  neededW(k: number, problem: Problem = this.problem): number {
    return this.subcarriers ? leastWholeW(problem, k, this.subcarriers) : neededAtBestW(problem, k);
  }

  /** The most power that link `k` can have, over what it needs. More loss does not raise the radio's least power. */
  reach(k: number): number {
    const { maxW, minW } = this.problem;
    return maxW[k] / Math.max(this.neededW(k), minW[k] > maxW[k] ? minW[k] : 0);
  }

  /** The part of the band that link `k` needs at full power. It must be in reach. */
  leastShare(k: number): number {
    const { problem, whole, subcarriers } = this;
    if (whole && subcarriers) return whole.leastCounts[k] / subcarriers;
    problem.curves[k].moveTo(this.continuous.topOffset[k]);
    return problem.minBps[k] / (problem.peakBps[k] * problem.curves[k].efficiency);
  }

  /** The most that link `k` carries at full power, given band enough. */
  mostBps(k: number): number {
    const { problem, subcarriers } = this;
    return subcarriers
      ? mostWholeBps(problem, k, subcarriers)
      : problem.minBps[k] * reachRatio(problem, k) * Number(problem.minW[k] <= problem.maxW[k]);
  }

  solve(criterion: OptimisedId, method: Method = 'fast'): Solution {
    const { problem } = this;
    if (problem.count === 0) return { status: 'empty' };
    if (!this.feasibility.feasible) return { status: 'infeasible' };
    if (method === 'fast') return this.fast(criterion);
    const published = solvePublished(problem, criterion, method);
    if ('status' in published) return published;
    if (!meetsLimits(problem, published.allocation, 1e-9))
      return {
        status: 'unsupported',
        reason: `The published method for ${acronym(criterion)} does not support pooled power, a minimum power or a loss target, and its answer violates one of these limits.`,
      };
    const fast = this.inShares(criterion);
    const objective = OPTIMISERS[criterion].objective(problem, published.allocation);
    const gap = fast.gap + shortOf(criterion, objective, fast.objective);
    return { ...published, objective, gap, status: gap <= AGREEMENT ? 'optimal' : 'approximate' };
  }

  private inShares(criterion: OptimisedId): Solved {
    // Whole counts that fit are proof that shares do, even where adding them up rounds to just over 1.
    return solve(this.problem, criterion, { ...this.continuous, feasible: true }) as Solved;
  }

  private fast(criterion: OptimisedId): Solved & { readonly rounding?: Rounding } {
    if (!this.subcarriers) return this.inShares(criterion);
    let solved = this.known.get(criterion);
    if (!solved) {
      const continuous = this.inShares(criterion);
      const { counts, ...whole } = OPTIMISERS[criterion].isTied
        ? this.roundTied(criterion, continuous)
        : this.round(criterion, continuous);
      const cost = shortOf(criterion, whole.objective, continuous.objective);
      this.known.set(
        criterion,
        (solved = { ...whole, rounding: { counts, continuousObjective: continuous.objective, cost } }),
      );
    }
    return solved;
  }

  /** Exact, unless the best answer without pools breaks one. */
  private round(
    criterion: OptimisedId,
    continuous: Solved,
    near: Allocation = continuous.allocation,
  ): WholeSolved {
    const { problem, fewest } = this;
    const subcarriers = this.subcarriers as number;
    const free = solveWhole(
      problem,
      criterion,
      subcarriers,
      (this.whole as WholeFeasibility).leastCounts,
      continuous,
      near,
    );
    if (!fewest || meetsLimits(problem, free.allocation, 1e-11)) return free;
    const [best] = splitPools(problem, subcarriers, fewest, near.txPowerW)
      .map((apart) => solveWhole(apart.problem, criterion, subcarriers, apart.leastCounts, continuous, near))
      .sort(
        (a, b) => shortOf(criterion, a.objective, b.objective) - shortOf(criterion, b.objective, a.objective),
      );
    const gap = Math.min(
      ...[continuous, free].map((bound) => bound.gap + shortOf(criterion, best.objective, bound.objective)),
    );
    return { ...best, gap, status: statusOf(gap) };
  }

  /** The best of its own rounding and the other criteria's, improved for as long as that gains. */
  private roundTied(criterion: OptimisedId, continuous: Solved): WholeSolved {
    const judged = (allocation: Allocation, counts: Float64Array): WholeSolved => {
      const objective = OPTIMISERS[criterion].objective(this.problem, allocation);
      const gap = continuous.gap + shortOf(criterion, objective, continuous.objective);
      return { allocation, counts, objective, gap, status: statusOf(gap) };
    };
    let best = this.round(criterion, continuous);
    for (const other of PAPER_CRITERIA) {
      if (best.objective >= continuous.objective) break;
      const { allocation, rounding } = this.fast(other);
      const rival = judged(allocation, (rounding as Rounding).counts);
      if (rival.objective > best.objective) best = rival;
    }
    for (let splits = 0; splits < MOST_SPLITS && best.objective < continuous.objective; splits++) {
      const next = this.round(criterion, continuous, best.allocation);
      if (!(next.objective > best.objective * (1 + LIFE_SLACK))) break;
      best = next;
    }
    return best;
  }
}
