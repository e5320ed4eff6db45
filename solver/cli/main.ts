import { Command } from 'commander';
import { description, version } from '../../package.json';
import { messageOf } from '../project/input-error';
import { EXIT, warn } from './output';
import { solveCommand } from './solve';

const COMMANDS = [solveCommand];

const program = new Command('d2d-planner')
  .description(description)
  .version(version)
  .addHelpText('after', '\nExit status: 0 done, 1 bad input or usage, 2 infeasible.');
for (const command of COMMANDS) program.addCommand(command);

// A reader such as `head` may stop listening once it has enough.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') warn(`error: the output could not be written: ${error.message}`);
  process.exit(error.code === 'EPIPE' ? EXIT.done : EXIT.badInput);
});

program.parseAsync().catch((error: unknown) => {
  warn(`error: ${messageOf(error)}`);
  process.exitCode = EXIT.badInput;
});
