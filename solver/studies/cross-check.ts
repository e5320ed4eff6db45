import { acronym, criterionOf, type OptimisedId } from '../allocation/criteria';
import type { Problem } from '../allocation/problem';
import { bandProblem } from '../planning/band/problem';
import type { BandProject } from '../project/schema';
import type { Iterations } from '../published';
import { mean } from '../link-simulation/statistics';
import { formatCount, formatNumber, formatSeconds, formatSi, plural } from '../text/units';
import { meanInterval, within } from './intervals';
import {
  asInterval,
  type Interval,
  networkAt,
  networkCount,
  type ReportColumn,
  type ReportRow,
  type Study,
  type StudyInput,
} from './study';

export const RUNS: readonly { criterion: OptimisedId; method: 'published' | 'sca' | 'ao'; name: string }[] = [
  { criterion: 'mpee', method: 'published', name: 'interior point' },
  { criterion: 'mpo', method: 'published', name: 'interior point' },
  { criterion: 'mmee', method: 'published', name: 'interior point' },
  { criterion: 'msee', method: 'published', name: 'Jong' },
  { criterion: 'mgee', method: 'sca', name: 'SCA' },
  { criterion: 'mgee', method: 'ao', name: 'AO' },
];

export interface Checked extends Iterations {
  readonly fast: number;
  readonly published: number;
  readonly seconds: number;
}

/** Text says why there is no result. */
export type Sample = Checked | string;

export function runsOf(input: StudyInput, samples: readonly Sample[], run: number): Checked[] {
  const networks = networkCount(input);
  return samples.slice(run * networks, (run + 1) * networks).filter((sample) => typeof sample !== 'string');
}

export function methodName({ criterion, name }: (typeof RUNS)[number]): string {
  return `${acronym(criterion)}, ${name}`;
}

const formatDistance = (part: number): string =>
  part < 1e-4 ? part.toExponential(0) : `${formatNumber(100 * part)}%`;

export const DISTANCE_COLUMNS: readonly ReportColumn[] = [
  {
    key: 'meanDistance',
    label: 'Mean gap to optimum',
    formerLabel: 'Off the optimum, mean',
    unit: 'relative',
    format: formatDistance,
  },
  {
    key: 'worstDistance',
    label: 'Worst gap',
    formerLabel: 'Worst',
    unit: 'relative',
    format: formatDistance,
  },
];

/** Of the two methods on one and the same network. */
export const distanceOf = ({ fast, published }: Checked): number => Math.abs(published / fast - 1);

/** Of a mean over the runs. */
export const runInterval = (runs: readonly Checked[], of: (run: Checked) => number): Interval | undefined =>
  asInterval(within(meanInterval(runs.map(of)), 0));

const AVERAGED = ['fast', 'published', 'iterations', 'newtonSteps', 'seconds'] as const;

export function distances(runs: readonly Checked[]): ReportRow {
  const parts = runs.map(distanceOf);
  return { meanDistance: mean(parts), worstDistance: parts.reduce((a, b) => Math.max(a, b)) };
}

/** The problem that the paper's methods solve. A link of a pool may then take all of the pool's power. */
function withoutLimits(problem: Problem): Problem {
  const none = new Float64Array(problem.count);
  return { ...problem, pools: [], minW: none, minSnr: none };
}

function hasLimits(project: BandProject): boolean {
  const { pools, minW } = bandProblem(project);
  return pools.length > 0 || minW.some(Boolean) || project.links.some(({ maxLoss }) => maxLoss !== undefined);
}

export const crossCheck: Study<Sample> = {
  title: 'Cross-check',
  description:
    'Solves the plan with the paper’s own methods, and compares their answers with the fast method’s.',
  source: 'either',
  needsBand: 'The paper’s methods allocate a shared band',
  defaults: { networks: 10 },
  count: (input) => RUNS.length * networkCount(input),
  sample(input, index, { BandSolver }) {
    const networks = networkCount(input);
    const { criterion, method } = RUNS[Math.floor(index / networks)];
    const solver = new BandSolver(
      withoutLimits(bandProblem(networkAt(input, index % networks) as BandProject)),
    );
    const startMs = performance.now();
    const published = solver.solve(criterion, method);
    const seconds = (performance.now() - startMs) / 1000;
    const fast = solver.solve(criterion);
    if (!('allocation' in published && 'allocation' in fast))
      return (
        ('reason' in published && published.reason) || 'The plan is infeasible, so there is nothing to check.'
      );
    return {
      ...(published.effort as Iterations),
      fast: fast.objective,
      published: published.objective,
      seconds,
    };
  },
  report(input, samples) {
    const solved = samples.filter((sample) => typeof sample !== 'string');
    const rows = RUNS.map((run, i): ReportRow => {
      const runs = runsOf(input, samples, i);
      const means = AVERAGED.map((key) => [key, mean(runs.map((entry) => entry[key]))]);
      return {
        method: methodName(run),
        unit: criterionOf(run.criterion).unit,
        ...(runs.length > 0 && { ...Object.fromEntries(means), ...distances(runs) }),
      };
    });
    const intervals = RUNS.map((_, i) => {
      const runs = runsOf(input, samples, i);
      return {
        ...Object.fromEntries(AVERAGED.map((key) => [key, runInterval(runs, (run) => run[key])])),
        meanDistance: runInterval(runs, distanceOf),
      };
    });
    const [switched, stopped] = [
      solved.filter((run) => run.switchedToSca).length,
      solved.filter((run) => run.stoppedEarly).length,
    ];
    const objective = (value: number): string => formatSi(value, '');
    return {
      notes: [
        `SCA and AO are local methods, and may end below the optimum. ${input.project ? 'MGO and MLT have' : 'MGO has'} no published method.`,
        input.project &&
          hasLimits(input.project as BandProject) &&
          'The published methods do not support pooled power, a minimum power or a loss target, so both methods run without them. The plan’s own figures may be worse.',
        input.project?.band.subcarriers &&
          'The published methods do not support subcarriers, so both methods use continuous shares.',
        switched > 0 && `AO handed over to SCA in ${plural(switched, 'run')}.`,
        stopped > 0 && `${plural(stopped, 'run')} reached the iteration limit before converging.`,
        ...new Set(samples.filter((sample) => typeof sample === 'string')),
      ].filter((note) => typeof note === 'string'),
      columns: [
        { key: 'method', label: 'Method' },
        { key: 'fast', label: 'Fast', format: objective },
        { key: 'published', label: 'Published', format: objective },
        { key: 'unit', label: 'Unit' },
        ...(input.project
          ? [{ ...DISTANCE_COLUMNS[0], label: 'Gap to optimum', formerLabel: 'Off the optimum' }]
          : DISTANCE_COLUMNS),
        { key: 'iterations', label: 'Iterations', format: formatCount },
        { key: 'newtonSteps', label: 'Newton steps', format: formatCount },
        { key: 'seconds', label: 'Time', unit: 's', format: formatSeconds },
      ],
      rows,
      intervals: input.project ? undefined : intervals,
      charts: [],
    };
  },
};
