import { safeFileName } from '../../solver/project/file-name';
import {
  type Answers,
  dispatch,
  type Handlers,
  type Host,
  type HostEvent,
} from '../../solver/service/contract';
import { Pools } from '../../solver/service/pool';
import { toReply } from '../../solver/service/reply';
import { type SpawnWorker, WorkerClient } from '../../solver/service/worker-client';
import { download, pickFiles, readFile } from './browser-files';

const spawnWorker: SpawnWorker = (onResult, onStop) => {
  const worker = new Worker(new URL('./solver-worker.ts', import.meta.url), { type: 'module' });
  worker.onmessage = ({ data }) => onResult(data);
  worker.onerror = ({ message }) => onStop(message ?? 'it could not be loaded');
  return { post: (message) => worker.postMessage(message), terminate: () => worker.terminate() };
};

/** Stands in for Electron: a Web Worker solves, a file picker opens, and a download saves. */
export function createBrowserHost(): Host {
  const solver = new WorkerClient(spawnWorker);
  const listeners: ((event: HostEvent) => void)[] = [];
  const pools = new Pools(spawnWorker, navigator.hardwareConcurrency, (name, progress) =>
    listeners.forEach((listener) => listener({ type: 'progress', name, ...progress })),
  );
  /** A handle is a position in this list. */
  const names: string[] = [];
  let unsaved = false;
  window.addEventListener('beforeunload', (event) => {
    if (unsaved) event.preventDefault();
  });

  const handlers: Handlers = {
    plan: (payload) => solver.run('plan', payload),
    runBatch: (batch) => pools.run(batch),
    cancelBatch: (name) => pools.cancel(name),
    exportFile({ name, bytes }) {
      download(name, bytes);
      return name;
    },
    async openProject() {
      const [file] = await pickFiles('.d2d');
      return file ? { ...(await readFile(file)), handle: names.push(file.name) - 1 } : null;
    },
    async saveProject({ project, criteria, handle, choose }) {
      const name = handle === undefined || choose ? safeFileName(project.name, 'd2d') : names[handle];
      download(name, await solver.run('serialise', { project, criteria }));
      return { name, handle: names.push(name) - 1 };
    },
    showState({ title, dirty }) {
      document.title = title;
      unsaved = dirty;
    },
    close: () => window.close(),
  };
  return {
    kind: 'browser',
    request: (name, payload) => toReply(() => dispatch(handlers, name, payload) as Answers[typeof name]),
    listen: (listener) => void listeners.push(listener),
  };
}
