import { expect, it } from 'vitest';
import { groundDistanceM } from '../../propagation/geodesy';
import { openGeoTiff } from './geotiff';
import { fixture, sourceOf } from './terrain.testkit';

const [SHORT, LONG, DOUBLE, TEXT] = [3, 4, 12, 2];
const WRITERS = {
  [SHORT]: ['setUint16', 2],
  [LONG]: ['setUint32', 4],
  [DOUBLE]: ['setFloat64', 8],
  [TEXT]: ['setUint8', 1],
};
const GEOGRAPHIC = { 1024: 2, 2048: 4326 };

/** Two cells wide, with a strip of 16-bit samples for each row. A row that is `null` is never written. */
function tiff(rows, { keys = GEOGRAPHIC, corner = [6, 46], tags = [], little = true } = {}) {
  const view = new DataView(new ArrayBuffer(40_000));
  const put = (at, type, values) =>
    values.reduce((to, value) => (view[WRITERS[type][0]](to, value, little), to + WRITERS[type][1]), at);
  const samples = rows.find(Boolean).length / 2;
  let end = 400;
  const offsets = rows.map((row) => (row ? (end = put(end, SHORT, row)) - 2 * row.length : 0));
  const entries = [
    [256, SHORT, [2]],
    [257, SHORT, [rows.length]],
    [258, SHORT, Array(samples).fill(16)],
    [273, LONG, offsets],
    [277, SHORT, [samples]],
    [278, SHORT, [1]],
    [279, LONG, rows.map((row) => 2 * (row?.length ?? 0))],
    [33_550, DOUBLE, [0.001, 0.001, 0]],
    [33_922, DOUBLE, [0, 0, 0, ...corner, 0]],
    [
      34_735,
      SHORT,
      [
        1,
        1,
        0,
        Object.keys(keys).length,
        ...Object.entries(keys).flatMap(([key, value]) => [+key, 0, 1, value]),
      ],
    ],
    ...tags,
  ].sort(([a], [b]) => a - b);
  put(0, SHORT, [little ? 0x4949 : 0x4d4d, 42]);
  put(put(4, LONG, [8]), SHORT, [entries.length]);
  entries.forEach(([tag, type, values], i) => {
    const at = put(put(10 + 12 * i, SHORT, [tag, type]), LONG, [values.length]);
    if (values.length * WRITERS[type][1] <= 4) return put(at, type, values);
    put(at, LONG, [end]);
    end = put(end, type, values);
  });
  const bytes = new Uint8Array(view.buffer, 0, end);
  return openGeoTiff({ name: 'a.tif', size: end, read: async (at, length) => bytes.slice(at, at + length) });
}

const text = (tag, value) => [tag, TEXT, [...Buffer.from(`${value}\0`)]];
const cellsOf = async (opening, top = 0, high = 1) => [
  ...(await (await opening).readWindow(0, top, 2, high)),
];

it('a cell under a clear alpha band is a void, not sea level', async () => {
  expect(await cellsOf(tiff([[0, 0, 0, 255]], { tags: [[338, SHORT, [2]]] }))).toEqual([NaN, 0]);
});

it('a strip that was never written is a void if the file has a no-data value', async () => {
  expect(await cellsOf(tiff([[5, 0], null], { tags: [text(42_113, 'nan')] }), 0, 2)).toEqual([
    5,
    0,
    NaN,
    NaN,
  ]);
});

it.each([
  ['a unit', { keys: { ...GEOGRAPHIC, 4099: 9002 } }],
  ['a system of heights', { keys: { ...GEOGRAPHIC, 4096: 6360 } }],
  [
    'GDAL’s note',
    { tags: [text(42_112, '<GDALMetadata><Item name="UNITTYPE" sample="0">ft</Item></GDALMetadata>')] },
  ],
])('heights are in feet where %s says so', async (_, options) => {
  expect((await cellsOf(tiff([[1000, 0]], options)))[0]).toBeCloseTo(304.8, 2);
});

it('a big-endian file of many strips is read, or refused by name if it has a predictor', async () => {
  const rows = Array.from({ length: 1000 }, (_, y) => [y, 7]);
  expect(await cellsOf(tiff(rows, { little: false }), 900)).toEqual([900, 7]);
  await expect(tiff(rows, { little: false, tags: [[317, SHORT, [2]]] })).rejects.toThrow('predictor');
});

it.each([
  [6339, -123],
  [2958, -81],
  [31_983, -45],
  [25_832, 9],
])('EPSG:%d is the UTM zone around longitude %d', async (code, lon) => {
  const raster = await tiff([[1, 2]], { keys: { 1024: 1, 3072: code }, corner: [5e5, 5e6] });
  const position = raster.positionOf(0, 0);
  expect([position.lon, Math.sign(position.lat)]).toEqual([expect.closeTo(lon, 4), code === 31_983 ? -1 : 1]);
});

const written = (name) => openGeoTiff(sourceOf(name, fixture(name)));
const keyed = (keys, corner) => () => tiff([[1, 2]], { keys: { 1025: 2, ...keys }, corner });
// The positions are those of gdaltransform.
const TOKYO = { lat: 35.683239, lon: 139.746768 };
const LONDON = { lat: 51.503991, lon: -0.128354 };
const NEW_YORK = { lat: 40.748567, lon: -73.986466 };

