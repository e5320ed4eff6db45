import { CRITERION_IDS, type CriterionId, PAPER_CRITERIA } from '../allocation/criteria';
import type { BandSolver } from '../planning/band/solver';
import type { plan } from '../planning/plan';
import type { Bounds, ChartSpec } from '../presentation/charts/spec';
import type { Figure } from '../presentation/figures';
import { paperNetwork } from '../project/random-deployment';
import type { Project } from '../project/schema';
import { seededRandom } from '../link-simulation/random';
import type { Reading } from './readings';
import type { StudySettings } from './settings';

export interface StudyInput {
  readonly settings: StudySettings;
  /** Without one, the study draws networks of the paper's section VI-A. */
  readonly project?: Project;
}

/** A study is handed these, so that the page can describe it and report on it without them. */
export interface Solvers {
  readonly plan: typeof plan;
  readonly BandSolver: typeof BandSolver;
}

export interface ReportColumn extends Partial<Figure> {
  /** Names the column in JSON. */
  readonly key: string;
  readonly label: string;
  /** What stands where a row has no figure, if a dash would not say why. */
  readonly missing?: string;
}

/** `null` is a figure that does not exist, such as that of an infeasible plan. */
export type ReportRow = Readonly<Record<string, string | number | null>>;

/** A figure's 95% confidence interval. Its upper bound is Infinity where the samples give none. */
export interface Interval {
  readonly bounds: Bounds;
  /** How it reads, where the column's format would not do. */
  readonly text?: string;
}

export const asInterval = (bounds?: Bounds): Interval | undefined => bounds && { bounds };

/** By column key. A key without an interval still gives the CSV its two columns. */
export type RowIntervals = Readonly<Record<string, Interval | undefined>>;

export interface Report {
  readonly notes: readonly string[];
  readonly columns: readonly ReportColumn[];
  /** The keys of the columns that people are shown, in order. By default, all. Files hold all. */
  readonly shownKeys?: readonly string[];
  readonly rows: readonly ReportRow[];
  /** By row, for the figures that are estimated from random samples. */
  readonly intervals?: readonly RowIntervals[];
  /** By row and column key: the figures that a shelf life ends sooner. `rows` keeps the arithmetic. */
  readonly shelved?: readonly Readonly<Record<string, Reading['shelved']>>[];
  readonly charts: readonly ChartSpec[];
}

/** A number of samples that do not depend on one another, so that any thread can take any of them. */
export interface Study<Sample = unknown> {
  readonly title: string;
  readonly description: string;
  /** What it runs on: a project, the paper's random networks, either of those, or no network at all. */
  readonly source: 'project' | 'paper' | 'either' | 'none';
  /** Why it has nothing to say of packet radios, if so. */
  readonly needsBand?: string;
  /** The settings that it reads besides `networks` and `seed`, and its own defaults. */
  readonly reads?: readonly (keyof StudySettings)[];
  readonly defaults?: Partial<StudySettings>;
  /** Whether it draws at random even on a project, so that `networks` and `seed` count there too. */
  readonly drawsOnProject?: boolean;
  count(input: StudyInput, solvers: Solvers): number;
  /** Plain data. */
  sample(input: StudyInput, index: number, solvers: Solvers): Sample;
  report(input: StudyInput, samples: readonly Sample[]): Report;
}

export function networkCount({ project, settings }: StudyInput): number {
  return project ? 1 : settings.networks;
}

/** The paper's networks are compared under the paper's criteria. */
export function criteriaOf({ project }: StudyInput): CriterionId[] {
  return project ? CRITERION_IDS : PAPER_CRITERIA;
}

export function networkAt({ project, settings }: StudyInput, index: number): Project {
  return project ?? paperNetwork(seededRandom(settings.seed, index));
}

/** The samples of one point, where each point has one for every network and `null` stands for an infeasible plan. */
export function feasibleAt<Sample>(
  samples: readonly (Sample | null)[],
  point: number,
  networks: number,
): Sample[] {
  return samples.slice(point * networks, (point + 1) * networks).filter((sample) => sample !== null);
}
