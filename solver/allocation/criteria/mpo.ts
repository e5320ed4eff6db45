import type { HarqCurve } from '../../harq/curve';
import { clearBand } from '../clear-band';
import type { Optimiser } from '../criterion';
import { Market, type PriceRule } from '../market';
import { type Problem, sum } from '../problem';
import { lnRatio, type Quote } from '../snr-root';
import { leastPower } from '../whole/fixed-share';

/**
 * A link that just meets its goodput saves s (1 - e) / (e A) watts for each further unit of band.
 * `worthPerW` is what a watt is worth, as a multiple of the price.
 */
export function quoteFloor(
  problem: Problem,
  k: number,
  curve: HarqCurve,
  worthPerW: number,
  into: Quote,
): void {
  const { elasticity, surplus } = curve;
  into.share = problem.minBps[k] / (problem.peakBps[k] * curve.efficiency);
  into.shareSlope = -elasticity;
  into.residual = lnRatio((worthPerW * curve.snr * surplus) / (elasticity * problem.snrPerW[k]));
  into.slope = 1 + curve.bend / (elasticity * surplus);
  into.priceSlope = -1;
}

class LeastPowerRule implements PriceRule {
  readonly singularAtKnee = true;
  readonly priceLimit = 600;
  private perPrice = 1;

  constructor(private readonly problem: Problem) {}

  setPrice(price: number): number {
    this.perPrice = Math.exp(-price);
    return price;
  }

  isGreedy(): boolean {
    return false;
  }

  gainPerBand({ allocation }: Market): number {
    return 1 / (this.perPrice * sum(allocation.txPowerW));
  }

  quote(k: number, curve: HarqCurve, into: Quote): void {
    quoteFloor(this.problem, k, curve, this.perPrice, into);
  }
}

export const mpo: Optimiser = {
  objective: (_problem, allocation) => sum(allocation.txPowerW),

  optimise(problem, feasibility) {
    const market = new Market(problem, feasibility, new LeastPowerRule(problem));
    market.offset.fill(0.2);
    let wattsPerBand = 0;
    for (let k = 0; k < problem.count; k++) wattsPerBand += problem.curves[k].kneeSnr / problem.snrPerW[k];
    const gap = clearBand(market, Math.log(wattsPerBand / problem.count));
    return { allocation: market.allocation, gap };
  },

  linkRule: () => ({
    power: leastPower,
    utility: (_k, _bps, txW) => -txW,
    bestShare: () => 0,
    margins(_k, at) {
      at.gain = 0;
      at.cost = at.txW;
    },
  }),
};
