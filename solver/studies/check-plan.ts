import { acronym } from '../allocation/criteria';
import { bandProblem } from '../planning/band/problem';
import { activeLinks, type SolvedResult } from '../planning/results';
import type { Bounds } from '../presentation/charts/spec';
import { getById, linkName, nameOf } from '../project/lookup';
import type { BandLink, BandProject } from '../project/schema';
import { ErrorCounter } from '../link-simulation/count-errors';
import { wilsonInterval } from '../link-simulation/statistics';
import { InputError } from '../text/input-error';
import {
  formatChange,
  formatCount,
  formatDb,
  formatLoss,
  formatPercent,
  formatRate,
  plural,
  ratioToDb,
} from '../text/units';
import { SIMULATION_RANGES } from './simulations';
import {
  asInterval,
  type ReportColumn,
  type ReportRow,
  type RowIntervals,
  type Solvers,
  type Study,
  type StudyInput,
} from './study';

interface SolvedPlan {
  readonly snrPerW: Float64Array;
  readonly links: BandLink[];
  readonly solved: SolvedResult;
}

const known = new WeakMap<StudyInput, SolvedPlan>();

function solvedPlan(input: StudyInput, { plan }: Solvers): SolvedPlan {
  const project = input.project as BandProject;
  if (!known.has(input)) {
    const planned = plan(project, [input.settings.criterion]);
    const { solved } = planned.results[0];
    if (!solved) throw new InputError('The plan is infeasible, so there is no allocation to check.');
    known.set(input, { snrPerW: bandProblem(project).snrPerW, links: activeLinks(project, planned), solved });
  }
  return known.get(input) as SolvedPlan;
}

/** Packets delivered a round sent, with half of its 95% interval by the delta method. */
function efficiencyOf(delivered: readonly number[], packets: number): [value: number, within: number] {
  const arrived = delivered.reduce((a, b) => a + b);
  const lost = packets - arrived;
  const rounds = delivered.reduce((sum, count, m) => sum + count * (m + 1), lost * delivered.length);
  const value = arrived / rounds;
  const squares = delivered.reduce(
    (sum, count, m) => sum + count * (1 - value * (m + 1)) ** 2,
    lost * (value * delivered.length) ** 2,
  );
  // With no error seen, up to three might have been.
  return [value, Math.max(1.96 * Math.sqrt(squares), 3) / rounds];
}

const LOSS_COLUMNS: readonly ReportColumn[] = [
  { key: 'maxLoss', label: 'Loss target', unit: 'of the packets', format: formatLoss },
  { key: 'measuredLoss', label: 'Lost', unit: 'of the packets', format: formatPercent },
];

const lossInterval = ({ measuredLoss }: ReportRow, packets: number): Bounds =>
  wilsonInterval(Math.round((measuredLoss as number) * packets), packets);

/** Of the links that were checked and have a loss target. */
function lossNote(rows: readonly ReportRow[], packets: number): string {
  const over = rows.filter((row) => lossInterval(row, packets)[0] > (row.maxLoss as number)).length;
  // With no loss seen, up to three packets might have been lost.
  const unseen = rows.filter(({ maxLoss }) => (maxLoss as number) * packets < 3).length;
  const outcome = `${over > 0 ? plural(over, 'link misses its', 'links miss their') : 'No link misses its'} loss target by a statistically significant amount.`;
  return unseen > 0 ? `${outcome} It takes more packets to confirm ${plural(unseen, 'target')}.` : outcome;
}

/** A sample is one link's row. */
export const checkPlan: Study<ReportRow> = {
  title: 'Check by simulation',
  description:
    'Sends simulated packets over every link at its allocated SNR, and compares the measured goodput with the planned goodput.',
  source: 'project',
  needsBand: 'This study simulates the modulation and code of a shared band',
  reads: ['criterion', 'packets'],
  count: (input, solvers) => solvedPlan(input, solvers).links.length,
  sample(input, k, solvers) {
    const project = input.project as BandProject;
    const { snrPerW, links, solved } = solvedPlan(input, solvers);
    const { packets, seed } = input.settings;
    const scheme = getById(project.schemes, links[k].scheme);
    const share = solved.links.share[k];
    const snrDb = ratioToDb((snrPerW[k] * solved.links.txPowerW[k]) / share);
    const promisedBps = solved.links.goodputBps[k];
    const row = { link: linkName(project, links[k]), scheme: nameOf(scheme), snrDb, promisedBps };
    const bits = scheme.packetBits ?? 0;
    if (!scheme.chain || bits < SIMULATION_RANGES.bits.min || bits > SIMULATION_RANGES.bits.max) return row;
    const counter = new ErrorCounter({ ...scheme.chain, bits, rounds: links[k].maxRounds, seed });
    const delivered = counter.deliveries(snrDb, k, packets);
    const [efficiency, within] = efficiencyOf(delivered, packets);
    const { maxLoss } = links[k];
    const measuredBps =
      efficiency * share * project.band.bandwidthHz * scheme.bitsPerSymbol * scheme.codeRate;
    return {
      ...row,
      measuredBps,
      difference: measuredBps / promisedBps - 1,
      within: (within * measuredBps) / (efficiency || 1) / promisedBps,
      ...(maxLoss !== undefined && {
        maxLoss,
        measuredLoss: (packets - delivered.reduce((a, b) => a + b)) / packets,
      }),
    };
  },
  report({ settings }, rows) {
    const checked = rows.filter(({ measuredBps }) => measuredBps !== undefined);
    const short = checked.filter(
      ({ difference, within }) => (difference as number) < -(within as number),
    ).length;
    const targeted = checked.filter(({ maxLoss }) => maxLoss !== undefined);
    const unknown = rows.length - checked.length;
    const outcome =
      short > 0
        ? `${plural(short, 'link falls', 'links fall')} short of the planned goodput by a significant amount`
        : 'none falls short of the planned goodput by a significant amount';
    return {
      notes: [
        checked.length > 0 &&
          `${formatCount(settings.packets)} packets were sent over each of ${plural(checked.length, 'link')} under ${acronym(settings.criterion)}: ${outcome}.`,
        targeted.length > 0 && lossNote(targeted, settings.packets),
        unknown > 0 &&
          `${plural(unknown, 'link has', 'links have')} a scheme that cannot be simulated because its code is not known, as with the paper’s schemes. Choose a simulated scheme to check ${unknown > 1 ? 'them' : 'it'}.`,
      ].filter((note) => typeof note === 'string'),
      columns: [
        { key: 'link', label: 'Link' },
        { key: 'scheme', label: 'Scheme' },
        { key: 'snrDb', label: 'SNR', unit: 'dB', format: (db) => formatDb(db) },
        { key: 'promisedBps', label: 'Planned', formerLabel: 'Promised', unit: 'bit/s', format: formatRate },
        { key: 'measuredBps', label: 'Measured', unit: 'bit/s', format: formatRate },
        { key: 'difference', label: 'Difference', unit: 'relative', format: formatChange },
        {
          key: 'within',
          label: '95% interval',
          unit: 'relative',
          format: (part) => `±${formatPercent(part)}`,
        },
        ...(targeted.length > 0 ? LOSS_COLUMNS : []),
      ],
      rows,
      intervals: rows.map((row): RowIntervals =>
        row.measuredLoss === undefined
          ? {}
          : { measuredLoss: asInterval(lossInterval(row, settings.packets)) },
      ),
      charts: [],
    };
  },
};
