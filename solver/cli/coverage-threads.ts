// A large map is swept on several threads. They share one copy of the ground, and each takes the next sector that is left.
import { setImmediate } from 'node:timers/promises';
import { parentPort, Worker } from 'node:worker_threads';
import type { Ground } from '../ground/terrain/ground';
import { Coverage, type Swept } from '../planning/coverage/coverage';
import type { CoverageJob } from '../planning/coverage/job';
import { sectorsOf, sweepSector } from '../planning/coverage/sweep';
import { ProgressLine } from './progress';

export interface Sweep {
  readonly job: CoverageJob;
  readonly ground?: Ground;
  /** All threads share it. It counts the sectors that have been taken. */
  readonly taken: Int32Array;
}

/** A thread must load and optimise the code for itself, which takes as long as this many sectors. */
const SECTORS_A_THREAD = 20;
/** More would hand in their sectors faster than the map takes them, and those would pile up in memory. */
const MOST_THREADS = 8;

function* swept({ job, ground, taken }: Sweep): Generator<Swept> {
  const sectors = sectorsOf(job);
  for (let next; (next = Atomics.add(taken, 0, 1)) < sectors.length;)
    yield sweepSector(job, ground, sectors[next]);
}

/** What each further thread does. */
export function serveSweep(sweep: Sweep): void {
  for (const piece of swept(sweep))
    parentPort?.postMessage(piece, [piece.cells.buffer, piece.marginsDb.buffer] as ArrayBuffer[]);
}

/** The same as `coverageOf`, on at most `threads`. This thread is one of them. The ground should be in shared memory. */
export async function coverageOnThreads(
  job: CoverageJob,
  ground: Ground | undefined,
  threads: number,
): Promise<Coverage> {
  const workerData: Sweep = { job, ground, taken: new Int32Array(new SharedArrayBuffer(4)) };
  const [progress, all] = [new ProgressLine(), sectorsOf(job).length];
  let left = all;
  const others = Math.min(threads, MOST_THREADS, Math.floor(left / SECTORS_A_THREAD)) - 1;
  const workers = Array.from({ length: others }, () => new Worker(__filename, { workerData }));
  const coverage = new Coverage(job);
  try {
    await new Promise<void>((resolve, reject) => {
      const take = (piece: Swept): void => {
        coverage.add(piece);
        progress.show('Mapping the coverage', 1 - --left / all);
        if (left === 0) resolve();
      };
      for (const worker of workers)
        worker
          .on('message', take)
          .on('error', reject)
          .on(
            'exit',
            (code) => code && reject(new Error(`A thread ended unexpectedly (exit code ${code}).`)),
          );
      const sweepHere = async (): Promise<void> => {
        for (const piece of swept(workerData)) {
          take(piece);
          await setImmediate();
        }
      };
      sweepHere().catch(reject);
    });
    return coverage;
  } finally {
    progress.clear();
    // After a failure, no thread is to take another sector.
    Atomics.add(workerData.taken, 0, left);
    for (const worker of workers) void worker.terminate();
  }
}
