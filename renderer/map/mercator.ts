import { fromEPSG4326, HALF_SIZE, MAX_SAFE_Y, toEPSG4326 } from 'ol/proj/epsg3857.js';
import type { LatLon } from '../../solver/propagation/geodesy';

/** The width of the world in Web Mercator's units. */
export const WORLD = 2 * HALF_SIZE;

export type Point = readonly [x: number, y: number];

export function toMercator({ lat, lon }: LatLon): [number, number] {
  return fromEPSG4326([lon, lat]) as [number, number];
}

/** The longitude is not wrapped. */
export function fromMercator([x, y]: readonly number[]): LatLon {
  const [lon, lat] = toEPSG4326([x, Math.max(-MAX_SAFE_Y, Math.min(MAX_SAFE_Y, y))]);
  return { lat, lon };
}

export const stepBetween = (from: Point, to: Point): Point => [to[0] - from[0], to[1] - from[1]];

/** By a step in Mercator units. */
export function shifted(position: LatLon, [east, north]: Point): LatLon {
  const [x, y] = toMercator(position);
  return fromMercator([x + east, y + north]);
}

/** A step to the east, taken the short way round the world. */
export function shortWay(dx: number): number {
  return dx - WORLD * Math.round(dx / WORLD);
}

/** The narrowest box around the positions, which may reach over the antimeridian. */
export function extentOf(positions: readonly LatLon[]): [number, number, number, number] {
  const points = positions.map(toMercator);
  const xs = Float64Array.from(points, ([x]) => x).sort();
  const ys = Float64Array.from(points, ([, y]) => y).sort();
  let [west, east] = [xs[0], xs[xs.length - 1]];
  for (let i = 1; i < xs.length; i++) {
    if (xs[i - 1] + WORLD - xs[i] < east - west) [west, east] = [xs[i], xs[i - 1] + WORLD];
  }
  return [west, ys[0], east, ys[ys.length - 1]];
}

/** What the map shows. Pixels are CSS pixels from its top left corner. */
export class Viewport {
  constructor(
    readonly centre: Point,
    /** Mercator units a pixel. */
    readonly resolution: number,
    readonly width: number,
    readonly height: number,
  ) {}

  /** In the copy of the world nearest to the centre. */
  pixelX(x: number): number {
    return this.width / 2 + shortWay(x - this.centre[0]) / this.resolution;
  }

  pixelY(y: number): number {
    return this.height / 2 - (y - this.centre[1]) / this.resolution;
  }

  pixelOf(position: LatLon): Point {
    const [x, y] = toMercator(position);
    return [this.pixelX(x), this.pixelY(y)];
  }

  /** Through `positions`, without a leap at the antimeridian. */
  pathOf(positions: readonly LatLon[]): Point[] {
    const worldPx = WORLD / this.resolution;
    const path: Point[] = [];
    for (const position of positions) {
      const [x, y] = this.pixelOf(position);
      path.push([x - worldPx * Math.round((x - (path.at(-1)?.[0] ?? x)) / worldPx), y]);
    }
    return path;
  }

  equals({ centre, resolution, width, height }: Viewport): boolean {
    const sameCentre = centre[0] === this.centre[0] && centre[1] === this.centre[1];
    return sameCentre && resolution === this.resolution && width === this.width && height === this.height;
  }

  contains(x: number, y: number, margin = 0): boolean {
    return x >= -margin && y >= -margin && x <= this.width + margin && y <= this.height + margin;
  }
}
