import { availableParallelism } from 'node:os';
import { InvalidArgumentError, Option } from 'commander';
import { threadsOf } from '../node/threads';
import type { BatchName } from '../service/batches';
import { WorkerPool } from '../service/pool';
import { ProgressLine } from './progress';

const MOST_THREADS = 256;

export function threadsOption(): Option {
  return new Option('--threads <count>', 'the number of worker threads; the results do not depend on it')
    .default(availableParallelism(), 'one per core')
    .argParser((text) => {
      if (!/^[1-9]\d*$/.test(text) || Number(text) > MOST_THREADS)
        throw new InvalidArgumentError(`It must be a whole number from 1 to ${MOST_THREADS}.`);
      return Number(text);
    });
}

/** Runs on threads of this program, and shows its progress. Ctrl+C cancels by ending the process. */
export async function runBatch(name: BatchName, request: unknown, threads: number): Promise<unknown[]> {
  const progress = new ProgressLine();
  const onProgress = (part: number): void =>
    progress.show(name === 'study' ? 'Running the study' : 'Simulating', part);
  try {
    onProgress(0);
    const pool = new WorkerPool(threadsOf(__filename), threads);
    return (await pool.run({ name, request: JSON.stringify(request) }, onProgress)) ?? [];
  } finally {
    progress.clear();
  }
}
