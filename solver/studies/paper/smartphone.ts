import { acronym } from '../../allocation/criteria';
import { sum } from '../../allocation/problem';
import { batteryJoules } from '../../battery/fleet';
import { type Plan, type SolvedResult, solvedResults } from '../../planning/results';
import { seriesStyle } from '../../presentation/charts/battery-charts';
import { sendingOf } from '../../presentation/figures';
import { SMARTPHONE } from '../../project/new-project';
import { mean } from '../../link-simulation/statistics';
import { formatChange, formatNumber, plural } from '../../text/units';
import { networkAt, type Study } from '../study';

const CRITERIA = ['mpee', 'mgo', 'mpo'] as const;
/** What the paper takes 3000 mAh at 3.85 V to be, and what it is. */
const JOULES = [11_550, batteryJoules(SMARTPHONE.batteryMah, SMARTPHONE.batteryVolts)];

const average = (values: Float64Array): number => sum(values) / values.length;

/** The mean over the links, counted in `unit`s. */
const sent =
  (scenario: 'batch' | 'drain', figure: 'timeS' | 'messages', unit = 1) =>
  (result: SolvedResult): number =>
    average(sendingOf(result, scenario)[figure]) / unit;

/** The paper's figures go by criterion. Its goodputs of 6150 and 6250 are misprints. */
const FIGURES: readonly {
  label: string;
  paper: readonly number[];
  value(result: SolvedResult, planned: Plan): number;
}[] = [
  {
    label: 'Charge left after the batch, %',
    paper: [83, 72, 0],
    value: (result, { fleet }) =>
      100 * average(Float64Array.from(fleet.sender, (i) => sendingOf(result, 'batch').remaining[i])),
  },
  { label: 'Time to send it, s', paper: [2150, 2222, 14_271], value: sent('batch', 'timeS') },
  { label: 'Messages of it sent, millions', paper: [10, 10, 7], value: sent('batch', 'messages', 1e6) },
  { label: 'Battery life, s', paper: [12_937, 8063, 14_271], value: sent('drain', 'timeS') },
  { label: 'Messages on one charge, millions', paper: [60, 40, 7], value: sent('drain', 'messages', 1e6) },
  { label: 'Goodput, kbit/s', paper: [615, 625, 63], value: ({ links }) => average(links.goodputBps) / 1000 },
  { label: 'Mean rounds', paper: [1.02, 1, 1.2], value: ({ links }) => average(links.meanRounds) },
  { label: 'Band used, %', paper: [100, 100, 12.2], value: ({ links }) => 100 * sum(links.share) },
];

const digits = (value: number): string => (value >= 1000 ? String(Math.round(value)) : formatNumber(value));

/** Table III. A sample goes by battery, criterion and figure. */
export const smartphone: Study<number[][][]> = {
  title: 'Table III',
  description:
    'The smartphone case at 25 dBm, on the paper’s 11,550 J and on the 41,580 J that its battery holds.',
  source: 'paper',
  defaults: { networks: 1000 },
  count: ({ settings }) => settings.networks,
  sample: (input, index, { plan }) =>
    JOULES.map((joules) => {
      // The paper draws both ends' power from one battery.
      const { txCircuitW, rxCircuitW, batteryVolts } = SMARTPHONE;
      const type = {
        ...SMARTPHONE,
        txCircuitW: txCircuitW + rxCircuitW,
        rxCircuitW: 0,
        batteryMah: joules / batteryJoules(1, batteryVolts),
      };
      const planned = plan({ ...networkAt(input, index), deviceTypes: [type] }, CRITERIA);
      return solvedResults(planned).map(({ solved }) => FIGURES.map(({ value }) => value(solved, planned)));
    }),
  report(_input, samples) {
    const rows = FIGURES.flatMap(({ label, paper }, f) =>
      CRITERIA.map((criterion, c) => {
        const [ours, corrected] = JOULES.map((_, j) => mean(samples.map((sample) => sample[j][c][f])));
        return {
          figure: label,
          criterion: acronym(criterion),
          paper: paper[c],
          ours,
          difference: Math.abs(ours - paper[c]) < 1e-9 ? 0 : ours / paper[c] - 1,
          corrected,
        };
      }),
    );
    const worst = rows.reduce((a, b) => (Math.abs(b.difference) > Math.abs(a.difference) ? b : a));
    const chart = (title: string): ReturnType<Study['report']>['charts'][number] => ({
      kind: 'columns',
      title,
      categories: ['Paper', 'At 11,550 J', 'At 41,580 J'],
      value: { format: digits },
      series: rows
        .filter(({ figure }) => figure === title)
        .map(({ paper, ours, corrected }, c) => ({
          ...seriesStyle(CRITERIA[c]),
          values: [paper, ours, corrected],
        })),
    });
    return {
      notes: [
        `These are means over ${plural(samples.length, 'random network')}. The largest difference from the paper is ${formatChange(worst.difference)}: ${worst.criterion}, ${worst.figure.toLowerCase()}.`,
        'The paper converts 3000 mAh at 3.85 V to 11,550 J. The correct value is 41,580 J, so batteries last 3.6 times as long, and MPO does finish the batch.',
      ],
      columns: [
        { key: 'figure', label: 'Figure' },
        { key: 'criterion', label: 'Criterion' },
        { key: 'paper', label: 'Paper' },
        { key: 'ours', label: 'At 11,550 J', format: digits },
        {
          key: 'difference',
          label: 'Difference',
          unit: 'relative',
          format: (part) => `${part > 0 ? '+' : ''}${(100 * part).toFixed(1)}%`.replace(/^.0\.0/, '0.0'),
        },
        { key: 'corrected', label: 'At 41,580 J', format: digits },
      ],
      rows,
      charts: [chart(FIGURES[0].label), chart(FIGURES[4].label)],
    };
  },
};
