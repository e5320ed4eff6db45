import type { HarqCurve } from '../../harq/curve';
import type { Optimiser } from '../criterion';
import { Market, type PriceRule } from '../market';
import { type Problem, sum } from '../problem';
import { lnRatio, type Quote } from '../snr-root';
import { clearFromStandIns } from '../stand-ins';
import { TOLERANCE } from '../tolerances';
import { fullPower } from '../whole/fixed-share';

/** τ in Σ(r + τ ln r): the weight of the tie-break between links, in bit/s. */
export function tieBreakBps({ peakBps, mgoSlack, count }: Problem): number {
  let least = Infinity;
  for (let k = 0; k < count; k++) if (peakBps[k] < least) least = peakBps[k];
  return (mgoSlack * least) / count;
}

/**
 * Links at full power. A unit of band is worth R h (1 - e) (1 + τ/r) to one, which differs from its peak
 * rate R by a deficit and a bonus, both tiny at a high SNR. The equation sets those small terms against
 * each other and against the premium λ/R - 1, so that nothing is lost to rounding.
 */
export class FullPowerQuoter {
  private lnPrice = NaN;
  private referenceBps = NaN;
  /** The premium is kept for the last peak rate, which most links share. */
  private peakBps = NaN;
  private premium = NaN;

  constructor(
    private readonly problem: Problem,
    private readonly tieBreak: number,
  ) {}

  /** λ = `referenceBps` × exp(`lnPrice`) */
  setPrice(referenceBps: number, lnPrice: number): void {
    this.referenceBps = referenceBps;
    this.lnPrice = lnPrice;
    this.peakBps = NaN;
  }

  /** The price slope is in ln λ. */
  quote(k: number, curve: HarqCurve, into: Quote): void {
    const { problem } = this;
    const peakBps = problem.peakBps[k];
    if (peakBps !== this.peakBps) {
      this.peakBps = peakBps;
      this.premium = Math.expm1(this.lnPrice - Math.log(peakBps / this.referenceBps));
    }
    const { premium } = this;
    const { efficiency, elasticity, surplus, bend } = curve;
    const share = (problem.snrPerW[k] * problem.maxW[k]) / curve.snr;
    const tie = this.tieBreak / (peakBps * share);
    const gains = tie * surplus + (premium < 0 ? -premium : 0);
    const losses = curve.waste + efficiency * elasticity + (premium > 0 ? premium : 0);
    into.share = share;
    into.shareSlope = -1;
    into.residual = lnRatio(gains / losses);
    into.slope = (tie * (surplus + bend)) / gains + (efficiency * (elasticity * surplus + bend)) / losses;
    into.priceSlope = -(1 + premium) / (premium < 0 ? gains : losses);
  }
}

/** Stands in for τ/R when there is no tie-break. */
const LEAST_SCALE = 1e-280;

/**
 * Demand changes fastest where λ is within τ of a peak rate, and as a power of the distance farther off.
 * The price variable is therefore asinh(ln(λ / pivot) / scale), with scale = τ / pivot, around the peak
 * rate nearest to the answer.
 */
class GoodputRule implements PriceRule {
  readonly singularAtKnee = false;
  priceLimit = NaN;
  private pivotBps = NaN;
  private scale = NaN;
  private lnPriceSlope = NaN;
  private readonly quoter: FullPowerQuoter;

  constructor(
    problem: Problem,
    private readonly tieBreak: number,
  ) {
    this.quoter = new FullPowerQuoter(problem, tieBreak);
  }

  pivotOn(pivotBps: number): this {
    this.pivotBps = pivotBps;
    this.scale = Math.max(this.tieBreak / pivotBps, LEAST_SCALE);
    this.priceLimit = Math.asinh(200 / this.scale);
    return this;
  }

  priceOf(bps: number): number {
    return Math.asinh(Math.log(bps / this.pivotBps) / this.scale);
  }

  setPrice(price: number): number {
    const lnPrice = this.scale * Math.sinh(price);
    this.lnPriceSlope = this.scale * Math.cosh(price);
    this.quoter.setPrice(this.pivotBps, lnPrice);
    return lnPrice;
  }

  isGreedy(): boolean {
    return true;
  }

  gainPerBand({ lnPrice, allocation }: Market): number {
    return (this.pivotBps * Math.exp(lnPrice)) / sum(allocation.goodputBps);
  }

  quote(k: number, curve: HarqCurve, into: Quote): void {
    this.quoter.quote(k, curve, into);
    into.priceSlope *= this.lnPriceSlope;
  }
}

/** Bisects the distinct peak rates, by the demand at prices halfway between neighbours. */
function nearestPeakBps(market: Market, rule: GoodputRule): number {
  const { peakBps } = market.problem;
  if (peakBps.every((bps) => bps === peakBps[0])) return peakBps[0];
  const rates = Float64Array.from(new Set(peakBps)).sort();
  let low = 0;
  let high = rates.length - 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    rule.pivotOn(rates[middle]);
    market.answer(rule.priceOf(Math.sqrt(rates[middle] * rates[middle + 1])), TOLERANCE.link);
    market.price = NaN;
    if (market.demand > 1) low = middle + 1;
    else high = middle;
  }
  return rates[low];
}

export const mgo: Optimiser = {
  objective: (_problem, allocation) => sum(allocation.goodputBps),

  optimise(problem, feasibility) {
    const tieBreak = tieBreakBps(problem);
    const rule = new GoodputRule(problem, tieBreak);
    const market = new Market(problem, feasibility, rule);
    const { count, curves, snrPerW, maxW } = problem;
    // Where losses are negligible, the tie-break shares the band equally.
    for (let k = 0; k < count; k++) {
      market.offset[k] = Math.log((snrPerW[k] * maxW[k] * count) / curves[k].kneeSnr);
    }
    const pivotBps = nearestPeakBps(market, rule);
    rule.pivotOn(pivotBps);
    return clearFromStandIns(market, Math.asinh(count), (links) =>
      new GoodputRule(links, tieBreak).pivotOn(pivotBps),
    );
  },

  linkRule: (problem) => {
    const tieBreak = tieBreakBps(problem);
    return {
      power: fullPower,
      isBlindToPower: true,
      utility: (_k, bps) => bps + tieBreak * Math.log(bps),
      bestShare: (_k, { price, bpsPerShare }) =>
        price > bpsPerShare ? tieBreak / (price - bpsPerShare) : Infinity,
      margins(_k, at) {
        at.gain = at.bps + tieBreak;
        at.cost = 0;
      },
    };
  },
};
