import { join } from 'node:path';
import { BrowserWindow, nativeTheme } from 'electron';
import { productName } from '../package.json';

export function createWindow(): BrowserWindow {
  return new BrowserWindow({
    title: productName,
    width: 1440,
    height: 900,
    minWidth: 960,
    minHeight: 600,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#1b1f24' : '#ffffff',
    webPreferences: {
      preload: join(__dirname, 'preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
}
