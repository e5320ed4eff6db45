import type { Optimiser } from '../criterion';
import { EfficiencyRule, optimiseEfficiency, typicalBitsPerJoule } from '../efficiency-rule';
import { bitsPerJoule, type Problem } from '../problem';
import { mostEfficientPower } from '../whole/fixed-share';

/** The distance in ln λ from the pivot beyond which the price variable turns logarithmic. */
const SCALE = 0.003;

/**
 * A link with little transmit power to pay for values band at nearly w R / Pc, so demand soars just below the
 * highest such value, as a power of the distance from it. The price variable is asinh of that distance.
 */
class SumRule extends EfficiencyRule {
  constructor(
    problem: Problem,
    private readonly lnPivot: number,
  ) {
    super(
      problem,
      'linear',
      ({ lnPrice, allocation }) => Math.exp(lnPrice) / msee.objective(problem, allocation),
    );
    this.priceLimit = Math.asinh(500 / SCALE);
  }

  priceOf(lnPrice: number): number {
    return Math.asinh((lnPrice - this.lnPivot) / SCALE);
  }

  override setPrice(price: number): number {
    this.lnPriceSlope = SCALE * Math.cosh(price);
    return super.setPrice(this.lnPivot + SCALE * Math.sinh(price));
  }
}

export const msee: Optimiser = {
  objective(problem, allocation) {
    let total = 0;
    for (let k = 0; k < problem.count; k++) total += problem.weight[k] * bitsPerJoule(problem, allocation, k);
    return total;
  },

  optimise(problem, feasibility) {
    // While r/P is nearly proportional to the share, the price is nearly the objective itself.
    let typical = 0;
    let ceiling = 0;
    for (let k = 0; k < problem.count; k++) {
      typical += problem.weight[k] * typicalBitsPerJoule(problem, k);
      ceiling = Math.max(ceiling, (problem.weight[k] * problem.peakBps[k]) / problem.circuitW[k]);
    }
    const ruleFor = (links: Problem): SumRule => new SumRule(links, Math.log(Math.min(ceiling, 2 * typical)));
    return optimiseEfficiency(problem, feasibility, ruleFor, ruleFor(problem).priceOf(Math.log(typical)) / 2);
  },

  linkRule: ({ weight, circuitW, amplifierEfficiency }) => ({
    power: mostEfficientPower,
    utility: (k, bps, _txW, watts) => (weight[k] * bps) / watts,
    mayHavePeaks: true,
    bestShare: (k, { price, bpsPerShare, drawnWPerShare }) =>
      (Math.sqrt((weight[k] * bpsPerShare * circuitW[k]) / price) - circuitW[k]) / drawnWPerShare,
    margins(k, at) {
      at.gain = (weight[k] * at.bps) / at.drawnW;
      at.cost = (at.gain * at.txW) / (amplifierEfficiency[k] * at.drawnW);
    },
  }),
};
