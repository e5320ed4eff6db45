import type { HarqCurve } from '../harq/curve';
import type { Optimum } from './criterion';
import type { Feasibility } from './feasibility';
import { Market, type PriceRule } from './market';
import type { Problem } from './problem';
import { lnRatio, type Quote } from './snr-root';
import { clearFromStandIns } from './stand-ins';

/** What a link's price is made of: `weight × marginal`, that times r/P, or P/r alone. */
export type EfficiencyPrice = 'log' | 'linear' | 'level';

/**
 * The rule of the criteria that are built from each link's own efficiency r/P.
 *
 * At a given SNR the link takes the share at which r/P is stationary in power ("free"), held between the
 * share that meets its goodput ("floor") and the one that exhausts its power ("cap"). With θ the
 * amplifier's part of P, the marginal d ln(r/P)/d share is (1 - e) max(1, θ/e) / share.
 */
export class EfficiencyRule implements PriceRule {
  readonly singularAtKnee: boolean;
  priceLimit = 600;
  /** 1/λ */
  private perPrice = 1;
  /** Slope of ln λ in the price variable. */
  protected lnPriceSlope = 1;
  private readonly isLevel: boolean;
  private readonly isLinear: boolean;

  constructor(
    private readonly problem: Problem,
    kind: EfficiencyPrice,
    private readonly gain: (market: Market) => number,
  ) {
    this.isLevel = kind === 'level';
    this.isLinear = kind === 'linear';
    this.singularAtKnee = !this.isLevel;
  }

  setPrice(price: number): number {
    this.perPrice = Math.exp(-price);
    return price;
  }

  /** Without circuit power, r/P at the knee is the same for every share, and the least will do. */
  isGreedy(k: number): boolean {
    return this.problem.circuitW[k] > 0;
  }

  gainPerBand(market: Market): number {
    return this.gain(market);
  }

  quote(k: number, curve: HarqCurve, into: Quote): void {
    const { problem } = this;
    const { elasticity, surplus, bend, efficiency } = curve;
    const circuitW = problem.circuitW[k];
    const sharePerW = problem.snrPerW[k] / curve.snr;
    const sharePerAmplifierW = sharePerW * problem.amplifierEfficiency[k];
    const fullRateBps = problem.peakBps[k] * efficiency;
    const freeTimesSurplus = sharePerAmplifierW * circuitW * elasticity;
    const floor = problem.minBps[k] / fullRateBps;
    const cap = sharePerW * problem.maxW[k];
    const surplusSlope = bend / surplus;

    let share: number;
    let shareSlope: number;
    // The marginal times the share, and the slope of its logarithm.
    let marginal = surplus;
    let marginalSlope = surplusSlope;
    // Slopes of ln(P/r) and of ln(r / (P share)), each in a form that does not cancel.
    let costSlope: number;
    let yieldSlope: number;
    if (freeTimesSurplus > cap * surplus) {
      share = cap;
      shareSlope = -1;
      costSlope = surplus;
      yieldSlope = elasticity;
    } else if (freeTimesSurplus > floor * surplus) {
      share = freeTimesSurplus / surplus;
      shareSlope = -surplusSlope / elasticity - 1;
      costSlope = surplus + bend / elasticity;
      yieldSlope = elasticity + surplusSlope;
    } else {
      const amplifierPart = floor / (floor + sharePerAmplifierW * circuitW);
      share = floor;
      shareSlope = -elasticity;
      marginal *= amplifierPart / elasticity;
      marginalSlope += (1 - amplifierPart) * surplus + bend / elasticity;
      costSlope = amplifierPart * surplus;
      yieldSlope = elasticity - costSlope;
    }
    into.share = share;
    into.shareSlope = shareSlope;
    into.priceSlope = -this.lnPriceSlope;

    const powerW = share / sharePerAmplifierW + circuitW;
    if (this.isLevel) {
      into.residual = lnRatio((powerW * this.perPrice) / (share * fullRateBps));
      into.slope = costSlope;
    } else if (this.isLinear) {
      into.residual = lnRatio((problem.weight[k] * marginal * fullRateBps * this.perPrice) / powerW);
      into.slope = marginalSlope + yieldSlope;
    } else {
      into.residual = lnRatio((problem.weight[k] * marginal * this.perPrice) / share);
      into.slope = marginalSlope - shareSlope;
    }
  }
}

/** Above the knee by about this much, a link with band to spare is at its most efficient. */
const TYPICAL_OFFSET = 0.4;

export function optimiseEfficiency(
  problem: Problem,
  feasibility: Feasibility,
  ruleFor: (problem: Problem) => EfficiencyRule,
  firstPrice: number,
): Optimum {
  const market = new Market(problem, feasibility, ruleFor(problem));
  market.offset.fill(TYPICAL_OFFSET);
  return clearFromStandIns(market, firstPrice, ruleFor);
}

/** A rough r/P of link `k` on an equal share of the band, good enough for a first price. */
export function typicalBitsPerJoule(problem: Problem, k: number): number {
  const snr = 1.5 * problem.curves[k].kneeSnr;
  const txPowerW = Math.min(snr / (problem.count * problem.snrPerW[k]), problem.maxW[k]);
  const goodputBps = (problem.peakBps[k] * problem.snrPerW[k] * txPowerW) / snr;
  return goodputBps / (txPowerW / problem.amplifierEfficiency[k] + problem.circuitW[k]);
}
