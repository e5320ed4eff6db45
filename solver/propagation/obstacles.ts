// Woods and buildings: where a path crosses them, and what that costs.
import Flatbush from 'flatbush';
import { type LatLon, wrapLongitude } from './geodesy';

interface Outlined {
  /** The outline, and then any holes. A corner is a longitude and a latitude. */
  readonly rings: readonly (readonly (readonly number[])[])[];
}

export interface Obstacle extends Outlined {
  readonly kind: 'wood' | 'building';
  readonly heightM?: number;
  /** Of a building. */
  readonly lossDb?: number;
}

/** These are our own. Beyond the last, a signal finds its way round or over buildings. */
export const USUAL_HEIGHT_M = { wood: 15, building: 8 };
export const BUILDING_DB = 15;
export const MOST_BUILDINGS_DB = 40;

export interface Crossing {
  readonly obstacle: Obstacle;
  readonly heightM: number;
  readonly fromM: number;
  readonly toM: number;
}

/** ITU-R P.833's measurements: MHz, dB a metre, and the most that a wood takes. */
const WOODS = [
  [105.9, 0.04, 9.4],
  [466.475, 0.12, 18],
  [949, 0.17, 26.5],
  [1852.2, 0.3, 29],
  [2117.5, 0.34, 34.1],
];

/** Between those carriers by their logarithm, and beyond them as at the nearest. */
export function woodLossDb(carrierHz: number, metres: number): number {
  const mhz = Math.max(WOODS[0][0], Math.min(WOODS[4][0], carrierHz / 1e6));
  const at = Math.max(
    1,
    WOODS.findIndex(([known]) => known >= mhz),
  );
  const [low, high] = [WOODS[at - 1], WOODS[at]];
  const part = Math.log(mhz / low[0]) / Math.log(high[0] / low[0]);
  const mostDb = low[2] + part * (high[2] - low[2]);
  return -mostDb * Math.expm1((-metres * (low[1] + part * (high[1] - low[1]))) / mostDb);
}

const indexes = new WeakMap<readonly Outlined[], Flatbush>();

/** Those whose bounds touch the box. There must be at least one obstacle. */
export function obstaclesIn<Item extends Outlined>(
  all: readonly Item[],
  ...box: [west: number, south: number, east: number, north: number]
): Item[] {
  let index = indexes.get(all);
  if (!index) {
    indexes.set(all, (index = new Flatbush(all.length)));
    for (const { rings } of all) {
      const bounds = [Math.min, Math.max].flatMap((pick) =>
        [0, 1].map((axis) => rings[0].reduce((most, corner) => pick(most, corner[axis]), rings[0][0][axis])),
      );
      index.add(...(bounds as typeof box));
    }
    index.finish();
  }
  return index.search(...box).map((at) => all[at]);
}

/** Whether one of `all` holds the place: a line from there to the east then cuts its edges an odd number of times. */
export function isInside(all: readonly Outlined[], { lat, lon }: LatLon): boolean {
  const isCut = (a: readonly number[], b: readonly number[]): boolean =>
    a[1] > lat !== b[1] > lat && lon < a[0] + ((lat - a[1]) * (b[0] - a[0])) / (b[1] - a[1]);
  return (all.length > 0 ? obstaclesIn(all, lon, lat, lon, lat) : []).some(
    ({ rings }) =>
      rings.flatMap((ring) => ring.filter((corner, i) => isCut(corner, ring.at(i - 1) ?? corner))).length %
        2 ===
      1,
  );
}

const NONE: readonly Crossing[] = [];

