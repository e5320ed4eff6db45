/// <reference lib="dom" />
import { contextBridge, ipcRenderer, webUtils } from 'electron';
import { BRIDGE_NAME } from '../solver/service/bridge';
import type { Host, HostEvent } from '../solver/service/contract';
import { DROP_CHANNEL, EVENT_CHANNEL, REQUEST_CHANNEL } from './channels';

const host: Host = {
  kind: 'desktop',
  request: (name, payload) => ipcRenderer.invoke(REQUEST_CHANNEL, name, payload),
  listen: (listener) => void ipcRenderer.on(EVENT_CHANNEL, (_sender, event: HostEvent) => listener(event)),
};

contextBridge.exposeInMainWorld(BRIDGE_NAME, host);

// Paths come from a real drop, in a world that the page cannot reach. Before Electron 29, a file carries its own.
window.addEventListener('drop', ({ isTrusted, dataTransfer }) => {
  const pathOf = (file: File): string =>
    webUtils?.getPathForFile(file) ?? (file as File & { path: string }).path;
  const paths = Array.from(dataTransfer?.files ?? [], pathOf).filter(Boolean);
  if (isTrusted && paths.length > 0) void ipcRenderer.invoke(DROP_CHANNEL, paths);
});
