// Where a relay could stand, when the user names no sites.
import {
  cellAt,
  centreOf,
  type Grid,
  gridOver,
  lonIn,
  metresPerDegree,
  sizeOf,
} from '../../ground/terrain/grid';
import { type Ground, heightAt } from '../../ground/terrain/ground';
import { tidyPosition } from '../../project/edits/update';
import { getById, isOn, typeOf } from '../../project/lookup';
import { DEFAULTS, type Device, type DeviceType, isMeshtastic, type Project } from '../../project/schema';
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
import { ownLossDb } from '../antenna';
import { marginForDb } from '../chance';
import { surroundsOf } from '../land';
import { reachOf } from '../reach';
import type { Brief } from './brief';

type Asked = Pick<Brief, 'project' | 'flows' | 'asks'>;

const GRID_SITES = 150;
const LINE_SITES = 150;
/** In a quick search. */
const FEW_SITES = 30;
const SHORE_SITES = 30;
const FINER_SITES = 600;
export const MOST_SITES = 1500;
/** Those beside the grid's. */
const MOST_NEAR = MOST_SITES - 2 * GRID_SITES;
/** A cell's highest ground is sought at this many points each way. */
const PROBES = 15;

/** Over level ground: of each type of sender to one like itself, with `endLossDb` more loss, and last of a relay to another. */
function reachesOf({ project, flows, asks }: Asked, type: DeviceType, endLossDb: number): number[] {
  const { fadeMarginDb = DEFAULTS.fadeMarginDb } = project.propagation;
  const marginDb = fadeMarginDb + marginForDb(project, asks.chance);
  const firsts = new Map(flows.map((flow) => [getById(project.devices, flow.from).type, flow]));
  return [...firsts, [type.id, flows[0]] as const].map(([id, flow], i) => {
    const { lat, lon } = getById(project.devices, flow.from);
    const device = { id: flow.from, type: id, lat, lon, heightM: i < firsts.size ? undefined : type.heightM };
    const bare = {
      ...project,
      propagation: { ...project.propagation, fadeMarginDb: marginDb + (i < firsts.size ? endLossDb : 0) },
      devices: [device],
      links: [],
      flows: [{ ...flow, to: undefined, via: undefined }],
    };
    return reachOf(bare, device).distanceM || Infinity;
  });
}