/** In the order in which the path enters them. Over the lengths at which obstacles matter, a path is straight in degrees. */
export function crossingsOf(
  all: readonly Obstacle[],
  from: LatLon,
  to: LatLon,
  lengthM: number,
): readonly Crossing[] {
  if (all.length === 0) return NONE;
  const dx = wrapLongitude(to.lon - from.lon);
  const dy = to.lat - from.lat || (dx ? 0 : 1e-9);
  const near = obstaclesIn(
    all,
    from.lon + Math.min(0, dx),
    from.lat + Math.min(0, dy),
    from.lon + Math.max(0, dx),
    from.lat + Math.max(0, dy),
  );
  const crossings: Crossing[] = [];
  for (const obstacle of near) {
    // Where the endless line cuts an edge. From the first cut on, it is inside and outside by turns.
    const cuts: number[] = [];
    for (const ring of obstacle.rings)
      for (let i = 0, a = ring[ring.length - 1]; i < ring.length; a = ring[i++]) {
        const b = ring[i];
        const sideA = (a[0] - from.lon) * dy - (a[1] - from.lat) * dx;
        const sideB = (b[0] - from.lon) * dy - (b[1] - from.lat) * dx;
        if (sideA > 0 === sideB > 0) continue;
        const part = sideA / (sideA - sideB);
        const x = a[0] + part * (b[0] - a[0]) - from.lon;
        const y = a[1] + part * (b[1] - a[1]) - from.lat;
        cuts.push((lengthM * (x * dx + y * dy)) / (dx * dx + dy * dy));
      }
    cuts.sort((a, b) => a - b);
    const heightM = obstacle.heightM ?? USUAL_HEIGHT_M[obstacle.kind];
    for (let i = 0; i < cuts.length; i += 2)
      if (cuts[i + 1] >= 0 && cuts[i] <= lengthM)
        crossings.push({ obstacle, heightM, fromM: cuts[i], toM: cuts[i + 1] });
  }
  return crossings.sort((a, b) => a.fromM - b.fromM);
}

/** Of a path, in metres from its start. */
export type Stretch = [fromM: number, toM: number];

/** How high the signal passes, so far along the path. */
type Heights = (alongM: number) => number;

const PIECES = 32;

/** Where the signal passes below the top of some wood. Each wood is judged by itself, so that one more can only add to this. */
export function woodedStretches(
  crossings: readonly Crossing[],
  lengthM: number,
  aboveGroundM: Heights,
): Stretch[] {
  const stretches: Stretch[] = [];
  for (const { obstacle, heightM, fromM, toM } of crossings) {
    if (fromM > lengthM) break;
    const [startM, endM] = [Math.max(0, fromM), Math.min(toM, lengthM)];
    if (obstacle.kind !== 'wood' || endM <= startM) continue;
    const pieceM = (endM - startM) / PIECES;
    let below = heightM - aboveGroundM(startM);
    let enteredM = startM;
    for (let i = 1; i <= PIECES; i++) {
      const next = heightM - aboveGroundM(startM + i * pieceM);
      if (below > 0 !== next > 0) {
        const topM = startM + pieceM * (i - next / (next - below));
        if (next > 0) enteredM = topM;
        else stretches.push([enteredM, topM]);
      }
      below = next;
    }
    if (below > 0) stretches.push([enteredM, endM]);
  }
  return stretches.sort((a, b) => a[0] - b[0]);
}

/** Between two places. The stretches come in order of their starts, and ground that two of them cover counts once. */
export function metresWithin(stretches: readonly Stretch[], fromM: number, toM: number): number {
  let metres = 0;
  let untilM = fromM;
  for (const [startM, endM] of stretches) {
    metres += Math.max(0, Math.min(endM, toM) - Math.max(startM, untilM));
    untilM = Math.max(untilM, endM);
  }
  return metres;
}

/** Of those whose roofs the signal passes below. A building that is crossed twice counts once. */
export function buildingsLossDb(
  crossings: readonly Crossing[],
  lengthM: number,
  aboveGroundM: Heights,
): number {
  const buildings = new Set<Obstacle>();
  for (const { obstacle, heightM, fromM, toM } of crossings) {
    if (fromM > lengthM) break;
    if (
      obstacle.kind === 'building' &&
      Math.min(aboveGroundM(Math.max(0, fromM)), aboveGroundM(Math.min(toM, lengthM))) < heightM
    )
      buildings.add(obstacle);
  }
  let totalDb = 0;
  let mostDb = MOST_BUILDINGS_DB;
  for (const { lossDb = BUILDING_DB } of buildings) {
    totalDb += lossDb;
    mostDb = Math.max(mostDb, lossDb);
  }
  return Math.min(totalDb, mostDb);
}
