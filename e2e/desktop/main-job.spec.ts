import { readFileSync, rmSync, mkdirSync } from 'node:fs';
import { expect } from '@playwright/test';
import { CRITERION_IDS } from '../../solver/allocation/criteria';
import { ALONE, test } from '../support/desktop';
import { cli, examplePath, readJson } from '../support/files';

const [A, B, C] = [
  [200, 120],
  [350, 200],
  [520, 130],
];

test('starts on a solved example, with a verdict, a table and four charts in each scenario', async ({
  planner,
}) => {
  await expect(planner.status).toContainText('MPEE: optimal');
  await expect(planner.status).toContainText('8 links');
  for (const [scenario, words, chart] of [
    ['Steady', 'MLT keeps the network up longest', 'Battery life per device'],
    ['Batch', 'MLT and MPEE leave the most charge', 'Charge left per device'],
    ['Drain', 'the most on one charge', 'Time spent sending per device'],
  ]) {
    await planner.choose(scenario);
    await expect(planner.verdict).toContainText(words);
    await expect(planner.page.getByRole('figure')).toHaveCount(4);
    await expect(planner.page.getByRole('img', { name: chart })).toBeVisible();
  }
  expect(await planner.title()).toBe('Rescue team with a relay – D2D Planner');
});

test('draw, drag, compare, save, quit, reopen: the same figures, on the command line too', async ({
  launch,
  file,
}) => {
  const planner = await launch();
  await planner.startEmpty();
  await planner.draw(
    [A, B, C],
    [
      [0, 1],
      [1, 2],
    ],
  );
  const [before] = await planner.rows('Links');
  expect(before).toMatchObject({ From: 'Device 1', To: 'Device 2' });

  await planner.point(A);
  await planner.page.mouse.down();
  await planner.point([140, 90], 5);
  await planner.settled();
  const during = await planner.page.getByRole('row').nth(1).getByRole('gridcell').allTextContents();
  await planner.page.mouse.up();
  const links = await planner.rows('Links');
  expect(during.map((text) => text.trim())).toEqual(Object.values(links[0]));
  expect(parseFloat(links[0].Power)).toBeGreaterThan(parseFloat(before.Power));

  await planner.button('Criteria').click();
  for (const name of ['MSEE', 'MMEE', 'MGEE'])
    await planner.page.getByRole('menuitemcheckbox', { name }).click();
  await planner.press('Escape');
  const comparison = await planner.comparison();
  expect(comparison['First battery empty']).toHaveLength(7);
  expect(await planner.title()).toBe('• Untitled – D2D Planner');

  await planner.willPick(file('plan'));
  await planner.press('Mod+s');
  await planner.showsFile(file('plan.d2d'));
  await planner.quit();

  const again = await launch();
  await again.open(file('plan.d2d'));
  expect(await again.comparison()).toEqual(comparison);
  expect(await again.rows('Links')).toEqual(links);

  const solve = (...args) => cli('solve', file('plan.d2d'), '--criteria', String(CRITERION_IDS), ...args);
  const printed = solve()
    .stdout.split('\n')
    .map((line) => line.split(/ {2,}/));
  for (const [label, cells] of Object.entries(comparison)) expect(printed).toContainEqual([label, ...cells]);
  const { results } = JSON.parse(solve('--json').stdout);
  readJson(file('plan.d2d')).results.criteria.forEach(({ objective }, i) =>
    expect(objective / results[i].objective).toBeCloseTo(1, 10),
  );
});

