import { namedFiles } from '../../solver/exchange/companions';
import { extensionOf } from '../../solver/exchange/formats';
import {
  dispatch,
  type Handlers,
  type Host,
  type HostAnswers,
  type HostEvent,
} from '../../solver/service/contract';
import { toReply } from '../../solver/service/reply';
import { Threads } from '../../solver/service/threads';
import { runAlone, WorkerClient } from '../../solver/service/worker-client';
import { safeFileName } from '../../solver/text/file-name';
import { listInWords } from '../../solver/text/units';
import { BrowserFiles, saveAsDownload } from './browser-files';
import { webWorkersOf } from './web-workers';

const spawnWorker = webWorkersOf(
  () => new Worker(new URL('./solver-worker.ts', import.meta.url), { type: 'module' }),
);

/** A page may not press the paste key, but it may ask to read the clipboard. */
async function clipboard(action: 'cut' | 'copy' | 'paste'): Promise<void> {
  if (action !== 'paste') return void document.execCommand(action);
  const clipboardData = new DataTransfer();
  clipboardData.setData('text/plain', await navigator.clipboard.readText());
  document.dispatchEvent(new ClipboardEvent('paste', { clipboardData, cancelable: true }));
}

/** Stands in for Electron: Web Workers solve, a file picker opens, and a download saves. It keeps no recovery copies. */
export function createBrowserHost(): Host {
  const listeners: ((event: HostEvent) => void)[] = [];
  const send = (event: HostEvent): void => listeners.forEach((listener) => listener(event));
  const threads = new Threads(spawnWorker, send);
  const saver = new WorkerClient(spawnWorker);
  const files = new BrowserFiles();
  let hasWork = false;
  window.addEventListener('beforeunload', (event) => {
    const isTyping = document.querySelector('input[aria-invalid]:not([data-applied])');
    if (hasWork || isTyping) event.preventDefault();
  });
  window.addEventListener('drop', ({ dataTransfer }) => {
    if (dataTransfer?.files.length) send({ type: 'files', files: files.admit([...dataTransfer.files]) });
  });

  const handlers: Handlers = {
    post: (payload) => threads.post(payload),
    endThread: (thread) => threads.end(thread),
    chooseFiles: (payload) => files.choose(payload),
    readFile: (handle) => files.read(handle),
    readRange: (range) => files.readRange(range),
    async saveProject({ project, name: title, criteria, file, choose }) {
      const name = file && !choose ? file.name : safeFileName(title, 'd2d');
      return files.admit([
        saveAsDownload({ name, bytes: await saver.run('serialise', { project, criteria }) }),
      ])[0];
    },
    exportFile: ({ name, bytes, companions = [] }) =>
      listInWords(namedFiles(name, bytes, companions).map((file) => saveAsDownload(file).name)),
    readTables: async ({ handles, ...rest }) =>
      runAlone(spawnWorker, 'readTables', {
        files: await Promise.all(handles.map((handle) => files.read(handle))),
        ...rest,
      }),
    exportPlan: async (payload) =>
      saveAsDownload({
        name: safeFileName(payload.name, extensionOf(payload.format)),
        bytes: await runAlone(spawnWorker, 'render', payload),
      }).name,
    listCopies: () => [],
    keepCopy: () => {},
    readCopy: () => Promise.reject(new Error('A browser keeps no copies.')),
    dropCopy: () => {},
    ready: () => ({ files: [] }),
    showState({ title, dirty, isRunning }) {
      document.title = title;
      hasWork = dirty || isRunning;
    },
    // The page fetches maps itself.
    setOnline: () => {},
    clipboard,
    close: () => window.close(),
  };
  return {
    kind: 'browser',
    request: (name, payload) => toReply(() => dispatch(handlers, name, payload) as HostAnswers[typeof name]),
    listen: (listener) => void listeners.push(listener),
  };
}
