import { join } from 'node:path';
import { app } from 'electron';
import { threadsOf } from '../solver/cli/threads';
import { WorkerClient } from '../solver/service/worker-client';
import { CloseGuard } from './close-guard';
import { serveRequests } from './ipc';
import { disableCommands, installMenu } from './menu';
import { ProjectFiles } from './project-files';
import { PAGE_URL, registerScheme, servePage } from './scheme';
import { lockDown } from './security';
import { createWindow } from './window';

async function start(): Promise<void> {
  const solver = new WorkerClient(threadsOf(join(__dirname, 'solver-worker.cjs')));
  solver.start();
  await app.whenReady();
  lockDown();
  servePage();

  const window = createWindow();
  const guard = new CloseGuard(window);
  const files = new ProjectFiles(window, solver);
  installMenu(window);
  serveRequests(window, {
    plan: (payload) => solver.run('plan', payload),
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
