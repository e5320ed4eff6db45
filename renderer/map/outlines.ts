import { boundingExtent, type Extent } from 'ol/extent.js';
import { feature } from 'topojson-client';
import type { GeometryCollection, Topology } from 'topojson-specification';
import atlasUrl from 'world-atlas/countries-50m.json?url';
import { shortWay, toMercator, WORLD } from './mercator';

/** One ring of a country, in Mercator units. It may reach past the antimeridian. */
export interface Outline {
  readonly path: Path2D;
  readonly extent: Extent;
}

function outlineOf(ring: readonly number[][]): Outline {
  const points: number[][] = [];
  for (const [lon, lat] of ring) {
    const [x, y] = toMercator({ lat: Math.max(lat, -86), lon });
    const last = points.at(-1)?.[0] ?? x;
    points.push([last + shortWay(x - last), y]);
  }
  // Antarctica's coast goes once round the world, and closes by way of the pole.
  const [startX, endX] = [points[0][0], points[points.length - 1][0]];
  if (Math.abs(endX - startX) > WORLD / 2) points.push([endX, -WORLD], [startX, -WORLD]);
  const path = new Path2D();
  for (const [x, y] of points) path.lineTo(x, y);
  return { path, extent: boundingExtent(points) };
}

/** Natural Earth's countries, from a file that ships with the program. */
export async function loadOutlines(): Promise<Outline[]> {
  const atlas = (await (await fetch(atlasUrl)).json()) as Topology<{ countries: GeometryCollection }>;
  return feature(atlas, atlas.objects.countries).features.flatMap(({ geometry }) => {
    if (geometry.type === 'Polygon') return geometry.coordinates.map(outlineOf);
    return geometry.type === 'MultiPolygon' ? geometry.coordinates.flat().map(outlineOf) : [];
  });
}
