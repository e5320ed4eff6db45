// 95% confidence intervals for what the studies estimate from random samples. A proportion has `wilsonInterval`.
import { mean } from '../link-simulation/statistics';
import type { Bounds } from '../presentation/charts/spec';

const CONFIDENCE = 0.95;
const TAIL = (1 - CONFIDENCE) / 2;

/** The chance that |t| is below √freedom · tan(angle), by the finite series 26.7.3 and 26.7.4 of Abramowitz and Stegun. */
function chanceWithin(angle: number, freedom: number): number {
  const [sine, cosine, isOdd] = [Math.sin(angle), Math.cos(angle), freedom % 2 === 1];
  let total = 0;
  for (let power = freedom % 2, term = isOdd ? cosine : 1; power <= freedom - 2; power += 2) {
    total += term;
    term *= (cosine * cosine * (power + 1)) / (power + 2);
  }
  return isOdd ? (2 / Math.PI) * (angle + sine * total) : sine * total;
}

const factors = new Map<number, number>();

/** The 97.5th percentile of Student's t with these degrees of freedom. */
export function studentFactor(freedom: number): number {
  if (!factors.has(freedom)) {
    let [low, high] = [0, Math.PI / 2];
    while (high - low > 1e-14) {
      const middle = (low + high) / 2;
      if (chanceWithin(middle, freedom) < CONFIDENCE) low = middle;
      else high = middle;
    }
    factors.set(freedom, Math.sqrt(freedom) * Math.tan(low));
  }
  return factors.get(freedom) as number;
}

/** Student's interval. One value has none, and neither has a mean that is endless. */
export function meanInterval(values: readonly number[]): Bounds | undefined {
  const [count, middle] = [values.length, mean(values)];
  if (count < 2 || !Number.isFinite(middle)) return undefined;
  const variance = values.reduce((total, value) => total + (value - middle) ** 2, 0) / (count - 1);
  const half = studentFactor(count - 1) * Math.sqrt(variance / count);
  return [middle - half, middle + half];
}

/**
 * For a function of several means over the same samples, such as their ratio. Each sample holds one value for each mean. The
 * jackknife leaves out one whole sample at a time, so it allows for values that rise and fall together.
 */
export function jackknifeInterval(
  samples: readonly (readonly number[])[],
  estimate: (means: readonly number[]) => number,
): Bounds | undefined {
  const count = samples.length;
  if (count < 2) return undefined;
  const means = samples[0].map((_, i) => mean(samples.map((sample) => sample[i])));
  const without = samples.map((sample) =>
    estimate(means.map((all, i) => all + (all - sample[i]) / (count - 1))),
  );
  const [whole, middle] = [estimate(means), mean(without)];
  // Tukey's pseudo-values, shifted so that the interval is centred on the estimate that is reported.
  return meanInterval(without.map((part) => whole + (count - 1) * (middle - part)));
}

/**
 * Whether a few of these positive values make up most of their sum. Larger ones that were not drawn then probably matter as much,
 * and no interval that is worked out from the sample holds. It goes by Kish's effective sample size, with limits that were set by
 * resampling Fig. 7's products.
 */
export function isDominated(values: readonly number[]): boolean {
  const middle = mean(values);
  const effective = values.length / mean(values.map((value) => (value / middle) ** 2));
  return effective < Math.max(20, Math.min(100, values.length / 5));
}

/**
 * The positions, from 0, of the two among `count` sorted samples between which the quantile at `part` lies, whatever their
 * distribution. The number of samples below the quantile is binomial, and at most 2.5% of it is left out on each side. Where the
 * samples are too few to bound a side, its position is -1 or `count`.
 */
export function quantileRanks(count: number, part: number): [low: number, high: number] {
  const lowRank = (chance: number): number => {
    // The terms are kept as logarithms, since the first ones underflow.
    let [rank, lnTerm] = [0, count * Math.log1p(-chance)];
    for (let below = Math.exp(lnTerm); below <= TAIL; below += Math.exp(lnTerm)) {
      lnTerm += Math.log(((count - rank) * chance) / ((rank + 1) * (1 - chance)));
      rank++;
    }
    return rank - 1;
  };
  return [lowRank(part), count - 1 - lowRank(1 - part)];
}

/** Cut to the values that the quantity can take, which leaves the confidence as it is. */
export const within = (bounds: Bounds | undefined, least: number, most = Infinity): Bounds | undefined =>
  bounds && [Math.max(least, Math.min(most, bounds[0])), Math.max(least, Math.min(most, bounds[1]))];

export const converted = (
  bounds: Bounds | undefined,
  convert: (value: number) => number,
): Bounds | undefined => bounds && [convert(bounds[0]), convert(bounds[1])];
