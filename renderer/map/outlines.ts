import { feature } from 'topojson-client';
import type { GeometryCollection, Topology } from 'topojson-specification';
import atlasUrl from 'world-atlas/countries-50m.json?url';
import { shortWay, toMercator, WORLD } from './mercator';

/** One ring of a country, in Mercator units. It may reach past the antimeridian. */
export interface Outline {
  readonly path: Path2D;
  readonly west: number;
  readonly south: number;
  readonly east: number;
  readonly north: number;
}

function outlineOf(ring: readonly number[][]): Outline {
  const xs: number[] = [];
  const ys: number[] = [];
  const path = new Path2D();
  for (const [lon, lat] of ring) {
    const [x, y] = toMercator({ lat: Math.max(lat, -86), lon });
    const last = xs.at(-1) ?? x;
    xs.push(last + shortWay(x - last));
    ys.push(y);
    path.lineTo(xs[xs.length - 1], y);
  }
  // Antarctica's coast goes once round the world, and closes by way of the pole.
  if (Math.abs(xs[xs.length - 1] - xs[0]) > WORLD / 2) {
    path.lineTo(xs[xs.length - 1], -WORLD);
    path.lineTo(xs[0], -WORLD);
    ys.push(-WORLD);
  }
  return {
    path,
    west: Math.min(...xs),
    south: Math.min(...ys),
    east: Math.max(...xs),
    north: Math.max(...ys),
  };
}

/** Natural Earth's countries, from a file that ships with the program. */
export async function loadOutlines(): Promise<Outline[]> {
  const atlas = (await (await fetch(atlasUrl)).json()) as Topology<{ countries: GeometryCollection }>;
  return feature(atlas, atlas.objects.countries).features.flatMap(({ geometry }) => {
    const polygons =
      geometry.type === 'Polygon'
        ? [geometry.coordinates]
        : geometry.type === 'MultiPolygon'
          ? geometry.coordinates
          : [];
    return polygons.flat().map(outlineOf);
  });
}
