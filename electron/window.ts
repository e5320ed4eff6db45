import { join } from 'node:path';
import { BrowserWindow, nativeTheme, type Rectangle, screen } from 'electron';
import { productName } from '../package.json';
import type { Settings } from './settings';

const USUAL = { width: 1440, height: 900 };

/** The remembered bounds, if they still lie on a screen, and no larger than it. */
function startBounds(last: Rectangle | undefined): Partial<Rectangle> {
  const { workArea: area } = last ? screen.getDisplayMatching(last) : screen.getPrimaryDisplay();
  const size = {
    width: Math.min((last ?? USUAL).width, area.width),
    height: Math.min((last ?? USUAL).height, area.height),
  };
  const isVisible =
    last &&
    last.x + size.width > area.x + 100 &&
    last.x < area.x + area.width - 100 &&
    last.y >= area.y &&
    last.y < area.y + area.height - 100;
  return isVisible ? { x: last.x, y: last.y, ...size } : size;
}

export function createWindow(settings: Settings): BrowserWindow {
  const last = settings.values.window;
  const window = new BrowserWindow({
    title: productName,
    icon: join(__dirname, 'icon.png'),
    ...startBounds(last),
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
  if (last?.maximised) window.maximize();
  window.on('close', () =>
    settings.change({ window: { ...window.getNormalBounds(), maximised: window.isMaximized() } }),
  );
  return window;
}
