// Where a relay could stand, when the user names no sites.
import { centreOf, gridOver, lonIn, metresPerDegree, sizeOf } from '../../ground/terrain/grid';
import { type Ground, heightAt } from '../../ground/terrain/ground';
import { tidyPosition } from '../../project/edits/add';
import { getById, isOn, typeOf } from '../../project/lookup';
import { DEFAULTS, type Device, type DeviceType, type Project } from '../../project/schema';
import {
  earthCentredM,
  groundDistanceM,
  type LatLon,
  pointsAlong,
  wrapLongitude,
} from '../../propagation/geodesy';
import { isInside } from '../../propagation/obstacles';
import { InputError } from '../../text/input-error';
import { formatCount, formatDistance } from '../../text/units';
import { marginForDb } from '../chance';
import { surroundsOf } from '../land';
import { reachOf } from '../reach';
import type { Brief } from './brief';

const GRID_SITES = 150;
const LINE_SITES = 150;
export const MOST_SITES = 1500;
/** A cell's highest ground is sought at this many points each way. */
const PROBES = 15;

/** Over level ground, of a relay to another and of the weakest sender to one like itself. */
function shortestReachM({ project, flows, asks }: Brief, type: DeviceType): number {
  const { fadeMarginDb = DEFAULTS.fadeMarginDb } = project.propagation;
  const propagation = {
    ...project.propagation,
    fadeMarginDb: fadeMarginDb + marginForDb(project, asks.chance),
  };
  const firsts = new Map(flows.map((flow) => [getById(project.devices, flow.from).type, flow]));
  const reachesM = [...firsts, [type.id, flows[0]] as const].map(([id, flow]) => {
    const { lat, lon } = getById(project.devices, flow.from);
    const device = { id: flow.from, type: id, lat, lon };
    const bare = {
      ...project,
      propagation,
      devices: [device],
      links: [],
      flows: [{ ...flow, to: undefined, via: undefined }],
    };
    return reachOf(bare, device).distanceM || Infinity;
  });
  return Math.min(...reachesM);
}

/** The lines of the shortest tree over the places, by Prim's method. */
function shortestTree(places: readonly LatLon[]): [LatLon, LatLon][] {
  const points = places.map(earthCentredM);
  const [nearest, squares] = [places.map(() => 0), places.map(() => Infinity)];
  const waiting = new Set(places.keys());
  const lines: [LatLon, LatLon][] = [];
  for (
    let last = 0;
    waiting.delete(last) && waiting.size > 0;
    lines.push([places[nearest[last]], places[last]])
  ) {
    const [joined, [x, y, z]] = [last, points[last]];
    last = -1;
    for (const i of waiting) {
      const square = (points[i][0] - x) ** 2 + (points[i][1] - y) ** 2 + (points[i][2] - z) ** 2;
      if (square < squares[i]) [squares[i], nearest[i]] = [square, joined];
      if (last < 0 || squares[i] < squares[last]) last = i;
    }
  }
  return lines;
}

/** The highest allowed ground in a square around `centre`. Where it is level, the nearest to the middle. */
function bestAround(
  centre: LatLon,
  sideM: number,
  isAllowed: (place: LatLon) => boolean,
  ground?: Ground,
): LatLon | undefined {
  const degree = metresPerDegree(centre.lat);
  let [best, bestM]: [LatLon | undefined, number] = [undefined, -Infinity];
  for (let probe = 0; probe < PROBES ** 2; probe++) {
    const [eastM, northM] = [probe % PROBES, Math.floor(probe / PROBES)].map(
      (i) => sideM * ((i + 0.5) / PROBES - 0.5),
    );
    const place = {
      lat: centre.lat + northM / degree.north,
      lon: wrapLongitude(centre.lon + eastM / degree.east),
    };
    const worthM =
      (ground ? heightAt(ground, place.lat, lonIn(ground, place.lon)) : 0) - 1e-4 * Math.hypot(eastM, northM);
    if (worthM > bestM && isAllowed(place)) [best, bestM] = [place, worthM];
  }
  return best && tidyPosition(best);
}

/**
 * The highest ground of each cell of a grid over the plan, and of steps along the lines that join its devices. Those steps are
 * shorter than a relay's reach, so on level ground there is a way however far the devices lie apart.
 */
export function findSites(brief: Brief, type: DeviceType, ground?: Ground): LatLon[] {
  const { project, flows } = brief;
  const named = new Set(flows.flatMap(({ from, to }) => [from, to]));
  const ends = project.devices.filter(
    (device: Device) => isOn(device) && (named.has(device.id) || typeOf(project, device).gateway),
  );
  const bounds = surroundsOf(project);
  const { wideM, highM } = sizeOf(bounds);
  const cellM = Math.sqrt((wideM * highM) / GRID_SITES);
  const reachM = Math.min(shortestReachM(brief, type), 3 * cellM);
  const lines = shortestTree(ends)
    .map(([from, to]) => ({ from, to, lengthM: groundDistanceM(from, to) }))
    .filter(({ lengthM }) => lengthM > reachM / 2);
  const totalM = lines.reduce((total, { lengthM }) => total + lengthM, 0);
  const stepM = Math.max(reachM / 8, Math.min(0.45 * reachM, totalM / LINE_SITES));
  if (totalM / stepM > MOST_SITES - 2 * GRID_SITES)
    throw new InputError(
      `The devices lie ${formatDistance(totalM)} apart in all, and a hop reaches ${formatDistance(reachM)}: that takes more than ${formatCount(MOST_SITES)} sites. Give sites of your own, or design a part at a time.`,
    );
  const grid = gridOver(bounds, cellM);
  const squares = [
    ...lines.flatMap(({ from, to, lengthM }) =>
      pointsAlong(from, to, 2 * Math.ceil(lengthM / stepM / 2) + 1)
        .slice(1, -1)
        .map((centre) => ({ centre, sideM: stepM })),
    ),
    ...Array.from({ length: grid.columns * grid.rows }, (_, cell) => ({
      centre: centreOf(grid, cell),
      sideM: cellM,
    })),
  ];
  const isAllowed = allowedIn(project);
  return squares.flatMap(({ centre, sideM }) => bestAround(centre, sideM, isAllowed, ground) ?? []);
}

export function allowedIn({ areas = [] }: Project): (place: LatLon) => boolean {
  const forbidden = areas.filter(({ kind }) => kind === 'forbidden');
  return (place) => !isInside(forbidden, place);
}
