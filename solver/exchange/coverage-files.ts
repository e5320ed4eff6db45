import { encode } from 'fast-png';
import { strToU8, zipSync } from 'fflate';
import { boundsOf } from '../ground/terrain/grid';
import type { Coverage } from '../planning/coverage/coverage';
import { type Colouring, paletteOf } from '../presentation/coverage';
import { escaped } from '../text/markup';

export interface CoverageMap {
  readonly coverage: Coverage;
  readonly colouring: Colouring;
  readonly title: string;
  readonly description: string;
}

/** One band of margins in dB, in EPSG:4326. */
async function tif({ coverage: { job, marginsDb } }: CoverageMap): Promise<Uint8Array> {
  const { writeArrayBuffer } = await import('geotiff');
  const { west, north, lonStep, latStep, columns, rows } = job.grid;
  // The library takes a microsecond to copy a cell, so it writes the header for all, and one cell.
  const start = writeArrayBuffer(marginsDb.subarray(0, 1), {
    width: columns,
    height: rows,
    BitsPerSample: [32],
    SampleFormat: [3],
    SamplesPerPixel: 1,
    PhotometricInterpretation: 1,
    ModelPixelScale: [lonStep, latStep, 0],
    ModelTiepoint: [0, 0, 0, west, north, 0],
    GDAL_NODATA: 'nan\0',
    GTModelTypeGeoKey: 2,
    GTRasterTypeGeoKey: 1,
    GeographicTypeGeoKey: 4326,
  });
  const bytes = new Uint8Array(start.byteLength - 4 + marginsDb.byteLength);
  bytes.set(new Uint8Array(start));
  const cells = new DataView(bytes.buffer, start.byteLength - 4);
  for (let i = 0; i < marginsDb.length; i++) cells.setFloat32(4 * i, marginsDb[i]);
  return bytes;
}

/** A pixel a cell. */
function png({ coverage, colouring }: CoverageMap): Uint8Array {
  const { columns, rows } = coverage.job.grid;
  const data = new Uint8Array(columns * rows).map((_, cell) => colouring.keyOf(cell) + 1);
  return encode({
    width: columns,
    height: rows,
    data,
    channels: 1,
    palette: [[0, 0, 0, 0], ...paletteOf(colouring)],
  });
}

function kmz(map: CoverageMap): Uint8Array {
  const { west, north, east, south } = boundsOf(map.coverage.job.grid);
  const keys = map.colouring.keys.map(
    ({ colour, label }) => `<font color="${colour}">■</font> ${escaped(label)}`,
  );
  const kml = `<?xml version="1.0" encoding="UTF-8"?>
<kml xmlns="http://www.opengis.net/kml/2.2"><GroundOverlay><name>${escaped(map.title)}</name>
<description>${escaped(`${escaped(map.description)}<br>${keys.join(' ')}`)}</description>
<Icon><href>coverage.png</href></Icon><LatLonBox><north>${north}</north><south>${south}</south><east>${east}</east><west>${west}</west></LatLonBox></GroundOverlay></kml>
`;
  return zipSync({ 'doc.kml': strToU8(kml), 'coverage.png': [png(map), { level: 0 }] });
}

/** By extension. */
export const COVERAGE_FILES = { tif, png, kmz };
