import type { HarqCurve } from '../harq/curve';

/** One link as the optimiser sees it. The letters are those of docs/model.md. */
export interface LinkModel {
  curve: HarqCurve;
  /** A: mean SNR per watt, were the link to spread it over the whole band. */
  snrPerW: number;
  /** R: error-free rate of the whole band. */
  peakBps: number;
  /** r_min */
  minBps: number;
  /** p_max */
  maxW: number;
  /** κ */
  amplifierEfficiency: number;
  /** Pc: circuit power of both ends. */
  circuitW: number;
  weight: number;
}

/** The fields of `LinkModel` as columns, indexed by link. */
export type Problem = { readonly [Field in Exclude<keyof LinkModel, 'curve'>]: Float64Array } & {
  readonly count: number;
  readonly curves: readonly HarqCurve[];
  /** The share of the least peak rate that MGO may give up to treat links evenly. */
  readonly mgoSlack: number;
};

/** What each link is given, and what it makes of it. Indexed by link. */
export interface Allocation {
  readonly share: Float64Array;
  readonly txPowerW: Float64Array;
  readonly goodputBps: Float64Array;
  readonly meanRounds: Float64Array;
}

export const DEFAULT_MGO_SLACK = 1e-4;

/** `width` zeroed columns in one buffer: a buffer costs more to allocate than a small plan to solve. */
export function columns(width: number, length: number): Float64Array[] {
  const buffer = new ArrayBuffer(8 * width * length);
  const views: Float64Array[] = [];
  for (let i = 0; i < width; i++) views.push(new Float64Array(buffer, 8 * i * length, length));
  return views;
}

export function createProblem(
  count: number,
  linkAt: (k: number) => LinkModel,
  mgoSlack: number = DEFAULT_MGO_SLACK,
): Problem {
  const [snrPerW, peakBps, minBps, maxW, amplifierEfficiency, circuitW, weight] = columns(7, count);
  const curves: HarqCurve[] = [];
  for (let k = 0; k < count; k++) {
    const link = linkAt(k);
    curves.push(link.curve);
    snrPerW[k] = link.snrPerW;
    peakBps[k] = link.peakBps;
    minBps[k] = link.minBps;
    maxW[k] = link.maxW;
    amplifierEfficiency[k] = link.amplifierEfficiency;
    circuitW[k] = link.circuitW;
    weight[k] = link.weight;
  }
  return { count, curves, snrPerW, peakBps, minBps, maxW, amplifierEfficiency, circuitW, weight, mgoSlack };
}

export function createAllocation(count: number): Allocation {
  const [share, txPowerW, goodputBps, meanRounds] = columns(4, count);
  return { share, txPowerW, goodputBps, meanRounds };
}

/** Gives link `k` a share and a power, and works out what follows from them. */
export function assign(problem: Problem, into: Allocation, k: number, share: number, txPowerW: number): void {
  const curve = problem.curves[k];
  curve.moveToSnr((problem.snrPerW[k] * txPowerW) / share);
  into.share[k] = share;
  into.txPowerW[k] = txPowerW;
  into.goodputBps[k] = problem.peakBps[k] * share * curve.efficiency;
  into.meanRounds[k] = curve.meanRounds;
}

/** P: what both ends of link `k` draw while it is on the air. */
export function drawnW(problem: Problem, allocation: Allocation, k: number): number {
  return allocation.txPowerW[k] / problem.amplifierEfficiency[k] + problem.circuitW[k];
}

export function bitsPerJoule(problem: Problem, allocation: Allocation, k: number): number {
  return allocation.goodputBps[k] / drawnW(problem, allocation, k);
}

export function sum(values: Float64Array): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}
