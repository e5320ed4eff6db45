import type { Companion } from './companions';
import type { CoverageMap } from './coverage-pictures';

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

/** By extension. The libraries for pictures are loaded only for those. */
export const COVERAGE_FILES = {
  tif: async (map) => ({ bytes: await tif(map), companions: [] }),
  png: async (map) => (await import('./coverage-pictures')).georeferencedPng(map),
  kmz: async (map) => ({ bytes: (await import('./coverage-pictures')).kmz(map), companions: [] }),
} satisfies Record<string, (map: CoverageMap) => Promise<{ bytes: Uint8Array; companions: Companion[] }>>;
