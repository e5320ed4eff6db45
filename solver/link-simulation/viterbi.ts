import { type ConvolutionalCode, MEMORY } from './code';

const STATES = 1 << MEMORY;
const HALF = STATES / 2;
/** Metrics are whole numbers, so that choosing a path needs no branch. Soft bits of this size cannot overflow them. */
export const LARGEST_SOFT_BIT = 1 << 19;
const UNREACHED = -(1 << 29);
const STEPS_TO_RECENTRE = 16;

/** A soft-decision Viterbi decoder. A state is the last six input bits, newest highest. */
export class Viterbi {
  /** Two halves that take turns as old and new. */
  private readonly metrics = new Int32Array(2 * STATES);
  /** Two words a step: a bit for each state, set if its path comes from the odd state. */
  private readonly choices: Int32Array;
  /** By pair of generators and butterfly: the pair's outputs on the branch from the even state with input 0. */
  private readonly patterns: Uint8Array;
  private readonly branches = new Int32Array(HALF);
  private readonly scores = new Int32Array(4);

  constructor(private readonly code: ConvolutionalCode) {
    this.choices = new Int32Array(2 * code.steps);
    this.patterns = Uint8Array.from(
      { length: (HALF * code.generators.length) / 2 },
      (_, i) => (code.outputs[2 * (i % HALF)] >> (2 * Math.floor(i / HALF))) & 3,
    );
  }

  /** Sets `branches` to how well each butterfly's first branch agrees with the soft bits from `at`. */
  private scoreBranches(soft: Int32Array, at: number): void {
    const { branches, patterns, scores } = this;
    for (let offset = 0; offset < patterns.length; offset += HALF, at += 2) {
      const first = soft[at];
      const second = soft[at + 1];
      if (offset > 0 && (first | second) === 0) continue;
      scores[0] = first + second;
      scores[1] = second - first;
      scores[2] = first - second;
      scores[3] = -first - second;
      if (offset === 0) for (let j = 0; j < HALF; j++) branches[j] = scores[patterns[j]];
      else for (let j = 0; j < HALF; j++) branches[j] += scores[patterns[offset + j]];
    }
  }

  /** `soft` is positive for a 0, and 0 for a bit that was not sent. */
  decode(soft: Int32Array, into: Uint8Array): void {
    const { metrics, choices, branches } = this;
    const { steps, generators } = this.code;
    metrics.fill(UNREACHED);
    metrics[0] = 0;
    for (let step = 0; step < steps; step++) {
      this.scoreBranches(soft, step * generators.length);
      const from = (step & 1) << MEMORY;
      const to = STATES - from;
      let low = 0;
      let high = 0;
      // Every generator taps both ends of the register, so a butterfly's four branches score ± one number.
      for (let j = 0; j < HALF; j++) {
        const even = metrics[from + 2 * j];
        const odd = metrics[from + 2 * j + 1];
        const score = branches[j];
        const leadLow = (even + score - (odd - score)) | 0;
        const leadHigh = (even - score - (odd + score)) | 0;
        metrics[to + j] = even + score - (leadLow & (leadLow >> 31));
        metrics[to + j + HALF] = even - score - (leadHigh & (leadHigh >> 31));
        low = (low >>> 1) | (leadLow & (1 << 31));
        high = (high >>> 1) | (leadHigh & (1 << 31));
      }
      choices[2 * step] = low;
      choices[2 * step + 1] = high;
      if (step % STEPS_TO_RECENTRE === 0)
        for (let state = STATES - 1; state >= 0; state--) metrics[to + state] -= metrics[to];
    }
    for (let step = steps - 1, state = 0; step >= 0; step--) {
      into[step] = state >> (MEMORY - 1);
      state = ((state & (HALF - 1)) << 1) | ((choices[2 * step + into[step]] >> (state & (HALF - 1))) & 1);
    }
  }
}
