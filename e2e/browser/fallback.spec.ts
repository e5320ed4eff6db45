import { readFileSync } from 'node:fs';
import { get } from 'node:http';
import { expect } from '@playwright/test';
import { loraField } from '../../solver/bench/networks';
import { geoTiff } from '../../solver/ground/terrain/terrain.testkit';
import { test } from '../support/browser';
import { cli, NEEDS_HIGHS, readJson } from '../support/files';
import { pdfLetters } from '../support/pdf';
import { expectWeakPoints, SHARED_MESH } from '../support/weak-points';

async function pick(planner, path, ...command) {
  const [chooser] = await Promise.all([planner.page.waitForEvent('filechooser'), planner.menu(...command)]);
  await chooser.setFiles(path);
}

async function download(planner, file) {
  const [saved] = await Promise.all([planner.page.waitForEvent('download'), planner.press('Mod+s')]);
  await saved.saveAs(file(saved.suggestedFilename()));
}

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
  await download(planner, file);
  expect(readJson(file('Untitled.d2d')).results.criteria).toHaveLength(4);

  await page.reload();
  await pick(planner, file('Untitled.d2d'), 'File', 'Open…');
  await expect(page).toHaveTitle('Untitled.d2d – D2D Planner');
  expect(await planner.rows('Links')).toEqual(links);
});

test('in a browser, the integer programs of packet radios are solved, and the plan is simulated', async ({
  planner,
}) => {
  await pick(planner, NEEDS_HIGHS, 'File', 'Open…');
  await expect(planner.page).toHaveTitle(/^two-gateways/);
  expect((await planner.comparison())['Mean power setting'][2]).toBe('486 µW');
  await expect(planner.verdict).toContainText('The figures come from a simulation');
});

test('in a browser, the workers read a terrain file through the page, for routes and for coverage', async ({
  planner,
  file,
}) => {
  const { page } = planner;
  const field = loraField(6, 1);
  const { lat, lon } = field.devices[0];
  const ridges = geoTiff(600, [lon - 0.3, lat + 0.3], 0.001, (x) => 100 + 4 * Math.sin(x / 5));
  const [path, terrain] = [file('field.d2d', field), file('ridges.tif', ridges)];
  expect(cli('route', path, '--terrain', terrain, '-o', file('terminal.d2d')).status).toBe(0);

  await pick(planner, path, 'File', 'Open…');
  await expect(page).toHaveTitle(/^field/);
  await planner.menu('View', 'Coverage On or Off');
  const card = page.getByRole('region', { name: 'Coverage' });
  const coveredKm2 = async () => {
    await expect(card).toHaveAttribute('aria-busy', 'false');
    return parseFloat((await card.textContent()).match(/covered on ([\d.]+) km²/)[1]);
  };
  await expect(card).toContainText('covered on');
  const levelKm2 = await coveredKm2();
  await pick(planner, terrain, 'Plan', 'Load Terrain…');
  await expect.poll(coveredKm2).toBeLessThan(0.9 * levelKm2);

  await planner.menu('Plan', 'Find Routes');
  await planner.button('Apply', page.getByRole('region', { name: 'Proposal' })).click();
  await download(planner, file);
  const { links } = readJson(file('terminal.d2d'));
  expect(links[0].profile).toBeDefined();
  expect(readJson(file('field.d2d')).links).toEqual(links);
});

test('in a browser, a chart is downloaded as a PDF', async ({ planner, file }) => {
  const [saved] = await Promise.all([
    planner.page.waitForEvent('download'),
    planner.exportChart('Battery life per device', 'Figure as PDF…'),
  ]);
  expect(saved.suggestedFilename()).toBe('Battery life per device.pdf');
  await saved.saveAs(file('lives.pdf'));
  expect(pdfLetters(readFileSync(file('lives.pdf')))).toEqual(expect.arrayContaining([...'MPEE']));
});

test('in a browser, a worker shares out a mesh’s failures', async ({ planner, file }) => {
  await pick(planner, file('mesh.d2d', SHARED_MESH), 'File', 'Open…');
  await expectWeakPoints(planner);
});
