import type { Noise } from './random';
import type { ACCESSES, CHANNELS } from '../harq/chain';

const SUBCARRIERS = 256;
const ALLOCATED = 20;
const TAPS = 10;

const turns = (count: number, of: (angle: number) => number): Float64Array =>
  Float64Array.from({ length: count }, (_, i) => of((2 * Math.PI * i) / count));
const [COS, SIN] = [Math.cos, Math.sin].map((of) => turns(SUBCARRIERS, of));
const [SPREAD_COS, SPREAD_SIN] = [Math.cos, Math.sin].map((of) => turns(ALLOCATED, of));

/**
 * Rayleigh fading of unit mean gain, known at the receiver, and a one-tap zero-forcing equaliser. Symbols go 20 to a block.
 * Noise has no preferred phase, so only the power gain of a subcarrier matters.
 */
export class Channel {
  private readonly subcarriers = new Uint8Array(SUBCARRIERS);
  private readonly gains = new Float64Array(ALLOCATED);
  private readonly taps = new Float64Array(2 * TAPS);
  private readonly noise = new Float64Array(2 * ALLOCATED);

  constructor(
    private readonly fading: (typeof CHANNELS)[number],
    private readonly access: (typeof ACCESSES)[number],
  ) {}

  /** Gives a packet its subcarriers, at random. */
  allocate(random: Noise): void {
    if (this.fading === 'fast') return;
    for (let i = 0; i < SUBCARRIERS; i++) this.subcarriers[i] = i;
    random.shuffle(this.subcarriers, ALLOCATED);
  }

  /** `fast`: each subcarrier fades on its own. `block`: they are the spectrum of ten equal taps, drawn anew for each block. */
  private fade(random: Noise, count: number): void {
    const { gains, taps, subcarriers } = this;
    if (this.fading === 'fast') return random.fillExponential(gains, count);
    random.fillComplexNormal(taps, TAPS);
    for (let k = 0; k < count; k++) {
      let real = 0;
      let imaginary = 0;
      for (let tap = 0; tap < TAPS; tap++) {
        const turn = (subcarriers[k] * tap) % SUBCARRIERS;
        real += taps[2 * tap] * COS[turn] + taps[2 * tap + 1] * SIN[turn];
        imaginary += taps[2 * tap + 1] * COS[turn] - taps[2 * tap] * SIN[turn];
      }
      gains[k] = (real * real + imaginary * imaginary) / TAPS;
    }
  }

  /** Adds to `matched` and `weights`, as `Qam.demodulate` wants them, what arrives of `sent` at this mean SNR. */
  carry(
    random: Noise,
    snr: number,
    sent: Float64Array,
    symbols: number,
    matched: Float64Array,
    weights: Float64Array,
  ): void {
    const { gains, noise } = this;
    for (let first = 0; first < symbols; first += ALLOCATED) {
      const count = Math.min(ALLOCATED, symbols - first);
      const used = this.access === 'ofdma' ? count : ALLOCATED;
      this.fade(random, used);
      random.fillComplexNormal(noise, used);
      if (this.access === 'sc-fdma') this.despread(count);
      for (let k = 0, at = 2 * first; k < count; k++, at += 2) {
        const weight = snr * gains[k];
        const root = Math.sqrt(weight);
        weights[first + k] += weight;
        matched[at] += weight * sent[at] + root * noise[2 * k];
        matched[at + 1] += weight * sent[at + 1] + root * noise[2 * k + 1];
      }
    }
  }

  /** The inverse DFT spreads each subcarrier's equalised noise over the block, whose symbols then share the harmonic mean of the gains. */
  private despread(count: number): void {
    const { gains, noise } = this;
    const inverseSum = gains.reduce((sum, gain) => sum + 1 / gain, 0);
    const equalised = noise.map((value, i) => value / Math.sqrt(gains[i >> 1] * inverseSum));
    for (let n = 0; n < count; n++) {
      let real = 0;
      let imaginary = 0;
      for (let k = 0; k < ALLOCATED; k++) {
        const turn = (k * n) % ALLOCATED;
        real += equalised[2 * k] * SPREAD_COS[turn] - equalised[2 * k + 1] * SPREAD_SIN[turn];
        imaginary += equalised[2 * k] * SPREAD_SIN[turn] + equalised[2 * k + 1] * SPREAD_COS[turn];
      }
      noise[2 * n] = real;
      noise[2 * n + 1] = imaginary;
    }
    gains.fill(ALLOCATED / inverseSum);
  }
}
