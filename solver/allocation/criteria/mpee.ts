import type { Optimiser } from '../criterion';
import { EfficiencyRule, optimiseEfficiency } from '../efficiency-rule';
import { bitsPerJoule, type Problem, sum } from '../problem';
import { mostEfficientPower } from '../whole/fixed-share';

export const mpee: Optimiser = {
  /** The weighted geometric mean, since the product itself overflows. */
  objective(problem, allocation) {
    let lnSum = 0;
    for (let k = 0; k < problem.count; k++) {
      lnSum += problem.weight[k] * Math.log(bitsPerJoule(problem, allocation, k));
    }
    return Math.exp(lnSum / sum(problem.weight));
  },

  optimise(problem, feasibility) {
    const totalWeight = sum(problem.weight);
    const ruleFor = (links: Problem): EfficiencyRule =>
      new EfficiencyRule(links, 'log', ({ price }) => Math.exp(price) / totalWeight);
    // Away from their limits, links take shares of a little under weight / λ.
    return optimiseEfficiency(problem, feasibility, ruleFor, Math.log(0.9 * totalWeight));
  },

  linkRule: ({ weight, circuitW, amplifierEfficiency }) => ({
    power: mostEfficientPower,
    utility: (k, bps, _txW, watts) => weight[k] * Math.log(bps / watts),
    scale: (k) => weight[k],
    bestShare: (k, { price, drawnWPerShare }) =>
      (2 * weight[k]) / (price + Math.sqrt(price * (price + (4 * drawnWPerShare * weight[k]) / circuitW[k]))),
    margins(k, at) {
      at.gain = weight[k];
      at.cost = (weight[k] * at.txW) / (amplifierEfficiency[k] * at.drawnW);
    },
  }),
};
