import { mean } from '../../link-simulation/statistics';
import { formatCount, formatNumber } from '../../text/units';
import {
  type Checked,
  crossCheck,
  DISTANCE_COLUMNS,
  distances,
  methodName,
  RUNS,
  runsOf,
  type Sample,
} from '../cross-check';
import type { ReportRow, Study } from '../study';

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

/** Table I. */
export const complexity: Study<Sample> = {
  ...crossCheck,
  title: 'Table I',
  description: 'Counts the iterations of each published method, and gives the paper’s bound on its flops.',
  source: 'paper',
  defaults: {},
  report(input, samples) {
    const perAlternation = (runs: readonly Checked[]): number =>
      mean(runs.map(({ dinkelbachSteps = 0, iterations }) => dinkelbachSteps / iterations));
    const rows = [...PAPER].map(([run, paper]): ReportRow => {
      const runs = runsOf(input, samples, run);
      const iterations = mean(runs.map((entry) => entry.iterations));
      // AO adds, for each step of Dinkelbach's method, a program of one variable and three constraints a link.
      const ours =
        iterations * (flops(paper.variables, paper.constraints) + perAlternation(runs) * K * flops(1, 3));
      return {
        method: methodName(RUNS[run]),
        ...paper,
        paperIterations: paper.iterations,
        paperFlops: paper.flops,
        iterations,
        flops: ours,
        ...distances(runs),
      };
    });
    return {
      notes: [
        `AO takes ${formatNumber(perAlternation(runsOf(input, samples, 5)))} steps of Dinkelbach’s method per round; the paper has 3.65.`,
        'The paper gives no stopping thresholds, so the counts of Jong and SCA can agree only in order of magnitude.',
        'Its flops for SCA are a tenth of what its own formula gives.',
      ],
      columns: [
        { key: 'method', label: 'Method' },
        { key: 'variables', label: 'V' },
        { key: 'constraints', label: 'C' },
        { key: 'paperIterations', label: 'N, paper', format: formatNumber },
        { key: 'iterations', label: 'N', format: formatNumber },
        { key: 'paperFlops', label: 'Flops, paper', format: formatCount },
        { key: 'flops', label: 'Flops', format: formatCount },
        ...DISTANCE_COLUMNS,
      ],
      rows,
      charts: [],
    };
  },
};
