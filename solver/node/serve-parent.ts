import { parentPort } from 'node:worker_threads';
import { serveJobs } from '../service/serve-jobs';
import { ownCores } from './threads';

/** What a worker thread does. */
export function serveParent(): void {
  parentPort?.on(
    'message',
    serveJobs((message) => parentPort?.postMessage(message), ownCores()),
  );
}
