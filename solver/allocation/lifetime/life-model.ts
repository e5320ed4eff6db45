import { exp } from '../../harq/exp';
import { type Feasibility, neededAtBestW } from '../feasibility';
import { columns, lowestOffset, namedColumns, type Problem } from '../problem';
import type { Drains } from './drains';

/** A link's own limits: its lowest SNR, its most and its least power, and its goodput. `OWN` counts them. */
export const SNR = 0;
export const MOST = 1;
export const LEAST = 2;
export const GOODPUT = 3;
export const OWN = 4;

/** Every limit is eased by this, so that there is an inside even where the least power is the most. */
export const LIMIT_SLACK = 2e-10;

/**
 * The longest life as a convex problem: the least ln t that no battery's ln drain exceeds.
 *
 * A link's variables are x = ln(SNR / knee) and y = ln share. The shared limits, or rows, each hold the logarithm of a sum over
 * links. In their order: the batteries, one row that stands for no pool, the pools, and the band. Each link's own limits follow.
 */
export class LifeModel {
  readonly x: Float64Array;
  readonly y: Float64Array;
  lnLevel = NaN;
  /** The numbers of two rows, and the count of all. */
  readonly none: number;
  readonly band: number;
  readonly rows: number;
  /** By link: the row of its pool. */
  readonly pool: Int32Array;

  /** What `evaluate` finds. By row: the drain, or the part of the pool or band that is used. */
  readonly total: Float64Array;
  /** By limit: how far inside it the point lies. */
  readonly room: Float64Array;
  /** By link: the curve's elasticity and bend, and what the link adds to the band and to its pool. */
  readonly terms: Record<'e' | 'bend' | 'share' | 'pooled', Float64Array>;
  /** By term of the drains: what it adds to its battery's row. */
  readonly drawn: Record<'amplifier' | 'circuit', Float64Array>;
  /** By link: the bounds on x, x + y and y + ln h, and the part of its pool that it uses for each unit of SNR × share. */
  private readonly bounds: Record<'lowest' | 'lnMost' | 'lnLeast' | 'lnFloor' | 'poolPart', Float64Array>;

  constructor(
    readonly problem: Problem,
    readonly drains: Drains,
  ) {
    const { count, pools } = problem;
    this.none = drains.count;
    this.band = this.none + 1 + pools.length;
    this.rows = this.band + 1;
    [this.x, this.y] = columns(2, count);
    this.total = new Float64Array(this.rows);
    this.room = new Float64Array(this.rows + OWN * count);
    this.terms = namedColumns(['e', 'bend', 'share', 'pooled'], count);
    this.drawn = namedColumns(['amplifier', 'circuit'], drains.first[count]);
    const { lowest, lnMost, lnLeast, lnFloor, poolPart } = (this.bounds = namedColumns(
      ['lowest', 'lnMost', 'lnLeast', 'lnFloor', 'poolPart'],
      count,
    ));
    this.pool = new Int32Array(count).fill(this.none);
    pools.forEach(({ links, maxW }, i) => {
      for (const k of links) {
        this.pool[k] = this.none + 1 + i;
        poolPart[k] = 1 / (problem.snrPerW[k] * maxW);
      }
    });
    for (let k = 0; k < count; k++) {
      const sharePerW = problem.snrPerW[k] / problem.curves[k].kneeSnr;
      lowest[k] = lowestOffset(problem, k) - LIMIT_SLACK / 100;
      lnMost[k] = Math.log(problem.maxW[k] * sharePerW) + LIMIT_SLACK;
      // Without a least power, a bound that can never hold stands in.
      lnLeast[k] =
        Math.log(Math.max(problem.minW[k], neededAtBestW(problem, k) / 3) * sharePerW) - LIMIT_SLACK;
      lnFloor[k] = Math.log(problem.minBps[k] / problem.peakBps[k]) - LIMIT_SLACK;
    }
  }

  /** Near `shares`, and strictly inside every limit that is straight in x and y. The curved ones may be broken. */
  start({ topOffset }: Feasibility, shares: Float64Array): void {
    const { x, y, none } = this;
    const { lowest, lnMost, lnLeast } = this.bounds;
    for (let k = 0; k < x.length; k++) {
      const lnShare = Math.log(shares[k]);
      const offset = lowest[k] + Math.min(0.7, (topOffset[k] - lowest[k]) / 2);
      const margin = Math.min(0.3, (lnMost[k] - lnLeast[k]) / 2);
      const lnPower = Math.max(lnLeast[k] + margin, Math.min(offset + lnShare, lnMost[k] - margin));
      x[k] = Math.max(offset, lnPower - lnShare);
      y[k] = lnPower - x[k];
    }
    this.evaluate();
    this.lnLevel = Math.log(this.total.subarray(0, none).reduce((a, b) => Math.max(a, b))) + 0.3;
    for (let j = 0; j < none; j++) this.room[j] = this.lnLevel - Math.log(this.total[j]);
  }

  evaluate(): void {
    const { problem, drains, x, y, total, room, pool, rows, none, lnLevel } = this;
    const { lowest, lnMost, lnLeast, lnFloor, poolPart } = this.bounds;
    const { e, bend, share, pooled } = this.terms;
    const { amplifier, circuit } = this.drawn;
    const { first, battery } = drains;
    total.fill(0).set(drains.idle);
    let shares = 0;
    for (let k = 0, j = rows; k < x.length; k++, j += OWN) {
      const curve = problem.curves[k];
      curve.moveTo(x[k]);
      e[k] = curve.elasticity;
      bend[k] = curve.bend;
      shares += share[k] = exp(y[k]);
      const perBps = 1 / (problem.peakBps[k] * share[k] * curve.efficiency);
      const snrTimesShare = curve.snr * share[k];
      const txPerBps = (snrTimesShare * perBps) / problem.snrPerW[k];
      for (let t = first[k]; t < first[k + 1]; t++) {
        amplifier[t] = drains.amplifier[t] * txPerBps;
        circuit[t] = drains.circuit[t] * perBps;
        total[battery[t]] += amplifier[t] + circuit[t];
      }
      total[pool[k]] += pooled[k] = poolPart[k] * snrTimesShare;
      room[j + SNR] = x[k] - lowest[k];
      room[j + MOST] = lnMost[k] - x[k] - y[k];
      room[j + LEAST] = x[k] + y[k] - lnLeast[k];
      room[j + GOODPUT] = y[k] + Math.log(curve.efficiency) - lnFloor[k];
    }
    total[this.band] = shares;
    for (let j = 0; j < rows; j++) room[j] = (j < none ? lnLevel : LIMIT_SLACK) - Math.log(total[j]);
    room[none] = total[none] = 1;
  }
}
