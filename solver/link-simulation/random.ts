import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';

/** Uniform on [0, 1). */
export type Random = () => number;

/** The finaliser of MurmurHash3. The generator takes its seed as it is, so near seeds would start alike. */
export function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

export function generatorFor(seed: number, streams: readonly number[]): ReturnType<typeof xoroshiro128plus> {
  const generator = xoroshiro128plus(
    streams.reduce((mixed, stream) => scramble(mixed + stream), scramble(seed)),
  );
  for (let i = 0; i < 8; i++) generator.next();
  return generator;
}

/** Each `stream` of a seed is its own sequence, so that work can be split among threads in any way. */
export function seededRandom(seed: number, stream = 0): Random {
  const generator = generatorFor(seed, [stream]);
  return () => uniformFloat64(generator);
}

const PER_WORD = 2 ** -32;

/** Strictly between 0 and 1. */
export function uniform(generator: ReturnType<typeof generatorFor>): number {
  return ((generator.next() >>> 0) + 0.5) * PER_WORD;
}

/** What the link simulator draws, an array at a time. */
export class Noise {
  private readonly generator: ReturnType<typeof xoroshiro128plus>;

  constructor(seed: number, ...streams: number[]) {
    this.generator = generatorFor(seed, streams);
  }

  private uniform(): number {
    return uniform(this.generator);
  }

  fillBits(into: Uint8Array, start: number, end: number): void {
    for (let i = start; i < end; i++) into[i] = this.generator.next() >>> 31;
  }

  /** Of mean 1. */
  fillExponential(into: Float64Array, count: number): void {
    for (let i = 0; i < count; i++) into[i] = -Math.log(this.uniform());
  }

  /** Real and imaginary parts in turn, of unit power together, by Marsaglia's polar method. */
  fillComplexNormal(into: Float64Array, count: number): void {
    for (let i = 0; i < count;) {
      const x = 2 * this.uniform() - 1;
      const y = 2 * this.uniform() - 1;
      const square = x * x + y * y;
      if (square >= 1) continue;
      const scale = Math.sqrt(-Math.log(square) / square);
      into[2 * i] = x * scale;
      into[2 * i++ + 1] = y * scale;
    }
  }

  /** Makes the first `count` a random pick from all, in random order. */
  shuffle(items: Uint8Array | Uint32Array, count: number): void {
    for (let i = 0; i < count; i++) {
      const other = i + ((this.uniform() * (items.length - i)) | 0);
      const item = items[other];
      items[other] = items[i];
      items[i] = item;
    }
  }
}
