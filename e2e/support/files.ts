import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test as base } from '@playwright/test';
import { ROOT } from '../../electron/launch/setup.js';
import { onOwnDisplay } from './machine.js';

export const CLI = join(ROOT, 'dist/cli/d2d-planner.cjs');

/** `vineyard` and `solar-chain` are plans with drawn links and no protocol, of LoRa sensors and of solar relays. */
export const examplePath = (name) =>
  join(
    ROOT,
    ['vineyard', 'solar-chain'].includes(name) ? 'solver/project/fixtures' : 'assets/examples',
    `${name}.d2d`,
  );
/** The rescue team in format 1: links with traffic of their own, and no flows. */
export const FIRST_RESCUE_TEAM = join(ROOT, 'solver/project/fixtures/rescue-team-1.d2d');
/** Under MPO its optimum is 3.88 mW, which only HiGHS finds. */
export const NEEDS_HIGHS = join(ROOT, 'solver/planning/fixtures/two-gateways.d2d');
export const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

/** The vineyard's twelve sensors under LoRaWAN in Europe, with automatic links. */
export const lorawanVineyard = () => ({
  ...readJson(examplePath('vineyard')),
  band: { access: 'packet', carrierHz: 868.1e6, protocol: 'lorawan', region: 'EU868' },
  links: [],
});

/** Whether a command reports its progress depends on how busy the machine is. */
export const withoutProgress = (stderr) => stderr.replace(/^.*: \d+%, .*( left| so far).*\n/gm, '');

export function cli(...args) {
  const ended = spawnSync(process.execPath, [CLI, ...args], { encoding: 'utf8', maxBuffer: 1e9 });
  return { ...ended, stderr: withoutProgress(ended.stderr) };
}

/* eslint-disable no-empty-pattern -- Playwright reads a fixture's needs from this pattern */
export const test = base.extend({
  display: [({}, use) => onOwnDisplay(use), { scope: 'worker', auto: true }],
  /** `file(name)` is a path in an empty folder. With `content`, the file is written: an object as JSON. */
  file: async ({}, use) => {
    const folder = realpathSync(mkdtempSync(join(tmpdir(), 'd2d-test-')));
    await use((name, content) => {
      const path = join(folder, name);
      if (content !== undefined)
        writeFileSync(
          path,
          typeof content === 'string' || content instanceof Uint8Array ? content : JSON.stringify(content),
        );
      return path;
    });
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  },
});
