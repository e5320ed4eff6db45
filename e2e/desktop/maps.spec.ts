import { existsSync, readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { PNG } from 'pngjs';
import { ALONE, test } from '../support/desktop';
import { readJson } from '../support/files';
import { FAULTS, HANGS, pmtiles, png, tileServer, waterTile } from '../support/tiles';

const EMPTY_SPOT = [80, 200];
const shows = (planner, colour, point = EMPTY_SPOT) =>
  expect.poll(() => planner.colourAt(point)).toEqual(colour);
const credit = (planner) => planner.page.getByRole('note', { name: 'Map credit' });

async function useSource(planner, kind, fields) {
  await planner.menu('Map Source…');
  await planner.dialog.getByRole('radio', { name: kind }).check();
  for (const [label, text] of Object.entries(fields))
    await planner.dialog.getByLabel(label, { exact: true }).fill(text);
  await planner.dialog.getByRole('button').first().click();
}

test('offline until a map is picked; then only tiles in view, under the program’s name, with their credit', async ({
  planner,
}) => {
  const { url, requests } = await tileServer();
  expect(
    await planner.page.evaluate(
      (address) => fetch(`/remote/${encodeURIComponent(address)}`).then(({ status }) => status),
      url,
    ),
  ).toBe(403);
  planner.problems.length = 0;
  expect(requests).toEqual([]);

  await useSource(planner, 'Tile address', { Address: `${url}/red/{z}/{x}/{y}.png`, Credit: '© Red tiles' });
  await shows(planner, [200, 0, 0]);
  await expect(credit(planner)).toHaveText('© Red tiles');
  expect(requests[0].headers).toMatchObject({
    'user-agent': expect.stringMatching(/^d2d-planner\/[\d.]+$/),
    referer: 'https://d2d-planner.invalid/',
  });
  expect(new Set(requests.map(({ path }) => path.split('/')[2])).size).toBe(1);
  const { width, height } = await planner.map.boundingBox();
  expect(requests.length).toBeLessThanOrEqual(Math.ceil(width / 181 + 1) * Math.ceil(height / 181 + 1));
});

test('the street map is one click, from a vector style, and is remembered', async ({ launch }) => {
  const { url } = await tileServer();
  const planner = await launch();
  await useSource(planner, 'Street map', { Style: `${url}/style` });
  await shows(planner, [0, 0, 200]);
  await planner.button('Offline grid').click();
  await expect(credit(planner)).toBeHidden();
  await planner.button('Street map').click();
  await shows(planner, [0, 0, 200]);
  await expect(credit(planner)).toHaveText('© Loopback maps');
  await planner.quit();
  await shows(await launch(), [0, 0, 200]);
});

test('a failing source falls back to the grid, with a quiet notice', async ({ planner, file }) => {
  const { url } = await tileServer();
  await planner.willPick(file('broken.pmtiles', 'no map'));
  for (const [kind, fields, cause] of [
    ['Tile address', { Address: `${url}/down/{z}/{x}/{y}.png` }, 'It gives no tiles.'],
    ['Street map', { Style: `${url}/down` }, 'Its server does not answer.'],
    ['PMTiles file', {}, 'It is not a PMTiles file.'],
  ]) {
    await useSource(planner, kind, fields);
    await expect(
      planner.page.getByText(`The map is not available, so this is the grid. ${cause}`),
    ).toBeVisible();
    await expect(planner.button('Street map')).toBeVisible();
  }
  await expect(planner.alert).toHaveCount(0);
  planner.problems = planner.problems.filter((text) => !text.includes('status of 500'));
});

const [BLUE, RED] = [
  [0, 0, 200],
  [200, 0, 0],
];
const isTile = (path) => /\d\.(pbf|png)$/.test(path);
const notice = (planner, text) => planner.page.getByText(text);

/** The console logs each failed request. Anything else in it is still a problem. */
function forgiveRequests(planner) {
  planner.problems = planner.problems.filter((text) => !text.startsWith('Failed to load resource'));
}

test('addresses in a style and in a TileJSON count from where each was found', async ({ planner }) => {
  const { url } = await tileServer();
  await useSource(planner, 'Street map', { Style: `${url}/styles/relative` });
  await shows(planner, BLUE);
  await useSource(planner, 'Street map', { Style: `${url}/styles/image` });
  await shows(planner, RED);
});

test('a style shows without its hillshading and recolouring', async ({ planner }) => {
  const { url } = await tileServer();
  await useSource(planner, 'Street map', { Style: `${url}/styles/relief` });
  await shows(planner, RED);
});

for (const [name, fault] of Object.entries(FAULTS)) {
  test(`after ${name} for every tile, the map can be picked again`, async ({ planner }) => {
    const server = await tileServer();
    server.faultFor = (path) => isTile(path) && fault;
    await useSource(planner, 'Street map', { Style: `${server.url}/style` });
    await expect(notice(planner, 'so this is the grid. It gives no tiles.')).toBeVisible();
    // OpenLayers loads 16 tiles at a time, so as many that never end would stop every map.
    while (server.requests.filter(({ path }) => isTile(path)).length <= 32) {
      const before = server.requests.length;
      await planner.button('Street map').click();
      await expect.poll(() => server.requests.length).toBeGreaterThan(before);
      await expect(planner.button('Street map')).toBeVisible();
    }
    server.faultFor = () => undefined;
    await planner.button('Street map').click();
    await shows(planner, BLUE);
    forgiveRequests(planner);
  });

  test(`after ${name} for another part of a style, the rest shows and the part is named`, async ({
    planner,
  }) => {
    const server = await tileServer();
    for (const [broken, part, colour] of [
      ['/sprite.json', 'symbols', BLUE],
      ['/water/index.json', 'source "more"', RED],
      ['/world.geojson', 'GeoJSON', BLUE],
      ['/sprite.png', 'symbols', BLUE],
    ]) {
      server.faultFor = (path) => path === broken && fault;
      await useSource(planner, 'Street map', { Style: `${server.url}/styles/full` });
      await expect(notice(planner, `The map is shown without its ${part}`)).toBeVisible();
      await shows(planner, colour);
      await planner.button('Dismiss').click();
    }
    server.faultFor = (path) => path === '/tilejson' && fault;
    await useSource(planner, 'Street map', { Style: `${server.url}/style` });
    await expect(notice(planner, 'so this is the grid. Its server')).toBeVisible();
    forgiveRequests(planner);
  });
}

for (const [kind, field, address, colour] of [
  ['Street map', 'Style', '/style', BLUE],
  ['Street map', 'Style', '/styles/image', RED],
  ['Tile address', 'Address', '/red/{z}/{x}/{y}.png', RED],
]) {
  test(`tiles of ${address} that fail get a notice, and fill in once the server is back`, async ({
    planner,
  }) => {
    const server = await tileServer();
    await useSource(planner, kind, { [field]: server.url + address });
    await shows(planner, colour);
    server.faultFor = () => FAULTS['a dropped connection'];
    await planner.goTo('10, 10');
    await expect(notice(planner, 'Some tiles of the map could not be loaded')).toBeVisible();
    expect(await planner.colourAt(EMPTY_SPOT)).not.toEqual(colour);
    server.faultFor = () => undefined;
    await shows(planner, colour);
    forgiveRequests(planner);
  });
}

test(
  'a server that hangs is named, first as slow and then as failed, for maps and for terrain',
  ALONE,
  async ({ planner }) => {
    const { page, dialog } = planner;
    await page.clock.install();
    const waitsFor = async (hang, ask, slow) => {
      const server = await tileServer();
      server.faultFor = () => hang;
      await ask(server.url);
      await expect.poll(() => server.requests.length).toBeGreaterThan(0);
      await page.clock.fastForward(5000);
      await expect(page.getByText(slow)).toBeVisible();
      await page.clock.fastForward(15_000);
      await expect(page.getByText('Its server takes too long to answer.')).toBeVisible();
    };
    for (const [hang, kind, field, path] of [
      [HANGS.silence, 'Tile address', 'Address', '/{z}/{x}/{y}.png'],
      [HANGS['half an answer'], 'Street map', 'Style', '/style'],
    ]) {
      await waitsFor(
        hang,
        (url) => useSource(planner, kind, { [field]: url + path }),
        'The map is slow to load',
      );
      await page.clock.fastForward(10_000);
      await expect(notice(planner, 'so this is the grid')).toBeHidden();
    }
    const fetchTerrain = async (url) => {
      await planner.menu('Get Terrain…');
      await dialog.getByLabel('Tile server').fill(`${url}/{z}/{x}/{y}.png`);
      await planner.button('Fetch').click();
    };
    await waitsFor(HANGS.silence, fetchTerrain, 'The server is slow to answer');
    await expect(planner.button('Fetch')).toBeEnabled();
    forgiveRequests(planner);
  },
);

test('one lost tile gets a notice even if it is not the last to end', async ({ planner }) => {
  const server = await tileServer();
  let tiles = 0;
  server.faultFor = (path) => isTile(path) && tiles++ === 0 && FAULTS['an error page'];
  await useSource(planner, 'Tile address', { Address: `${server.url}/red/{z}/{x}/{y}.png` });
  await expect(notice(planner, 'Some tiles of the map could not be loaded')).toBeVisible();
  forgiveRequests(planner);
});

for (const [kind, type, tile, colour] of [
  ['image', 2, png(256, 256, () => [0, 150, 0]), [0, 150, 0]],
  ['vector', 1, waterTile(), [0xb9, 0xd6, 0xe8]],
]) {
  test(`a regional PMTiles file of ${kind} tiles shows up to its edge, on screen and in a picture`, async ({
    planner,
    file,
  }) => {
    await planner.drop(file('west.pmtiles', pmtiles(type, tile, 'West', 2)));
    await expect(notice(planner, 'The map has no tiles for this place')).toBeVisible();
    for (const lon of [20, 30, 40, 50, 60, 0]) await planner.goTo(`45, ${lon}`);
    await shows(planner, colour);
    const [x, y] = await planner.centre();
    expect(await planner.colourAt([x + 100, y])).not.toEqual(colour);

    await planner.willPick(file('map.png'));
    await planner.menu('Map as PNG…');
    await expect.poll(() => existsSync(file('map.png'))).toBe(true);
    const { data, width, height } = PNG.sync.read(readFileSync(file('map.png')));
    const at = 4 * (width * Math.floor(height / 2) + 100);
    expect([...data.subarray(at, at + 3)]).toEqual(colour);
  });
}

test('a PMTiles file shows, with image or vector tiles', async ({ planner, file }) => {
  await planner.drop(
    file(
      'image.pmtiles',
      pmtiles(
        2,
        png(256, 256, () => [0, 150, 0]),
        '<b>Green</b> survey',
      ),
    ),
  );
  await shows(planner, [0, 150, 0]);
  await expect(credit(planner)).toHaveText('Green survey');
  await planner.drop(file('vector.pmtiles', pmtiles(1, waterTile())));
  await shows(planner, [0xb9, 0xd6, 0xe8]);
});

test('a site plan is placed by two points and a distance, and travels in the project', async ({
  planner,
  file,
}) => {
  await planner.startEmpty();
  await planner.willPick(
    file(
      'floor.png',
      png(400, 200, (x) => (x < 100 ? [255, 0, 0] : [0, 0, 255])),
    ),
  );
  await planner.menu('Site Plan Image…');
  for (const x of [100, 300]) await planner.dialog.getByRole('img').click({ position: { x, y: 100 } });
  await planner.dialog.getByLabel('Distance A to B').fill('50');
  await planner.dialog.getByLabel('Position of A').fill('60 N 10 E');
  await planner.button('Place').click();
  await planner.saveAs(file('floor.d2d'));
  await planner.startEmpty();
  await planner.open(file('floor.d2d'));
  // At 60° north, a ten-thousandth of a degree is 5.58 m. The red quarter runs for 25 m to the west of A.
  const [x, y] = await planner.centre();
  for (const [lon, isRed] of [
    [10.0001, false],
    [9.9999, true],
    [9.9996, true],
    [9.9995, false],
  ]) {
    await planner.goTo(`59.9999, ${lon}`);
    await planner.button('Zoom In').focus();
    await expect.poll(() => planner.colourAt([x, y]).then(([red, , blue]) => red - blue > 100)).toBe(isRed);
  }
});

test('links cross the antimeridian the short way, and the ruler and the reach agree with them', async ({
  planner,
  file,
}) => {
  await planner.startEmpty();
  await planner.goTo('0, 180');
  const [x, y] = await planner.centre();
  await planner.draw(
    [
      [x - 100, y - 80],
      [x + 100, y - 80],
    ],
    [[0, 1]],
  );
  await planner.click([x, y + 90]);
  await planner.click([x, y - 80]);
  await planner.set('Minimum goodput', '62.5');
  await planner.settled();
  // 200 pixels at zoom 15, on the equator.
  await expect(planner.readout('Distance')).toHaveText('955 m');
  const marginDb = parseFloat(await planner.readout('Margin').textContent());
  await planner.page.evaluate(() => {
    const { fillText } = CanvasRenderingContext2D.prototype;
    window.written = new Set();
    CanvasRenderingContext2D.prototype.fillText = function (text, ...rest) {
      window.written.add(text);
      fillText.call(this, text, ...rest);
    };
  });
  await planner.click([x - 100, y - 80]);
  expect(parseFloat(await planner.readout('Reach at 62.5 kbit/s').textContent())).toBeCloseTo(
    0.955 * 10 ** (marginDb / 30),
    1,
  );

  await planner.choose('Ruler');
  for (const east of [-100, 100]) await planner.click([x + east, y - 80]);
  await expect
    .poll(() => planner.page.evaluate(() => [...window.written]))
    .toEqual(expect.arrayContaining(['955 m', expect.stringMatching(/^Reach 2\.\d\d km/)]));
  await planner.choose('Select');
  await planner.press('f');
  await expect(planner.page.locator('.ol-scale-line')).toHaveText(/^(100|200) m$/);
  await planner.saveAs(file('pacific.d2d'));
  expect(readJson(file('pacific.d2d')).devices.map(({ lon }) => lon)).toEqual([
    expect.closeTo(179.9957, 3),
    expect.closeTo(-179.9957, 3),
  ]);
});
