import { acronym } from '../../allocation/criteria';
import { mean } from '../../link-simulation/statistics';
import { formatCount, formatNumber } from '../../text/units';
import {
  type Checked,
  crossCheck,
  DISTANCE_COLUMNS,
  distanceOf,
  distances,
  methodName,
  runInterval,
  RUNS,
  runsOf,
  type Sample,
} from '../cross-check';
import { jackknifeInterval, within } from '../intervals';
import { asInterval, type ReportColumn, type ReportRow, type Study } from '../study';

const K = 8;

/** The paper's bound on one run of the interior-point method. */
const flops = (variables: number, constraints: number): number => variables * (variables ** 3 + constraints);

/** By position in `RUNS`: the paper's variables V, constraints C, iterations N and total flops. It has no column for MPO. */
const PAPER = new Map([
  [0, { variables: 2 * K, constraints: 2 * K + 1, iterations: 1, flops: 65_808 }],
  [2, { variables: 2 * K + 1, constraints: 3 * K + 1, iterations: 1, flops: 83_946 }],
  [3, { variables: 2 * K, constraints: 2 * K + 1, iterations: 979.1, flops: 64_432_613 }],
  [4, { variables: 3 * K, constraints: 3 * K + 1, iterations: 839.18, flops: 27_892_329 }],
  [5, { variables: K + 1, constraints: 2 * K + 3, iterations: 3, flops: 20_546 }],
]);

const stepsPerAlternation = ({ dinkelbachSteps = 0, iterations }: Checked): number =>
  dinkelbachSteps / iterations;

const FIGURE_COLUMNS: readonly ReportColumn[] = [
  { key: 'variables', label: 'Variables V', formerLabel: 'V' },
  { key: 'constraints', label: 'Constraints C', formerLabel: 'C' },
  { key: 'paperIterations', label: 'N, paper', format: formatNumber },
  { key: 'iterations', label: 'Iterations N', formerLabel: 'N', format: formatNumber },
  { key: 'paperFlops', label: 'Total flops, paper', formerLabel: 'Flops, paper', format: formatCount },
  { key: 'flops', label: 'Total flops', formerLabel: 'Flops', format: formatCount },
  ...DISTANCE_COLUMNS,
];

/** Table I. */
export const complexity: Study<Sample> = {
  ...crossCheck,
  title: 'Table I',
  description: 'Counts the iterations of each published method, and gives the paper’s bound on its flops.',
  source: 'paper',
  defaults: {},
  report(input, samples) {
    const results = [...PAPER].map(([run, paper]) => {
      const runs = runsOf(input, samples, run);
      const counts = runs.map((entry) => [entry.iterations, stepsPerAlternation(entry)]);
      // AO adds, for each step of Dinkelbach's method, a program of one variable and three constraints a link.
      const totalFlops = ([iterations, steps]: readonly number[]): number =>
        iterations * (flops(paper.variables, paper.constraints) + steps * K * flops(1, 3));
      const means = [0, 1].map((i) => mean(counts.map((own) => own[i])));
      const { criterion, method, name } = RUNS[run];
      const row: ReportRow = {
        method: methodName(RUNS[run]),
        ...paper,
        paperIterations: paper.iterations,
        paperFlops: paper.flops,
        iterations: means[0],
        flops: totalFlops(means),
        ...distances(runs),
        algorithm: `${acronym(criterion)}${method === 'published' ? '' : `-${name}`}`,
      };
      const intervals = {
        iterations: runInterval(runs, ({ iterations }) => iterations),
        flops: asInterval(within(jackknifeInterval(counts, totalFlops), 0)),
        meanDistance: runInterval(runs, distanceOf),
      };
      return { row, intervals };
    });
    const steps = mean(runsOf(input, samples, 5).map(stepsPerAlternation));
    return {
      notes: [
        `For MGEE-AO, the iterations are the paper’s Nout, the number of alternations. Each takes ${formatNumber(steps)} steps of Dinkelbach’s method; the paper has 3.65.`,
        'The paper gives no stopping thresholds, so the counts of MSEE (Jong’s method) and MGEE-SCA can agree only in order of magnitude.',
        'Its flops for SCA are a tenth of what its own formula gives.',
      ],
      columns: [
        { key: 'method', label: 'Method' },
        ...FIGURE_COLUMNS,
        { key: 'algorithm', label: 'Algorithm' },
      ],
      shownKeys: ['algorithm', ...FIGURE_COLUMNS.map(({ key }) => key)],
      rows: results.map(({ row }) => row),
      intervals: results.map(({ intervals }) => intervals),
      charts: [],
    };
  },
};
