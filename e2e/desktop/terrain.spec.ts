import { rmSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect } from '@playwright/test';
import { zipSync } from 'fflate';
import { fixture, geoTiff, hgt } from '../../solver/ground/terrain/terrain.testkit';
import { test } from '../support/desktop';
import { cli, examplePath, readJson } from '../support/files';

/** A plain at 100 m, with a ridge 25 m high along the meridian through the middle. */
const RIDGE = geoTiff(400, [9.98, 0.02], 0.0001, (x) => 100 + Math.max(0, 25 - 2 * Math.abs(x - 200)));

/** Of the typical smartphone. */
const IDLE_MW = 50;

test('behind a ridge the loss rises and the battery suffers; a mast restores both; the plan travels without the file', async ({
  launch,
  file,
}) => {
  const planner = await launch();
  await planner.startEmpty();
  await planner.field('Model').selectOption('Free space');
  await planner.goTo('0, 10');
  const [x, y] = await planner.centre();
  // The receiver moves to a spot as far from the sender, so that only the ridge differs.
  const [sender, before, behind] = [
    [x - 100, y],
    [x - 300, y],
    [x + 100, y],
  ];
  await planner.draw([sender, before], [[0, 1]]);
  for (const point of [sender, before]) await planner.click(point).then(() => planner.set('Height', '10'));
  const shade = await planner.colourAt([x + 12, y + 90]);
  await planner.drop(file('ridge.tif', RIDGE));
  await expect.poll(async () => (await planner.colourAt([x + 12, y + 90]))[0]).toBeLessThan(shade[0] - 20);
  const state = async (window = planner) => ({
    lossDb: parseFloat((await window.rows('Links'))[0]['Path loss']),
    life: (await window.rows('Devices'))[0]['Battery life'],
    draw: (await window.rows('Devices'))[0]['Mean consumption'],
  });
  const clear = await state();

  await planner.tab('Terrain');
  await planner.point(before);
  await planner.page.mouse.down();
  await planner.point(behind, 8);
  await expect(planner.page.getByRole('status', { name: 'Diffraction' })).toContainText(
    /: 3\d\.\d dB of diffraction/,
  );
  await expect(planner.page.getByRole('img', { name: /^Profile/ })).toBeVisible();
  await planner.page.mouse.up();
  const blocked = await state();
  expect(blocked.lossDb).toBeGreaterThan(clear.lossDb + 25);
  const radioMw = ({ draw }) => parseFloat(draw) - IDLE_MW;
  expect(radioMw(blocked)).toBeGreaterThan(2 * radioMw(clear));
  await planner.set('Height', '55');
  expect(await state()).toEqual(clear);
  await planner.set('Height', '10');
  await planner.settled();
  await planner.saveAs(file('ridge.d2d'));
  await planner.quit();

  rmSync(file('ridge.tif'));
  expect(JSON.parse(cli('solve', file('ridge.d2d'), '--json').stdout).links[0].pathLossDb).toBeCloseTo(
    blocked.lossDb,
    1,
  );
  const elsewhere = await launch([file('ridge.d2d')]);
  await expect(elsewhere.page.getByText('ridge.tif is not on this computer.')).toBeVisible();
  expect(await state(elsewhere)).toEqual(blocked);
  for (const choice of ['Keep the Old Terrain', 'Use the New Files']) {
    await elsewhere.drop(file('copy.tif', RIDGE));
    await elsewhere.page.getByRole('button', { name: choice }).click();
    expect(await state(elsewhere)).toEqual(blocked);
  }
  await expect(elsewhere.page.getByText('is not on this computer, so the profile')).toBeHidden();
  await elsewhere.menu('Undo');
  await expect(elsewhere.page.getByText('is not on this computer, so the profile')).toBeVisible();
  await elsewhere.goTo('Device 2');
  await elsewhere.map.press('ArrowRight');
  await expect(elsewhere.status).toContainText('1 link with warnings');
  expect((await elsewhere.rows('Links'))[0].Warnings).toMatch(/terrain is stale/);
  await elsewhere.drop(file('ridge.tif', RIDGE));
  await expect(elsewhere.status).not.toContainText('warnings');
});

test('a bad elevation file is named with its cause, and changes nothing', async ({ planner, file }) => {
  for (const [name, bytes, cause] of [
    ['grid.tif', geoTiff(9, [4e5, 3e5], 30, () => 1, 1234), 'EPSG:1234'],
    [
      'notes.zip',
      Buffer.from(zipSync({ 'a.txt': Buffer.from('a') })),
      'holds no elevation file.*GeoTIFF.*SRTM.*ASCII grid.*PMTiles',
    ],
    ['N45E006.hgt', hgt(() => 1).subarray(0, 5000), 'cut short'],
  ]) {
    await planner.willPick(file(name, bytes));
    await planner.menu('Load Terrain…');
    await expect(planner.alert.last()).toContainText(
      new RegExp(`The terrain was not loaded. ${name}: .*${cause}`),
    );
  }
  await expect(planner.button('Undo')).toBeDisabled();
});

