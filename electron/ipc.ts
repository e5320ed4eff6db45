import { type BrowserWindow, ipcMain } from 'electron';
import { dispatch, type Handlers, type HostEvent } from '../solver/service/contract';
import { toReply } from '../solver/service/reply';
import { EVENT_CHANNEL, REQUEST_CHANNEL } from './channels';
import { PAGE_URL } from './scheme';

/** Answers the planner's own page in `window`, and nobody else. */
export function serveRequests(window: BrowserWindow, handlers: Handlers): void {
  ipcMain.handle(REQUEST_CHANNEL, ({ sender, senderFrame }, name: unknown, payload: unknown) =>
    toReply(() => {
      const trusted =
        sender === window.webContents && senderFrame === sender.mainFrame && senderFrame.url === PAGE_URL;
      if (!trusted) throw new Error('Refused a request from an unknown sender.');
      return dispatch(handlers, name, payload);
    }),
  );
}

export function sendEvent(window: BrowserWindow, event: HostEvent): void {
  if (!window.isDestroyed()) window.webContents.send(EVENT_CHANNEL, event);
}
