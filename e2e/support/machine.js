import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { ELECTRON_FLAGS, findElectron, whyNoWindow } from '../../electron/launch/find-electron.js';
import { ROOT } from '../../electron/launch/setup.js';

const PROBE_LIMIT_MS = 60_000;

function onPath(name) {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);
}

/** A browser of the Chromium family: the one in D2D_CHROMIUM, or else one that is installed. */
export function findChromium() {
  const usualPlaces = [
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    join(process.env['ProgramFiles(x86)'] ?? '', 'Microsoft/Edge/Application/msedge.exe'),
  ];
  const named = ['chromium', 'chromium-browser', 'google-chrome'].map(onPath);
  return [process.env.D2D_CHROMIUM, ...named, ...usualPlaces].find((path) => path && existsSync(path));
}

/** Windows on one display share its focus and its clipboard, so tests run side by side only where each can have its own. */
export const HAS_XVFB = process.platform === 'linux' && Boolean(onPath('Xvfb'));

/** Runs `work` with a display of its own in DISPLAY, where there is Xvfb. */
export async function onOwnDisplay(work) {
  if (!HAS_XVFB) return work();
  const options = ['-displayfd', '1', '-screen', '0', '1920x1200x24', '-nolisten', 'tcp', '-noreset'];
  const server = spawn('Xvfb', options, { stdio: ['ignore', 'pipe', 'ignore'] });
  const stop = () => server.kill();
  process.once('exit', stop);
  const [number] = await Promise.race([
    once(server.stdout, 'data'),
    once(server, 'exit').then(() => Promise.reject(new Error('Xvfb did not start.'))),
  ]);
  process.env.DISPLAY = `:${String(number).trim()}`;
  try {
    return await work();
  } finally {
    stop();
  }
}

/** The command that runs these Playwright projects. */
export function playwrightCommand(projects) {
  const chosen = projects.map((name) => `--project=${name}`);
  return [process.execPath, 'node_modules/@playwright/test/cli.js', 'test', '--config=e2e', ...chosen];
}

/** Why Electron cannot be tested here, or `undefined` if it can. */
export async function whyNoElectron() {
  const electron = findElectron();
  if ('why' in electron) return electron.why;
  if (process.platform === 'linux' && !HAS_XVFB && !process.env.DISPLAY)
    return 'there is neither a display nor Xvfb';
  const profile = mkdtempSync(join(tmpdir(), 'd2d-probe-'));
  const probe = [...ELECTRON_FLAGS, `--user-data-dir=${profile}`, join(ROOT, 'e2e/support/probe.cjs')];
  const { status, stdout, stderr, error } = await onOwnDisplay(() =>
    spawnSync(electron.path, probe, {
      env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined },
      encoding: 'utf8',
      timeout: PROBE_LIMIT_MS,
    }),
  );
  rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  if (status === 0) return undefined;
  const { why, remedy } = whyNoWindow(error?.message ?? stdout + stderr, electron.path);
  return remedy ? `${why}; npm start prints the remedy` : why;
}

/** Why the system's own dialogs cannot be typed into, where the tests do that. */
export function whyNoTyping() {
  return process.platform === 'linux' && !onPath('xdotool') ? 'xdotool is not installed' : undefined;
}