/** The heights under the ends of the first link, as they are saved. */
async function groundUnderLink(planner, path) {
  await planner.settled();
  await planner.saveAs(path);
  const { groundM } = readJson(path).links[0].profile;
  return [groundM[0], groundM.at(-1)];
}

const linkAt = (...positions) => ({
  ...readJson(examplePath('paper')),
  devices: readJson(examplePath('paper'))
    .devices.slice(0, 2)
    .map((device, i) => ({ ...device, ...positions[i] })),
  links: readJson(examplePath('paper')).links.slice(0, 1),
});

test('packed tiles load by menu and by drop, and are found again with the project', async ({
  launch,
  file,
}) => {
  const planner = await launch([
    file('alps.d2d', linkAt({ lat: 46.5, lon: 7.999 }, { lat: 46.5, lon: 8.001 })),
  ]);
  const tiles = zipSync({ 'L32/N46E007.hgt': hgt(() => 500), 'L32/N46E008.hgt': hgt(() => 200) });
  await planner.drop(file('L32.zip', Buffer.from(tiles)));
  await expect(planner.inspector).toContainText('L32.zip');
  expect(await groundUnderLink(planner, file('zip.d2d'))).toEqual([500, 200]);
  await planner.willPick(file('N46E008.hgt.gz', gzipSync(hgt(() => 300))));
  await planner.menu('Load Terrain…');
  await expect(planner.inspector).toContainText('N46E008.hgt.gz');
  expect(await groundUnderLink(planner, file('both.d2d'))).toEqual([500, 300]);
  await planner.quit();

  const again = await launch([file('both.d2d')]);
  await again.goTo(readJson(file('both.d2d')).devices[0].name);
  await again.set('Longitude', '8.002');
  expect(await groundUnderLink(again, file('moved.d2d'))).toEqual([300, 300]);
  // A zip of sites is still an import.
  const kml =
    '<kml><Placemark><name>Hut</name><Point><coordinates>8,46.5</coordinates></Point></Placemark></kml>';
  await again.drop(file('sites.zip', Buffer.from(zipSync({ 'doc.kml': Buffer.from(kml) }))));
  await expect(again.dialog).toContainText('Hut');
});

/** Three cells around 46.2° N, 7.4° E. All such files have one size. */
const valley = (westM, eastM, west = 7.385) =>
  `ncols 3\nnrows 1\nxllcorner ${west}\nyllcorner 46.195\ncellsize 0.01\n${westM} 400 ${eastM}\n`;
const ACROSS = linkAt({ lat: 46.2, lon: 7.39 }, { lat: 46.2, lon: 7.41 });

test('another file of the same name and size renews the profiles, whether it is loaded or found', async ({
  launch,
  file,
}) => {
  const { band, propagation, traffic, schemes, deviceTypes, devices, links } = ACROSS;
  const terrain = { files: [{ name: 'dem.asc', bytes: valley(410, 420).length }] };
  const plan = {
    band,
    propagation: { ...propagation, terrain },
    traffic,
    schemes,
    deviceTypes,
    devices,
    links,
  };
  const planner = await launch([
    file('plan.d2d', { ...ACROSS, alternatives: [{ id: 'a' }, { id: 'b', plan }] }),
  ]);
  await planner.drop(file('dem.asc', valley(410, 420)));
  await expect(planner.inspector).toContainText('dem.asc');
  expect(await groundUnderLink(planner, file('first.d2d'))).toEqual([410, 420]);

  await planner.drop(file('dem.asc', valley(510, 520)));
  await expect.poll(() => planner.title()).not.toBe('first.d2d – D2D Planner');
  expect(await groundUnderLink(planner, file('second.d2d'))).toEqual([510, 520]);
  expect(readJson(file('second.d2d')).alternatives[1].plan.links[0].profile.groundM[0]).toBe(510);
  await planner.menu('Undo');
  await expect(planner.inspector).toContainText('The terrain from dem.asc is not on this computer');
  expect(await groundUnderLink(planner, file('undone.d2d'))).toEqual([410, 420]);
  await planner.quit();

  file('dem.asc', valley(610, 620));
  const again = await launch([file('second.d2d')]);
  await expect(
    again.page.getByText('dem.asc has changed, so the links’ profiles were sampled again.'),
  ).toBeVisible();
  expect(await groundUnderLink(again, file('third.d2d'))).toEqual([610, 620]);
});

