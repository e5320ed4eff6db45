import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { holdsElevation, openElevations } from './archive';
import { sampleProfile } from './profile';
import { geoTiff, hgt, sourceOf } from './terrain.testkit';

const [HIGH, LOW] = [hgt(() => 500), hgt(() => 200)];
const grid = (metres) => geoTiff(4, [7, 47], 0.25, () => metres);
const zip = (parts) => zipSync(parts, { level: 1 });
const NOTE = Buffer.from('Notes');

it.each([
  ['N46E007.hgt.gz', () => gzipSync(HIGH), [500, null]],
  [
    'N46E007.SRTMGL3.hgt.gz',
    () => Buffer.concat([HIGH.subarray(0, 999), HIGH.subarray(999)].map((part) => gzipSync(part))),
    [500, null],
  ],
  ['alps.TIF.GZ', () => gzipSync(grid(700)), [700, null]],
  ['N46E007.SRTMGL1.hgt.zip', () => zip({ 'N46E007.hgt': HIGH }), [500, null]],
  [
    'N10E010.zip',
    () =>
      zip({
        'S01W001/N46E007.hgt': HIGH,
        'L32\\N46E008.hgt': LOW,
        '__MACOSX/._N46E007.hgt': NOTE,
        'a.txt': NOTE,
      }),
    [500, 200],
  ],
  ['aster.zip', () => zip({ 'N46E007_num.tif': grid(9), 'N46E007_dem.tif': grid(700) }), [700, null]],
])('%s gives the heights of what it holds', async (name, make, expected) => {
  const source = sourceOf(name, make());
  expect(await holdsElevation(source)).toBe(true);
  const files = await openElevations(source);
  const { groundM } = await sampleProfile(files, { lat: 46.5, lon: 7.5 }, { lat: 46.5, lon: 8.5 });
  expect([groundM[0], groundM.at(-1)]).toEqual(expected);
});

it.each([
  ['sites.zip', () => zip({ 'doc.kml': NOTE }), 'This zip holds no elevation file. The formats that', false],
  [
    'dem.img',
    () => NOTE,
    'It is not in a known elevation format. The formats that are read are GeoTIFF',
    false,
  ],
  ['dem.tif', () => Buffer.alloc(0), 'It is empty. The formats that', true],
  ['points.asc', () => Buffer.from('46.2 7.4 405'), 'It is not in a known elevation format', false],
  ['tiles.tar.gz', () => gzipSync(NOTE), 'Its name does not end in', false],
  ['short.zip', () => zip({ 'N46E007.hgt': NOTE }), 'N46E007.hgt: It has 5 bytes', true],
  ['N46E007.hgt.zip', () => zip({ 'N46E007.hgt': HIGH }).subarray(0, 900), 'The zip is damaged', true],
  ['N46E007.hgt.gz', () => gzipSync(HIGH).subarray(0, 900), 'The zip is damaged', true],
  ['N46E008.hgt.gz', () => gzipSync(Buffer.alloc(201e6), { level: 1 }), 'It unpacks to more than', true],
])('%s is refused with its cause', async (name, make, cause, isTerrain) => {
  const source = sourceOf(name, make());
  await expect(openElevations(source)).rejects.toThrow(`${name}: ${cause}`);
  expect(await holdsElevation(source)).toBe(isTerrain);
});
