import { type LatLon, wrapLongitude } from '../../propagation/geodesy';
import type { Elevation } from './elevation';
import {
  type Bounds,
  boundsAround,
  boundsOf,
  centreOf,
  type Grid,
  gridOver,
  lonIn,
  metresPerDegree,
  sizeOf,
} from './grid';

/** The ground in memory, for work that cannot wait for a file. */
export interface Ground extends Grid {
  /** NaN where it is not known. */
  readonly heightsM: Float32Array;
  /** Between the points of a profile. */
  readonly stepM: number;
}

/** 36 MB. */
const MOST_HEIGHTS = 9e6;
/** Within so many cells, a file's projection is as good as straight. */
const PATCH = 16;

/** Between its four corners. */
function fillPatch(
  values: Float64Array,
  columns: number,
  left: number,
  a: number,
  b: number,
  c: number,
  d: number,
): void {
  const wide = Math.min(PATCH, columns - left);
  for (let j = 0; j < PATCH; j++) {
    const start = a + ((c - a) * j) / PATCH;
    const step = (b + ((d - b) * j) / PATCH - start) / PATCH;
    for (let i = 0; i < wide; i++) values[j * columns + left + i] = start + step * i;
  }
}

/** Finer than the finest file, so that reading it twice over hardly blunts a ridge; coarser if that would be too large. */
export async function groundOver(
  files: readonly Elevation[],
  bounds: Bounds,
  Memory: new (bytes: number) => ArrayBufferLike = ArrayBuffer,
): Promise<Ground> {
  const { wideM, highM } = sizeOf(bounds);
  const fileM = Math.min(...files.map(({ cellM }) => cellM));
  const cellM = Math.max(0.75 * fileM, Math.sqrt((wideM * highM) / MOST_HEIGHTS));
  const grid = gridOver(boundsOf(gridOver(bounds, cellM)), cellM);
  const { columns, rows, west, north, lonStep, latStep } = grid;
  const heightsM = new Float32Array(new Memory(4 * columns * rows)).fill(NaN);
  const [xs, ys] = [0, 0].map(() => new Float64Array(PATCH * columns));
  for (const file of files)
    for (let top = 0; top < rows; top += PATCH) {
      const pixelsAt = (column: number): (readonly number[])[] =>
        [top, top + PATCH].map((row) =>
          file.raster.pixelOf({
            lat: north - latStep * (row + 0.5),
            lon: wrapLongitude(west + lonStep * (column + 0.5)),
          }),
        );
      for (let left = 0, [a, c] = pixelsAt(0); left < columns; left += PATCH) {
        const [b, d] = pixelsAt(left + PATCH);
        fillPatch(xs, columns, left, a[0], b[0], c[0], d[0]);
        fillPatch(ys, columns, left, a[1], b[1], c[1], d[1]);
        [a, c] = [b, d];
      }
      await file.fillPixels(xs, ys, heightsM.subarray(top * columns, (top + PATCH) * columns));
    }
  return { ...grid, heightsM, stepM: Math.max(fileM, cellM) };
}

/** `lon` is as the grid counts it. NaN outside. */
export function heightAt(ground: Ground, lat: number, lon: number): number {
  const { west, north, lonStep, latStep } = ground;
  return heightInCells(ground, (lon - west) / lonStep - 0.5, (north - lat) / latStep - 0.5);
}

/** `x` and `y` count cells from the middle of the first. NaN outside. */
export function heightInCells({ columns, rows, heightsM }: Ground, x: number, y: number): number {
  if (!(x >= 0 && y >= 0 && x < columns - 1 && y < rows - 1)) return NaN;
  const i = (y | 0) * columns + (x | 0);
  const u = x - (x | 0);
  const upper = heightsM[i] + u * (heightsM[i + 1] - heightsM[i]);
  return (
    upper +
    (y - (y | 0)) * (heightsM[i + columns] + u * (heightsM[i + columns + 1] - heightsM[i + columns]) - upper)
  );
}

/** The highest ground within `radiusM`, and how much higher that is. Nothing if the place itself has no height. */
export async function highestNear(
  files: readonly Elevation[],
  place: LatLon,
  radiusM: number,
): Promise<(LatLon & { gainM: number }) | undefined> {
  const ground = await groundOver(files, boundsAround([place], radiusM));
  const ownM = heightAt(ground, place.lat, lonIn(ground, place.lon));
  const degree = metresPerDegree(place.lat);
  let best = { lat: place.lat, lon: place.lon, gainM: 0 };
  ground.heightsM.forEach((metres, cell) => {
    if (!(metres - ownM > best.gainM + 0.01)) return;
    const { lat, lon } = centreOf(ground, cell);
    if (Math.hypot(degree.east * wrapLongitude(lon - place.lon), degree.north * (lat - place.lat)) <= radiusM)
      best = { lat, lon, gainM: metres - ownM };
  });
  return Number.isNaN(ownM) ? undefined : best;
}
