import { spawnSync } from 'node:child_process';
import { ROOT } from '../../electron/launch/setup.js';
import { playwrightCommand, whyNoElectron } from '../support/machine.js';

const obstacle = await whyNoElectron();
if (obstacle) throw new Error(`The window cannot be measured, because ${obstacle}.`);
const [command, ...args] = playwrightCommand(['bench']);
process.exitCode =
  spawnSync(command, [...args, '--reporter=dot', '--workers=1'], { cwd: ROOT, stdio: 'inherit' }).status ?? 1;
