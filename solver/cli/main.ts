import { isMainThread, workerData } from 'node:worker_threads';
import { Command } from 'commander';
import { description, version } from '../../package.json';
import { messageOf } from '../text/input-error';
import type { Sweep } from './coverage-threads';
import { EXIT, warn } from './output';
import type { Search } from './search-thread';

/** Only the command that is asked for is loaded, which keeps the start quick. */
const COMMANDS: Record<string, () => Promise<{ command: Command }>> = {
  solve: () => import('./solve'),
  run: () => import('./run'),
  import: () => import('./import'),
  tracks: () => import('./tracks'),
  export: () => import('./export'),
  settings: () => import('./settings'),
  route: () => import('./route'),
  place: () => import('./place'),
  gateways: () => import('./gateways'),
  schemes: () => import('./schemes'),
  failures: () => import('./failures'),
  coverage: () => import('./coverage'),
  calibrate: () => import('./calibrate'),
  study: () => import('./study'),
  simulate: () => import('./simulate'),
  fit: () => import('./fit'),
};

async function main(): Promise<void> {
  // A reader such as `head` may stop listening once it has enough.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') warn(`error: the output could not be written: ${error.message}`);
    process.exit(error.code === 'EPIPE' ? EXIT.done : EXIT.badInput);
  });
  const program = new Command('d2d-planner')
    .description(description)
    .version(version)
    .addHelpText(
      'after',
      '\nExit status: 0 done, 1 bad input or usage, 2 infeasible, or requirements missed.',
    );
  const names = Object.hasOwn(COMMANDS, process.argv[2]) ? [process.argv[2]] : Object.keys(COMMANDS);
  for (const name of names) program.addCommand((await COMMANDS[name]()).command);
  await program.parseAsync();
}

/** The program is its own worker script: for the one search or map that it is given, or else for any jobs. */
async function serve(): Promise<void> {
  const given = workerData as Search | Sweep | undefined;
  if (!given) (await import('../node/serve-parent')).serveParent();
  else if ('taken' in given) (await import('./coverage-threads')).serveSweep(given);
  else await (await import('./search-thread')).serveSearch(given);
}

(isMainThread ? main() : serve()).catch((error: unknown) => {
  warn(`error: ${messageOf(error)}`);
  process.exitCode = EXIT.badInput;
});
