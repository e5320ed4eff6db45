import type { Problem } from '../allocation/problem';
import { type Block, type Effort, minimise } from './barrier';
import { efficiencyAt, interiorPoint, linkTerms } from './link-terms';
import { valueAt } from './posynomial';

const RESIDUAL = 1e-5;
const MOST_ITERATIONS = 20_000;

/**
 * Jong's iteration for a sum of ratios f/g, section IV-A. It solves problem (38) for parameters β and u, and
 * drives β g - f and u g - 1 to zero by damped Newton steps, whose full step is β = f/g and u = 1/g.
 */
export function summedEfficiency(problem: Problem, effort: Effort): Float64Array {
  const links = linkTerms(problem);
  const inside = interiorPoint(links, effort);
  const beta = links.map((link, k) => efficiencyAt(link, inside, k));
  const u = links.map(({ cost }, k) => 1 / valueAt(cost, inside, 3 * k));
  let best: { point: Float64Array; objective: number } = { point: inside.slice(), objective: 0 };
  let damping = 1;
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const scale = beta.reduce((total, ratio, k) => total + problem.weight[k] * ratio, 0);
    const blocks = links.map(({ constraints, loss, cost }, k): Block => {
      const weight = (problem.weight[k] * u[k]) / scale;
      return {
        ...constraints,
        costs: [
          { of: 'sum', weight, sum: loss },
          { of: 'sum', weight: weight * beta[k], sum: cost },
        ],
      };
    });
    const point = minimise({ blocks }, inside, effort, iteration === 0 ? undefined : 0);
    const ratios = links.map((link, k) => efficiencyAt(link, point, k));
    const objective = ratios.reduce((total, ratio, k) => total + problem.weight[k] * ratio, 0);
    // A step that loses ground was too long.
    damping =
      objective < best.objective * (1 - 1e-8) ? Math.max(damping / 2, 1 / 64) : Math.min(1, 1.25 * damping);
    if (objective > best.objective) best = { point, objective };

    let residual = 0;
    links.forEach(({ cost }, k) => {
      const perCost = 1 / valueAt(cost, point, 3 * k);
      residual = Math.max(residual, Math.abs(beta[k] / ratios[k] - 1), Math.abs(u[k] / perCost - 1));
      beta[k] += damping * (ratios[k] - beta[k]);
      u[k] += damping * (perCost - u[k]);
    });
    if (residual <= RESIDUAL) return best.point;
  }
  effort.stoppedEarly = true;
  return best.point;
}
