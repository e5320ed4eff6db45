// Files as people who plan radio networks bring them. Each was once misread or refused.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { findSystem } from '../ground/coordinates/system';
import { newProject } from '../project/new-project';
import { groundDistanceM } from '../propagation/geodesy';
import { withFrame } from '../tables/coordinates';
import { imported, outcomeOf } from '../tables/import/import.testkit';
import { readTables } from './read-tables';

const bytesOf = (name) => readFileSync(new URL(`./fixtures/${name}`, import.meta.url));
const at = (lat, lon, more) => ({ lat: expect.closeTo(lat, 6), lon: expect.closeTo(lon, 6), ...more });

it.each([
  ['s1-as-south.csv', [at(54.5, -113.25), at(54.51, -113.26)], 1],
  ['percent-cells.xlsx', [{ charge: 1 }, { charge: 0.8 }], 1],
  ['unit-in-format.xlsx', [{ heightM: 30.48 }]],
  ['lon-first.csv', [at(47.15, 8.25)]],
  ['decimal-comma.kml', [at(47.25, 8.5), at(47.25678, 8.51234)]],
  ['split-angles.csv', [at(40.51, -3.26)]],
  ['split-angles-coded.csv', [at(48.5, -2.25)]],
  ['feet-mark.csv', [{ heightM: 30.48 }]],
  ['optional-value.csv', [{ name: 'Roof' }, { charge: 0.64 }], 1],
  ['false-repeat.csv', [{ name: 'N0AAA' }, { name: 'N0BBB' }]],
  ['names-lost.csv', [{ id: '!0000aa01', name: 'Roof one' }, { name: 'Old mill' }]],
  ['pair-heights.csv', [{ heightM: 30 }, { heightM: 45 }], 1],
  ['radio-mobile-unit.txt', [at(52.108, 5.1653, { name: 'Mill' }), at(52.13, 5.22)]],
  ['utm.csv', [at(46.061519, 14.508704), { name: 'Gully' }]],
  // gdaltransform gives this position for 512000, 5403000 in EPSG:32632.
  ['utm-letters-first.csv', [at(48.779885, 9.163345, { name: 'Ford' })]],
  ['site.qth', [at(44.208333, -71.504167, { name: 'PINE-1', heightM: 12.5 })]],
  ['dashed-dms.csv', [at(40.5, -105.25)]],
  ['west-as-o.csv', [at(48.5, -4.75)]],
  ['wkt.csv', [at(47.1, 8.2, { name: 'Roof' }), { name: 'Mill' }], 1],
  ['box-table.txt', [at(47.1, 8.2, { name: 'Roof one' }), { id: '!0000aa02' }]],
  ['headings.csv', [at(45.4, 10.9, { name: 'Torre' })]],
  ['nbsp.csv', [{}, {}], 1],
  ['ampersand.kml', [{ name: 'Bed & Breakfast' }, { name: 'Mill' }]],
])('%s is read whole, and raises no warning', async (name, devices, links = 0) => {
  expect(await imported(bytesOf(name))).toMatchObject({
    project: { devices },
    links,
    skipped: [],
    warnings: [],
  });
});

it.each(['camera-mode.kml', 'sea-level-height.csv'])('%s gives no mast', async (name) => {
  expect((await imported(bytesOf(name))).project.devices.map(({ heightM }) => heightM)).toEqual([undefined]);
});

it('a site at 0, 0 is listed as having no position', async () => {
  const { sites, reasons } = await imported(bytesOf('zero-position.csv'));
  expect([sites.length, reasons]).toEqual([2, [expect.stringContaining('row 3: It has no position')]]);
});

it('pairs without a heading are read, with a word on their order', async () => {
  expect(await imported(bytesOf('quoted-pairs.csv'))).toMatchObject({
    project: { devices: [at(47.5, 19.05), {}] },
    warnings: [expect.stringContaining('with the latitude first')],
  });
});

it('a first row of numbers with exponents is no header, and no such number is a name', async () => {
  expect((await imported(bytesOf('numpy-sites.csv'))).sites).toEqual([
    ['Site 1', 35.5, -106.3],
    ['Site 2', 35.501262, -106.299008],
    ['Site 3', 35.505047, -106.298016],
    ['Site 4', 35.511356, -106.297024],
  ]);
});

it.each([
  ['', ' '],
  ['# lat lon z\n', ' '],
  ['# lat,lon,z\n', ','],
  ['# Motes of the north field\n# lat lon z\n', ' '],
  ['# Motes of the north field, as laid out in 2024\n', ' '],
  ['# Motes, north field, May, 2024\n', ','],
])('NumPy’s rows under %j, parted by %j, give their positions', async (comment, delimiter) => {
  const rows = [
    [46.2012, 7.4034, 2],
    [46.2156, 7.4178, 2],
    [46.2231, 7.4299, 2],
  ];
  const lines = rows.map((row) => row.map((value) => value.toExponential(18)).join(delimiter));
  const { sites, skipped } = await imported(comment + lines.join('\n'));
  expect([sites.map(([, ...position]) => position), skipped]).toEqual([
    rows.map((row) => row.slice(0, 2)),
    [],
  ]);
});

it('metres with exponents are known for no degrees', async () => {
  expect((await imported('x,y\n5.12e+05,5.403e+06\n')).notes[0]).toContain('projected system');
});

it('a grid of heights is sent to the terrain', async () => {
  const grid = readFileSync(new URL('../ground/terrain/fixtures/ground.asc', import.meta.url));
  await expect(imported(grid)).rejects.toThrow('Load it as terrain');
});

async function inFrame(name, frame) {
  return outcomeOf(newProject(), withFrame(await readTables({ name, bytes: bytesOf(name) }), frame));
}

it('local metres are not taken for degrees without a word, and are placed around an origin', async () => {
  expect((await imported(bytesOf('local-xy.txt'))).warnings[0]).toContain('look like metres');
  const origin = { lat: 47, lon: 8 };
  const { project, warnings } = await inFrame('local-xy.txt', { origin });
  const [first, second] = project.devices;
  expect(groundDistanceM(first, second)).toBeCloseTo(5, 6);
  expect(groundDistanceM(origin, first)).toBeCloseTo(Math.hypot(10.5, 20), 6);
  expect([second.lon > first.lon, second.lat < first.lat, warnings]).toEqual([true, true, []]);
});

it('projected coordinates get one message, and are placed once their system is named', async () => {
  expect(await imported(bytesOf('projected.csv'))).toMatchObject({
    devices: 0,
    skipped: [],
    notes: [expect.stringContaining('projected system')],
  });
  // The inverse of the spherical Mercator, by hand.
  const [lon, lat] = [1310000.5 / 6378137, Math.atan(Math.sinh(416000.5 / 6378137))].map(
    (radians) => (180 * radians) / Math.PI,
  );
  const { project } = await inFrame('projected.csv', { system: await findSystem('EPSG:3857') });
  expect(project.devices).toMatchObject([at(lat, lon, { name: 'North tower' }), {}]);
});
