import type { Market } from './market';
import { assign, columns, sum } from './problem';
import { TOLERANCE } from './tolerances';

/** Prices at which demand is known to jump. Newton steps would never find them. */
export interface DemandJumps {
  /** Where a jump lies at the market's price, takes back as much of it as the band cannot hold. */
  trim(market: Market): void;
  /** The next price to try, given the one at which demand without jumps would fill the band. */
  stepTowards(market: Market, smoothPrice: number): number;
}

/** Sweeps in which links only take a step towards their answers, while the price takes its own. */
const LOOSE_SWEEPS = 10;
const MAX_SWEEPS = 200;

/**
 * Finds the price at which the links' shares fill the band, and leaves them in `market.allocation`.
 * Returns the relative distance from their objective to the dual bound at that price.
 *
 * Each link maximises its utility less the price of its share, so the dual bound exceeds the objective
 * by the price of the band left unsold, and by whatever the links' unfinished steps would gain.
 */
export function clearBand(
  market: Market,
  firstPrice: number,
  jumps?: DemandJumps,
  firstTolerance = 0.25,
): number {
  const freeDemand = market.freeDemand();
  if (freeDemand <= 1) {
    market.answerFreeBand();
    return 0;
  }
  const { priceLimit } = market.rule;
  let price = firstPrice;
  let low = -Infinity;
  let high = Infinity;
  let lowEnd: BracketEnd | undefined;
  let highEnd: BracketEnd | undefined;
  let tolerance = firstTolerance;
  let stride = 4;
  let lastMove = Infinity;
  let moveBefore = Infinity;
  let lastExcess = NaN;
  for (let sweep = 0; sweep < MAX_SWEEPS; sweep++) {
    if (sweep === LOOSE_SWEEPS) {
      // Loose answers can misplace the bracket. From here on every answer is exact, and the bracket sound.
      low = -Infinity;
      high = lastMove = moveBefore = Infinity;
      tolerance = TOLERANCE.finestSnr;
    }
    market.answer(price, tolerance);
    jumps?.trim(market);
    const unsold = Math.abs(1 - market.sold);
    if (unsold <= TOLERANCE.band && market.unsettled <= TOLERANCE.link) {
      const gap = dualGap(market);
      if (gap <= TOLERANCE.aimedGap || unsold <= Number.EPSILON) return gap;
    }

    const exact = sweep >= LOOSE_SWEEPS;
    const excess = (exact ? market.sold : market.demand) - 1;
    if (exact || Math.abs(excess) > 2 * Math.abs(market.demand - market.sold)) {
      if (excess > 0) low = price;
      else high = price;
    }
    if (exact && excess > 0) lowEnd = keepEnd(market, lowEnd);
    else if (exact) highEnd = keepEnd(market, highEnd);

    let next = price + newtonStep(market, freeDemand);
    if (jumps) next = jumps.stepTowards(market, next);
    if (high - low === Infinity) {
      // Where rounding makes demand a staircase, Newton's steps stay on one stair. They grow until they leave it.
      if (exact && excess / lastExcess > 0.5 && Math.abs(next - price) < 4 * lastMove)
        next = price + Math.sign(excess) * 4 * lastMove;
      if (Math.abs(next - price) > stride) {
        next = price + Math.sign(excess) * stride;
        stride *= 2;
      }
      next = Math.max(-priceLimit, Math.min(priceLimit, next));
      if (next === price && exact) {
        if (Math.abs(price) === priceLimit) break;
        next += Math.sign(excess) * 4 * Number.EPSILON * Math.max(1, Math.abs(price));
      }
    } else if (!(next > low && next < high) || Math.abs(next - price) > moveBefore / 2) {
      next = (low + high) / 2;
      if (exact && (next === low || next === high)) break;
    }
    lastExcess = exact ? excess : NaN;
    moveBefore = lastMove;
    lastMove = Math.abs(next - price);
    price = next;
    tolerance = Math.max(TOLERANCE.finestSnr, Math.min(tolerance / 2, Math.abs(excess) + market.unsettled));
  }
  return lowEnd && highEnd ? mixEnds(market, lowEnd, highEnd) : dualGap(market);
}

function dualGap(market: Market): number {
  return market.rule.gainPerBand(market) * (Math.abs(1 - market.sold) + market.forgone);
}

/**
 * Demand falls from `freeDemand` to the least shares, and nears both ends exponentially in the price.
 * Newton's method therefore works on its logit between them, which is close to a straight line.
 */
function newtonStep({ demand, demandSlope, feasibility }: Market, freeDemand: number): number {
  if (demand === 1) return 0;
  const above = demand - feasibility.shareNeeded;
  const below = freeDemand - demand;
  const logit = Math.log1p((demand - 1) / (1 - feasibility.shareNeeded)) + Math.log1p((demand - 1) / below);
  const step = logit / (-demandSlope * (1 / above + 1 / below));
  if (step * (demand - 1) > 0 && Number.isFinite(step)) return step;
  return (demand - 1) / Math.abs(demandSlope);
}

/** The answers at one end of the bracket. They are kept, since rounding may not give the same ones twice. */
interface BracketEnd extends Pick<Market, 'sold' | 'lnPrice' | 'forgone'> {
  readonly share: Float64Array;
  readonly txPowerW: Float64Array;
}

function keepEnd({ allocation, sold, lnPrice, forgone }: Market, last?: BracketEnd): BracketEnd {
  const [share, txPowerW] = last ? [last.share, last.txPowerW] : columns(2, allocation.share.length);
  share.set(allocation.share);
  txPowerW.set(allocation.txPowerW);
  return { share, txPowerW, sold, lnPrice, forgone };
}

/**
 * Demand leaps over 1 between two prices that cannot be told apart. A linear mix of the answers to both
 * fills the band. Goodput is concave in share and power, so the mix is feasible and as good as its parts.
 */
function mixEnds(market: Market, low: BracketEnd, high: BracketEnd): number {
  const { problem, allocation } = market;
  const part = (1 - high.sold) / (low.sold - high.sold);
  for (let k = 0; k < problem.count; k++) {
    const share = part * low.share[k] + (1 - part) * high.share[k];
    const txPowerW = part * low.txPowerW[k] + (1 - part) * high.txPowerW[k];
    assign(problem, allocation, k, share, Math.min(txPowerW, problem.maxW[k]));
  }
  market.sold = sum(allocation.share);
  market.forgone = part * low.forgone + high.forgone + (1 - high.sold) * (high.lnPrice - low.lnPrice);
  return dualGap(market);
}
