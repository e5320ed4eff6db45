import type { Optimiser } from '../criterion';
import { EfficiencyRule, optimiseEfficiency, typicalBitsPerJoule } from '../efficiency-rule';
import { NO_WORTH } from '../limited/answers';
import { bitsPerJoule, lowestOffset, type Problem, widestShare } from '../problem';
import { mostEfficientPower } from '../whole/fixed-share';

export const mmee: Optimiser = {
  objective(problem, allocation) {
    let least = Infinity;
    for (let k = 0; k < problem.count; k++) least = Math.min(least, bitsPerJoule(problem, allocation, k));
    return least;
  },

  optimise(problem, feasibility) {
    // The price is 1 / level. Demand is convex in the level, so its tangent brackets the level from above.
    const ruleFor = (links: Problem): EfficiencyRule =>
      new EfficiencyRule(links, 'level', ({ demandSlope }) => (demandSlope < 0 ? -1 / demandSlope : 1));
    let joulesPerBit = 0;
    for (let k = 0; k < problem.count; k++) joulesPerBit += 1 / typicalBitsPerJoule(problem, k);
    return optimiseEfficiency(problem, feasibility, ruleFor, Math.log(joulesPerBit / problem.count));
  },

  linkRule: (problem) => ({
    ...NO_WORTH,
    power: mostEfficientPower,
    utility: (_k, bps, _txW, watts) => bps / watts,
    maxMinPeak(k) {
      if (problem.circuitW[k] > 0) return widestShare(problem, k);
      problem.curves[k].moveTo(lowestOffset(problem, k));
      return Math.max(
        problem.minBps[k] / (problem.peakBps[k] * problem.curves[k].efficiency),
        widestShare({ ...problem, maxW: problem.minW }, k),
      );
    },
  }),
};
