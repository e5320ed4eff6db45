import type { Feasibility } from '../feasibility';
import type { Problem } from '../problem';
import { goodputAt, neededW } from './fixed-share';

export interface WholeFeasibility extends Omit<Feasibility, 'topOffset'> {
  /** By link: the fewest subcarriers on which it meets its goodput; NaN if it does so on none. */
  readonly leastCounts: Float64Array;
}

/** The whole counts on either side of `share`, at least 1. */
function countsAround(share: number, subcarriers: number): number[] {
  const below = Math.floor(share * subcarriers);
  return [Math.max(1, below), below + 1];
}

/** The least power at which link `k` meets its goodput on some whole count: one next to its share at the knee. */
export function leastWholeW(problem: Problem, k: number, subcarriers: number): number {
  const kneeShare = problem.minBps[k] / (problem.peakBps[k] * problem.curves[k].kneeEfficiency);
  return Math.min(
    ...countsAround(kneeShare, subcarriers).map((count) => neededW(problem, k, count / subcarriers)),
  );
}

/** The most that link `k` carries at full power on any whole count, however wide the band. */
export function mostWholeBps(problem: Problem, k: number, subcarriers: number): number {
  const kneeShare = (problem.snrPerW[k] * problem.maxW[k]) / problem.curves[k].kneeSnr;
  return Math.max(
    ...countsAround(kneeShare, subcarriers).map((count) =>
      goodputAt(problem, k, count / subcarriers, problem.maxW[k]),
    ),
  );
}

/** The shares that meet a link's goodput form an interval, so its least count is the first whole one in it. */
export function checkWholeFeasibility(
  problem: Problem,
  subcarriers: number,
  { topOffset }: Feasibility,
): WholeFeasibility {
  const leastCounts = new Float64Array(problem.count).fill(NaN);
  const outOfReach: number[] = [];
  let needed = 0;
  for (let k = 0; k < problem.count; k++) {
    const curve = problem.curves[k];
    curve.moveTo(topOffset[k]);
    const fits = (count: number): boolean =>
      goodputAt(problem, k, count / subcarriers, problem.maxW[k]) >= problem.minBps[k];
    const count = countsAround(problem.minBps[k] / (problem.peakBps[k] * curve.efficiency), subcarriers).find(
      fits,
    );
    if (count === undefined) outOfReach.push(k);
    else needed += leastCounts[k] = count;
  }
  return {
    feasible: outOfReach.length === 0 && needed <= subcarriers,
    outOfReach,
    shareNeeded: needed / subcarriers,
    leastCounts,
  };
}
