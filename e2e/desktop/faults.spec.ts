import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { expect } from '@playwright/test';
import { findElectron } from '../../electron/launch/find-electron.js';
import { ALONE, argumentsFor, Desktop, test } from '../support/desktop';
import { cli, examplePath, readJson } from '../support/files';
import { pmtiles, png } from '../support/tiles';

const paper = readJson(examplePath('paper'));
const copiesIn = (file) =>
  (existsSync(file('profile/recovery')) ? readdirSync(file('profile/recovery')) : []).filter((name) =>
    name.endsWith('.d2d'),
  );

/** A project in a folder of its own, with one unsaved change. */
async function edited(launch, file) {
  mkdirSync(file('work'));
  const path = file('work/plan.d2d', paper);
  const planner = await launch([path]);
  await planner.showsFile(path);
  await planner.set('Bandwidth', '7');
  await expect.poll(() => copiesIn(file)).toHaveLength(1);
  return [planner, path];
}

async function expectSaveToFail(planner, path, cause, mend) {
  await planner.closeWindow();
  await planner.button('Save').click();
  await expect(planner.alert).toHaveText(`The project was not saved. plan.d2d: ${cause}`);
  expect(readJson(path)).toEqual(paper);
  expect(await planner.title()).toMatch(/^• /);
  await mend();
  await planner.press('Mod+s');
  await planner.showsFile(path);
  expect(readJson(path).band.bandwidthHz).toBe(7e6);
  await expect(planner.alert).toBeHidden();
}

test('a full disk stops the save and the closing, and loses nothing', async ({ launch, file }) => {
  const [planner, path] = await edited(launch, file);
  // As a real one does: a short write, and then an error.
  await planner.app.evaluate(() => {
    const fs = process.getBuiltinModule('fs');
    const { writeSync } = fs;
    let room = 100;
    globalThis.makeRoom = () => (fs.writeSync = writeSync);
    fs.writeSync = (fd, buffer) => {
      if (room === 0) throw Object.assign(new Error('no space'), { code: 'ENOSPC' });
      const written = writeSync(fd, buffer.subarray(0, room));
      room = 0;
      return written;
    };
  });
  await expectSaveToFail(planner, path, 'The disk is full.', () =>
    planner.app.evaluate(() => void globalThis.makeRoom()),
  );
  expect(readdirSync(file('work'))).toEqual(['plan.d2d']);
});

test('a read-only file or folder stops the save, and loses nothing', async ({ launch, file }) => {
  const [planner, path] = await edited(launch, file);
  const isWindows = process.platform === 'win32';
  // Windows has no read-only folders, and nothing is read-only to root.
  const become = (uid) =>
    process.getuid?.() === 0 && planner.app.evaluate((_electron, id) => process.setuid(id), uid);
  for (const folder of ['.', 'profile', 'profile/recovery']) chmodSync(file(folder), 0o777);
  chmodSync(path, 0o666);
  chmodSync(isWindows ? path : file('work'), 0o555);
  await become(65_534);
  const cause = isWindows
    ? 'Permission is denied, or another program has the file open.'
    : 'Permission is denied.';
  await expectSaveToFail(planner, path, cause, () => chmodSync(isWindows ? path : file('work'), 0o777));
});

test('a study outlives a killed worker, and says so when they keep dying', ALONE, async ({ planner }) => {
  const findings = planner.page.getByRole('status', { name: 'Findings' });
  await planner.tab('Studies');
  await planner.page.getByLabel('Study', { exact: true }).selectOption('Robustness');
  await planner.killWorkers(1, 'runBatch');
  await planner.button('Run').click();
  const { notes } = JSON.parse(cli('study', 'robustness', examplePath('rescue-team'), '--json').stdout);
  await expect(findings).toContainText(notes[0]);
  expect(await planner.app.evaluate(() => globalThis.workersKilled)).toBe(1);

  await planner.killWorkers(Infinity, 'runBatch');
  await planner.button('Run').click();
  await expect(planner.alert).toContainText('The solver stopped unexpectedly');
  await planner.set('Bandwidth', '10');
  expect((await planner.comparison())['Total link capacity'][1]).toBe('10.0 Mbit/s');
});

test('a page that crashes comes back, and offers its unsaved work', async ({ launch, file }) => {
  const [planner, path] = await edited(launch, file);
  // Playwright gives up on a page that has crashed, so the rest goes through the main process.
  const inPage = (script) =>
    planner.app.evaluate(({ BrowserWindow }, code) => {
      const { webContents } = BrowserWindow.getAllWindows()[0];
      return !webContents.isCrashed() && !webContents.isLoading() && webContents.executeJavaScript(code);
    }, script);
  await planner.app.evaluate(({ BrowserWindow }) => {
    const { webContents } = BrowserWindow.getAllWindows()[0];
    process.kill(webContents.getOSProcessId(), 'SIGKILL');
    return new Promise((resolve) => webContents.once('did-finish-load', () => resolve()));
  });
  await expect
    .poll(() => inPage('document.body.innerText'))
    .toMatch(/^(?=[^]*The window crashed)(?=[^]*Recover unsaved work on plan\.d2d)/);
  await inPage(
    `[...document.querySelectorAll('button')].find((button) => button.innerText === 'Recover').click()`,
  );
  await expect.poll(() => inPage('document.body.innerText')).toContain('16 devices');
  await planner.menuAtOnce('Save');
  await expect.poll(() => readJson(path).band.bandwidthHz).toBe(7e6);
});

