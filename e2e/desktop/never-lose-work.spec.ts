import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { findElectron } from '../../electron/launch/find-electron.js';
import { ALONE, argumentsFor, test } from '../support/desktop';
import { examplePath, readJson } from '../support/files';

const paper = readJson(examplePath('paper'));

function copies(file, digest = ({ band }) => band.bandwidthHz) {
  const names = existsSync(file('profile/recovery')) ? readdirSync(file('profile/recovery')) : [];
  return names
    .filter((name) => name.endsWith('.d2d'))
    .map((name) => digest(readJson(file(`profile/recovery/${name}`))));
}

test('a copy of a format 1 project states format 2 once it has a flow', async ({ launch, file }) => {
  const path = file('plan.d2d', paper);
  const planner = await launch([path]);
  await planner.showsFile(path);
  await planner.menu('Select Next Device');
  await planner.set('Sends', '40 B every 10 min');
  await expect.poll(() => copies(file, ({ version, flows }) => [version, flows.length])).toEqual([[2, 1]]);
});

test('a kill during editing loses nothing, however the question is put off', async ({ launch, file }) => {
  const path = file('plan.d2d', paper);
  let planner = await launch([path]);
  await planner.showsFile(path);
  await planner.set('Bandwidth', '7');
  await expect.poll(() => copies(file)).toEqual([7e6]);
  await planner.kill();

  planner = await launch();
  await expect(planner.dialog).toContainText('Recover unsaved work on plan.d2d?');
  await planner.quit();
  planner = await launch();
  await planner.button('Not Now').click();
  await planner.set('Bandwidth', '9');
  await planner.closeWindow();
  await planner.quitsWith('Don’t Save');
  expect(copies(file)).toEqual([7e6]);

  planner = await launch();
  await expect(planner.dialog).toBeVisible();
  await planner.press('Escape');
  await planner.menu('Recover Unsaved Work…');
  await planner.button('Recover').click();
  await expect(planner.field('Bandwidth')).toHaveValue('7');
  await planner.press('Mod+s');
  await planner.showsFile(path);
  expect(readJson(path).band.bandwidthHz).toBe(7e6);
  await expect.poll(() => copies(file)).toEqual([]);
});

test('a kill during saving leaves the old file whole, and the work recoverable', async ({ launch, file }) => {
  const path = file('plan.d2d', paper);
  const before = readFileSync(path);
  const planner = await launch([path]);
  await planner.showsFile(path);
  await planner.set('Bandwidth', '7');
  await expect.poll(() => copies(file)).toEqual([7e6]);
  // The process dies with half of the new file on disk.
  await planner.app.evaluate(() => {
    const fs = process.getBuiltinModule('fs');
    const { writeSync } = fs;
    fs.writeSync = (fd, buffer) => {
      writeSync(fd, buffer.subarray(0, buffer.length >> 1));
      process.kill(process.pid, 'SIGKILL');
    };
  });
  await planner.press('Mod+s').catch(() => {});
  await planner.exited;
  expect(readdirSync(file('.')).filter((name) => name.startsWith('plan.d2d'))).toHaveLength(2);
  expect(readFileSync(path)).toEqual(before);

  const again = await launch();
  await again.button('Recover').click();
  await expect(again.field('Bandwidth')).toHaveValue('7');
});

test('files open by drop, by a second launch and from the recent ones', async ({ launch, file }) => {
  const [dropped, second] = [file('dropped.d2d', paper), file('second one.d2d', paper)];
  const planner = await launch();
  await planner.drop(dropped);
  await planner.showsFile(dropped);
  const other = spawn(findElectron().path, [...argumentsFor(file('profile')), 'second one.d2d'], {
    cwd: file('.'),
  });
  expect(await once(other, 'exit')).toEqual([0, null]);
  await planner.showsFile(second);
  await planner.quit();
  const again = await launch();
  await again.menu(dropped);
  await again.showsFile(dropped);
});

test('a file that changed on disk is not overwritten unasked', ALONE, async ({ planner, file }) => {
  const path = file('plan.d2d', paper);
  await planner.open(path);
  await planner.set('Bandwidth', '7');
  file('plan.d2d', { ...paper, name: 'Theirs' });
  await planner.press('Mod+s');
  await expect(planner.dialog).toContainText('plan.d2d has changed on disk');
  await planner.button('Cancel').click();
  expect(readJson(path).name).toBe('Theirs');
  await planner.press('Mod+s');
  await planner.button('Overwrite').click();
  await planner.showsFile(path);
  expect(readJson(path)).toMatchObject({ name: paper.name, band: { bandwidthHz: 7e6 } });
});

test('a solver worker that dies is started again', ALONE, async ({ planner }) => {
  await planner.killWorkers();
  await planner.set('Bandwidth', '10');
  expect((await planner.comparison())['Total link capacity'][1]).toBe('10.0 Mbit/s');
  expect(await planner.app.evaluate(() => globalThis.workersKilled)).toBe(1);
});

test('window and panel sizes are remembered', async ({ launch }) => {
  const planner = await launch();
  await planner.resize(1300, 760);
  const { x, y, width } = await planner.inspector.boundingBox();
  await planner.drag([x - 1, 100], [x - 81, 100]);
  await planner.page.getByRole('separator', { name: 'Results height' }).press('ArrowDown');
  const box = await planner.inspector.boundingBox();
  expect(box).toMatchObject({ y, width: width + 81 });
  await planner.quit();
  expect(await (await launch()).inspector.boundingBox()).toEqual(box);
});