/** The lines of the shortest tree over the places, by Prim's method. */
function shortestTree(places: readonly Device[]): [Device, Device][] {
  const points = places.map(earthCentredM);
  const [nearest, squares] = [places.map(() => 0), places.map(() => Infinity)];
  const waiting = new Set(places.keys());
  const lines: [Device, Device][] = [];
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

interface Square {
  readonly centre: LatLon;
  readonly sideM: number;
}

/** The centres of the cells that hold `places`, and of those within `around` cells of them. */
function cellsOf(grid: Grid, places: readonly LatLon[], around = 0): LatLon[] {
  const cells = new Set<number>();
  for (const cell of places.map((place) => cellAt(grid, place)))
    for (let row = -around; row <= around && cell >= 0; row++)
      for (let column = -around; column <= around; column++) cells.add(cell + row * grid.columns + column);
  return [...cells].map((cell) => centreOf(grid, cell));
}

function cellFor(project: Project, count: number): number {
  const { wideM, highM } = sizeOf(surroundsOf(project));
  return Math.sqrt((wideM * highM) / count);
}

const cellOf = ({ project, asks }: Asked): number => cellFor(project, asks.isQuick ? FEW_SITES : GRID_SITES);

/** Places on the outlines of the forbidden areas that hold any of the `barred` places, since a way may lead around those. */
function shoresOf({ areas = [] }: Project, barred: readonly LatLon[], stepM: number): LatLon[] {
  const edges = areas
    .filter((area) => area.kind === 'forbidden' && barred.some((place) => isInside([area], place)))
    .flatMap(({ rings: [ring] }) => {
      const corners = ring.map(([lon, lat]) => ({ lat, lon }));
      return corners.map((to, i) => [corners.at(i - 1) as LatLon, to] as const);
    });
  const lengthsM = edges.map(([from, to]) => groundDistanceM(from, to));
  const everyM = Math.max(stepM, lengthsM.reduce((a, b) => a + b, 0) / SHORE_SITES);
  const places = edges.flatMap(([from, to], e) =>
    pointsAlong(from, to, 2 + Math.floor(lengthsM[e] / everyM)).slice(1),
  );
  return places.filter((_, i) => i % Math.ceil(places.length / (2 * SHORE_SITES)) === 0);
}

/**
 * The highest ground of each cell of a grid over the plan, and of steps along the lines that join its devices. Those steps are
 * shorter than a relay's reach, so on level ground there is a way however far the devices lie apart.
 */
export function findSites(brief: Asked, type: DeviceType, ground?: Ground): LatLon[] {
  const { project, flows, asks } = brief;
  const named = new Set(flows.flatMap(({ from, to }) => [from, to]));
  const ends = project.devices.filter(
    (device: Device) =>
      isOn(device) && (isMeshtastic(project) || named.has(device.id) || typeOf(project, device).gateway),
  );
  const bounds = surroundsOf(project);
  const cellM = cellOf(brief);
  const tree = shortestTree(ends);
  // A device in a pit, or one that is aimed away from its line, needs a site nearer to it than the others do.
  const lossDb = (end: Device, peer: Device): number => ownLossDb(end, typeOf(project, end), peer);
  const endLossDb = tree.reduce((most, [a, b]) => Math.max(most, lossDb(a, b), lossDb(b, a)), 0);
  const reachesM = reachesOf(brief, type, endLossDb);
  const reachM = Math.min(...reachesM, 3 * cellM);
  const lines = tree
    .map(([from, to]) => ({ from, to, lengthM: groundDistanceM(from, to) }))
    .filter(({ lengthM }) => lengthM > reachM / 2);
  const totalM = lines.reduce((total, { lengthM }) => total + lengthM, 0);
  const stepM = Math.max(
    reachM / 8,
    Math.min(0.45 * reachM, totalM / (asks.isQuick ? FEW_SITES : LINE_SITES)),
  );
  const along = (everyM: number, skipped: number): LatLon[] =>
    lines.flatMap(({ from, to, lengthM }) => {
      const points = pointsAlong(from, to, 2 * Math.ceil(lengthM / everyM / 2) + 1);
      return points.slice(skipped, points.length - skipped);
    });
  /** In a dense plan, one cell serves many lines. A gateway needs no way to another, only a cell beside each sender. */
  const inCells = (): Square[] => {
    for (let sideM = stepM; type.gateway || sideM < (reachesM.at(-1) as number) / 2; sideM *= 1.15) {
      if (!type.gateway && totalM / sideM > 10 * MOST_SITES) continue;
      const cells = cellsOf(gridOver(bounds, sideM), type.gateway ? ends : along(sideM / 2, 0));
      if (cells.length <= (type.gateway ? FINER_SITES : MOST_NEAR))
        return cells.map((centre) => ({ centre, sideM }));
    }
    throw new InputError(
      `The devices lie ${formatDistance(totalM)} apart in all, and a hop reaches ${formatDistance(reachM)}: that takes more than ${formatCount(MOST_SITES)} sites. Give your own candidate sites, or design a part at a time.`,
    );
  };
  const onLines = lines.reduce((total, { lengthM }) => total + 2 * Math.ceil(lengthM / stepM / 2) - 1, 0);
  const near = onLines > MOST_NEAR ? inCells() : along(stepM, 1).map((centre) => ({ centre, sideM: stepM }));
  const isAllowed = allowedIn(project);
  const barred = near.map(({ centre }) => centre).filter((place) => !isAllowed(place));
  const squares = [...near, ...shoresOf(project, barred, stepM).map((centre) => ({ centre, sideM: stepM }))];
  return [
    ...squares.flatMap(({ centre, sideM }) => bestAround(centre, sideM, isAllowed, ground) ?? []),
    ...gridSites(project, asks.isQuick ? FEW_SITES : GRID_SITES, ground),
  ];
}

/** The highest ground of each cell of a grid of about `count` cells, over the devices and their tracks. */
export function gridSites(project: Project, count: number, ground?: Ground): LatLon[] {
  const [sideM, isAllowed] = [cellFor(project, count), allowedIn(project)];
  const grid = gridOver(surroundsOf(project), sideM);
  return Array.from({ length: grid.columns * grid.rows }, (_, cell) =>
    bestAround(centreOf(grid, cell), sideM, isAllowed, ground),
  ).filter((site) => site !== undefined);
}

/** At most `most` more sites, in the cells around `places` of the finest grid that has no more of those. */
export function findFinerSites(
  brief: Asked,
  places: readonly LatLon[],
  most: number,
  ground?: Ground,
): LatLon[] {
  const isAllowed = allowedIn(brief.project);
  for (const times of [16, 12, 8, 6, 4, 3, 2.5, 2, 1.5]) {
    const sideM = cellOf(brief) / times;
    const cells = cellsOf(gridOver(surroundsOf(brief.project), sideM), places, 1);
    if (cells.length <= Math.min(most, FINER_SITES))
      return cells.flatMap((centre) => bestAround(centre, sideM, isAllowed, ground) ?? []);
  }
  return [];
}

export function allowedIn({ areas = [] }: Project): (place: LatLon) => boolean {
  const forbidden = areas.filter(({ kind }) => kind === 'forbidden');
  return (place) => !isInside(forbidden, place);
}
