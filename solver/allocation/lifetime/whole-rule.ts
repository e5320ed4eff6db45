import { bisectLog } from '../../numerics/bisect';
import type { LinkRule } from '../criterion';
import { NO_WORTH } from '../limited/answers';
import type { Allocation, Problem } from '../problem';
import { goodputAt, mostEfficientPower } from '../whole/fixed-share';
import { Drains, LIFE_SLACK } from './drains';

/** Stands for a life without end, which two links could not be ranked by. */
const ENDLESS_S = 1e200;

/**
 * Makes life a matter of single links, for whole subcarriers. Each battery is split among its links as `near` uses it, and a link
 * lasts as long as the soonest of its parts. No battery then empties before the poorest link does.
 */
export function wholeLifeRule(problem: Problem, near: Allocation): LinkRule {
  const drains = new Drains(problem);
  const { first, battery, amplifier, circuit, idle } = drains;
  const totals = drains.under(near);
  /** The highest drain of those that send on link `k`, or of those that only listen. */
  const highest = (k: number, bps: number, txW: number, sends: boolean): number => {
    let most = 0;
    for (let t = first[k]; t < first[k + 1]; t++) {
      if (amplifier[t] > 0 !== sends) continue;
      const growth = drains.ofTerm(t, bps, txW) / drains.ofTerm(t, near.goodputBps[k], near.txPowerW[k]);
      most = Math.max(most, idle[battery[t]] + (totals[battery[t]] - idle[battery[t]]) * growth);
    }
    return most;
  };
  // Of a talk group's talkers, the one that drains fastest stands for the sender.
  const circuitW = (problem.batteries?.txCircuitW ?? problem.circuitW).map((watts, k) => {
    for (let t = first[k], most = 0; t < first[k + 1]; t++)
      if (amplifier[t] > 0 && totals[battery[t]] > most)
        [most, watts] = [totals[battery[t]], circuit[t] / (amplifier[t] * problem.amplifierEfficiency[k])];
    return watts;
  });
  const sending = { ...problem, circuitW };
  return {
    ...NO_WORTH,
    // Beyond what is best for the sender, more power spares only the receiver.
    power(_problem, k, share) {
      const receiverIsFirst = (watts: number): boolean => {
        const bps = goodputAt(problem, k, share, watts);
        return highest(k, bps, watts, false) > highest(k, bps, watts, true);
      };
      const [low, high] = [mostEfficientPower(sending, k, share), problem.maxW[k]];
      if (!receiverIsFirst(low)) return low;
      // Past a few decibels more, the receiver gains next to nothing.
      const enough = (1 - LIFE_SLACK / 10) * goodputAt(problem, k, share, high);
      const isLow = (watts: number): boolean =>
        receiverIsFirst(watts) && goodputAt(problem, k, share, watts) < enough;
      return bisectLog(isLow, low, high, 1 + 1e-7)[1];
    },
    utility: (k, bps, txW) =>
      Math.min(ENDLESS_S, 1 / Math.max(highest(k, bps, txW, true), highest(k, bps, txW, false))),
    maxMinPeak: () => 0,
  };
}
