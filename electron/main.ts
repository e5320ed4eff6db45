import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { app } from 'electron';
import { threadsOf } from '../solver/cli/threads';
import { Pools } from '../solver/service/pool';
import { WorkerClient } from '../solver/service/worker-client';
import { CloseGuard } from './close-guard';
import { exportFile } from './dialogs';
import { sendEvent, serveRequests } from './ipc';
import { disableCommands, installMenu } from './menu';
import { ProjectFiles } from './project-files';
import { PAGE_URL, registerScheme, servePage } from './scheme';
import { lockDown } from './security';
import { createWindow } from './window';

async function start(): Promise<void> {
  const spawn = threadsOf(join(__dirname, 'solver-worker.cjs'));
  const solver = new WorkerClient(spawn);
  solver.start();
  await app.whenReady();
  lockDown();
  servePage();

  const window = createWindow();
  const guard = new CloseGuard(window);
  const files = new ProjectFiles(window, solver);
  const pools = new Pools(spawn, availableParallelism(), (name, progress) =>
    sendEvent(window, { type: 'progress', name, ...progress }),
  );
  installMenu(window);
  serveRequests(window, {
    plan: (payload) => solver.run('plan', payload),
    runBatch: (batch) => pools.run(batch),
    cancelBatch: (name) => pools.cancel(name),
    exportFile: (file) => exportFile(window, file),
    openProject: () => files.open(),
    saveProject: (payload) => files.save(payload),
    showState: ({ title, dirty, disabled }) => {
      window.setTitle(title);
      window.setDocumentEdited(dirty);
      guard.dirty = dirty;
      disableCommands(disabled);
    },
    close: () => guard.close(),
  });
  await window.loadURL(PAGE_URL);
  // Tells `npm start` that there is no need to fall back to a browser.
  if (process.env.D2D_READY_LINE) console.log(process.env.D2D_READY_LINE);
}

registerScheme();
app.on('window-all-closed', () => app.quit());
start().catch((error: unknown) => {
  console.error(error);
  app.exit(1);
});
