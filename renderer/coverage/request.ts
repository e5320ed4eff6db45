import type { Elevation } from '../../solver/ground/terrain/elevation';
import { sizeOf } from '../../solver/ground/terrain/grid';
import {
  areaOf,
  type CoverageJob,
  coverageJob,
  type Server,
  usualRadiusM,
} from '../../solver/planning/coverage/job';
import { isSame } from '../../solver/planning/slots';
import type { DeviceType, Project, Terrain } from '../../solver/project/schema';

/** All that a map depends on. */
export interface MapRequest {
  readonly type: DeviceType;
  readonly coarse: CoverageJob;
  readonly fine: CoverageJob;
  readonly terrain?: Terrain;
  /** What the page has opened of that. A file may be loaded again with other heights under the same name. */
  readonly files: readonly Elevation[];
}

export interface Sizes {
  readonly radiusM?: number;
  readonly cellM?: number;
}

const COARSE_CELLS = 10_000;
const USUAL_CELLS = 500_000;

export function requestFor(
  project: Project,
  type: DeviceType,
  servers: readonly Server[],
  files: readonly Elevation[],
  sizes: Sizes,
  joins: boolean,
  lossDb: number,
): MapRequest {
  const { radiusM = usualRadiusM(project, type, servers, lossDb) } = sizes;
  const { wideM, highM } = sizeOf(areaOf(servers, radiusM));
  const squareM = Math.max(wideM * highM, servers.length * radiusM ** 2);
  const cellFor = (cells: number): number => Number(Math.sqrt(squareM / cells).toPrecision(1));
  const { cellM = cellFor(USUAL_CELLS) } = sizes;
  const [fine, coarse] = [cellM, Math.max(cellM, cellFor(COARSE_CELLS))].map((metres) =>
    coverageJob(project, type, servers, radiusM, metres, joins, lossDb),
  );
  return { type, coarse, fine, terrain: project.propagation.terrain, files };
}

/** Most edits, such as a sensor's move, leave the map as it is. */
export function isSameMap(a: MapRequest, b: MapRequest): boolean {
  const [textA, textB] = [a, b].map(({ fine, type }) =>
    JSON.stringify([type, { ...fine, scenery: { ...fine.scenery, obstacles: [] } }]),
  );
  return textA === textB && a.fine.scenery.obstacles === b.fine.scenery.obstacles && isSame(a.files, b.files);
}
