import { get } from 'node:http';
import { expect } from '@playwright/test';
import { test } from '../support/browser';
import { NEEDS_HIGHS, readJson } from '../support/files';

test('without Electron, npm start says why and serves loopback alone', async ({ started }) => {
  expect(started.printed).toMatch(/Electron is not at .*no-electron.*\nFalling back to the browser/);
  expect(started.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  const status = (headers) =>
    new Promise((resolve) =>
      get(started.url, { headers }, (response) => resolve(response.resume().statusCode)),
    );
  expect([await status({}), await status({ host: 'other.test' })]).toEqual([200, 403]);
});

test('in a browser: draw, save as a download, and open again', async ({ planner, file }) => {
  const { page } = planner;
  await expect(planner.verdict).toContainText('MLT keeps the network up longest');
  await planner.menu('File', 'New…');
  await planner.choose('Phones');
  await planner.button('Create').click();
  await planner.draw(
    [
      [200, 100],
      [380, 180],
    ],
    [[0, 1]],
  );
  const links = await planner.rows('Links');
  const [download] = await Promise.all([page.waitForEvent('download'), planner.press('Mod+s')]);
  await download.saveAs(file(download.suggestedFilename()));
  expect(readJson(file('Untitled.d2d')).results.criteria).toHaveLength(4);

  await page.reload();
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), planner.menu('File', 'Open…')]);
  await chooser.setFiles(file('Untitled.d2d'));
  await expect(page).toHaveTitle('Untitled.d2d – D2D Planner');
  expect(await planner.rows('Links')).toEqual(links);
});

test('in a browser, the integer programs of packet radios are solved', async ({ planner }) => {
  const [chooser] = await Promise.all([
    planner.page.waitForEvent('filechooser'),
    planner.menu('File', 'Open…'),
  ]);
  await chooser.setFiles(NEEDS_HIGHS);
  await expect(planner.page).toHaveTitle(/^two-gateways/);
  expect((await planner.comparison())['Total transmit power'][2]).toBe('3.88 mW');
});
