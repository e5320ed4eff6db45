import { type Load, netIdleW } from '../../battery/fleet';
import { type Allocation, type Batteries, columns, type Problem } from '../problem';

/** The part of the longest life that MLT may give up, to lower the sum of all drains. */
export const LIFE_SLACK = 1e-5;

/**
 * The batteries that an allocation can help: those with charge and with traffic. A drain is mean watts over joules, so one over
 * the life. A link has a term for each such battery that pays for it: those of its two ends, or of a talk group's members.
 * Term `t` adds (`amplifier` × p + `circuit`) / r to the drain of its `battery`.
 */
export class Drains {
  readonly count: number;
  /** The terms of link `k` are `first[k]` up to `first[k + 1]`. */
  readonly first: Uint32Array;
  /** By term. */
  readonly battery: Uint32Array;
  readonly amplifier: Float64Array;
  readonly circuit: Float64Array;
  /** By battery. */
  readonly idle: Float64Array;
  /** Added to every drain, so that none is negative where the sun gives more than a device draws when idle. */
  readonly shift: number;

  /** Of the devices with such a surplus, only those in `pressed` count, if it is given. */
  constructor({ count, batteries, amplifierEfficiency }: Problem, pressed?: ReadonlySet<number>) {
    const most = 2 * count + (batteries?.fleet.members?.link.length ?? 0);
    this.first = new Uint32Array(count + 1);
    this.battery = new Uint32Array(most);
    [this.amplifier, this.circuit] = columns(2, most);
    const idle: number[] = [];
    if (batteries) {
      const { fleet, txCircuitW, rxCircuitW } = batteries;
      const { energyJ, offeredBps, members } = fleet;
      const idleW = netIdleW(fleet);
      const numbers = new Int32Array(energyJ.length).fill(-1);
      let terms = 0;
      const add = (k: number, i: number, perTxW: number, circuitW: number): void => {
        if (!(offeredBps[k] * (perTxW + circuitW) > 0 && energyJ[i] > 0 && energyJ[i] < Infinity)) return;
        if (idleW[i] < 0 && pressed?.has(i) === false) return;
        if (numbers[i] < 0) numbers[i] = idle.push(idleW[i] / energyJ[i]) - 1;
        this.battery[terms] = numbers[i];
        this.amplifier[terms] = (offeredBps[k] * perTxW) / energyJ[i];
        this.circuit[terms++] = (offeredBps[k] * circuitW) / energyJ[i];
      };
      for (let k = 0, m = 0; k < count; this.first[++k] = terms) {
        if (members?.link[m] === k)
          for (; members.link[m] === k; m++)
            add(k, members.device[m], members.perTxW[m], members.sendingW[m] + members.listeningW[m]);
        else {
          add(k, fleet.sender[k], 1 / amplifierEfficiency[k], txCircuitW[k]);
          add(k, fleet.receiver[k], 0, rxCircuitW[k]);
        }
      }
    }
    this.count = idle.length;
    this.shift = idle.reduce((shift, drain) => Math.max(shift, -drain), 0);
    this.idle = Float64Array.from([...idle.map((drain) => drain + this.shift), 0]);
  }

  ofTerm(t: number, bps: number, txW: number): number {
    return (this.amplifier[t] * txW + this.circuit[t]) / bps;
  }

  /** By link: the sum of `column` over its terms, each at its battery's price. */
  byLink(column: Float64Array, prices?: Float64Array): Float64Array {
    const { first, battery } = this;
    const sums = new Float64Array(first.length - 1);
    for (let k = 0; k < sums.length; k++)
      for (let t = first[k]; t < first[k + 1]; t++) sums[k] += column[t] * (prices ? prices[battery[t]] : 1);
    return sums;
  }

  /** By battery. */
  under({ goodputBps, txPowerW }: Allocation): Float64Array {
    const { first, battery } = this;
    const drains = this.idle.slice();
    for (let k = 0; k < goodputBps.length; k++)
      for (let t = first[k]; t < first[k + 1]; t++)
        drains[battery[t]] += this.ofTerm(t, goodputBps[k], txPowerW[k]);
    return drains.subarray(0, this.count);
  }
}

/** What an allocation draws from the batteries of a problem that has them. */
export function loadOf(
  { batteries, amplifierEfficiency }: Problem,
  { txPowerW, goodputBps }: Allocation,
): Load {
  const { txCircuitW, rxCircuitW, fleet } = batteries as Batteries;
  const senderW = txPowerW.map((watts, k) => watts / amplifierEfficiency[k] + txCircuitW[k]);
  if (!fleet.members) return { senderW, receiverW: rxCircuitW, goodputBps };
  const { link, perTxW, sendingW, listeningW } = fleet.members;
  const receiverW = rxCircuitW.slice();
  for (const k of link) senderW[k] = receiverW[k] = 0;
  const memberW = perTxW.map((own, m) => own * txPowerW[link[m]] + sendingW[m] + listeningW[m]);
  return { senderW, receiverW, memberW, goodputBps };
}
