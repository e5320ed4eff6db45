import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect } from '@playwright/test';
import { ROOT } from '../../electron/launch/setup.js';
import { npmStart } from '../support/browser';
import { test } from '../support/files';

/** What `name` of a module returns, in a process with that environment. */
async function call(path, name, env) {
  const code = `console.log(JSON.stringify(await (await import('${pathToFileURL(join(ROOT, path))}')).${name}()))`;
  const { stdout } = await promisify(execFile)(process.execPath, ['--input-type=module', '-e', code], {
    env,
  });
  return JSON.parse(stdout.trim().split('\n').at(-1));
}

for (const variable of ['HTTPS_PROXY', 'https_proxy', 'HTTP_PROXY', 'npm_config_https_proxy']) {
  test(`Electron is downloaded through the proxy in ${variable}`, async ({ file }) => {
    const tunnels = [];
    const proxy = createServer().on('connect', ({ url }, socket) => {
      tunnels.push(url);
      socket.end('HTTP/1.1 403 Forbidden\r\n\r\n');
    });
    await once(proxy.listen(0, '127.0.0.1').unref(), 'listening');
    // It is the mirror too, so that a download that passes the proxy by stays on loopback.
    const address = `127.0.0.1:${proxy.address().port}`;
    const failure = await call('electron/launch/find-electron.js', 'downloadElectron', {
      ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/proxy|electron/i.test(name))),
      [variable]: `http://${address}`,
      ELECTRON_MIRROR: `https://${address}/`,
      ELECTRON_OVERRIDE_DIST_PATH: file('none'),
      electron_config_cache: file('cache'),
    });
    expect(tunnels).toEqual([address]);
    expect(failure).toContain('Electron could not be downloaded');
  });
}

// AppArmor is Linux's, and the stand-in is a shell script.
if (process.platform === 'linux') {
  const MESSAGES = {
    'a helper that is not root’s':
      '[13329:0614/163124.425381:FATAL:setuid_sandbox_host.cc(158)] The SUID sandbox helper binary was found, but is not configured correctly.',
    'no helper': '[2702:2702:0423/033606.891092:FATAL:zygote_host_impl_linux.cc(128)] No usable sandbox!',
  };
  for (const [name, message] of Object.entries(MESSAGES)) {
    test(`under AppArmor with ${name}, npm start gives cause and remedy, and npm test leaves Electron out`, async ({
      file,
    }) => {
      // Like the real one, it runs as Node, and aborts as Chromium.
      const script = `#!/bin/sh\n[ "$ELECTRON_RUN_AS_NODE" ] && exit 0\necho start >> "$0.log"\necho "${message}" >&2\nkill -KILL $$\n`;
      const electron = file('electron', script);
      chmodSync(electron, 0o755);
      const { printed, stop } = await npmStart(dirname(electron));
      stop();
      expect(printed).toMatch(/AppArmor.*sudo apparmor_parser.*Falling back to the browser/s);
      expect(printed).toContain(`"${electron}" flags=(unconfined) { userns, }`);
      expect(readFileSync(`${electron}.log`, 'utf8')).toBe('start\n');

      const env = { DISPLAY: ':0', ...process.env, ELECTRON_OVERRIDE_DIST_PATH: dirname(electron) };
      expect(await call('e2e/support/machine.js', 'whyNoElectron', env)).toContain('AppArmor');
    });
  }
}
