import { parentPort, Worker } from 'node:worker_threads';
import { serveJobs } from '../service/serve-jobs';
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

export function serveParent(): void {
  parentPort?.on(
    'message',
    serveJobs((message) => parentPort?.postMessage(message)),
  );
}
