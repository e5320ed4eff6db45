import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect } from '@playwright/test';
import { strFromU8, unzipSync } from 'fflate';
import { PNG } from 'pngjs';
import { ALONE, test } from '../support/desktop';
import { cli, examplePath, lorawanVineyard, readJson } from '../support/files';
import { pmtiles, png } from '../support/tiles';

const SITES = 'Name;North;East\nHut;46;7\nMast;46;7,004\nLost;;\n';

test('sites and links are dropped, mapped by hand, and imported as one undo step', async ({
  planner,
  file,
}) => {
  await planner.drop(file('sites.csv', SITES), file('links.txt', 'from\tto\nHut\tMast\nHut\tLost\n'));
  await expect(planner.dialog).toContainText('It has no columns for latitude and longitude');
  await expect(planner.button('Import')).toBeDisabled();
  await planner.dialog.getByLabel('Column North').selectOption('Latitude');
  await planner.dialog.getByLabel('Column East').selectOption('Longitude');
  await expect(planner.dialog.getByRole('img', { name: 'Preview map' })).toBeVisible();
  await expect(planner.dialog.getByRole('listitem')).toHaveText([
    /sites.csv, row 4: It has no coordinates/,
    /links.txt, row 3: Its end "Lost" is missing/,
  ]);
  await planner.dialog.getByLabel('Into the open project').check();
  await planner.button('Import').click();
  await expect(planner.status).toContainText('9 devices, 9 links');
  await planner.press('Mod+z');
  await expect(planner.status).toContainText('7 devices, 8 links');
});

test('the preview puts warnings first, and takes an origin, a system, a code page and a device type', async ({
  planner,
  file,
}) => {
  await planner.drop(
    file('field.csv', Buffer.from('name,x,y,height\n\x8eR,10.5,20,1640\nB,14.5,17,2\n', 'latin1')),
  );
  const { dialog } = planner;
  const warnings = dialog.getByRole('region', { name: 'Check these first' });
  await expect(warnings).toContainText('look like metres');
  await dialog.getByLabel('Code page').selectOption('shift_jis');
  await expect(warnings).toContainText('"山" (1640 m)');
  await dialog.getByLabel('Column height').selectOption('Not used');
  await dialog.getByLabel('Coordinates').selectOption('system');
  await dialog.getByLabel('System', { exact: true }).fill('EPSG:2056');
  await planner.press('Enter');
  await expect(dialog).toContainText('CH1903+ / LV95');
  await dialog.getByLabel('Coordinates').selectOption('origin');
  await dialog.getByLabel('Origin', { exact: true }).fill('47.1, 8.2');
  await dialog.getByLabel('Device type').selectOption('Sensor node');
  await planner.button('Import').click();
  await planner.saveAs(file('plan.d2d'));
  expect(readJson(file('plan.d2d')).devices).toMatchObject([
    { name: '山', type: 'sensor', lat: expect.closeTo(47.1 + 20 / 111_170, 7) },
    { name: 'B' },
  ]);
});

test('the preview asks for the starting point, the types and the way of the links', async ({
  planner,
  file,
}) => {
  const list = (name) =>
    fileURLToPath(new URL(`../../solver/tables/import/fixtures/${name}.csv`, import.meta.url));
  const { dialog } = planner;
  await planner.drop(list('types'), list('down-links'));
  await expect(dialog.getByLabel('Starting point')).toHaveValue('Field sensors');
  await expect(dialog.getByLabel('Gateway', { exact: true })).toHaveValue('gateway');
  await expect(dialog.getByLabel('Sensor', { exact: true })).toHaveValue('sensor');
  await expect(dialog.getByLabel('Device type')).toHaveCount(0);
  await expect(dialog).toContainText('3 links were reversed');
  await dialog.getByLabel('Link direction').selectOption('As in the file');
  await expect(dialog).toContainText('3 links run away from the gateway');
  await dialog.getByLabel('Link direction').selectOption('Towards the gateways');
  await dialog.getByLabel('Region').selectOption('US915');
  for (const start of ['Phones', 'Field sensors'])
    await dialog.getByLabel('Starting point').selectOption(start);
  await dialog.getByLabel('LoRa sensor', { exact: true }).selectOption('Moteino M0 with RFM95');
  await planner.button('Import').click();
  await planner.saveAs(file('plan.d2d'));
  expect(readJson(file('plan.d2d'))).toMatchObject({
    band: { region: 'US915', carrierHz: 903.9e6, routing: 'automatic' },
    devices: ['gateway', 'sensor', 'sensor', 'moteino-m0'].map((type) => ({ type })),
    flows: [{ from: 'd2' }, { from: 'd3' }, { from: 'd4' }],
  });
});

test('a workbook comes back as the whole plan, or says what an open project does not take', async ({
  planner,
  file,
}) => {
  cli('export', examplePath('solar-chain'), '-o', file('mesh.xlsx'));
  await planner.saveAs(file('other.d2d'));
  await planner.drop(file('mesh.xlsx'));
  await expect(planner.dialog).toContainText('mesh.xlsx holds the whole plan');
  await planner.dialog.getByLabel('Into the open project').check();
  await expect(planner.dialog).toContainText(/not imported:.*Its band: EU P/);
  await planner.dialog.getByLabel('Into a new project').check();
  await planner.button('Import').click();
  await expect(planner.status).toContainText('7 devices, 6 links');
  await planner.saveAs(file('back.d2d'));
  expect(readJson(file('back.d2d'))).toEqual({
    ...readJson(examplePath('solar-chain')),
    results: expect.anything(),
  });
});

