import type { HarqCurve } from '../harq/curve';
import { clearBand, type DemandJumps } from './clear-band';
import { FullPowerQuoter } from './criteria/mgo';
import { quoteFloor } from './criteria/mpo';
import type { Optimum } from './criterion';
import type { Feasibility } from './feasibility';
import { Market, type PriceRule } from './market';
import { type Allocation, columns, drawnW, type Problem, sum } from './problem';
import { lnRatio, Quote, seekSnr, type SnrEquation } from './snr-root';
import { TOLERANCE } from './tolerances';

export function networkBitsPerJoule(problem: Problem, allocation: Allocation): number {
  let powerW = 0;
  for (let k = 0; k < problem.count; k++) powerW += drawnW(problem, allocation, k);
  return sum(allocation.goodputBps) / powerW;
}

/** The SNR at which one more watt brings just the goodput that it costs at efficiency q: R h' = q / (κ A). */
class BreakEven implements SnrEquation {
  readonly singularAtKnee = false;
  bitsPerJoule = NaN;

  constructor(private readonly problem: Problem) {}

  quote(k: number, curve: HarqCurve, into: Quote): void {
    const { amplifierEfficiency, snrPerW, peakBps } = this.problem;
    const cost = this.bitsPerJoule * curve.snr;
    const gain = amplifierEfficiency[k] * snrPerW[k] * peakBps[k] * curve.elasticity * curve.efficiency;
    into.residual = lnRatio(cost / gain);
    into.slope = curve.surplus + curve.bend / curve.elasticity;
    into.shareSlope = -1;
  }
}

/**
 * Maximises Σ(r - q P). That is linear along a ray of constant SNR, so each link has a threshold: at a
 * lower price it sends at full power, as under MGO, and at a higher one it just meets its goodput, as
 * under MPO. At the threshold any share between the two is as good. The price is ln(λ / highest peak rate).
 */
class ProfitRule implements PriceRule, DemandJumps {
  readonly singularAtKnee = true;
  readonly priceLimit = 600;
  private price = NaN;
  /** q / λ */
  private worthPerW = NaN;
  private readonly referenceBps: number;
  private readonly fullPower: FullPowerQuoter;
  private readonly breakEven: BreakEven;
  /** By link: its break-even offset, its threshold, and the band that it gives up there. */
  readonly breakEvenOffset: Float64Array;
  private readonly threshold: Float64Array;
  private readonly jump: Float64Array;
  /** The links that have a threshold, highest first. */
  private ranked: number[] = [];

  constructor(
    private readonly problem: Problem,
    private readonly feasibility: Feasibility,
  ) {
    this.referenceBps = problem.peakBps.reduce((a, b) => Math.max(a, b));
    this.fullPower = new FullPowerQuoter(problem, 0);
    this.breakEven = new BreakEven(problem);
    [this.breakEvenOffset, this.threshold, this.jump] = columns(3, problem.count);
    this.breakEvenOffset.fill(1);
  }

  setEfficiency(bitsPerJoule: number): void {
    const { problem, threshold, jump, breakEvenOffset } = this;
    const { topOffset } = this.feasibility;
    const quote = new Quote();
    this.breakEven.bitsPerJoule = bitsPerJoule;
    for (let k = 0; k < problem.count; k++) {
      const curve = problem.curves[k];
      quote.start = breakEvenOffset[k];
      quote.limit = topOffset[k];
      seekSnr(this.breakEven, k, curve, quote);
      breakEvenOffset[k] = curve.offset;
      if (quote.pinned) {
        threshold[k] = quote.residual > 0 ? -Infinity : Infinity;
        continue;
      }
      const deficit = curve.waste + curve.efficiency * curve.elasticity;
      const lnWorth = deficit < 0.5 ? Math.log1p(-deficit) : Math.log(curve.efficiency * curve.surplus);
      const peakBps = problem.peakBps[k];
      threshold[k] =
        peakBps === this.referenceBps ? lnWorth : lnWorth + Math.log(peakBps / this.referenceBps);
      const cap = (problem.snrPerW[k] * problem.maxW[k]) / curve.snr;
      jump[k] = Math.max(0, cap - problem.minBps[k] / (peakBps * curve.efficiency));
    }
    this.rank();
  }

  /** The order hardly changes with q, so the last one is a fast start for the sort. */
  private rank(): void {
    const { threshold } = this;
    const ranked = this.ranked.filter((k) => Number.isFinite(threshold[k]));
    const known = new Uint8Array(threshold.length);
    for (const k of ranked) known[k] = 1;
    for (let k = 0; k < threshold.length; k++) if (!known[k] && Number.isFinite(threshold[k])) ranked.push(k);
    this.ranked = ranked.sort((a, b) =>
      threshold[a] < threshold[b] ? 1 : threshold[a] > threshold[b] ? -1 : 0,
    );
  }

  /** The threshold at which the jumps alone would fill the band that the least shares leave. */
  likelyPrice(): number {
    let demand = this.feasibility.shareNeeded;
    let price = 0;
    for (const k of this.ranked) {
      price = this.threshold[k];
      demand += this.jump[k];
      if (demand >= 1) break;
    }
    return price;
  }

