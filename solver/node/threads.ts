import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Cores } from '../service/crew';
import type { SpawnWorker } from '../service/worker-client';

/** Spawns threads that run `script`, which must call `serveParent`. */
export function threadsOf(script: string): SpawnWorker {
  return (onMessage, onStop) => {
    const worker = new Worker(script);
    worker.on('message', onMessage);
    worker.on('error', (error) => onStop(error.message));
    worker.on('exit', (code) => onStop(`exit code ${code}`));
    return { post: (message) => worker.postMessage(message), terminate: () => void worker.terminate() };
  };
}

/** For a program that is its own worker script. */
export const ownCores = (): Cores => ({ spawn: threadsOf(__filename), count: availableParallelism() });
