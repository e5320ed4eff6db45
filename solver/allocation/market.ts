import type { Feasibility } from './feasibility';
import { type Allocation, columns, createAllocation, type Problem } from './problem';
import { Quote, seekSnr, type SnrEquation } from './snr-root';

/**
 * How links answer a price of band under one criterion. The price is given in a variable of the
 * rule's own choosing, ln λ unless it says otherwise, in which demand is close to exponential.
 */
export interface PriceRule extends SnrEquation {
  /** The price variable stays within ± this. */
  readonly priceLimit: number;
  /** Sets the price that `quote` answers, and returns ln λ up to a constant. */
  setPrice(price: number): number;
  /** Whether link `k` fills its power limit when band is free. Otherwise it just meets its goodput. */
  isGreedy(k: number): boolean;
  /** The objective's relative gain for each unit of band, at the price last set and `market`'s answers to it. */
  gainPerBand(market: Market): number;
}

/** The links' answers to a price. Each answer starts from a prediction made from the last. */
export class Market {
  readonly allocation: Allocation;
  /** By link: the offset of its answer to `price`, last Newton step included. */
  readonly offset: Float64Array;
  /** By link: slope of that offset in the price. */
  private readonly drift: Float64Array;
  private readonly quote = new Quote();

  price = NaN;
  lnPrice = NaN;
  /** The shares in `allocation`, added up. */
  sold = NaN;
  /** The same with each link's last Newton step included: closer to the true demand. */
  demand = NaN;
  demandSlope = NaN;
  /** The largest relative step that a link still had to take. */
  unsettled = NaN;
  /** To second order, the band's worth of objective that those steps would gain. */
  forgone = NaN;

  constructor(
    readonly problem: Problem,
    readonly feasibility: Feasibility,
    readonly rule: PriceRule,
    /** By link: how many it stands for, if not for itself alone. */
    private readonly counts?: Float64Array,
  ) {
    this.allocation = createAllocation(problem.count);
    [this.offset, this.drift] = columns(2, problem.count);
  }

  /** The share that link `k` takes when band is free: it then works at its knee. */
  private freeShare(k: number): number {
    const { curves, snrPerW, maxW, minBps, peakBps } = this.problem;
    return this.rule.isGreedy(k)
      ? (snrPerW[k] * maxW[k]) / curves[k].kneeSnr
      : minBps[k] / (peakBps[k] * curves[k].kneeEfficiency);
  }

  freeDemand(): number {
    let demand = 0;
    for (let k = 0; k < this.problem.count; k++) demand += this.freeShare(k) * (this.counts?.[k] ?? 1);
    return demand;
  }

  answerFreeBand(): void {
    for (let k = 0; k < this.problem.count; k++) {
      const curve = this.problem.curves[k];
      if (curve.offset !== 0) curve.moveTo(0);
      this.allocation.share[k] = this.freeShare(k);
      this.record(k);
    }
  }

  answer(price: number, tolerance: number): void {
    const { problem, rule, offset, drift, quote, counts } = this;
    const { topOffset } = this.feasibility;
    const change = Number.isNaN(this.price) ? 0 : price - this.price;
    this.price = price;
    quote.tolerance = tolerance;
    this.lnPrice = rule.setPrice(price);
    let sold = 0;
    let correction = 0;
    let demandSlope = 0;
    let unsettled = 0;
    let forgone = 0;
    for (let k = 0; k < problem.count; k++) {
      const curve = problem.curves[k];
      const last = offset[k];
      const move = drift[k] * change;
      // A long way down, this form of the same tangent stops short of the knee.
      quote.start = move > -0.5 * last ? last + move : last * Math.max((0.25 * last) / -move, 0.01);
      quote.limit = topOffset[k];
      seekSnr(rule, k, curve, quote);

      const { shareSlope, step } = quote;
      const share = counts ? counts[k] * quote.share : quote.share;
      const shareStep = shareSlope * step;
      offset[k] = curve.offset + step;
      drift[k] = quote.pinned || !(quote.slope > 0) ? 0 : -quote.priceSlope / quote.slope;
      this.allocation.share[k] = quote.share;
      this.record(k);
      sold += share;
      demandSlope += share * shareSlope * drift[k];
      if (step !== 0) {
        correction += share * shareStep;
        // No link can have more than the whole band, whatever it asks for.
        forgone += (share < 1 ? share : 1) * Math.abs(shareStep * quote.residual);
        const distance = Math.abs(step) + Math.abs(shareStep);
        if (distance > unsettled) unsettled = distance;
      }
    }
    this.sold = sold;
    this.demand = sold + correction;
    this.demandSlope = demandSlope;
    this.unsettled = unsettled;
    this.forgone = forgone;
  }

  /** Writes link `k`'s figures for its share, at the point where its curve stands. */
  private record(k: number): void {
    const { problem, allocation } = this;
    const share = allocation.share[k];
    const curve = problem.curves[k];
    const txPowerW = (share * curve.snr) / problem.snrPerW[k];
    allocation.txPowerW[k] = txPowerW < problem.maxW[k] ? txPowerW : problem.maxW[k];
    allocation.goodputBps[k] = problem.peakBps[k] * share * curve.efficiency;
    allocation.meanRounds[k] = curve.meanRounds;
    allocation.loss[k] = curve.loss;
  }
}
