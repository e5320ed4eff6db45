import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { ROOT } from '../../electron/launch/setup.js';
import { ALONE, test } from '../support/desktop';
import { examplePath, readJson } from '../support/files';

test('the page is sandboxed, isolated and on its own scheme', async ({ planner }) => {
  expect(planner.page.url()).toBe('d2d://planner/');
  expect(await planner.window((window) => window.webContents.getLastWebPreferences())).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
  });
  expect(await planner.page.evaluate(() => [typeof require, typeof process])).toEqual([
    'undefined',
    'undefined',
  ]);
});

test('the page cannot run injected script, reach a server, leave, or gain a permission', async ({
  planner,
}) => {
  let requests = 0;
  const server = createServer((_request, response) => response.end(String(++requests))).listen(
    0,
    '127.0.0.1',
  );
  await once(server, 'listening');
  const outcome = await planner.page.evaluate(async (url) => {
    document.head.append(Object.assign(document.createElement('script'), { text: 'window.injected = true' }));
    const found = {
      injected: 'injected' in window,
      fetched: await fetch(url, { mode: 'no-cors' }).then(
        () => true,
        () => false,
      ),
      outside: (await fetch('d2d://planner/..%2Felectron/main.cjs')).status,
      opened: window.open(url),
      notifications: await Notification.requestPermission(),
    };
    location.href = url;
    await new Promise((resolve) => setTimeout(resolve, 300));
    return { ...found, url: location.href };
  }, `http://127.0.0.1:${server.address().port}/`);
  server.close();
  expect(outcome).toEqual({
    injected: false,
    fetched: false,
    outside: 404,
    opened: null,
    notifications: 'denied',
    url: 'd2d://planner/',
  });
  expect(requests).toBe(0);
  expect(planner.problems.splice(0).join()).toContain('Content Security Policy');
});

test(
  'the main process takes no path from the page, and no request from another window',
  ALONE,
  async ({ planner, file }) => {
    const payload = {
      project: JSON.stringify(readJson(examplePath('paper'))),
      name: '',
      criteria: [],
      choose: false,
      path: file('planted.d2d'),
    };
    expect(
      await planner.page.evaluate((sent) => window.d2dHost.request('saveProject', sent), payload),
    ).toEqual({ ok: false, message: 'Refused a malformed saveProject request.' });
    expect(existsSync(payload.path)).toBe(false);

    const reply = await planner.app.evaluate(
      async ({ BrowserWindow }, preload) => {
        const other = new BrowserWindow({ show: false, webPreferences: { preload } });
        await other.loadURL('data:text/html,');
        return other.webContents.executeJavaScript('d2dHost.request("close")');
      },
      join(ROOT, 'dist/electron/preload.cjs'),
    );
    expect(reply).toEqual({ ok: false, message: 'Refused a request from an unknown sender.' });
  },
);

test('names from a file stay text', async ({ planner, file }) => {
  const name = '<img src=x onerror=alert(1)>';
  const project = readJson(examplePath('paper'));
  for (const device of project.devices) device.name = name;
  await planner.open(file('names.d2d', { ...project, name }));
  await expect(planner.verdict).toContainText(`${name} empties first`);
  expect((await planner.rows('Devices'))[0].Name).toBe(name);
  await expect(planner.page.locator('img')).toHaveCount(0);
});