test('a map file that has gone gives way to the grid, and says so', async ({ launch, file }) => {
  const planner = await launch();
  await planner.drop(
    file(
      'base.pmtiles',
      pmtiles(
        2,
        png(256, 256, () => [0, 150, 0]),
        'Survey',
      ),
    ),
  );
  await expect.poll(() => planner.colourAt([80, 200])).toEqual([0, 150, 0]);
  await planner.quit();
  rmSync(file('base.pmtiles'));
  await expect(
    (await launch()).page.getByText('so this is the grid. base.pmtiles: There is no such file'),
  ).toBeVisible();
});

test('damaged settings and recovery files are named, and do not stop the start', async ({ launch, file }) => {
  mkdirSync(file('profile/recovery'), { recursive: true });
  file('profile/settings.json', '{"window":\0\0\0');
  const [whole, cut] = [crypto.randomUUID(), crypto.randomUUID()];
  file(`profile/recovery/${whole}.d2d`, paper);
  file(`profile/recovery/${whole}.json`, '\0\0\0');
  await new Promise((resolve) => setTimeout(resolve, 50));
  file(`profile/recovery/${cut}.d2d`, JSON.stringify(paper).slice(0, 900));
  file(`profile/recovery/${cut}.json`, { name: 'cut.d2d' });

  const planner = await launch();
  await expect(planner.page.getByText('The settings file was damaged')).toBeVisible();
  await expect(planner.dialog).toContainText('cut.d2d');
  await planner.button('Recover').click();
  await expect(planner.page.getByText(/has not been deleted\. The file is cut short/)).toBeVisible();
  await expect(planner.dialog).toContainText('a project');
  await planner.button('Recover').click();
  await expect(planner.status).toContainText('16 devices');
  expect(readFileSync(file(`profile/recovery/${cut}.d2d`), 'utf8')).toHaveLength(900);
});

test('two launches on one project lose no edit', async ({ launch, file }) => {
  const [planner, path] = await edited(launch, file);
  expect(await once(spawn(findElectron().path, [...argumentsFor(file('profile')), path]), 'exit')).toEqual([
    0,
    null,
  ]);
  await expect(planner.dialog).toContainText('Save the changes to plan.d2d?');
  await planner.button('Cancel').click();
  await expect(planner.field('Bandwidth')).toHaveValue('7');

  // Another user, or another computer, has a program of its own.
  const other = await Desktop.launch(file('other profile'), [path]);
  try {
    await other.showsFile(path);
    await other.set('Bandwidth', '9');
    await other.menu('Save');
    await expect.poll(() => readJson(path).band.bandwidthHz).toBe(9e6);
  } finally {
    await other.kill();
  }
  await planner.menu('Save');
  await expect(planner.dialog).toContainText('plan.d2d has changed on disk');
  await planner.willPick(file('mine.d2d'));
  await planner.button('Save As…').click();
  await planner.showsFile(file('mine.d2d'));
  expect([path, file('mine.d2d')].map((saved) => readJson(saved).band.bandwidthHz)).toEqual([9e6, 7e6]);
});

test(
  '1,000 quick edits during a large solve all count, and the figures are those of the last',
  ALONE,
  async ({ planner, file }) => {
    test.setTimeout(240_000);
    await planner.set('Bandwidth', '2000');
    await planner.menu('Add Random Deployment…');
    await planner.dialog.getByLabel('Links').fill('10000');
    await planner.dialog.getByLabel('Senders within').fill('40000');
    await planner.press('Enter');
    await planner.saveAs(file('before.d2d'));
    await planner.goTo('Medic');
    const staleEdits = await planner.map.evaluate(async (map) => {
      let stale = 0;
      for (let i = 0; i < 1000; i++) {
        map.dispatchEvent(
          new KeyboardEvent('keydown', {
            key: i % 5 < 3 ? 'ArrowUp' : 'ArrowDown',
            shiftKey: true,
            bubbles: true,
          }),
        );
        if (i % 10 === 0) await new Promise((resolve) => setTimeout(resolve));
        stale += Number(document.querySelector('footer').ariaBusy === 'true');
      }
      return stale;
    });
    expect(staleEdits).toBeGreaterThan(900);
    await planner.settled();
    const shown = await planner.verdict.textContent();
    await planner.saveAs(file('after.d2d'));
    // The window goes on to the criterion on show, and the terminal to the best.
    const ranking = (verdict) => verdict.match(/[A-Z][^.]* keeps? the network up.*?\.\s/)[0].trim();
    expect(ranking(cli('solve', file('after.d2d'), '--criteria', 'mpee,mgo,mpo,mlt').stdout)).toBe(
      ranking(shown),
    );

    // 600 pixels up and 400 down come to 200 up, which 20 large steps undo.
    const latOf = (name) => readJson(file(name)).devices.find((device) => device.name === 'Medic').lat;
    expect(latOf('after.d2d')).toBeGreaterThan(latOf('before.d2d'));
    for (let i = 0; i < 20; i++) await planner.map.press('ArrowDown');
    await planner.saveAs(file('back.d2d'));
    expect(Math.abs(latOf('back.d2d') - latOf('before.d2d'))).toBeLessThan(
      (latOf('after.d2d') - latOf('before.d2d')) / 400,
    );
  },
);
