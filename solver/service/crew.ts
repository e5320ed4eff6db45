import type { Crew } from '../planning/work';
import { type SpawnWorker, WorkerClient } from './worker-client';

/** How a worker starts others like itself, and how many cores there are for them. */
export interface Cores {
  readonly spawn: SpawnWorker;
  readonly count: number;
}

/** A round of a race has too few simulations for more. */
const MOST_THREADS = 8;

/** Runs `search` with a thread for each core. A thread starts when it is first given a piece, and ends with the search. */
export async function withCrew<Result>(
  cores: Cores | undefined,
  search: (crew: Crew) => Result | Promise<Result>,
): Promise<Result> {
  const workers =
    cores && cores.count > 1
      ? Array.from({ length: Math.min(MOST_THREADS, cores.count) }, () => new WorkerClient(cores.spawn))
      : [];
  try {
    return await search(workers.map((worker) => (trial) => worker.run('playTrial', trial)));
  } finally {
    for (const worker of workers) worker.stop();
  }
}
