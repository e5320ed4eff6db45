import type { Problem } from '../allocation/problem';
import { type Block, type Effort, minimise } from './barrier';
import { leastTotalPower } from './direct';
import { distanceBetween, goodputAtPoint, interiorPoint, linkTerms, scaled } from './link-terms';

/** The paper's ε, on the logarithms of energies and shares. It gives no value. */
export const SETTLED = 1e-5;
const MOST_ITERATIONS = 20_000;

/**
 * Algorithm 1: successive convex approximation for MGEE, from the MPO solution unless `start` is given.
 * The third variable is ln z, a bound on the link's goodput.
 */
export function successiveApproximation(
  problem: Problem,
  effort: Effort,
  start?: Float64Array,
): Float64Array {
  const links = linkTerms(problem);
  const inside = interiorPoint(links, effort);
  const bounded = links.map((link, k): Block => {
    inside[3 * k + 2] = Math.log(goodputAtPoint(link, inside, k) / 2);
    const limits = [...link.constraints.limits, [...scaled(link.perBps, 1, 1), ...link.loss]];
    return { ...link.constraints, limits, pool: link.powerW };
  });
  let point = start ?? leastTotalPower(problem, { solves: 0, newtonSteps: 0 });
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    // Equation (47), and the logarithm of objective (48a).
    const goodputs = links.map((link, k) => goodputAtPoint(link, point, k));
    const total = goodputs.reduce((a, b) => a + b);
    const blocks = bounded.map((block, k): Block => ({ ...block, slopes: [0, 0, -goodputs[k] / total] }));
    const last = point;
    point = minimise({ blocks }, inside, effort, iteration === 0 ? undefined : 0);
    if (distanceBetween(last, point) <= SETTLED) return point;
  }
  effort.stoppedEarly = true;
  return point;
}
