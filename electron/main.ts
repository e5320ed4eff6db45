import { setFlagsFromString } from 'node:v8';
import { app } from 'electron';
import { connect } from './handlers';
import { Inbox } from './inbox';
import { Remote } from './remote';
import { PAGE_URL, registerScheme, servePage } from './scheme';
import { lockDown } from './security';
import { Settings } from './settings';
import { createWindow } from './window';

/** In a smaller young heap, a drag's plans outlive two collections, and then cause a full one every few moves. */
const YOUNG_HEAP = '--min-semi-space-size=32 --max-semi-space-size=32';

async function start(): Promise<void> {
  const inbox = new Inbox();
  if (!inbox.isFirstInstance) return app.quit();
  // One is for the solver's threads, and the other for the page.
  setFlagsFromString(YOUNG_HEAP);
  app.commandLine.appendSwitch('js-flags', YOUNG_HEAP);
  registerScheme();
  await app.whenReady();
  lockDown();
  const remote = new Remote();
  servePage(remote);
  const settings = new Settings();
  const window = createWindow(settings);
  window.on('closed', () => app.quit());
  connect(window, settings, inbox, remote);
  await window.loadURL(PAGE_URL);
  // Tells `npm start` that there is no need to fall back to a browser.
  if (process.env.D2D_READY_LINE) console.log(process.env.D2D_READY_LINE);
}

start().catch((error: unknown) => {
  console.error(error);
  app.exit(1);
});
