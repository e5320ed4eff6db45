import { bisectLog } from '../numerics/bisect';

/** Beyond these squared distances between the two amplitudes, a chance rounds to 0 or to 1. */
const NEVER = 740;
const ALWAYS = 40;
const HUGE = 1e200;

/** Rician fading of factor `k`, which is Rayleigh's at 0. A `depth` is the sensitivity over the mean power that arrives. */
export class Fading {
  /** The chance that a Poisson count of mean `k` is at most the index. It is 1 from the end on. */
  private readonly below: Float64Array;
  private readonly depths = new Map<number, number>();

  constructor(private readonly k: number) {
    this.below = new Float64Array(k === 0 ? 0 : Math.ceil(k + 10 * Math.sqrt(k) + 20));
    let [lnTerm, total] = [-k, 0];
    for (let j = 0; j < this.below.length; j++) {
      this.below[j] = total += Math.exp(lnTerm);
      lnTerm += Math.log(k / (j + 1));
    }
  }

  /**
   * The chance that one try fails: 1 - Q1(√(2k), √(2y)), with y = (k + 1) × depth. That is the chance that a Poisson count of
   * mean y exceeds one of mean k, whose terms are all positive, so that a tiny chance keeps its digits.
   */
  failure(depth: number): number {
    const { k, below } = this;
    const y = (k + 1) * depth;
    if (k === 0) return -Math.expm1(-y);
    if ((Math.sqrt(y) - Math.sqrt(k)) ** 2 > (y < k ? NEVER : ALWAYS)) return Number(y > k);
    let total = 0;
    let lnScale = -y;
    for (let n = 1, weight = y; weight > 0; weight *= y / ++n) {
      const term = n <= below.length ? weight * below[n - 1] : weight;
      total += term;
      // The terms rise to one peak, and fall from there.
      if (term < 1e-17 * total) break;
      if (weight < HUGE) continue;
      weight /= HUGE;
      total /= HUGE;
      lnScale += Math.log(HUGE);
    }
    return Math.min(1, lnScale > -700 ? total * Math.exp(lnScale) : Math.exp(Math.log(total) + lnScale));
  }

  /** The greatest depth at which a try fails with at most this chance, which is below 1. */
  depthFor(failure: number): number {
    let depth = this.depths.get(failure);
    if (depth === undefined)
      this.depths.set(failure, (depth = greatestDepth((tried) => this.failure(tried) <= failure, 100)));
    return depth;
  }
}

let last: { readonly k: number; readonly fading: Fading } | undefined;

/** The same again for the same `k`, with the depths that it has worked out. Those take longer than a short simulation. */
export const fadingOf = (k: number): Fading =>
  (last = last?.k === k ? last : { k, fading: new Fading(k) }).fading;

/** The greatest depth up to `most` for which `holds` is still true. */
export function greatestDepth(holds: (depth: number) => boolean, most: number): number {
  return holds(most) ? most : bisectLog(holds, 1e-30, most, 1 + 1e-14)[0];
}
