import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { BrowserWindow } from 'electron';
import { extensionOf } from '../solver/exchange/formats';
import { threadsOf } from '../solver/node/threads';
import { FILE_KINDS, fileKindOf } from '../solver/service/file-kinds';
import { Threads } from '../solver/service/threads';
import { runAlone, WorkerClient } from '../solver/service/worker-client';
import { safeFileName } from '../solver/text/file-name';
import { messageOf } from '../solver/text/input-error';
import { CloseGuard } from './close-guard';
import { chooseToOpen, exportFile, noteProject } from './dialogs';
import type { Inbox } from './inbox';
import { sendEvent, serveRequests } from './ipc';
import { AppMenu } from './menu';
import { printToPdf } from './pdf';
import { Recovery } from './recovery';
import type { Remote } from './remote';
import { saveProject } from './save-project';
import type { Settings } from './settings';
import { UserFiles } from './user-files';

/** Gives each request of the contract to the part of the main process that serves it. */
export function connect(window: BrowserWindow, settings: Settings, inbox: Inbox, remote: Remote): void {
  const spawn = threadsOf(join(__dirname, 'solver-worker.cjs'));
  const threads = new Threads(spawn, (event) => sendEvent(window, event));
  // A page that is loaded again knows nothing of the last one's threads.
  window.webContents.once('did-navigate', () =>
    window.webContents.on('did-navigate', () => threads.endAll()),
  );
  const showFault = (error: unknown): void => {
    console.error(error);
    sendEvent(window, { type: 'fault', message: messageOf(error) });
  };
  process.on('uncaughtException', showFault).on('unhandledRejection', showFault);
  const saver = new WorkerClient(spawn);
  const files = new UserFiles(settings);
  const recovery = new Recovery();
  const guard = new CloseGuard(window);
  const offer = (paths: string[]): void => {
    if (window.isMinimized()) window.restore();
    window.focus();
    if (paths.length > 0) sendEvent(window, { type: 'files', files: files.admit(paths) });
  };
  const menu = new AppMenu(window, settings, (path) => offer([path]));

  serveRequests(
    window,
    {
      post: (payload) => threads.post(payload),
      endThread: (thread) => threads.end(thread),
      chooseFiles: async ({ kind, multiple }) =>
        files.admit(await chooseToOpen(window, FILE_KINDS[kind], multiple)),
      readFile: (handle) => files.read(handle),
      readRange: (range) => files.readRange(range),
      saveProject: (payload) => saveProject(window, files, saver, payload),
      exportFile: ({ name, bytes, companions }) => exportFile(window, name, () => bytes, companions),
      readTables: async ({ handles, ...rest }) =>
        runAlone(spawn, 'readTables', {
          files: await Promise.all(handles.map((handle) => files.read(handle))),
          ...rest,
        }),
      exportPlan: (payload) =>
        exportFile(window, safeFileName(payload.name, extensionOf(payload.format)), async () => {
          const bytes = await runAlone(spawn, 'render', payload);
          return payload.format === 'pdf' ? printToPdf(bytes) : bytes;
        }),
      listCopies: () => recovery.list(),
      keepCopy: (copy) => recovery.keep(copy),
      readCopy: (id) => recovery.read(id),
      dropCopy: (id) => recovery.drop(id),
      ready() {
        guard.pageListens = true;
        const warning = guard.crashed ? 'The window crashed, and has been opened again.' : settings.damage;
        const given = inbox.open(offer);
        // After a crash, the file may have been its cause.
        const mayReopen = !guard.crashed && !given.some((path) => fileKindOf(path) === 'project');
        const [last] = files.admit(settings.values.recent.slice(0, Number(mayReopen)).filter(existsSync));
        return { files: files.admit(given), last, warning };
      },
      showState({ title, dirty, handle, disabled }) {
        window.setTitle(title);
        window.setDocumentEdited(dirty);
        menu.noteRecent(files.find(handle));
        noteProject(files.find(handle));
        menu.disable(disabled);
      },
      setOnline: (online) => void (remote.online = online),
      clipboard: (action) => window.webContents[action](),
      close: () => guard.close(),
    },
    offer,
  );
}
