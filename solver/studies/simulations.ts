import * as z from 'zod/mini';
import { RANGES } from '../project/limits';
import { checkShape } from '../project/refusals';
import { chainSchema } from '../project/schema';
import { numberIn } from '../project/shapes';
import { ErrorCounter, RUN_PACKETS } from '../link-simulation/count-errors';
import { curveSnrsDb, measureAt } from '../link-simulation/curve';
import { wilsonInterval } from '../link-simulation/statistics';
import type { Batch } from './batch';

export const SIMULATION_RANGES = {
  bits: { min: 8, max: 20_000, whole: true },
  rounds: RANGES.maxRounds,
  packets: { min: 1, max: 1e8, whole: true },
  seed: RANGES.seed,
};

const schema = z.extend(chainSchema, {
  bits: numberIn(SIMULATION_RANGES.bits),
  rounds: numberIn(SIMULATION_RANGES.rounds),
  packets: numberIn(SIMULATION_RANGES.packets),
  seed: numberIn(SIMULATION_RANGES.seed),
  /** Left out, the whole curve is measured, with at most `packets` at each SNR. */
  snr: z.optional(z.array(numberIn(RANGES.snrDb))),
});

export type Simulation = Readonly<z.infer<typeof schema>>;

export function checkSimulation(value: unknown): Simulation {
  checkShape(schema, value);
  return value;
}

/** What to simulate for a scheme. Type-I has the goodput of a single round. */
export function forScheme(simulation: Simulation): Simulation {
  return simulation.harq === 'type-i' ? { ...simulation, rounds: 1 } : simulation;
}

/** With `snr`, a piece is one run of packets; without, it is one SNR of the curve, as `ErrorPoint[]`. */
export function simulationBatch(request: unknown): Batch {
  const simulation = checkSimulation(request);
  const { snr, packets, rounds } = simulation;
  if (!snr) {
    const snrsDb = curveSnrsDb(simulation, rounds);
    return { count: snrsDb.length, run: (index) => measureAt(simulation, snrsDb[index], packets) };
  }
  const counter = new ErrorCounter(simulation);
  const runs = Math.ceil(packets / RUN_PACKETS);
  return {
    count: snr.length * runs,
    run: (index) =>
      counter.failures(
        snr[Math.floor(index / runs)],
        index % runs,
        Math.min(RUN_PACKETS, packets - (index % runs) * RUN_PACKETS),
      ),
  };
}

export interface CountedPoint {
  readonly snrDb: number;
  readonly packets: number;
  readonly failures: readonly number[];
  /** By round: the 95% interval of the error rate. */
  readonly intervals: readonly (readonly [number, number])[];
}

export function countedPoints(
  { snr = [], packets }: Simulation,
  samples: readonly number[][],
): CountedPoint[] {
  const runs = samples.length / snr.length;
  return snr.map((snrDb, i) => {
    const failures = samples
      .slice(i * runs, (i + 1) * runs)
      .reduce((sums, run) => sums.map((sum, round) => sum + run[round]));
    return { snrDb, packets, failures, intervals: failures.map((count) => wilsonInterval(count, packets)) };
  });
}
