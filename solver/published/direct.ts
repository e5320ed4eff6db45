// The criteria that one run of the interior-point method solves.
import { type Problem, sum } from '../allocation/problem';
import { type Block, type Effort, minimise } from './barrier';
import { efficiencyAt, interiorPoint, linkTerms, scaled } from './link-terms';

/** Problem (39). */
export function productEfficiency(problem: Problem, effort: Effort): Float64Array {
  const links = linkTerms(problem);
  const totalWeight = sum(problem.weight);
  const blocks = links.map(({ constraints, loss, cost }, k): Block => {
    const weight = problem.weight[k] / totalWeight;
    return {
      ...constraints,
      costs: [
        { of: 'barrier', weight, sum: loss },
        { of: 'log', weight, sum: cost },
      ],
    };
  });
  return minimise({ blocks }, interiorPoint(links, effort), effort);
}

/** Problem (43), with -z for e^-z. It lifts the least efficient link only, and leaves the others anywhere above it. */
export function leastEfficiency(problem: Problem, effort: Effort): Float64Array {
  const links = linkTerms(problem);
  const start = interiorPoint(links, effort);
  const level = links.reduce((least, link, k) => Math.min(least, efficiencyAt(link, start, k)), Infinity);
  for (let k = 0; k < links.length; k++) start[3 * k + 2] = Math.log(level / 2);
  const blocks = links.map(({ constraints, loss, cost }): Block => ({
    ...constraints,
    limits: [...constraints.limits, [...scaled(cost, 1, 1), ...loss]],
    slopes: [0, 0, -1 / links.length],
  }));
  return minimise({ blocks, sharesThird: true }, start, effort);
}

/** A geometric program under the same constraints. */
export function leastTotalPower(problem: Problem, effort: Effort): Float64Array {
  const links = linkTerms(problem);
  const blocks = links.map(({ constraints, txPowerW }): Block => ({ ...constraints, pool: txPowerW }));
  return minimise({ blocks }, interiorPoint(links, effort), effort);
}