test('every edit undoes and redoes, and a drag is one step', async ({ planner }) => {
  await planner.startEmpty();
  await planner.draw(
    [A, B, C],
    [
      [0, 1],
      [1, 2],
    ],
  );
  const states = [await planner.rows('Links')];
  for (const edit of [
    () => planner.drag(C, [560, 220]),
    () => planner.set('Height', '300'),
    () => planner.click([275, 160]).then(() => planner.set('Minimum goodput', '3000')),
    () => planner.click([600, 300]).then(() => planner.set('Bandwidth', '10')),
    () => planner.click(A).then(() => planner.press('Delete')),
  ]) {
    await edit();
    states.push(await planner.rows('Links'));
    expect(states.at(-1)).not.toEqual(states.at(-2));
  }
  for (const state of states.toReversed().slice(1)) {
    await planner.press('Mod+z');
    expect(await planner.rows('Links')).toEqual(state);
  }
  for (const state of states.slice(1)) {
    await planner.menu('Redo');
    await expect.poll(() => planner.rows('Links')).toEqual(state);
  }
});

test('a bad value is explained beside its field, and never reaches the project', async ({ planner }) => {
  await planner.set('Bandwidth', '-5');
  await expect(planner.field('Bandwidth')).toHaveAccessibleDescription(/Enter a number from .* MHz/);
  await expect(planner.button('Undo')).toBeDisabled();
  await planner.press('Escape');
  await expect(planner.field('Bandwidth')).toHaveValue('5');
});

test('an infeasible plan says what it lacks, and stays editable', async ({ planner }) => {
  await planner.startEmpty();
  await planner.draw(
    [
      [100, 150],
      [1000, 150],
    ],
    [[0, 1]],
  );
  await planner.set('Minimum goodput', '62.5');
  await expect(planner.verdict).toHaveText(/1 link is out of reach: Device 1 → Device 2 lacks [\d.]+ dB/);
  await planner.drag([1000, 150], [300, 150]);
  await planner.isOptimal();
  await planner.click([600, 300]);
  await planner.set('Bandwidth', '0.05');
  await expect(planner.verdict).toContainText(
    'The plan needs 62.6 kHz of bandwidth, and the band has only 50.0 kHz.',
  );
});

test('closing asks about unsaved work, even if it is still being typed', ALONE, async ({ planner, file }) => {
  await planner.set('Bandwidth', '10');
  await planner.field('Name').fill('Typed last');
  await planner.closeWindow();
  await planner.button('Cancel').click();
  await planner.willPick();
  await planner.closeWindow();
  await planner.button('Save').click();
  await expect(planner.dialog).toBeHidden();
  await planner.willPick(file('kept.d2d'));
  await planner.closeWindow();
  await planner.quitsWith('Save');
  expect(readJson(file('kept.d2d'))).toMatchObject({ name: 'Typed last', band: { bandwidthHz: 1e7 } });
});

test('a bad file is named with its fault, and the open project stays', async ({ planner, file }) => {
  const good = readJson(examplePath('paper'));
  const before = await planner.comparison();
  for (const [content, message] of [
    ['', 'bad.d2d: The file is empty.'],
    [JSON.stringify(good).slice(0, 900), 'The file is cut short'],
    [{ ...good, version: 7 }, 'a newer D2D Planner saved this file'],
    [{ ...good, traffic: {} }, 'traffic.messageBits is missing'],
  ]) {
    await planner.willPick(file('bad.d2d', content));
    await planner.menu('Open…');
    await expect(planner.alert).toContainText(message);
    await planner.button('Dismiss').click();
  }
  expect(await planner.comparison()).toEqual(before);
});

test('unknown fields survive a save, and a failed save is reported', async ({ planner, file }) => {
  const project = { ...readJson(examplePath('paper')), client: { order: 7 } };
  mkdirSync(file('stick'));
  const path = file('stick/plan.d2d', `\ufeff${JSON.stringify(project)}`);
  await planner.open(path);
  await planner.set('Bandwidth', '6');
  await planner.press('Mod+s');
  await expect.poll(() => readFileSync(path, 'utf8')).toContain('"bandwidthHz":6000000');
  expect(readJson(path).client).toEqual({ order: 7 });

  rmSync(file('stick'), { recursive: true });
  await planner.set('Bandwidth', '7');
  await planner.press('Mod+s');
  await expect(planner.alert).toContainText(
    'The project was not saved. plan.d2d: There is no such file or folder.',
  );
  expect(await planner.title()).toMatch(/^• /);
});