test('a file dropped on the preview joins it', async ({ planner, file }) => {
  await planner.drop(file('sites.csv', 'name,lat,lon\nHut,46,7\nMast,46.001,7\n'));
  await expect(planner.dialog).toContainText('2 devices and 0 links');
  await planner.drop(file('links.csv', 'from,to\nHut,Mast\n'));
  await expect(planner.dialog).toContainText('2 devices and 1 link');
});

test('rows pasted into a table change the devices that they name', async ({ planner }) => {
  await planner.tab('Devices');
  await planner.page.getByRole('gridcell').first().click();
  await planner.clipboard('Site name\tLat\tLon\tAntenna height (m)\tOwner\nRelay\t45.9\t6.87\t23\tClub\n');
  await planner.press('Mod+v');
  await expect(planner.page.getByText('did not paste "Owner",')).toBeVisible();
  await planner.goTo('Relay');
  await expect(planner.page.getByRole('textbox', { name: 'Height' }).first()).toHaveValue('23');
});

test('a file dialog starts in the folder of the open project', ALONE, async ({ planner, file }) => {
  await planner.saveAs(file('plan.d2d'));
  const started = planner.app.evaluate(
    ({ dialog }) =>
      new Promise((resolve) => {
        dialog.showOpenDialog = async (_, { defaultPath }) => (resolve(defaultPath), { canceled: true });
      }),
  );
  await planner.menu('Import…');
  expect(await started).toBe(dirname(file('plan.d2d')));
});

test('pasted rows make a new project, and a file that cannot be read says why', async ({ planner, file }) => {
  await planner.clipboard('site\tlat\tlng\nHut\t46\t7\n');
  await planner.press('Mod+v');
  await planner.button('Import').click();
  await expect(planner.status).toContainText('1 device, 0 links');
  await planner.willPick(file('live.kml', '<kml><NetworkLink/></kml>'));
  await planner.menu('Import…');
  await expect(planner.alert).toContainText('live.kml: It holds only a network link');
});

test('a LoRaWAN plan shows its data rates, and exports its settings as the command line does', async ({
  planner,
  file,
}) => {
  await planner.open(file('plan.d2d', lorawanVineyard()));
  await planner.settled();
  expect((await planner.rows('Links'))[0]).toMatchObject({ Mode: 'SF7', 'Data rate': 'DR5' });
  await planner.willPick(file('settings.zip'));
  await planner.menu('Device Settings…');
  await expect(planner.page.getByText('Exported settings.zip.')).toBeVisible();
  const files = unzipSync(readFileSync(file('settings.zip')));
  const [, criterion] = /under\s(\w+)/.exec(strFromU8(files['README.txt']));
  cli('settings', file('plan.d2d'), '-o', file('folder'), '--criterion', criterion);
  for (const name of ['settings.csv', 'the-things-stack.json'])
    expect(Buffer.from(files[name]).toString()).toBe(readFileSync(file(`folder/${name}`), 'utf8'));
});

test('every export is written, and the data ones import again', async ({ planner, file }) => {
  const exported = async (name, start) => {
    await planner.willPick(file(name));
    await start();
    await expect(planner.page.getByText(`Exported ${name}.`)).toBeVisible();
    return readFileSync(file(name));
  };
  await planner.saveAs(file('plan.d2d'));
  for (const [label, name] of [
    ['Excel Workbook…', 'a.xlsx'],
    ['CSV…', 'a.csv'],
    ['KML…', 'a.kml'],
    ['GeoJSON…', 'a.geojson'],
  ]) {
    await exported(name, () => planner.menu(label));
    expect(cli('import', file(name), '-o', file('back.d2d')).status).toBe(0);
    expect(readJson(file('back.d2d')).links).toEqual(readJson(file('plan.d2d')).links);
  }
  expect((await planner.report(file('a.pdf'), 'Radio settings')).toString('latin1')).toMatch(
    /^%PDF[^]*\/Count 3/,
  );

  const count = ({ data }, [red, green, blue]) =>
    data.filter((_, i) => i % 4 === 0 && data[i] === red && data[i + 1] === green && data[i + 2] === blue)
      .length;
  const chart = PNG.sync.read(
    await exported('chart.png', () => planner.exportChart('Battery life per device', 'Figure as PNG…')),
  );
  expect(count(chart, [0x00, 0x72, 0xb2])).toBeGreaterThan(50_000);
  await planner.drop(
    file(
      'base.pmtiles',
      pmtiles(
        2,
        png(256, 256, () => [0, 150, 0]),
        'Green survey',
      ),
    ),
  );
  await expect.poll(() => planner.colourAt([80, 200])).toEqual([0, 150, 0]);
  const map = PNG.sync.read(await exported('map.png', () => planner.menu('Map as PNG…')));
  expect(count(map, [0, 150, 0]) / (map.width * map.height)).toBeGreaterThan(0.8);
  expect(String(await planner.report(file('a.html')))).toMatch(
    /<image href="data:image\/png[^]*Base map: Green survey/,
  );
});

test('sites far from the open project are pointed out before they join it', async ({ planner, file }) => {
  await planner.drop(file('far.csv', 'name,lat,lon\nHarbour,-41,174\n'));
  await expect(planner.dialog).not.toContainText('These sites lie');
  await planner.dialog.getByLabel('Into the open project').check();
  await expect(planner.dialog).toContainText(/These sites lie 1\d,\d00 km from the open project/);
});
