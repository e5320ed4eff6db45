import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { chromium, expect } from '@playwright/test';
import { ROOT } from '../../electron/launch/setup.js';
import { test as base } from './files';
import { findChromium } from './machine.js';
import { Planner } from './planner';

const QUIET = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
];

export const test = base.extend({
  /** `npm start` on a machine whose Electron is missing: what it printed, and the address in that. */
  started: async ({ file }, use) => {
    const env = { ...process.env, BROWSER: 'none', ELECTRON_OVERRIDE_DIST_PATH: file('no-electron') };
    const child = spawn(process.execPath, [join(ROOT, 'electron/launch/start.js')], { env });
    let printed = '';
    child.stdout.on('data', (data) => (printed += data));
    await expect.poll(() => printed, { timeout: 60_000 }).toContain('Ctrl+C');
    await use({ printed, url: printed.match(/http:\S+/)[0] });
    child.kill();
  },
  planner: async ({ started }, use) => {
    const browser = await chromium.launch({ executablePath: findChromium(), args: QUIET });
    const planner = new Planner(await browser.newPage({ viewport: { width: 1280, height: 720 } }));
    planner.menu = async (menu, label) => {
      await planner.page.getByRole('menuitem', { name: menu, exact: true }).click();
      await planner.page.getByRole('menuitem', { name: label }).first().click();
    };
    await planner.page.goto(started.url);
    await planner.settled();
    await use(planner);
    await browser.close();
    expect(planner.problems).toEqual([]);
  },
});
