import { contextBridge, ipcRenderer } from 'electron';
import type { Host, HostEvent } from '../solver/service/contract';
import { BRIDGE_NAME } from '../solver/service/bridge';
import { EVENT_CHANNEL, REQUEST_CHANNEL } from './channels';

const host: Host = {
  kind: 'desktop',
  request: (name, payload) => ipcRenderer.invoke(REQUEST_CHANNEL, name, payload),
  listen: (listener) => void ipcRenderer.on(EVENT_CHANNEL, (_sender, event: HostEvent) => listener(event)),
};

contextBridge.exposeInMainWorld(BRIDGE_NAME, host);
