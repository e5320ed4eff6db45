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
 * lasts as long as the sooner of its two parts. No battery then empties before the poorest link does.
 */
export function wholeLifeRule(problem: Problem, near: Allocation): LinkRule {
  const drains = new Drains(problem);
  const { sender, receiver, rxCircuit, idle } = drains;
  const totals = drains.under(near);
  const atSender = (k: number, bps: number, txW: number): number =>
    drainOf(
      sender[k],
      drains.atSender(k, bps, txW) / drains.atSender(k, near.goodputBps[k], near.txPowerW[k]),
    );
  const atReceiver = (k: number, bps: number): number =>
    rxCircuit[k] > 0 ? drainOf(receiver[k], near.goodputBps[k] / bps) : 0;
  const drainOf = (i: number, growth: number): number =>
    i < drains.count ? idle[i] + (totals[i] - idle[i]) * growth : 0;
  const sending = { ...problem, circuitW: problem.batteries?.txCircuitW ?? problem.circuitW };
  return {
    ...NO_WORTH,
    // Beyond what is best for the sender, more power spares only the receiver.
    power(_problem, k, share) {
      const receiverIsFirst = (watts: number): boolean => {
        const bps = goodputAt(problem, k, share, watts);
        return atReceiver(k, bps) > atSender(k, bps, watts);
      };
      const [low, high] = [mostEfficientPower(sending, k, share), problem.maxW[k]];
      if (!receiverIsFirst(low)) return low;
      // Past a few decibels more, the receiver gains next to nothing.
      const enough = (1 - LIFE_SLACK / 10) * goodputAt(problem, k, share, high);
      const isLow = (watts: number): boolean =>
        receiverIsFirst(watts) && goodputAt(problem, k, share, watts) < enough;
      return bisectLog(isLow, low, high, 1 + 1e-7)[1];
    },
    utility: (k, bps, txW) => Math.min(ENDLESS_S, 1 / Math.max(atSender(k, bps, txW), atReceiver(k, bps))),
    maxMinPeak: () => 0,
  };
}