test('a project that gives only its file’s name and size keeps its profiles, unless the user wants new ones', async ({
  planner,
  file,
}) => {
  await planner.drop(file('dem.asc', valley(410, 420)));
  await expect(planner.alert).toContainText(
    'dem.asc has no elevation data at any of the plan’s devices. It lies elsewhere, around 46.200, 7.400',
  );
  await planner.saveAs(file('elsewhere.d2d'));
  await planner.open(file('plan.d2d', ACROSS));
  await planner.drop(file('dem.asc'));
  await expect(planner.inspector).toContainText('dem.asc');
  await groundUnderLink(planner, file('saved.d2d'));
  const released = readJson(file('saved.d2d'));
  delete released.propagation.terrain.files[0].digest;
  await planner.open(file('same.d2d', released));
  expect(await groundUnderLink(planner, file('kept.d2d'))).toEqual([410, 420]);

  file('dem.asc', valley(510, 520));
  for (const [choice, heights] of [
    ['Keep the Old Profiles', [410, 420]],
    ['Take New Profiles', [510, 520]],
  ]) {
    await planner.willPick(file('released.d2d', released));
    await planner.menu('Open…');
    await planner.button(choice).click();
    expect(await groundUnderLink(planner, file(`${choice}.d2d`))).toEqual(heights);
  }
});

test('ZSTD and LERC files load, and an approximate datum is noted', async ({ planner, file }) => {
  await planner.open(file('gulf.d2d', linkAt({ lat: 0.005, lon: 9.995 }, { lat: -0.005, lon: 10.005 })));
  for (const name of ['zstd', 'lerc-zstd']) {
    await planner.drop(file(`${name}.tif`, fixture(name)));
    await expect(planner.inspector).toContainText(`${name}.tif`);
    expect(await groundUnderLink(planner, file(`${name}.d2d`))).toEqual([247, 268]);
  }
  await planner.drop(
    file(
      'tokyo.tif',
      geoTiff(9, [0, 0], 30, () => 1, 30_169),
    ),
  );
  await planner.tab('Terrain');
  await expect(planner.page.getByRole('tabpanel')).toContainText('tokyo.tif: The shift from Tokyo to WGS84');
});

test('a link takes a model of its own and shows its budget; measurements calibrate the project', async ({
  planner,
  file,
}) => {
  const project = readJson(examplePath('paper'));
  const { links } = JSON.parse(cli('solve', examplePath('paper'), '--json').stdout);
  for (let k = 1; k < 6; k++) project.links[k].pathLossDb = 50.052 + 25 * Math.log10(links[k].distanceM);
  await planner.open(file('measured.d2d', project));
  await planner.button('Calibrate…').click();
  await expect(planner.dialog).toContainText('the exponent is 2.50 and the offset 10.0 dB');
  await planner.button('Apply').click();
  await expect(planner.field('Loss exponent')).toHaveValue('2.5');

  await planner.tab('Links');
  await planner.page.getByRole('gridcell').first().click();
  for (const section of ['Loss and power', 'Link budget']) await planner.unfold(section);
  await planner.field('Model').selectOption('P.1411-11 below rooftop');
  await planner.field('Environment').selectOption('Residential, no line of sight');
  await expect(planner.inspector).toContainText('The length is outside the 30.0 m to 170 m');
  await expect(planner.inspector).toContainText(
    /Transmit power.*Path loss\s*-107\.0 dB.*Received power.*SNR.*Lost after round 3.*Goodput.*Margin at full power/s,
  );
});

test('terrain that is dropped with a list goes to the project that the list makes, or nowhere', async ({
  planner,
  file,
}) => {
  const files = [
    file('sites.csv', 'Name,Lat,Lon\nWest,46.2,7.39\nEast,46.2,7.41'),
    file('links.csv', 'From,To\nWest,East'),
    file('dem.asc', valley(410, 420)),
  ];
  await planner.drop(...files);
  await planner.button('Cancel').click();
  await expect(planner.page.getByText('the other files were not read either')).toBeVisible();
  await expect(planner.inspector).not.toContainText('dem.asc');

  await planner.willPick(...files);
  await planner.menu('Import…');
  await expect(planner.dialog.getByLabel('Into a new project')).toBeChecked();
  await planner.button('Import').click();
  await expect(planner.inspector).toContainText('dem.asc');
  expect(await groundUnderLink(planner, file('plan.d2d'))).toEqual([410, 420]);
});
