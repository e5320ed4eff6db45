// `npm test`: sets up what is missing, then runs every check. With --require-all, leaving a test out is a failure.
import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, run, setUp } from '../electron/launch/setup.js';
import { findChromium, playwrightCommand, whyNoElectron, whyNoTyping } from './support/machine.js';

/** Runs a test runner that writes `report`, and returns that. */
function runTests([command, ...args], report) {
  const path = join(ROOT, 'test-results', report);
  rmSync(path, { force: true });
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  if (spawnSync(command, args, { cwd: ROOT, stdio: 'inherit', env }).status !== 0) process.exitCode = 1;
  return JSON.parse(readFileSync(path, 'utf8'));
}

setUp();
run('npm run --silent lint');
run('npm run --silent typecheck');

const vitest = [
  'node_modules/vitest/vitest.mjs',
  'run',
  '--reporter=default',
  '--reporter=json',
  '--outputFile=test-results/unit.json',
];
const unit = runTests([process.execPath, ...vitest], 'unit.json');

const noElectron = whyNoElectron();
const obstacles = {
  node: undefined,
  electron: noElectron,
  packaged: noElectron ?? whyNoTyping(),
  browser: findChromium() ? undefined : 'no Chromium, Chrome or Edge was found',
};
const projects = Object.keys(obstacles).filter((name) => !obstacles[name]);
const { stats } = runTests(playwrightCommand(projects), 'e2e.json');

const leftOut = Object.entries(obstacles).flatMap(([name, why]) =>
  why ? [`the ${name} tests, because ${why}`] : [],
);
const skipped = unit.numPendingTests + unit.numTodoTests + stats.skipped;
if (skipped > 0) leftOut.push(`${skipped} tests that are marked as skipped above`);
for (const tests of leftOut) console.log(`Left out: ${tests}.`);
if (leftOut.length > 0 && process.argv.includes('--require-all')) process.exitCode = 1;
console.log(
  `${unit.numPassedTests + stats.expected} passed, ${unit.numFailedTests + stats.unexpected} failed`,
);