  /** How many ranked links send at full power at `price`. */
  private countAtFullPower(price: number): number {
    let low = 0;
    let high = this.ranked.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.threshold[this.ranked[middle]] >= price) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** A link whose threshold is `price`, if there is one. */
  linkAt(price: number): number | undefined {
    const k = this.ranked[this.countAtFullPower(price) - 1];
    return this.threshold[k] === price ? k : undefined;
  }

  thresholdOf(k: number | undefined): number | undefined {
    return k !== undefined && Number.isFinite(this.threshold[k]) ? this.threshold[k] : undefined;
  }

  setPrice(price: number): number {
    this.price = price;
    this.worthPerW = (this.breakEven.bitsPerJoule * Math.exp(-price)) / this.referenceBps;
    this.fullPower.setPrice(this.referenceBps, price);
    return price;
  }

  isGreedy(k: number): boolean {
    return this.threshold[k] > -Infinity;
  }

  gainPerBand({ allocation }: Market): number {
    return (this.referenceBps * Math.exp(this.price)) / sum(allocation.goodputBps);
  }

  quote(k: number, curve: HarqCurve, into: Quote): void {
    if (this.threshold[k] >= this.price) this.fullPower.quote(k, curve, into);
    else quoteFloor(this.problem, k, curve, this.worthPerW / this.problem.amplifierEfficiency[k], into);
  }

  trim(market: Market): void {
    const { share, txPowerW, goodputBps } = market.allocation;
    const { ranked, threshold, price } = this;
    const spareOf = (k: number): number => share[k] * Math.max(0, 1 - this.problem.minBps[k] / goodputBps[k]);
    const end = this.countAtFullPower(price);
    let start = end;
    let spare = 0;
    while (start > 0 && threshold[ranked[start - 1]] === price) spare += spareOf(ranked[--start]);
    if (spare === 0 || market.sold <= 1) return;

    // Sums are taken afresh: a link's full-power share can dwarf the band, and its digits with it.
    const spares = ranked.slice(start, end).map(spareOf);
    const correction = market.demand - market.sold;
    const resize = (k: number, newShare: number): void => {
      txPowerW[k] *= newShare / share[k];
      goodputBps[k] *= newShare / share[k];
      share[k] = newShare;
    };
    for (let i = start; i < end; i++) {
      const k = ranked[i];
      resize(k, share[k] * Math.min(1, this.problem.minBps[k] / goodputBps[k]));
    }
    const least = sum(share);
    const part = Math.max(0, (1 - least) / spare);
    for (let i = start; i < end; i++) resize(ranked[i], share[ranked[i]] + part * spares[i - start]);
    market.sold = sum(share);
    market.demand = part > 0 ? 1 : least + Math.max(correction, (1 - least) / 2);
  }

  stepTowards({ price, demand }: Market, smoothPrice: number): number {
    const { ranked, threshold, jump } = this;
    const excess = Math.abs(demand - 1);
    const span = smoothPrice - price;
    // Walk over the thresholds on the way. Each jump leaves less for the smooth part to do.
    const direction = demand > 1 ? -1 : 1;
    const atFullPower = this.countAtFullPower(price);
    let left = excess;
    for (let i = demand > 1 ? atFullPower - 1 : atFullPower; i >= 0 && i < ranked.length; i += direction) {
      const at = threshold[ranked[i]];
      if (at === price) continue;
      const smoothPart = (excess * (at - price)) / span;
      if (!(smoothPart < left)) break;
      left -= jump[ranked[i]];
      if (left <= smoothPart) return at;
    }
    return left === excess ? smoothPrice : price + (span * left) / excess;
  }
}

const MAX_ROUNDS = 100;

/** Dinkelbach's method. Goodput is concave and power affine, so the optimum that it finds is global. */
export function maximiseNetworkEfficiency(problem: Problem, feasibility: Feasibility): Optimum {
  const rule = new ProfitRule(problem, feasibility);
  const market = new Market(problem, feasibility, rule);
  const { allocation } = market;
  market.offset.fill(0.5);
  let efficiency = firstEfficiency(problem);
  let gap = Infinity;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    // The price tends to stay on the threshold of the same link, which moves with q.
    const marginalLink = rule.linkAt(market.price);
    rule.setEfficiency(efficiency);
    const firstPrice = Number.isNaN(market.price)
      ? rule.likelyPrice()
      : (rule.thresholdOf(marginalLink) ?? market.price);
    const bandGap = clearBand(market, firstPrice, rule);
    const reached = networkBitsPerJoule(problem, allocation);
    const residual = Math.abs(1 - efficiency / reached);
    gap = bandGap + residual;
    efficiency = reached;
    if (residual <= TOLERANCE.aimedGap + bandGap) break;
  }
  return { allocation, gap };
}

/** The efficiency if links shared the band equally at their knees. Any positive start would do. */
function firstEfficiency(problem: Problem): number {
  let goodputBps = 0;
  let powerW = 0;
  for (let k = 0; k < problem.count; k++) {
    const { kneeSnr } = problem.curves[k];
    const txPowerW = Math.min(kneeSnr / (problem.count * problem.snrPerW[k]), problem.maxW[k]);
    goodputBps += (problem.peakBps[k] * problem.snrPerW[k] * txPowerW) / kneeSnr;
    powerW += txPowerW / problem.amplifierEfficiency[k] + problem.circuitW[k];
  }
  return goodputBps / powerW;
}
