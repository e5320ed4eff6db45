import type { Bounds } from '../ground/terrain/grid';
import type { CoverageJob } from '../planning/coverage/job';
import type { Terrain } from '../project/schema';

export const BATCH_NAMES = ['study', 'simulation', 'coverage'] as const;
export type BatchName = (typeof BATCH_NAMES)[number];

export interface CoverageRequest {
  readonly job: CoverageJob;
  readonly terrain?: Terrain;
  /** Where the ground is read. */
  readonly bounds: Bounds;
}
