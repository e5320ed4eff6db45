import { expect, it } from 'vitest';
import { groundDistanceM } from '../../propagation/geodesy';
import { InputError } from '../../text/input-error';
import { converterOf, findSystem, toLatLon } from './system';

const LONDON = [530_000, 180_000, 51.503991, -0.128354];
const TOKYO = [139.75, 35.68, 35.683239, 139.746768];
const KANSAS = [500_000, 4_400_000, 39.751799, -99.000382];
const geographic = (name, spheroid, shift = '') =>
  `GEOGCS["GCS_${name}",DATUM["D_${name}",SPHEROID[${spheroid}]${shift}],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]`;
const mercator = (base, ...values) =>
  `PROJCS["Grid",${base},PROJECTION["Transverse_Mercator"],${['False_Easting', 'False_Northing', 'Central_Meridian', 'Scale_Factor', 'Latitude_Of_Origin'].map((name, i) => `PARAMETER["${name}",${values[i]}]`)},UNIT["Meter",1.0]]`;
const BESSEL = '"Bessel_1841",6377397.155,299.1528128';

// The positions are those of gdaltransform, from GDAL 3.6.
it.each([
  ['27700', ...LONDON, 1, /OSGB36.*needs a grid/],
  ['7405', ...LONDON, 1, /needs a grid/],
  ['2263', 988_000, 212_000, 40.748567, -73.986466, 1],
  ['4301', ...TOKYO, 9, /Tokyo.*about 9 m/],
  ['4674', -47.9, -15.8, -15.8, -47.9, 0.01],
  ['28992', 121_000, 487_000, 52.369826, 4.887971, 1],
  ['2056', 2_600_000, 1_200_000, 46.951083, 7.438632, 1],
  ['31467', 3_500_000, 5_400_000, 48.737535, 8.998975, 2, /needs a grid/],
  ['2053', 95_000, 2_900_000, -26.205953, 28.04948, 1],
  ['3857', 1e6, 6e6, 47.353705, 8.983153, 1],
  ['26714', ...KANSAS, 9, /NAD27.*needs a grid/],
  ['27572', 600_000, 2_428_000, 48.850347, 2.336506, 1],
  ['7855', 320_000, 5_812_000, -37.821673, 144.954875, 1],
  ['+proj=utm +zone=14 +datum=NAD27', ...KANSAS, 9, /needs a grid/],
  ['+proj=longlat +ellps=bessel +towgs84=-146.414,507.337,680.507', ...TOKYO, 1],
  [geographic('Tokyo', BESSEL), ...TOKYO, 9, /about 9 m/],
  [geographic('Mine', BESSEL, ',TOWGS84[-146.414,507.337,680.507,0,0,0,0]'), ...TOKYO, 1],
  [
    mercator(geographic('OSGB_1936', '"Airy_1830",6377563.396,299.3249646'), 4e5, -1e5, -2, 0.9996012717, 49),
    ...LONDON,
    1,
    /needs a grid/,
  ],
  [
    mercator(
      geographic('North_American_1927', '"Clarke_1866",6378206.4,294.9786982'),
      5e5,
      0,
      -99,
      0.9996,
      0,
    ),
    ...KANSAS,
    9,
    /needs a grid/,
  ],
])(
  '%s places a point where GDAL does, and says how sure that is',
  async (text, x, y, lat, lon, withinM, warning) => {
    const system = JSON.parse(JSON.stringify(await findSystem(text)));
    const position = toLatLon(system, x, y);
    expect(groundDistanceM(position, { lat, lon })).toBeLessThan(withinM);
    expect(system.warning).toEqual(warning && expect.stringMatching(warning));
    expect(system.isDegrees).toBe(Math.abs(x) < 180);
    expect(converterOf(system).fromLatLon(position)).toEqual(
      [x, y].map((value) => expect.closeTo(value, system.isDegrees ? 6 : 1)),
    );
  },
);

it.each([
  [' epsg: 4674\n', 'SIRGAS 2000 (EPSG:4674)'],
  ['urn:ogc:def:crs:EPSG::4674', 'SIRGAS 2000 (EPSG:4674)'],
  ['urn:ogc:def:crs:EPSG:6.6:4674', 'SIRGAS 2000 (EPSG:4674)'],
  ['http://www.opengis.net/def/crs/EPSG/0/4674', 'SIRGAS 2000 (EPSG:4674)'],
  ['+init=epsg:4674', 'SIRGAS 2000 (EPSG:4674)'],
  ['CRS84', 'WGS 84 (EPSG:4326)'],
  ['urn:ogc:def:crs:OGC:1.3:CRS84', 'WGS 84 (EPSG:4326)'],
])('%j is %s', async (text, name) => {
  expect((await findSystem(text)).name).toBe(name);
});

it.each([
  '4295',
  '+proj=longlat +ellps=bessel',
  '+proj=utm +zone=33 +datum=mine',
  '+proj=utm +zone=33 +ellps=intl +nadgrids=mine.gsb',
  geographic('Mine', BESSEL),
])('%s is not silently taken for WGS84', async (text) => {
  expect((await findSystem(text)).warning).toMatch(/not known.*hundreds of metres/);
});

it('a datum whose published shifts disagree is warned of', async () => {
  expect((await findSystem('28191')).warning).toMatch(/Palestine 1923.*tens of metres or more/);
});

it.each([
  ['99999', 'EPSG:99999 is not known'],
  ['5701', 'a system of heights'],
  ['4978', 'no positions on a map'],
  ['4087', 'not one that this program can convert'],
  ['4807', 'angles in degrees'],
  ['British grid', 'is not a coordinate system'],
  ['+proj=nothing', 'projection "nothing"'],
  ['+proj=utm +zone=33 +units=feet', 'unit "feet"'],
  ['+proj=utm +zone=33 +ellps=besel', 'ellipsoid "besel"'],
  ['PROJCS["Grid",GEOGCS[', 'incomplete or damaged'],
  ['PROJCRS["Grid",CONVERSION["a",METHOD["Hotine Oblique Mercator (variant B)"]]]', 'Give its EPSG code'],
])('%s is refused: %s', async (text, cause) => {
  const error = await findSystem(text).catch((thrown) => thrown);
  expect([error instanceof InputError, error.message]).toEqual([true, expect.stringContaining(cause)]);
});

it.each([
  ['32633', 5e5, 9e7],
  ['32633', 9e7, 5e6],
  ['27700', NaN, 0],
  ['4301', 35, 139],
  ['4326', 530_000, 18],
])('in EPSG:%s, %d, %d is not a position on Earth', async (code, x, y) => {
  const system = await findSystem(code);
  expect(() => toLatLon(system, x, y)).toThrow('not a position on Earth');
});
