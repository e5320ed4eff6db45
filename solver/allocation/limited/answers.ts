import type { Worth } from '../criterion';
import { checkFeasibility } from '../feasibility';
import { columns, lowestOffset, type Problem } from '../problem';
import { lnRatio } from '../snr-root';
import { Bracket } from './bracket';
import { OperatingPoint } from './point';

/** For a link that only wants to pay as little as it can. */
export const NO_WORTH: Worth = {
  utility: () => 0,
  bestShare: () => 0,
  margins: (_k, at) => void (at.gain = at.cost = 0),
};

/** In ln SNR, and in the logarithm of what a step gains over what it costs. */
export const CLOSE = 1e-10;

/**
 * Each link's best share and power within its own limits, given a price on band and one on power.
 *
 * At a given SNR the best share has a closed form, held between the link's bounds. What is left is one search in ln SNR.
 * Its slope follows from the envelope theorem, along whichever bound holds the share. Where the criterion is concave in share
 * and power, or in their logarithms, there is one peak.
 */
export class Answers {
  /** The last answer. */
  readonly point = new OperatingPoint();
  bandPrice = 0;
  powerPrice = 0;
  /** The r/P that the next link must reach as well. It has to be within its reach. */
  level = 0;
  worth: Worth = NO_WORTH;
  /** By link: where its last search ended, and the slope there. */
  readonly offset: Float64Array;
  readonly slope: Float64Array;
  /** By link: the offset at which its least power just meets its goodput. There the slope jumps. NaN if there is none. */
  private readonly corner: Float64Array;
  private readonly bracket = new Bracket(CLOSE);

  constructor(
    readonly problem: Problem,
    private readonly topOffset: Float64Array,
  ) {
    [this.offset, this.slope] = columns(2, problem.count);
    this.offset.fill(0.4);
    this.corner = checkFeasibility({ ...problem, maxW: problem.minW }).topOffset;
  }

  answer(k: number): void {
    const { bracket } = this;
    const lowest = lowestOffset(this.problem, k);
    const top = Math.max(lowest, this.topOffset[k]);
    const [beforeCorner, afterCorner] = [this.corner[k] - CLOSE / 4, this.corner[k] + CLOSE / 4];
    bracket.start(this.offset[k], 0.5, this.slope[k]);
    let at = NaN;
    for (;;) {
      let { next } = bracket;
      if (at < afterCorner && next > beforeCorner) next = at < beforeCorner ? beforeCorner : afterCorner;
      else if (at > beforeCorner && next < afterCorner) next = at > afterCorner ? afterCorner : beforeCorner;
      at = bracket.next = next > top ? top : next > lowest ? next : lowest;
      const residual = this.residual(k, at);
      if (Math.abs(residual) <= CLOSE || at === (residual < 0 ? top : lowest)) break;
      if (!bracket.take(residual)) continue;
      if (at !== bracket.low) this.residual(k, (at = bracket.low));
      break;
    }
    this.offset[k] = at;
    this.slope[k] = bracket.slope;
  }

  /** Leaves the point at `offset`. Returns ln of what a higher SNR would cost over what it would gain. */
  private residual(k: number, offset: number): number {
    const { problem, point, worth, bandPrice, powerPrice, level } = this;
    const curve = problem.curves[k];
    curve.moveTo(offset);
    const { elasticity, surplus } = curve;
    const wPerShare = curve.snr / problem.snrPerW[k];
    const bpsPerShare = (point.bpsPerShare = problem.peakBps[k] * curve.efficiency);
    const drawnWPerShare = (point.drawnWPerShare = wPerShare / problem.amplifierEfficiency[k]);
    const circuitW = problem.circuitW[k];
    point.price = bandPrice + powerPrice * wPerShare;

    // The least share, and how it falls with the SNR: by `fall`, while the power rises by `rise` = 1 - `fall`.
    let share = problem.minBps[k] / bpsPerShare;
    let fall = elasticity;
    let rise = surplus;
    let isAtPower = problem.minW[k] > share * wPerShare;
    if (isAtPower) share = problem.minW[k] / wPerShare;
    const spareBps = bpsPerShare - level * drawnWPerShare;
    if (level * circuitW > share * spareBps && circuitW > 0) {
      share = spareBps > 0 ? (level * circuitW) / spareBps : Infinity;
      rise = (bpsPerShare * surplus) / spareBps;
      fall = 1 - rise;
      isAtPower = false;
    }
    const cap = problem.maxW[k] / wPerShare;
    const best = worth.bestShare(k, point);
    const isFree = best > share && best < cap;
    if (best >= cap) isAtPower = true;
    share = Math.min(best > share ? best : share, cap);

    point.share = share;
    point.bps = share * bpsPerShare;
    point.txW = share * wPerShare;
    point.drawnW = share * drawnWPerShare + circuitW;
    worth.margins(k, point);
    const forBand = bandPrice * share;
    const forPower = point.cost + powerPrice * point.txW;
    let ratio: number;
    if (isFree) ratio = forPower / (elasticity * point.gain);
    else if (isAtPower) ratio = (surplus * point.gain) / forBand;
    else if (fall === elasticity) ratio = (rise * forPower) / (fall * forBand);
    else ratio = (rise * (forPower + forBand)) / forBand;
    const residual = ratio >= 0 ? lnRatio(ratio) : Infinity;
    // Beyond the SNR at which full power just reaches the level, nothing does.
    return level > 0
      ? Math.max(residual, lnRatio((level * (cap * drawnWPerShare + circuitW)) / (cap * bpsPerShare)))
      : residual;
  }
}
