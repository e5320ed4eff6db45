import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium, expect } from '@playwright/test';
import { ROOT } from '../../electron/launch/setup.js';
import { flagsFor } from '../support/desktop';
import { examplePath, NEEDS_HIGHS, readJson, test } from '../support/files';
import { Planner } from '../support/planner';
import { expectWeakPoints, SHARED_MESH } from '../support/weak-points';

/** Where electron-builder leaves the program, by system. */
const EXECUTABLE = {
  linux: 'd2d-planner',
  win32: 'D2D Planner.exe',
  darwin: 'D2D Planner.app/Contents/MacOS/D2D Planner',
}[process.platform];

/** The fuses leave no way into the main process, so the system's own dialog has to be typed into. */
async function answerSaveDialog(path) {
  const xdotool = (...args) => execFileSync('xdotool', args, { encoding: 'utf8', timeout: 30_000 }).trim();
  const [dialog] = xdotool('search', '--sync', '--onlyvisible', '--name', '^Save').split('\n');
  xdotool('windowfocus', '--sync', dialog);
  xdotool('key', 'ctrl+a');
  xdotool('type', path);
  await expect(() => {
    if (!existsSync(path)) xdotool('key', 'Return');
    expect(existsSync(path)).toBe(true);
  }).toPass({ intervals: [2000], timeout: 30_000 });
}

test('the packaged program runs outside the checkout: it opens, solves, saves and prints', async ({
  file,
}) => {
  test.setTimeout(600_000);
  const script = join(ROOT, 'electron/packaging/package.js');
  const built = spawnSync(process.execPath, [script, '--out', file('release'), 'dir'], { encoding: 'utf8' });
  expect(built.status, built.stdout + built.stderr).toBe(0);
  const folder = readdirSync(file('release')).find((name) =>
    existsSync(file(`release/${name}/${EXECUTABLE}`)),
  );
  const executable = file(`release/${folder}/${EXECUTABLE}`);
  const resources = join(executable, process.platform === 'darwin' ? '../../Resources' : '../resources');
  expect(readFileSync(join(resources, 'THIRD-PARTY-NOTICES.txt'), 'utf8')).toMatch(
    /^chart\.js [^]*^highs [^]*^ol [^]*^svelte /m,
  );

  const path = file('plan.d2d', readJson(examplePath('paper')));
  // With its fuses set, it ignores the variable that would make it plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1' };
  const child = spawn(executable, [...flagsFor(file('profile')), '--remote-debugging-port=0', path], {
    cwd: file('.'),
    env,
  });
  const exited = once(child, 'exit');
  try {
    let output = '';
    child.stderr.on('data', (data) => (output += data));
    await expect.poll(() => output).toMatch(/ws:\/\/\S+\s/);
    const [context] = (
      await chromium.connectOverCDP(/ws:\/\/\S+/.exec(output)[0], { noDefaults: true })
    ).contexts();
    const planner = new Planner(context.pages()[0] ?? (await context.waitForEvent('page')));
    await expect(planner.status).toContainText('16 devices');
    await planner.set('Bandwidth', '10');
    expect((await planner.comparison())['Total link capacity'][1]).toBe('10.0 Mbit/s');
    await planner.press('Mod+s');
    await expect.poll(() => readJson(path).band.bandwidthHz).toBe(1e7);
    expect(readJson(path).results.criteria[0]).toMatchObject({ criterion: 'mpee', status: 'optimal' });
    // A second start hands its file to the first.
    spawnSync(executable, [...flagsFor(file('profile')), NEEDS_HIGHS], { env, timeout: 30_000 });
    await expect(planner.status).toContainText('10 devices');
    expect((await planner.comparison())['Mean power setting'][2]).toBe('486 µW');
    spawnSync(executable, [...flagsFor(file('profile')), file('mesh.d2d', SHARED_MESH)], {
      env,
      timeout: 30_000,
    });
    await expectWeakPoints(planner);
    expect(planner.problems).toEqual([]);

    test.skip(process.platform !== 'linux', 'Only on Linux can the report’s file dialog be answered.');
    await planner.press('Mod+p');
    await planner.button('Save…').click();
    await answerSaveDialog(file('report.pdf'));
    expect(readFileSync(file('report.pdf'), 'latin1')).toMatch(/^%PDF[^]*\/Count [2-9][^]*%%EOF/);
  } finally {
    child.kill('SIGKILL');
    await exited;
  }
});
