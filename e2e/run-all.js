// `npm test`: sets up what is missing, then runs every check. With --require-all, leaving a test out is a failure.
// With --quick, it leaves out the slow unit tests, and all but the main job in the window.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { ROOT, setUp } from '../electron/launch/setup.js';
import { findChromium, playwrightCommand, whyNoElectron, whyNoTyping } from './support/machine.js';

/** Fuzzers, simulations and comparisons with exhaustive search. */
const SLOW =
  '**/{advice/advice,planning/flows,proposal,place-relays,place-nodes,choose-routers,find-routes,large-plans,crew,design/requirements,grids,stop,limits,mutation,features,fit,starts,studies,published,exhaustive,solve-whole}.test.ts';
const quick = process.argv.includes('--quick');

/** Runs a script of package.json beside the tests, and prints what it said only if it fails. */
async function check(script) {
  const child = spawn(`npm run --silent ${script} 2>&1`, { cwd: ROOT, shell: true });
  const [output, [status]] = await Promise.all([text(child.stdout), once(child, 'close')]);
  return status === 0 ? [] : [`${output}\n"npm run ${script}" failed.`];
}

/** Runs a test runner that writes `report`, and returns that. */
async function runTests([command, ...args], report) {
  const path = join(ROOT, 'test-results', report);
  rmSync(path, { force: true });
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const [status] = await once(spawn(command, args, { cwd: ROOT, stdio: 'inherit', env }), 'close');
  if (status !== 0) process.exitCode = 1;
  return JSON.parse(readFileSync(path, 'utf8'));
}

setUp();

const vitest = [
  'node_modules/vitest/vitest.mjs',
  'run',
  '--reporter=default',
  '--reporter=json',
  '--outputFile=test-results/unit.json',
  ...(quick ? [`--exclude=${SLOW}`] : []),
];
const [unit, ...checks] = await Promise.all([
  runTests([process.execPath, ...vitest], 'unit.json'),
  check('lint'),
  check('typecheck'),
]);
if (checks.flat().length > 0) {
  console.error(checks.flat().join('\n\n'));
  process.exit(1);
}

const noElectron = await whyNoElectron();
const obstacles = quick
  ? { electron: noElectron }
  : {
      packaged: noElectron ?? whyNoTyping(),
      electron: noElectron,
      browser: findChromium() ? undefined : 'no Chromium, Chrome or Edge was found',
      node: undefined,
    };
const projects = Object.keys(obstacles).filter((name) => !obstacles[name]);
const { stats } =
  projects.length > 0
    ? await runTests([...playwrightCommand(projects), ...(quick ? ['main-job'] : [])], 'e2e.json')
    : { stats: { expected: 0, unexpected: 0, skipped: 0 } };

const leftOut = Object.entries(obstacles).flatMap(([name, why]) =>
  why ? [`the ${name} tests, because ${why}`] : [],
);
const skipped = unit.numPendingTests + unit.numTodoTests + stats.skipped;
if (skipped > 0) leftOut.push(`${skipped} tests that are marked as skipped above`);
if (quick) leftOut.push('the slow tests, which npm test runs');
for (const tests of leftOut) console.log(`Left out: ${tests}.`);
if (leftOut.length > 0 && process.argv.includes('--require-all')) process.exitCode = 1;
console.log(
  `${unit.numPassedTests + stats.expected} passed, ${unit.numFailedTests + stats.unexpected} failed`,
);
