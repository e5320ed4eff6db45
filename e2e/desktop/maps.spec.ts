import { expect } from '@playwright/test';
import { test } from '../support/desktop';
import { readJson } from '../support/files';
import { pmtiles, png, tileServer, waterTile } from '../support/tiles';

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
    ['PMTiles file', {}, 'It is no PMTiles file.'],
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
  await planner.dialog.getByLabel('From A to B').fill('50');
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
