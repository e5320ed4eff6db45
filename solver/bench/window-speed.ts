import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

/** The window is measured by Playwright, in real Electron. */
export function windowSpeed(): void {
  const { status } = spawnSync(process.execPath, [join(__dirname, '..', '..', 'e2e', 'bench', 'run.js')], {
    stdio: 'inherit',
  });
  if (status !== 0) process.exitCode = 1;
}
