// `npm run package -- [--out FOLDER] [TARGET...]`: packages the desktop program for this system.
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { ROOT, setUp } from '../launch/setup.js';
import { packageConfig } from './config.js';

try {
  const { values, positionals } = parseArgs({
    options: { out: { type: 'string' } },
    allowPositionals: true,
  });
  const output = values.out ? resolve(process.env.INIT_CWD ?? '', values.out) : resolve(ROOT, 'release');
  setUp();
  const { build, Platform } = await import('electron-builder');
  await build({
    projectDir: ROOT,
    targets: Platform.current().createTarget(positionals.length > 0 ? positionals : undefined),
    config: packageConfig(output),
    publish: 'never',
  });
  console.log(`The packages are in ${output}.`);
} catch (error) {
  console.error(`The program was not packaged: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 1;
}
