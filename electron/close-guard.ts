import { type BrowserWindow, dialog } from 'electron';
import { sendEvent } from './ipc';

/** Two crashes this close together are no accident. */
const CRASH_LOOP_MS = 5000;

/** Keeps the window open until its page has dealt with unsaved work, and brings back a page that crashes. */
export class CloseGuard {
  /** Only a page that is listening can be asked. Otherwise the recovery copy stands for its work. */
  pageListens = false;
  crashed = false;
  private responsive = true;
  private lastCrashMs = -Infinity;

  constructor(private readonly window: BrowserWindow) {
    window.on('close', (event) => {
      if (!this.pageListens || !this.responsive) return;
      event.preventDefault();
      sendEvent(window, { type: 'closing' });
    });
    window.on('unresponsive', () => (this.responsive = false));
    window.on('responsive', () => (this.responsive = true));
    window.webContents.on('render-process-gone', (_event, { reason }) => this.revive(reason));
  }

  private revive(reason: string): void {
    this.pageListens = false;
    this.crashed = this.responsive = true;
    if (this.window.isDestroyed() || reason === 'clean-exit') return;
    if (performance.now() - this.lastCrashMs < CRASH_LOOP_MS) {
      dialog.showErrorBox(
        'The window keeps crashing',
        `The reported cause is "${reason}". Unsaved work is kept, and will be offered at the next start.`,
      );
      return this.window.destroy();
    }
    this.lastCrashMs = performance.now();
    setImmediate(() => this.window.reload());
  }

  close(): void {
    this.pageListens = false;
    this.window.close();
  }
}