it.each([
  ['on the Tokyo datum', keyed({ 1024: 2, 2048: 4301 }, [139.75, 35.68]), TOKYO, 9],
  ['that names only its datum', keyed({ 1024: 2, 2048: 32_767, 2050: 6301 }, [139.75, 35.68]), TOKYO, 9],
  ['with a shift of its own', () => written('own-datum'), TOKYO, 1],
  ['on the British grid', keyed({ 1024: 1, 3072: 27_700 }, [530_000, 180_000]), LONDON, 1],
  ['with Esri’s WKT', () => written('esri'), LONDON, 1],
  ['in survey feet', keyed({ 1024: 1, 3072: 2263, 3076: 9003 }, [988_000, 212_000]), NEW_YORK, 1],
  [
    'in metres on a grid in feet',
    keyed({ 1024: 1, 3072: 2263, 3076: 9001 }, [301_143, 64_617.7]),
    NEW_YORK,
    1,
  ],
  ['with longitudes past 180°', keyed({ 1024: 2, 2048: 4269 }, [286.013534, 40.748567]), NEW_YORK, 1],
])('a file %s lies where GDAL puts it', async (_, open, position, withinM) => {
  const raster = await open();
  expect(groundDistanceM(raster.positionOf(0, 0), position)).toBeLessThan(withinM);
  const { lat, lon } = raster.positionOf(1000, 0);
  expect(raster.pixelOf({ lat, lon: ((lon + 180) % 360) - 180 })[0] / 1000).toBeCloseTo(1, 2);
});

// GDAL wrote these from PROJ strings, and gdaltransform gives the positions.
it.each([
  ['projection', 45.999865, 7.0001936],
  ['utm', 46.1999517, 7.4000617],
  ['utm-south', -33.8000455, 151.200055],
  ['utm-feet', 40.6999872, -73.9999828],
  ['tm-odd', 46.199968, 7.4000443],
  ['tm-pm', 47.1999567, 11.4000687],
  ['lcc2', 40.6999859, -73.4999828],
  ['polar-south', -77.7999399, 166.6998652],
  ['omerc-a', 46.1999555, 7.4000693],
  ['swiss', 46.1999511, 7.4000658],
  ['merc2', 46.19996, 7.4000624],
])('the projection without a code in own-%s.tif lies where GDAL puts it', async (name, lat, lon) => {
  const raster = await written(`own-${name}`);
  expect(groundDistanceM(raster.positionOf(0, 0), { lat, lon })).toBeLessThan(0.05);
  expect(raster.pixelOf({ lat, lon })).toEqual([expect.closeTo(0, 2), expect.closeTo(0, 2)]);
});

// By gdaltransform, from 512000, 5403000 in zone 32 on each ellipsoid.
it.each([
  ['its datum', { 2048: 4326 }, 48.7798852, 9.1633447, undefined],
  ['only a modern ellipsoid', { 2056: 7019 }, 48.7798852, 9.1633447, 'a few metres'],
  ['only an old ellipsoid', { 2056: 7022 }, 48.7789243, 9.1633338, 'hundreds of metres'],
  ['no datum', {}, 48.7798852, 9.1633447, 'hundreds of metres'],
])('a UTM zone without a code is read where the file gives %s', async (_, keys, lat, lon, warning) => {
  const raster = await keyed({ 1024: 1, 3072: 32_767, 3074: 16_032, ...keys }, [512_000, 5_403_000])();
  expect(groundDistanceM(raster.positionOf(0, 0), { lat, lon })).toBeLessThan(0.05);
  expect(raster.warning).toEqual(warning && expect.stringContaining(warning));
});

it('a datum that is unknown or approximate is noted, and a system that cannot be used is refused by name', async () => {
  const warningOf = async (code) => (await keyed({ 1024: 2, 2048: code })()).warning;
  expect(await Promise.all([4326, 4301, 4100, 32_767].map(warningOf))).toEqual([
    undefined,
    expect.stringContaining('Tokyo'),
    expect.stringContaining('EPSG:4100, is not known'),
    expect.stringContaining('is not known'),
  ]);
  const own = (keys) => keyed({ 1024: 1, 2048: 4326, 3072: 32_767, ...keys })();
  await expect(own({})).rejects.toThrow(/neither an EPSG code nor parameters.*gdalwarp/);
  await expect(own({ 3075: 23 })).rejects.toThrow('method 23, is not one');
  await expect(own({ 3074: 10_101 })).rejects.toThrow('conversion 10101, is not one');
  await expect(own({ 3075: 1 })).rejects.toThrow('lacks some of its parameters');
  await expect(own({ 3074: 16_032, 3076: 9097 })).rejects.toThrow('unit of length');
  await expect(keyed({ 1024: 1, 3072: 1234 })()).rejects.toThrow('EPSG:1234 is not known. Convert it');
  await expect(keyed({ 1024: 2, 2048: 4807, 2054: 9105 })()).rejects.toThrow('not in degrees');
  await expect(keyed({ 1024: 2, 2048: 4807 })()).rejects.toThrow('in degrees');
});

it.each(['zstd', 'lerc', 'lerc-deflate', 'lerc-zstd'])(
  '%s is unpacked, and its void stays one',
  async (name) => {
    expect(await cellsOf(written(name), 0, 2)).toEqual([NaN, 101, 120, 121]);
  },
);
