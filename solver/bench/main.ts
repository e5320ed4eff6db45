import { spawnSync } from 'node:child_process';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { messageOf } from '../text/input-error';
import { automaticGrowth } from './automatic-growth';
import { coldStart } from './cold-start';
import { coverageSpeed } from './coverage-speed';
import { designSpeed } from './design-speed';
import { lifeSpeed } from './life-speed';
import { ROOT } from './measure';
import { meshDesignSpeed } from './mesh-design-speed';
import { meshSpeed } from './mesh-speed';
import { packetSpeed } from './packet-speed';
import { publishedSpeed } from './published-speed';
import { routesSpeed } from './routes-speed';
import { runSpeed } from './run-speed';
import { scaling } from './scaling';
import { shiftSpeed } from './shift-speed';
import { simulatorSpeed } from './simulator-speed';
import { solverSpeed } from './solver-speed';
import { surveyMemory } from './survey-memory';

function runNode(...args: string[]): void {
  if (spawnSync(process.execPath, args, { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
}

const PARTS: Record<string, () => void | Promise<void>> = {
  solver: solverSpeed,
  life: lifeSpeed,
  packets: packetSpeed,
  coverage: coverageSpeed,
  design: designSpeed,
  routes: routesSpeed,
  automatic: automaticGrowth,
  run: runSpeed,
  shift: shiftSpeed,
  mesh: meshSpeed,
  'mesh-design': meshDesignSpeed,
  published: publishedSpeed,
  cold: coldStart,
  scaling,
  survey: surveyMemory,
  simulator: simulatorSpeed,
  // The window is measured by Playwright, in real Electron.
  window: () => runNode(join(ROOT, 'e2e/bench/run.js')),
};

async function main(names: readonly string[]): Promise<void> {
  const unknown = names.find((name) => !Object.hasOwn(PARTS, name));
  if (unknown)
    throw new Error(`There is no part "${unknown}". Choose from ${Object.keys(PARTS).join(', ')}.`);
  if (names.length === 1) {
    console.log(`${names[0]}, on ${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
    return PARTS[names[0]]();
  }
  // Each has a process of its own: after another part, the solver can take three times as long.
  for (const name of names.length > 0 ? names : Object.keys(PARTS)) runNode(__filename, name);
}

main(process.argv.slice(2)).catch((error: unknown) => {
  console.error(messageOf(error));
  process.exitCode = 1;
});
