import { type Bounds, boundsAround, type Grid, gridOver } from '../../ground/terrain/grid';
import { DEFAULTS, type DeviceType, type Project } from '../../project/schema';
import type { LatLon } from '../../propagation/geodesy';
import { type ModelRange, rangeOf } from '../../propagation/range';
import { InputError } from '../../text/input-error';
import { formatCount, formatDistance } from '../../text/units';
import type { Beam } from '../antenna';
import { type Antenna, levelLossesOf, type Scenery, sceneryOf, terminalOf, totalDb } from '../path-loss';

export const MOST_CELLS = 16_000_000;
/** Each server takes its own pass over the cells within its radius. */
export const MOST_SWEPT_CELLS = 200_000_000;
export const RADIUS_M = { min: 10, max: 200_000 };

export interface Server extends LatLon, Antenna {
  readonly id: string;
  /** The path loss at which a link to it has no margin left, on its antenna's axis and from a device outdoors. */
  readonly budgetDb: number;
  readonly beam?: Beam;
}

/** A map of the margin that a device would have to the best of some others. Plain data. */
export interface CoverageJob {
  readonly scenery: Scenery;
  readonly antenna: Antenna;
  /** The site loss of the device in every cell. */
  readonly lossDb: number;
  readonly servers: readonly Server[];
  /** For a relay between two servers: the margin is that to the worse. */
  readonly joins: boolean;
  readonly radiusM: number;
  readonly cellM: number;
  readonly grid: Grid;
}

const antennaOf = (type: DeviceType): Antenna => ({ heightM: type.heightM ?? DEFAULTS.heightM });

/** For each server, how far from it the model can be believed. */
export function rangesOf({
  scenery,
  antenna,
  servers,
}: Pick<CoverageJob, 'scenery' | 'antenna' | 'servers'>): ModelRange[] {
  return servers.map(({ heightM }) => rangeOf(scenery.settings, antenna.heightM, heightM, scenery.diffracts));
}

/** Somewhat beyond the reach over level ground but within the model's range, as a round number of metres. */
export function usualRadiusM(
  project: Project,
  type: DeviceType,
  servers: readonly Server[],
  lossDb = 0,
): number {
  const scenery = sceneryOf(project);
  const to = terminalOf(scenery, antennaOf(type));
  const reaches = (lengthM: number): boolean =>
    servers.some((server) => {
      const from = terminalOf(scenery, server);
      return totalDb(levelLossesOf(scenery, from, to, lengthM)) < server.budgetDb - lossDb + 3;
    });
  const radiusM =
    [100, 200, 500, 1000, 2000, 3000, 5000, 10_000, 20_000].find((metres) => !reaches(metres)) ?? 30_000;
  const rangeM = rangesOf({ scenery, antenna: antennaOf(type), servers }).reduce(
    (most, { distanceM }) => Math.max(most, distanceM),
    0,
  );
  const roundM = rangeM < 1000 ? 5 : 100;
  return Math.min(radiusM, roundM * Math.floor(rangeM / roundM));
}

export const areaOf = (servers: readonly Server[], radiusM: number): Bounds => boundsAround(servers, radiusM);

/** Refuses at once what is beyond the limits. */
export function coverageJob(
  project: Project,
  type: DeviceType,
  servers: readonly Server[],
  radiusM: number,
  cellM: number,
  joins = false,
  lossDb = 0,
): CoverageJob {
  const grid = gridOver(areaOf(servers, radiusM), cellM);
  const [cells, swept] = [grid.columns * grid.rows, servers.length * Math.PI * (radiusM / cellM) ** 2];
  const excess = Math.max(cells / MOST_CELLS, swept / MOST_SWEPT_CELLS);
  if (excess > 1)
    throw new InputError(
      `${cells > MOST_CELLS ? `The map would have ${formatCount(cells)} cells, and the limit is ${formatCount(MOST_CELLS)}` : `The gateways would have ${formatCount(swept)} cells around them, and the limit is ${formatCount(MOST_SWEPT_CELLS)}`}. Choose a smaller radius, or cells of ${formatDistance(Math.ceil(1.01 * cellM * Math.sqrt(excess)))}.`,
    );
  return {
    scenery: sceneryOf(project),
    antenna: antennaOf(type),
    lossDb,
    servers,
    joins,
    radiusM,
    cellM,
    grid,
  };
}
