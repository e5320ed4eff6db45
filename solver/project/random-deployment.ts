import { destination, type LatLon } from '../propagation/geodesy';
import type { Random } from '../link-simulation/random';
import { DEFAULT_LINK, newProject } from './new-project';
import type { BandLink, BandProject, Device } from './schema';

export interface Scatter {
  readonly links: number;
  readonly centre: LatLon;
  /** Senders lie uniformly within this distance of the centre. */
  readonly radiusM: number;
  /** Link lengths are uniform between these. */
  readonly shortestM: number;
  readonly longestM: number;
}

/** The ends of separate links, each with a sender and a receiver of its own. */
export function scatterPairs(
  { links, centre, radiusM, shortestM, longestM }: Scatter,
  random: Random,
): [LatLon, LatLon][] {
  return Array.from({ length: links }, () => {
    const from = destination(centre, 360 * random(), radiusM * Math.sqrt(random()));
    return [from, destination(from, 360 * random(), shortestM + (longestM - shortestM) * random())];
  });
}

/**
 * A network of the paper's section VI-A: links of 50 m to 1 km. The paper has 8 of them in 5 MHz;
 * for another count the band grows in step, so that each link has as much room.
 */
export function paperNetwork(random: Random, count = 8): BandProject {
  const base = newProject('Random network');
  const scatter = {
    links: count,
    centre: { lat: 48.85, lon: 2.35 },
    radiusM: 400 * Math.sqrt(count),
    shortestM: 50,
    longestM: 1000,
  };
  const devices = scatterPairs(scatter, random)
    .flat()
    .map((position, i): Device => ({ id: `d${i + 1}`, type: base.deviceTypes[0].id, ...position }));
  const links = Array.from({ length: count }, (_, k): BandLink => ({
    id: `l${k + 1}`,
    from: devices[2 * k].id,
    to: devices[2 * k + 1].id,
    ...DEFAULT_LINK,
  }));
  return {
    ...base,
    band: { ...base.band, bandwidthHz: (base.band.bandwidthHz * count) / 8 },
    devices,
    links,
  };
}
