import { wrapLongitude } from '../../propagation/geodesy';
import { converterOf, type CoordinateSystem, toLatLon } from '../coordinates/system';
import type { Affine, Raster } from './raster';

/** Where the cells of a grid lie on Earth. Throws if its middle is no place there. */
export function placement(
  system: CoordinateSystem,
  [a, b, c, d, e, f]: Affine,
  width: number,
  height: number,
): Omit<Raster, 'readWindow'> {
  const converter = converterOf(system);
  const [middleX, middleY] = [(a * width + b * height) / 2 + c, (d * width + e * height) / 2 + f];
  toLatLon(system, middleX, middleY);
  return {
    width,
    height,
    warning: system.warning,
    positionOf: (i, j) => converter.toLatLon(a * i + b * j + c, d * i + e * j + f),
    pixelOf(position) {
      const [east, y] = converter.fromLatLon(position);
      const x = system.isDegrees ? middleX + wrapLongitude(east - middleX) : east;
      return [(e * (x - c) - b * (y - f)) / (a * e - b * d), (a * (y - f) - d * (x - c)) / (a * e - b * d)];
    },
  };
}
