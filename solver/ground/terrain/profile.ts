import { groundDistanceM, type LatLon, pointsAlong } from '../../propagation/geodesy';
import type { Elevation } from './elevation';

export const MOST_PROFILE_POINTS = 2000;

/** The ground at even steps between two places. `null` where it is not known. */
export interface Profile {
  readonly fromLat: number;
  readonly fromLon: number;
  readonly toLat: number;
  readonly toLon: number;
  readonly groundM: (number | null)[];
}

/** By default at the step of the finest file, as far as the limit on points allows. Where files overlap, the first counts. */
export async function sampleProfile(
  files: readonly Elevation[],
  from: LatLon,
  to: LatLon,
  points?: number,
): Promise<Profile> {
  const steps = Math.ceil(groundDistanceM(from, to) / Math.min(...files.map(({ cellM }) => cellM)));
  const positions = pointsAlong(from, to, points ?? Math.max(2, Math.min(MOST_PROFILE_POINTS, steps + 1)));
  const heights = new Float64Array(positions.length).fill(NaN);
  for (const file of files) await file.fill(positions, heights);
  const groundM = Array.from(heights, (metres) =>
    Number.isNaN(metres) ? null : Math.round(10 * metres) / 10 || 0,
  );
  return { fromLat: from.lat, fromLon: from.lon, toLat: to.lat, toLon: to.lon, groundM };
}
