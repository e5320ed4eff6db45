import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { ROOT } from './setup.js';

const DOWNLOAD_LIMIT_MS = 10 * 60_000;

/** Chromium will not start as root with its sandbox on. Nobody else loses it. */
export const ELECTRON_FLAGS = process.getuid?.() === 0 ? ['--no-sandbox'] : [];

/**
 * The line of a program's error output that best says what went wrong.
 * @param {string} output
 */
export function causeIn(output) {
  const lines = output
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
  return (
    lines.find((line) => /FATAL|error while loading|Missing X|^\w*Error\b/.test(line)) ??
    lines.at(-1) ??
    'it gave no reason'
  );
}

/**
 * Electron's executable, downloaded if need be, or why there is none.
 * @returns {{ path: string } | { why: string }}
 */
export function findElectron() {
  const home = join(ROOT, 'node_modules', 'electron');
  if (!process.env.ELECTRON_OVERRIDE_DIST_PATH && !existsSync(join(home, 'path.txt'))) {
    console.log('Downloading Electron…');
    const { status, stderr, error } = spawnSync(process.execPath, [join(home, 'install.js')], {
      stdio: ['ignore', 'inherit', 'pipe'],
      encoding: 'utf8',
      timeout: DOWNLOAD_LIMIT_MS,
    });
    if (status !== 0)
      return { why: `Electron could not be downloaded (${error?.message ?? causeIn(stderr)})` };
  }
  try {
    const path = createRequire(import.meta.url)('electron');
    return existsSync(path) ? { path } : { why: `Electron is not at ${path}` };
  } catch (error) {
    return { why: `Electron could not be found (${error})` };
  }
}
