// Where a selected area, or a track, can be taken hold of.
import { type Corner, cornersOf } from '../../solver/project/edits/areas';
import type { Area } from '../../solver/project/schema';
import { wrapLongitude } from '../../solver/propagation/geodesy';
import { isInside } from '../../solver/propagation/obstacles';
import { fromMercator, type Point, type Viewport } from './mercator';
import { areaAt } from './surroundings';

export interface Handle extends Corner {
  /** It lies midway along an edge, and stands for a corner that would be added there. */
  readonly isNew: boolean;
  readonly pixel: Point;
}

const REACH_PX = 7;
/** A smaller area would be all handles, and could not be moved. A shorter edge has no room for one more. */
const [LEAST_AREA_PX, LEAST_EDGE_PX] = [20, 32];

const apartPx = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** Those in view, along a ring or else an open line. */
export function handlesAlong(
  pixels: readonly Point[],
  ring: number,
  viewport: Viewport,
  isClosed = true,
): Handle[] {
  return pixels
    .flatMap((pixel, at): Handle[] => {
      const next = pixels[at + 1] ?? (isClosed ? pixels[0] : pixel);
      const own = { ring, at, pixel, isNew: false };
      const midway: Point = [(pixel[0] + next[0]) / 2, (pixel[1] + next[1]) / 2];
      return apartPx(pixel, next) < LEAST_EDGE_PX
        ? [own]
        : [own, { ring, at: at + 1, pixel: midway, isNew: true }];
    })
    .filter(({ pixel }) => viewport.contains(...pixel, REACH_PX));
}

export function handlesOf(area: Area, viewport: Viewport): Handle[] {
  const rings = cornersOf(area).map((corners) => viewport.pathOf(corners));
  if (rings[0].every((pixel) => apartPx(pixel, rings[0][0]) < LEAST_AREA_PX)) return [];
  return rings.flatMap((pixels, ring) => handlesAlong(pixels, ring, viewport));
}

export function nearestHandle(handles: readonly Handle[], pixel: Point): Handle | undefined {
  return handles
    .filter((handle) => apartPx(handle.pixel, pixel) <= REACH_PX)
    .sort((a, b) => apartPx(a.pixel, pixel) - apartPx(b.pixel, pixel))
    .at(0);
}

/** Whether the pointer is inside it or on its edge. `point` is in Mercator units. */
export function isOnArea(area: Area, viewport: Viewport, pixel: Point, point: Point): boolean {
  const { lat, lon } = fromMercator(point);
  return isInside([area], { lat, lon: wrapLongitude(lon) }) || areaAt([area], viewport, pixel) !== undefined;
}
