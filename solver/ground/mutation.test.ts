import { gzipSync, zipSync } from 'fflate';
import { expect } from 'vitest';
import { fuzz } from '../text/mutation.testkit';
import { findSystem, toLatLon } from './coordinates/system';
import { openElevations } from './terrain/archive';
import { sampleProfile } from './terrain/profile';
import { fixture, geoTiff, sourceOf } from './terrain/terrain.testkit';
import { parsePosition } from './coordinates/position';

const GRID = geoTiff(6, [10, 0.003], 0.001, (x, y) => 100 + x * y);
const ROWS = '400 410.5 -9999\n405 4.2e2 470\n';
const ASC = `ncols 3\nnrows 2\nxllcorner 10\nyllcorner -0.002\ncellsize 0.002\nNODATA_value -9999\n${ROWS}`;
const ASC_UTM = `ncols 3\nnrows 2\nxllcenter 611300\nyllcenter -100\ndx 200\ndy 300\n${ROWS}`;

const asElevation = (name) => async (bytes) => {
  const files = await openElevations(sourceOf(name, bytes));
  const { groundM } = await sampleProfile(files, { lat: 0.002, lon: 10.001 }, { lat: -0.001, lon: 10.004 });
  expect(groundM.length).toBeGreaterThan(1);
  expect(groundM.every((metres) => metres === null || Number.isFinite(metres))).toBe(true);
};

const system = (text) => [
  () => Buffer.from(text),
  async (bytes) => {
    const { lat, lon } = toLatLon(await findSystem(bytes.toString()), 500_000, 4_000_000);
    expect(Math.abs(lat) <= 90 && Math.abs(lon) <= 180).toBe(true);
  },
];

fuzz({
  geotiff: [() => GRID, asElevation('a.tif')],
  ...Object.fromEntries(
    ['zstd', 'lerc', 'lerc-zstd', 'own-datum', 'esri', 'own-utm', 'own-lcc2', 'own-omerc-a'].map((name) => [
      name,
      [() => fixture(name), asElevation('a.tif')],
    ]),
  ),
  asc: [() => Buffer.from(ASC), asElevation('a.asc')],
  'asc with its prj': [
    () =>
      zipSync(
        { 'a.asc': Buffer.from(ASC_UTM), 'a.prj': Buffer.from('+proj=utm +zone=32 +datum=WGS84') },
        { mtime: '2020-01-01' },
      ),
    asElevation('a.zip'),
  ],
  zip: [() => zipSync({ 'a/b.tif': GRID, 'c.tif': GRID }, { mtime: '2020-01-01' }), asElevation('a.zip')],
  gzip: [() => gzipSync(GRID, { mtime: 0 }), asElevation('a.tif.gz')],
  ...Object.fromEntries(
    ['48°51′29.6″N 2°17′40.2″E', '31U 448252 5411933', '31U E448252 N5411933', '31U DQ 48251 11932'].map(
      (position) => [
        position,
        [
          () => Buffer.from(position),
          (bytes) => {
            const { lat, lon } = parsePosition(bytes.toString());
            expect(Math.abs(lat) <= 90 && Math.abs(lon) <= 180).toBe(true);
          },
        ],
      ],
    ),
  ),
  code: system('urn:ogc:def:crs:EPSG::32633'),
  proj: system('+proj=tmerc +lon_0=9 +k=1 +x_0=500000 +ellps=bessel +towgs84=598,73,418 +units=m'),
  wkt: system(
    'PROJCS["Grid",GEOGCS["GCS_Tokyo",DATUM["D_Tokyo",SPHEROID["Bessel_1841",6377397.155,299.15]],PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000],PARAMETER["Central_Meridian",141],UNIT["Meter",1]]',
  ),
});
