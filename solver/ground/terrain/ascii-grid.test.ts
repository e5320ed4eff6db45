import { readFileSync } from 'node:fs';
import { gzipSync, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { holdsElevation, openElevations, withSystems } from './archive';
import { sourceOf } from './terrain.testkit';

const GROUND = readFileSync(new URL('fixtures/ground.asc', import.meta.url), 'utf8');
const file = (text, name = 'a.asc') => sourceOf(name, Buffer.from(text));

async function heightsIn(sources, ...places) {
  const [grid] = await withSystems(sources);
  const [elevation] = await openElevations(grid);
  const heights = new Float64Array(places.length).fill(NaN);
  await elevation.fill(
    places.map(([lat, lon]) => ({ lat, lon })),
    heights,
  );
  return Array.from(heights, (metres) => Number(metres.toFixed(1)));
}

it.each([
  ['its corner', GROUND],
  [
    'the centre of its first cell',
    GROUND.replace('xllcorner 7.395', 'XLLCENTER 7.4').replace('yllcorner 46.185', 'YLLCENTER 46.19'),
  ],
  ['dx and dy', GROUND.replace('cellsize 0.01', 'dx 0.01\ndy 1e-2')],
  ['no NODATA_value', GROUND.replace(/NODATA.*\n/, '')],
  ['decimal commas', GROUND.replaceAll('.', ',').replace('405', '405,0')],
  [
    'a byte-order mark, tabs and Windows’ line ends',
    `\ufeff${GROUND.replaceAll('\n', '\r\n').replaceAll(' ', '\t')}`,
  ],
  ['UTF-16', Buffer.from(`\ufeff${GROUND}`, 'utf16le')],
  ['rows that are wrapped anywhere', GROUND.replace(/(4\d\d) /g, '$1\n').trim()],
])('a grid with %s has its heights at the centres of its cells', async (_, text) => {
  expect(await holdsElevation(file(text))).toBe(true);
  expect(
    await heightsIn([file(text)], [46.2, 7.4], [46.21, 7.42], [46.19, 7.42], [46.2, 7.415], [46.2, 7.39]),
  ).toEqual([405, 430, 440, 445, NaN]);
});

it.each([
  ['470', '470'],
  ['nan', 'nan'],
  ['-3.4028235e+38', '-3.4028234663852886e+38'],
  ['0', '-9999'],
])('under NODATA_value %s, a cell of %s is a void', async (noData, cell) => {
  const text = GROUND.replace('470', cell).replace('-9999', noData);
  expect(await heightsIn([file(text)], [46.2, 7.42], [46.2, 7.4])).toEqual([NaN, 405]);
});

it('a grid of several megabytes is read in every part', async () => {
  const heightAt = (x, y) => (x - 3 * y + 1500) / 4;
  const rows = Array.from({ length: 600 }, (_, y) =>
    Array.from({ length: 700 }, (_, x) => heightAt(x, y)).join(' '),
  );
  const header = 'ncols 700\nnrows 600\nxllcenter 0\nyllcenter 0\ncellsize 0.001\n';
  const [{ raster }] = await openElevations(file(header + rows.join('\n')));
  for (const [left, top, wide, high] of [
    [0, 0, 700, 600],
    [512, 256, 188, 257],
    [0, 256, 257, 257],
  ]) {
    const cells = await raster.readWindow(left, top, wide, high);
    expect(
      cells.findIndex((metres, i) => metres !== heightAt(left + (i % wide), top + Math.floor(i / wide))),
    ).toBe(-1);
  }
});

const UTM = 'ncols 2\nnrows 2\nxllcenter 512000\nyllcenter 5403000\ncellsize 25\n1 2\n300 4\n';
const ESRI =
  'PROJCS["WGS_1984_UTM_Zone_32N",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",9.0],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]';

it.each([
  ['beside it', [file(ESRI, 'A.PRJ'), file(UTM)]],
  ['with only a code', [file(UTM), file('EPSG:32632\n', 'a.prj'), file('EPSG:32633', 'b.prj')]],
  ['beside its gzip', [file(gzipSync(Buffer.from(UTM)), 'a.asc.gz'), file(ESRI, 'a.prj')]],
  ['in its zip', [file(zipSync({ 'dem/a.asc': Buffer.from(UTM), 'dem/a.prj': Buffer.from(ESRI) }), 'a.zip')]],
])('a grid in metres is placed by a .prj file %s', async (_, sources) => {
  // gdaltransform gives this position for 512000, 5403000.
  expect(await heightsIn(sources, [48.779885206, 9.163344694])).toEqual([300]);
});

it('a grid in feet says that its heights were taken for metres', async () => {
  const [grid] = await withSystems([file(UTM.replace('5403000', '212000')), file('2263', 'a.prj')]);
  expect((await openElevations(grid))[0].raster.warning).toContain('heights were read as metres');
});

it.each([
  [[file(UTM)], /a\.asc: Its coordinates.*are not degrees.*a\.prj/],
  [[file(UTM.replace('512000', '0').replace('5403000', '0'))], 'are not degrees'],
  [[file(UTM), file('UTM', 'a.prj')], 'Its .prj file: "UTM" is not a coordinate system'],
  [[file(ESRI, 'a.prj')], 'together with its grid'],
  [[file(GROUND.slice(0, -8))], 'It has 13 heights, where its 3 rows of 5 need 15'],
  [[file(`${GROUND}7`)], 'It has 16 heights'],
  [[file(GROUND.replace('470', '47o'))], '"47o" among its heights'],
  [[file(GROUND.replace(/cellsize.*\n/, ''))], 'gives no cellsize'],
  [[file(GROUND.replace('0.01', '0'))], 'must be above 0'],
  [[file(GROUND.replace('nrows 3', 'nrows three'))], 'Its nrows, "three", is not a number'],
])('a grid that cannot be placed or is not whole is refused: %#', async (sources, cause) => {
  await expect(heightsIn(sources)).rejects.toThrow(cause);
});
