import { type Allocation, assign, createAllocation, type Problem } from '../allocation/problem';
import { type Block, type Effort, findInterior } from './barrier';
import { monomial, type Posynomial, product, valueAt } from './posynomial';

/**
 * A link in the variables of the paper's section III-D. Its ln E is ln SNR here, which differs by a constant.
 * A point holds ln SNR, ln share and a third variable for each link in turn.
 */
export interface LinkTerms {
  /** π_M, so that 1 - loss is the paper's D. */
  readonly loss: Posynomial;
  /** S */
  readonly rounds: Posynomial;
  /** p */
  readonly txPowerW: Posynomial;
  /** P */
  readonly powerW: Posynomial;
  /** S / (R γ): times a goodput and plus the loss, it is at most 1 where the link reaches that goodput. */
  readonly perBps: Posynomial;
  /** The paper's g over its α, in joules a bit: efficiency is (1 - loss) / cost. */
  readonly cost: Posynomial;
  /** Constraints (33), (34) and (35). */
  readonly constraints: Block;
}

export function linkTerms(problem: Problem): LinkTerms[] {
  return problem.curves.map(({ fit: { g, d } }, k) => {
    const errors = g.flatMap((gain, m) => monomial(gain, -d[m], 0, 0));
    const loss = errors.slice(-1);
    const rounds = [...monomial(1, 0, 0, 0), ...errors.slice(0, -1)];
    const txPowerW = monomial(1 / problem.snrPerW[k], 1, 1, 0);
    const powerW = [
      ...scaled(txPowerW, 1 / problem.amplifierEfficiency[k]),
      ...monomial(problem.circuitW[k], 0, 0, 0),
    ];
    const perBps = product(rounds, monomial(1 / problem.peakBps[k], 0, -1, 0));
    const limits = [[...scaled(perBps, problem.minBps[k]), ...loss], scaled(txPowerW, 1 / problem.maxW[k])];
    return {
      loss,
      rounds,
      txPowerW,
      powerW,
      perBps,
      cost: product(perBps, powerW),
      constraints: { limits, band: monomial(1, 0, 1, 0) },
    };
  });
}

/** `sum` times `factor`, and times the third variable's exponential to the power `third`. */
export function scaled(sum: Posynomial, factor: number, third = 0): Posynomial {
  return product(sum, monomial(factor, 0, 0, third));
}

export function goodputAtPoint({ loss, perBps }: LinkTerms, point: Float64Array, k: number): number {
  return (1 - valueAt(loss, point, 3 * k)) / valueAt(perBps, point, 3 * k);
}

export function efficiencyAt({ loss, cost }: LinkTerms, point: Float64Array, k: number): number {
  return (1 - valueAt(loss, point, 3 * k)) / valueAt(cost, point, 3 * k);
}

/** A problem that a published method cannot take on. The message says why. */
export class Refusal extends Error {}

/** A strictly feasible point, found from equal shares of half the band. */
export function interiorPoint(links: readonly LinkTerms[], effort: Effort): Float64Array {
  const guess = new Float64Array(3 * links.length);
  links.forEach(({ loss, rounds }, k) => {
    // The SNR at which no round's error bound is above 1.
    guess[3 * k] = Math.max(
      ...[...loss, ...rounds.slice(1)].map(({ lnFactor, powers }) => -lnFactor / powers[0]),
    );
    guess[3 * k + 1] = -Math.log(2 * links.length);
  });
  const point = findInterior(
    links.map(({ constraints }) => constraints),
    guess,
    effort,
  );
  if (!point)
    throw new Refusal('The interior-point method needs a strictly feasible point, and this plan has none.');
  return point;
}

export function allocationAt(problem: Problem, point: Float64Array): Allocation {
  const allocation = createAllocation(problem.count);
  for (let k = 0; k < problem.count; k++) {
    const share = Math.exp(point[3 * k + 1]);
    assign(problem, allocation, k, share, (share * Math.exp(point[3 * k])) / problem.snrPerW[k]);
  }
  return allocation;
}

/** The largest change in any link's ln SNR or ln share. */
export function distanceBetween(from: Float64Array, to: Float64Array): number {
  return from.reduce((most, value, i) => (i % 3 === 2 ? most : Math.max(most, Math.abs(to[i] - value))), 0);
}
