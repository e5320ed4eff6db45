import type { SpawnWorker } from '../../solver/service/worker-client';

/** Spawns the Web Workers that `start` makes, which must serve jobs. */
export function webWorkersOf(start: () => Worker): SpawnWorker {
  return (onMessage, onStop) => {
    const worker = start();
    worker.onmessage = ({ data }) => onMessage(data);
    worker.onerror = ({ message }) => onStop(message ?? 'it could not be loaded');
    return { post: (message) => worker.postMessage(message), terminate: () => worker.terminate() };
  };
}
