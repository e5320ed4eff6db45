import type { BrowserWindow } from 'electron';
import { sendEvent } from './ipc';

/** Keeps a window with unsaved work open until its page has asked the user. */
export class CloseGuard {
  dirty = false;

  constructor(private readonly window: BrowserWindow) {
    window.on('close', (event) => {
      if (!this.dirty || window.webContents.isCrashed()) return;
      event.preventDefault();
      sendEvent(window, { type: 'closing' });
    });
  }

  close(): void {
    this.dirty = false;
    this.window.close();
  }
}
