import { BITS_PER_SYMBOL, type Modulation } from '../harq/chain';

/** Square Gray QAM of unit mean energy, as two independent axes. Arrays of amplitudes hold I and Q in turn. */
export class Qam {
  readonly bitsPerAxis: number;
  /** By label, whose first bit is lowest. */
  private readonly levels: Float64Array;
  private readonly metrics: Float64Array;

  constructor(modulation: Modulation) {
    this.bitsPerAxis = BITS_PER_SYMBOL[modulation] / 2;
    const count = 1 << this.bitsPerAxis;
    this.levels = new Float64Array(count);
    this.metrics = new Float64Array(count);
    for (let i = 0; i < count; i++)
      this.levels[i ^ (i >> 1)] = (count - 1 - 2 * i) * Math.sqrt(1.5 / (count * count - 1));
  }

  modulate(bits: Uint8Array, symbols: number, into: Float64Array): void {
    const { bitsPerAxis, levels } = this;
    for (let axis = 0, at = 0; axis < 2 * symbols; axis++) {
      let label = 0;
      for (let bit = 0; bit < bitsPerAxis; bit++) label |= bits[at++] << bit;
      into[axis] = levels[label];
    }
  }

  /**
   * Max-log likelihood ratios, positive for a 0. A symbol has been received as `matched` = `weights` × amplitude + noise,
   * with its SNR as the weight, so copies are combined at maximum ratio by adding both up.
   */
  demodulate(matched: Float64Array, weights: Float64Array, symbols: number, into: Float64Array): void {
    const { bitsPerAxis, levels, metrics } = this;
    if (bitsPerAxis === 1) {
      for (let axis = 0; axis < 2 * symbols; axis++) into[axis] = 4 * levels[0] * matched[axis];
      return;
    }
    for (let axis = 0, at = 0; axis < 2 * symbols; axis++) {
      for (let label = 0; label < levels.length; label++)
        metrics[label] = levels[label] * (2 * matched[axis] - weights[axis >> 1] * levels[label]);
      for (let bit = 0; bit < bitsPerAxis; bit++) {
        let zero = -Infinity;
        let one = -Infinity;
        for (let label = 0; label < levels.length; label++) {
          if ((label >> bit) & 1) one = Math.max(one, metrics[label]);
          else zero = Math.max(zero, metrics[label]);
        }
        into[at++] = zero - one;
      }
    }
  }
}
