import type { Rate } from '../harq/chain';

export const MEMORY = 6;

/**
 * Constraint length 7. After the usual two come those that incremental redundancy adds: each is the one that
 * gives the code so far the largest free distance, and then the fewest paths at it.
 */
const NESTED = [0o133, 0o171, 0o165, 0o117, 0o135, 0o157, 0o135, 0o113];
const QUARTER_RATE = [0o117, 0o127, 0o155, 0o171, ...NESTED.slice(2, 6)];

/** Puncturing repeats after this many input bits. */
const PERIOD = 6;
/** Which of a period's bits the first round sends, by generator. Those of 2/3 and 3/4 are IEEE 802.11's. */
const FIRST_ROUND: Record<Rate, string[]> = {
  '1/4': ['111111', '111111', '111111', '111111'],
  '1/2': ['111111', '111111'],
  '2/3': ['111111', '101010'],
  '3/4': ['110110', '101101'],
};
/** Later rounds take a generator's bits in this order, which spreads them over the period. */
const COLUMN_ORDER = [0, 3, 1, 4, 2, 5];

export function rateValue(rate: Rate): number {
  const [bits, coded] = rate.split('/').map(Number);
  return bits / coded;
}

/** A terminated convolutional code. Coded bit `step × generators.length + g` is generator g's at that step. */
export class ConvolutionalCode {
  readonly generators: readonly number[];
  /** With the tail. */
  readonly steps: number;
  /** By round: the coded bits that it sends. */
  readonly sent: readonly Uint32Array[];
  /** By content of the shift register, newest bit highest: the generators' outputs, the first lowest. */
  readonly outputs: Uint8Array;

  /** Each round sends about as many bits as the first. Once all have been sent, they come round again. */
  constructor(
    rate: Rate,
    readonly bits: number,
    rounds: number,
  ) {
    const all = rate === '1/4' ? QUARTER_RATE : NESTED;
    const places = all.flatMap((_, g) => COLUMN_ORDER.map((column) => ({ g, column })));
    const first = places.filter(({ g, column }) => FIRST_ROUND[rate][g]?.[column] === '1');
    const order = [...first, ...places.filter((place) => !first.includes(place))];
    const chosen = Array.from({ length: rounds }, (_, round) =>
      first.map((_place, i) => order[(round * first.length + i) % order.length]),
    );
    // The decoder takes generators in pairs.
    const count = 2 * Math.ceil((Math.max(...chosen.flat().map(({ g }) => g)) + 1) / 2);
    this.generators = all.slice(0, count);
    this.steps = bits + MEMORY;
    this.sent = chosen.map((own) =>
      Uint32Array.from(
        Array.from({ length: this.steps }, (_, step) =>
          own.filter(({ column }) => column === step % PERIOD).map(({ g }) => step * count + g),
        ).flat(),
      ),
    );
    const parity = (value: number): number =>
      [...value.toString(2)].filter((digit) => digit === '1').length & 1;
    this.outputs = Uint8Array.from({ length: 2 << MEMORY }, (_, register) =>
      this.generators.reduce((word, taps, g) => word | (parity(register & taps) << g), 0),
    );
  }

  /** `message` ends in the tail of zeros. */
  encode(message: Uint8Array, into: Uint8Array): void {
    const count = this.generators.length;
    for (let step = 0, register = 0; step < this.steps; step++) {
      register = (register >> 1) | (message[step] << MEMORY);
      const word = this.outputs[register];
      for (let g = 0; g < count; g++) into[step * count + g] = (word >> g) & 1;
    }
  }
}
