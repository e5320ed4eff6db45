import { type BrowserWindow, ipcMain, type IpcMainInvokeEvent } from 'electron';
import * as z from 'zod/mini';
import { dispatch, type Handlers, type HostEvent } from '../solver/service/contract';
import { toReply } from '../solver/service/reply';
import { DROP_CHANNEL, EVENT_CHANNEL, REQUEST_CHANNEL } from './channels';
import { PAGE_URL } from './scheme';

/** Answers the planner's own page in `window`, and nobody else. */
export function serveRequests(
  window: BrowserWindow,
  handlers: Handlers,
  onDrop: (paths: string[]) => void,
): void {
  const serve = (channel: string, work: (...args: unknown[]) => unknown): void =>
    ipcMain.handle(channel, ({ sender, senderFrame }: IpcMainInvokeEvent, ...args: unknown[]) =>
      toReply(() => {
        const trusted =
          sender === window.webContents && senderFrame === sender.mainFrame && senderFrame.url === PAGE_URL;
        if (!trusted) throw new Error('Refused a request from an unknown sender.');
        return work(...args);
      }),
    );
  serve(REQUEST_CHANNEL, (name, payload) => dispatch(handlers, name, payload));
  serve(DROP_CHANNEL, (paths) => onDrop(z.array(z.string()).parse(paths)));
}

export function sendEvent(window: BrowserWindow, event: HostEvent): void {
  if (!window.isDestroyed() && !window.webContents.isCrashed()) window.webContents.send(EVENT_CHANNEL, event);
}
