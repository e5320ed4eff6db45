import type { Criterion } from '../criterion';
import { EfficiencyRule, optimiseEfficiency, typicalBitsPerJoule } from '../efficiency-rule';
import { bitsPerJoule } from '../problem';

export const msee: Criterion = {
  name: 'Summed efficiency',
  explanation:
    'Maximises the sum of the links’ bits per joule. Short links get most of the band, and far ones their minimum.',
  colour: '#cc79a7',
  unit: 'bit/J',
  sense: 'max',

  objective(problem, allocation) {
    let total = 0;
    for (let k = 0; k < problem.count; k++) total += problem.weight[k] * bitsPerJoule(problem, allocation, k);
    return total;
  },

  optimise(problem, feasibility) {
    const rule = new EfficiencyRule(
      problem,
      'linear',
      ({ price, allocation }) => Math.exp(price) / msee.objective(problem, allocation),
    );
    // While r/P is nearly proportional to the share, the price is nearly the objective itself.
    let typical = 0;
    for (let k = 0; k < problem.count; k++) typical += problem.weight[k] * typicalBitsPerJoule(problem, k);
    return optimiseEfficiency(problem, feasibility, rule, Math.log(typical));
  },
};
