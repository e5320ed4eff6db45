import { existsSync, readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { test } from '../support/desktop';
import { examplePath, readJson } from '../support/files';
import { FAULTS, pmtiles, png, tileServer } from '../support/tiles';

/** Ridges that run north, 120 m high. */
const RIDGES = png(256, 256, (x) => [129, Math.round(60 + 60 * Math.sin((Math.PI * x) / 16)), 0]);
const heights = (response) => response.writeHead(200, { 'Content-Type': 'image/png' }).end(RIDGES);
const card = (planner) => planner.page.getByRole('region', { name: 'Coverage' });
const sharp = (planner) => expect(card(planner)).toHaveAttribute('aria-busy', 'false', { timeout: 30_000 });
const credit = (planner) => planner.page.getByRole('note', { name: 'Map credit' });
const firstLoss = async (planner) => parseFloat((await planner.rows('Links'))[0]['Path loss']);

/** The browser itself reports each request that is refused. */
function forgiveRefusals(planner) {
  planner.problems = planner.problems.filter((text) => !text.includes('Failed to load resource'));
}

async function askForTerrain(planner, server) {
  await planner.menu('Get Terrain…');
  await planner.dialog.getByLabel('Tile server').fill(`${server.url}/{z}/{x}/{y}.png`);
  await planner.page.keyboard.press('Tab');
  await planner.dialog.getByLabel('Credit').fill('© Loopback heights');
  await planner.button('Fetch').click();
}

test('terrain is fetched on the user’s word, in spite of slow, failing and missing tiles, and then works offline', async ({
  launch,
  file,
}) => {
  const [planner, server] = [await launch(), await tileServer()];
  await planner.open(examplePath('vineyard'));
  await expect(planner.status).toContainText('14 devices');
  const level = await firstLoss(planner);
  const odd = [
    (response) => response.writeHead(404).end(),
    FAULTS['an error page'],
    (response) => setTimeout(heights, 1500, response),
  ];
  server.faultFor = () => odd.shift() ?? heights;
  await askForTerrain(planner, server);
  await expect(planner.dialog.getByRole('progressbar')).toBeVisible();
  await expect(planner.page.getByText('The server lacks 1 tile')).toBeVisible();
  await expect(credit(planner)).toHaveText('© Loopback heights');
  await expect(planner.page.getByText(/Contours \d+ m/)).toBeVisible();
  expect(await firstLoss(planner)).not.toBe(level);
  await planner.saveAs(file('plan.d2d'));
  forgiveRefusals(planner);
  await planner.quit();

  const asked = server.requests.length;
  const later = await launch([file('plan.d2d')]);
  await expect(credit(later)).toHaveText('© Loopback heights');
  await later.map.focus();
  await later.press('n');
  await later.menu('Move to Highest Ground Nearby');
  await expect(later.page.getByText(/Moved 1 device up by/)).toBeVisible();
  expect(server.requests).toHaveLength(asked);
});

test('the map leads to the full credits of the public terrain tiles', async ({ planner }) => {
  const server = await tileServer();
  server.faultFor = () => heights;
  await planner.open(examplePath('vineyard'));
  // The bucket's name is what marks a mirror of those tiles.
  await askForTerrain(planner, { url: `${server.url}/elevation-tiles-prod` });
  await planner.button('Full credits', credit(planner)).click();
  await expect(planner.page.getByRole('complementary', { name: 'Manual' })).toContainText('Kartverket');
});

test('a source that fails changes nothing and says why, and Cancel stops the fetching', async ({
  planner,
}) => {
  const server = await tileServer();
  server.faultFor = () => FAULTS['a page that claims success'];
  await askForTerrain(planner, server);
  await expect(planner.alert).toContainText('neither PNG nor WebP');
  server.faultFor = () => FAULTS['a dropped connection'];
  await planner.button('Fetch').click();
  await expect(planner.alert).toContainText('does not answer');
  const held = [];
  server.faultFor = () => (response) => held.push(response);
  await planner.button('Fetch').click();
  await expect.poll(() => held.length).toBe(6);
  await planner.button('Cancel').click();
  held.forEach(heights);
  await planner.menu('Go To…');
  await planner.press('Escape');
  expect(held).toHaveLength(6);
  await expect(planner.button('Undo')).toBeDisabled();
  forgiveRefusals(planner);
});

test('a PMTiles file of heights is terrain', async ({ planner, file }) => {
  await planner.drop(file('terrarium.pmtiles', pmtiles(2, RIDGES, 'Own heights')));
  await expect(credit(planner)).toHaveText('Own heights');
  await expect(planner.page.getByText(/Contours \d+ m/)).toBeVisible();
});

test('coverage gives the margin that a device gets there, follows a drag, and goes into files and the report', async ({
  planner,
  file,
}) => {
  await planner.menu('Farms on Generated Hills');
  await sharp(planner);
  await expect(credit(planner)).toContainText('generated');
  await expect(card(planner)).toContainText(/covered on [\d.]+ km².*Two or more devices serve/);
  const { lat, lon } = readJson(examplePath('hill-farms')).devices[0];
  await planner.goTo(`${lat}, ${lon}`);
  const [x, y] = await planner.centre();
  const [mast, spot] = [
    [x, y],
    [x - 90, y + 20],
  ];
  const here = async () => {
    await planner.point(spot);
    return card(planner).getByRole('status', { name: 'Coverage here' }).textContent();
  };
  await expect.poll(here).toMatch(/dB to West mast, .*% chance/);
  const promised = parseFloat(await here());
  await planner.choose('Device');
  await planner.click(spot);
  await planner.field('Type').selectOption('LoRa sensor');
  await planner.set('Add a link to', 'West mast');
  await planner.choose('Select');
  expect(Math.abs(parseFloat((await planner.rows('Links')).at(-1).Margin) - promised)).toBeLessThan(2);

  const before = await card(planner).getByText('covered on').textContent();
  await planner.point(mast);
  await planner.page.mouse.down();
  await planner.point([x - 40, y - 90], 5);
  await expect(card(planner).getByText('covered on')).not.toHaveText(before);
  await planner.page.mouse.up();
  await sharp(planner);

  for (const [label, name, pattern] of [
    ['Coverage as GeoTIFF…', 'a.tif', /^(MM|II)/],
    ['Coverage as PNG…', 'a.png', /^.PNG/],
    ['Coverage as KMZ…', 'a.kmz', /^PK[^]*doc\.kml/],
  ]) {
    await planner.willPick(file(name));
    await planner.menu(label);
    await expect(planner.page.getByText(`Exported ${name}`)).toBeVisible({ timeout: 20_000 });
    expect(readFileSync(file(name), 'latin1')).toMatch(pattern);
  }
  expect(String(await planner.report(file('a.html')))).toMatch(
    /data:image\/png[^]*class="weak"[^]*is covered on[^]*hills are generated/,
  );
});

test('a PNG of coverage gets its world file and legend, and replaces such files only when the user agrees', async ({
  planner,
  file,
}) => {
  await planner.menu('Farms on Generated Hills');
  await sharp(planner);
  await card(planner).getByLabel('Colour coverage by').selectOption('Served by');
  const world = file('map.pgw', 'my own');
  await planner.willPick(file('map.png'));

  const asked = await planner.willAnswer('Cancel');
  await planner.menu('Coverage as PNG…');
  await expect.poll(asked).toEqual(['Replace map.pgw?']);
  expect([readFileSync(world, 'utf8'), existsSync(file('map.png'))]).toEqual(['my own', false]);

  await planner.willAnswer('Replace');
  await planner.menu('Coverage as PNG…');
  await expect(
    planner.page.getByText('Exported map.png, map.pgw, map.png.aux.xml and map.legend.svg.'),
  ).toBeVisible();
  const [, , , , lon, lat] = readFileSync(world, 'utf8').split('\n').map(Number);
  expect([lon, lat]).toEqual([expect.closeTo(3, 0), expect.closeTo(45, 0)]);
  expect(readFileSync(file('map.legend.svg'), 'utf8')).toMatch(/Served by[^]*West mast[^]*Not covered/);
});

test('a fine map shows its progress and can be cancelled, and one beyond the limit is refused', async ({
  planner,
}) => {
  await planner.menu('Farms on Generated Hills');
  await sharp(planner);
  const setCell = async (metres) => {
    await card(planner).getByTitle('Radius and cell size').click();
    await planner.dialog.getByLabel('Cell').fill(metres);
    await planner.button('Done').click();
  };
  await setCell('5');
  await expect(card(planner).getByRole('progressbar')).toBeVisible();
  await planner.button('Cancel').click();
  await expect(planner.button('Sharpen')).toBeVisible();
  await expect(card(planner)).toContainText('200 m cells');
  await setCell('1');
  await expect(card(planner)).toContainText('the limit is 16,000,000');
});

test('a new plan asks for its surroundings; a drawn wood and an imported building add their loss', async ({
  planner,
  file,
}) => {
  await planner.menu('New…');
  await planner.choose('Phones');
  await planner.dialog.getByLabel('Surroundings').selectOption('Open land or water');
  await planner.button('Create').click();
  await expect(planner.field('Model')).toHaveValue('delta-bullington');
  await planner.goTo('0, 10');
  const [x, y] = await planner.centre();
  await planner.draw(
    [
      [x - 200, y],
      [x + 200, y],
    ],
    [[0, 1]],
  );
  const open = await firstLoss(planner);
  await planner.choose('Area');
  for (const [east, south] of [
    [-150, -50],
    [-50, -50],
    [-50, 50],
    [-150, 50],
    [-150, -50],
  ])
    await planner.click([x + east, y + south]);
  await expect(planner.field('Kind')).toHaveValue('wood');
  expect((await firstLoss(planner)) - open).toBeGreaterThan(10);
  await planner.choose('Select');
  await planner.click([x, y + 100]);
  await planner.click([x - 100, y + 50]);
  await planner.press('Delete');
  expect(await firstLoss(planner)).toBe(open);

  const coordinates = [
    [
      [10, -0.001],
      [10.0001, -0.001],
      [10.0001, 0.001],
      [10, 0.001],
    ],
  ];
  await planner.willPick(file('shapes.geojson', JSON.stringify({ type: 'Polygon', coordinates })));
  await planner.menu('Import Woods and Buildings…');
  await planner.button('Buildings').click();
  await expect.poll(() => firstLoss(planner)).toBeCloseTo(open + 15, 0);
});
