import type { HarqCurve } from '../harq/curve';
import type { Fleet } from '../battery/fleet';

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
  /** The least power and SNR that it may work with. 0 if left out. */
  minW?: number;
  minSnr?: number;
}

/** The fields of `LinkModel` as columns, indexed by link. */
export type Problem = { readonly [Field in Exclude<keyof LinkModel, 'curve'>]: Float64Array } & {
  readonly count: number;
  readonly curves: readonly HarqCurve[];
  /** The share of the least peak rate that MGO may give up to treat links evenly. */
  readonly mgoSlack: number;
  readonly pools: readonly Pool[];
  /** Without them, no battery ever empties. */
  readonly batteries?: Batteries;
  /** By criterion: where its search has ended, and where it did for the same links with other gains, to start from. */
  readonly sales: Map<object, Sale>;
  readonly earlierSales?: ReadonlyMap<object, Sale>;
};

/** Where a search within limits ended. Each pair is a logarithm, and the slope there. */
export interface Sale {
  readonly allocation: Allocation;
  readonly band: readonly [lnPrice: number, slope: number];
  readonly pools: readonly (readonly [lnPrice: number, slope: number])[];
  readonly links: readonly [offset: Float64Array, slope: Float64Array];
}

/** Two or more links of one radio, whose powers add up to at most `maxW`. A link is in one pool at most. */
export interface Pool {
  readonly links: readonly number[];
  readonly maxW: number;
}

/** Who pays for each link's time on the air. */
export interface Batteries {
  readonly fleet: Fleet;
  /** By link: the two parts of `circuitW`. */
  readonly txCircuitW: Float64Array;
  readonly rxCircuitW: Float64Array;
}

/** What each link is given, and what it makes of it. Indexed by link. */
export interface Allocation {
  readonly share: Float64Array;
  readonly txPowerW: Float64Array;
  readonly goodputBps: Float64Array;
  readonly meanRounds: Float64Array;
  /** The part of the packets that fails every round. */
  readonly loss: Float64Array;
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
  const [snrPerW, peakBps, minBps, maxW, amplifierEfficiency, circuitW, weight, minW, minSnr] = columns(
    9,
    count,
  );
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
    minW[k] = link.minW ?? 0;
    minSnr[k] = link.minSnr ?? 0;
  }
  return {
    count,
    curves,
    snrPerW,
    peakBps,
    minBps,
    maxW,
    amplifierEfficiency,
    circuitW,
    weight,
    minW,
    minSnr,
    mgoSlack,
    pools: [],
    batteries: undefined,
    sales: new Map(),
    earlierSales: undefined,
  };
}

export function createAllocation(count: number): Allocation {
  const [share, txPowerW, goodputBps, meanRounds, loss] = columns(5, count);
  return { share, txPowerW, goodputBps, meanRounds, loss };
}

/** Gives link `k` a share and a power, and works out what follows from them. */
export function assign(problem: Problem, into: Allocation, k: number, share: number, txPowerW: number): void {
  const curve = problem.curves[k];
  curve.moveToSnr((problem.snrPerW[k] * txPowerW) / share);
  into.share[k] = share;
  into.txPowerW[k] = txPowerW;
  into.goodputBps[k] = problem.peakBps[k] * share * curve.efficiency;
  into.meanRounds[k] = curve.meanRounds;
  into.loss[k] = curve.loss;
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

export function sumOver(links: readonly number[], values: Float64Array): number {
  let total = 0;
  for (const k of links) total += values[k];
  return total;
}

/** The lowest offset that link `k` is ever given with a continuous share: its knee, or its least SNR. */
export function lowestOffset({ curves, minSnr }: Problem, k: number): number {
  return minSnr[k] > curves[k].kneeSnr ? Math.log(minSnr[k] / curves[k].kneeSnr) : 0;
}

/** Whether an allocation keeps to the least powers, the least SNRs and the pools, which the price method knows nothing of. */
export function meetsLimits(problem: Problem, { share, txPowerW }: Allocation, slack: number): boolean {
  const { count, minW, minSnr, snrPerW, pools } = problem;
  for (let k = 0; k < count; k++) {
    const watts = txPowerW[k] * (1 + slack);
    if (!(watts >= minW[k] && snrPerW[k] * watts >= minSnr[k] * share[k])) return false;
  }
  return pools.every(({ links, maxW }) => sumOver(links, txPowerW) <= maxW * (1 + slack));
}

export function namedColumns<Name extends string>(
  names: readonly Name[],
  length: number,
): Record<Name, Float64Array> {
  const made = columns(names.length, length);
  return Object.fromEntries(names.map((name, i) => [name, made[i]])) as Record<Name, Float64Array>;
}

/** What full power fills at the lowest SNR. More band than that lowers the goodput, or the SNR too far. */
export function widestShare({ snrPerW, maxW, curves, minSnr }: Problem, k: number): number {
  return (snrPerW[k] * maxW[k]) / Math.max(curves[k].kneeSnr, minSnr[k]);
}
