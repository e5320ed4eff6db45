import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { ALONE, test } from '../support/desktop';
import { examplePath } from '../support/files';

test('a survey is fitted, stays on the map, and gives the links their chance', async ({ planner, file }) => {
  await planner.open(examplePath('vineyard'));
  await expect(planner.status).toContainText('14 devices');
  const rows = Array.from({ length: 40 }, (_, i) => [
    44.612 + 0.0005 * (i + 1),
    7.945,
    -75 - 35 * Math.log10(i + 1) + (i % 2 ? 8 : -8),
  ]);
  await planner.willPick(file('mute.csv', 'lat,lon\n44.6,7.9'));
  await planner.menu('Import Survey…');
  await expect(planner.dialog).toContainText('It has no column of RSSI or SNR');
  await planner.button('Cancel').click();
  await planner.willPick(file('walk.csv', ['lat,lon,rssi', ...rows, ',,-90'].join('\n')));
  await planner.menu('Import Survey…');
  await expect(planner.dialog).toContainText(
    /1 row with no position.*Over 40 packets.*In a cross-validation.*Only packets that arrived/s,
  );
  await planner.button('Apply').click();
  await expect(planner.field('Shadowing σ')).toHaveValue(/^8\./);
  await expect(planner.inspector).toContainText('40 packets');
  expect((await planner.rows('Links'))[2]['Chance of working']).toMatch(/^\d\d%$/);
});

const surveyFixture = (name) =>
  readFileSync(new URL(`../../solver/exchange/fixtures/surveys/${name}`, import.meta.url));

test('a dropped survey has its columns, rows and base chosen, and Cancel keeps the earlier one', async ({
  planner,
  file,
}) => {
  const { dialog, inspector } = planner;
  const drop = (name) => planner.drop(file(name, surveyFixture(name)));
  await drop('two-gateways.d2d');
  await expect(planner.status).toContainText('2 devices');
  await drop('two-gateways.csv');
  await expect(dialog).toContainText('This is a guess');
  await dialog.getByLabel('Transmit power').fill('20');
  await planner.press('Tab');
  await expect(dialog).not.toContainText('This is a guess');
  await expect(dialog).toContainText('Over 12 packets, the exponent is 3.00 and the offset 0.0 dB');
  await dialog.getByLabel('Row filter').selectOption('Rows by gateway_id');
  await expect(dialog).toContainText('Over 8 packets, the exponent is 3.04');
  await dialog.getByLabel('Row filter').selectOption('All rows');
  await dialog.getByLabel('gw-barn').selectOption('gw-mill');
  await expect(dialog).toContainText(/treated as one.*is not realistic/s);
  await expect(planner.button('Apply')).toBeDisabled();
  await dialog.getByLabel('gw-barn').selectOption('gw-barn');
  await planner.button('Apply').click();
  await expect(inspector).toContainText('12 packets');

  await drop('two-levels.csv');
  await expect(dialog).toContainText('Say which device stood at the other.');
  await dialog.getByLabel('Base', { exact: true }).selectOption('gw-barn');
  await expect(dialog).toContainText(/taken to be "gw-barn".*from "GW RSSI".*the offset -0.9 dB/s);
  await dialog.getByLabel('Column ED RSSI').selectOption('RSSI');
  await expect(dialog).toContainText('the offset -7.9 dB');
  await planner.button('Cancel').click();
  await expect(inspector).toContainText(/two-gateways.csv.*12 packets/s);

  await planner.menu('Calibrate Path Loss…');
  await expect(dialog).toContainText(/8 packets at "gw-barn" and 4 packets at "gw-mill".*exponent is 3.00/s);
  await planner.button('Cancel').click();
  await planner.menu('Undo');
  await expect(inspector).not.toContainText('packets:');
});

test('dropped woods go to their own import, and the planner asks where a file could be two things', async ({
  planner,
  file,
}) => {
  const ring = [
    [7, 46],
    [7.01, 46],
    [7.01, 46.01],
  ];
  const wood = {
    type: 'Feature',
    properties: { natural: 'wood' },
    geometry: { type: 'Polygon', coordinates: [ring] },
  };
  const mast = {
    type: 'Feature',
    properties: { name: 'Mast' },
    geometry: { type: 'Point', coordinates: [7, 46] },
  };
  const geoJson = (name, ...features) => file(name, JSON.stringify({ type: 'FeatureCollection', features }));
  await planner.drop(file('nodes.csv', 'name,lat,lon,rssi\nHut,46,7,-80\nMast,46.1,7,-90'));
  await planner.button('Sites and Links').click();
  await expect(planner.dialog.getByRole('status')).toContainText('2 devices');
  await planner.button('Cancel').click();

  await planner.drop(geoJson('farm.geojson', mast, wood));
  await planner.button('Both').click();
  await expect(planner.dialog.getByRole('status')).toContainText('1 device');
  await planner.button('Import').click();
  await expect(planner.page.getByText('Added 1 area.')).toBeVisible();
  await expect(planner.status).toContainText('1 device');

  await planner.drop(geoJson('wood.geojson', wood));
  await expect(planner.page.getByText('Left out, as already in the plan: 1.')).toBeVisible();
});

test(
  'until a worker has answered, the fit and the import preview show that they are out of date',
  ALONE,
  async ({ planner, file }) => {
    const { dialog } = planner;
    const holdJobs = () =>
      planner.app.evaluate(() => {
        const { prototype } = process.getBuiltinModule('worker_threads').Worker;
        const { postMessage } = prototype;
        const held = [];
        prototype.postMessage = function (message) {
          held.push(() => postMessage.call(this, message));
        };
        globalThis.release = () => {
          prototype.postMessage = postMessage;
          for (const post of held) post();
        };
      });
    const release = () => planner.app.evaluate(() => globalThis.release());
    const rows = Array.from({ length: 40 }, (_, i) => [
      44.612 + 0.0005 * (i + 1),
      7.945,
      -75 - 35 * Math.log10(i + 1),
    ]);
    const path = file('walk.csv', ['lat,lon,rssi', ...rows].join('\n'));
    await planner.open(examplePath('vineyard'));
    await planner.willPick(path);

    await planner.menu('Import Survey…');
    const fit = dialog.getByText('Over 40 packets');
    await expect(fit).toHaveCSS('opacity', '1');
    await holdJobs();
    await dialog.getByLabel('Transmit power').fill('20');
    await planner.press('Tab');
    await expect(fit).not.toHaveCSS('opacity', '1');
    await release();
    await expect(fit).toHaveCSS('opacity', '1');
    await planner.button('Cancel').click();

    await planner.menu('Import…');
    await planner.button('Sites and Links').click();
    await expect(dialog.getByRole('status')).toContainText('40 devices');
    await holdJobs();
    await dialog.getByLabel('Column lat').selectOption('Not used');
    await expect(dialog.getByRole('status')).toHaveText('Reading…');
    await release();
    await expect(dialog.getByRole('status')).toContainText('0 devices and 0 links');
  },
);
