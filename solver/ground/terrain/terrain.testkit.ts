import { readFileSync } from 'node:fs';
import { writeArrayBuffer } from 'geotiff';

/** An SRTM tile of 1201 × 1201 cells, from the height at each column and row. */
export function hgt(heightAt) {
  const bytes = Buffer.alloc(2 * 1201 * 1201);
  for (let i = 0; i < 1201 * 1201; i++) bytes.writeInt16BE(heightAt(i % 1201, Math.floor(i / 1201)), 2 * i);
  return bytes;
}

/** A square GeoTIFF whose top left corner lies at `corner`, in degrees or in the projection `epsg`. */
export function geoTiff(side, corner, cell, heightAt, epsg = undefined) {
  const system = epsg
    ? { GTModelTypeGeoKey: 1, ProjectedCSTypeGeoKey: epsg }
    : { GTModelTypeGeoKey: 2, GeographicTypeGeoKey: 4326 };
  const cells = new Float32Array(side * side).map((_, i) => heightAt(i % side, Math.floor(i / side)));
  const tags = {
    width: side,
    height: side,
    BitsPerSample: [32],
    SampleFormat: [3],
    ModelPixelScale: [cell, cell, 0],
    ModelTiepoint: [0, 0, 0, ...corner, 0],
    GDAL_NODATA: '-1\0',
  };
  return Buffer.from(writeArrayBuffer(cells, { ...tags, ...system }));
}

/** Written by GDAL 3.6. Those named after a compression have 16 × 16 cells of 100 + x + 20 y metres around 0° N, 10° E, with a void in the first. */
export const fixture = (name) => readFileSync(new URL(`fixtures/${name}.tif`, import.meta.url));

export { inMemory as sourceOf } from './raster';
