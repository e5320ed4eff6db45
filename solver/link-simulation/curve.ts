import { BITS_PER_SYMBOL, type Chain } from '../harq/chain';
import { rateValue } from './code';
import { ErrorCounter, type Experiment, RUN_PACKETS } from './count-errors';
import type { ErrorPoint } from './fit';

/** A round is done with at an SNR once it has this many errors, which gives its rate to about 7%. */
const ENOUGH_ERRORS = 200;
/** Once a round fails less often than this, the next fails too seldom to be counted. */
const TOO_RARE = 0.05;

/** Whole decibels, from where the last round mostly fails to where the first hardly does. */
export function curveSnrsDb({ modulation, rate, access }: Chain, rounds: number): number[] {
  // Near where the first round loses one packet in a hundred.
  const middle = Math.round(2.7 * BITS_PER_SYMBOL[modulation] + 22 * (rateValue(rate) - 0.5));
  const [low, high] = [
    middle - 9 - Math.round(1.5 * BITS_PER_SYMBOL[modulation] * Math.log2(rounds)),
    middle + (access === 'ofdma' ? 9 : 20),
  ];
  return Array.from({ length: high - low + 1 }, (_, i) => low + i);
}

/** The error rates at one SNR, spending packets only on the rounds that still need them. */
export function measureAt(experiment: Experiment, snrDb: number, mostPackets: number): ErrorPoint[] {
  const counter = new ErrorCounter(experiment);
  const points = Array.from({ length: experiment.rounds }, (_, round) => ({
    snrDb,
    round: round + 1,
    failures: 0,
    packets: 0,
  }));
  for (
    let run = 0, first = 0, end = experiment.rounds;
    first < end && run * RUN_PACKETS < mostPackets;
    run++
  ) {
    counter.failures(snrDb, run, RUN_PACKETS, first, end).forEach((failures, round) => {
      if (round < first || round >= end) return;
      points[round].failures += failures;
      points[round].packets += RUN_PACKETS;
    });
    while (first < end && points[first].failures >= ENOUGH_ERRORS) first++;
    while (end > 1 && points[end - 2].failures < TOO_RARE * points[end - 2].packets) end--;
    // With no error in a fifth of the packets, the rest would not bring enough of them.
    if (first < end && points[end - 1].failures === 0 && points[end - 1].packets >= mostPackets / 5) end--;
  }
  return points.map((point) => ({ ...point, errorRate: point.failures / point.packets }));
}
