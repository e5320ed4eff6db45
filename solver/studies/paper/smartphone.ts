import { acronym } from '../../allocation/criteria';
import { sum } from '../../allocation/problem';
import { batteryJoules } from '../../battery/fleet';
import { type Plan, type SolvedResult, solvedResults } from '../../planning/results';
import type { ChartSpec } from '../../presentation/charts/spec';
import { sendingOf } from '../../presentation/figures';
import {
  PAPER_BATTERY_J,
  PAPER_DRAIN_MILLIONS,
  TRUE_BATTERY_J,
  WHY_MORE_MESSAGES,
} from '../../presentation/paper-counts';
import { SMARTPHONE } from '../../project/new-project';
import { mean } from '../../link-simulation/statistics';
import { seriesStyle } from '../../presentation/charts/series';
import { formatChange, formatNumber, headingOf, plural } from '../../text/units';
import { converted, meanInterval, within } from '../intervals';
import { asInterval, networkAt, type Study } from '../study';

const CRITERIA = ['mpee', 'mgo', 'mpo'] as const;
const JOULES = [PAPER_BATTERY_J, TRUE_BATTERY_J];

const average = (values: Float64Array): number => sum(values) / values.length;

/** The mean over the links, counted in `unit`s. */
const sent =
  (scenario: 'batch' | 'drain', figure: 'timeS' | 'messages', unit = 1) =>
  (result: SolvedResult): number =>
    average(sendingOf(result, scenario)[figure]) / unit;

const [BATCH, DRAIN, BOTH] = ['10⁷ sent messages', 'Full battery drain', 'Both'];
const TIME = { quantity: 'Transmit time Tt', unit: 's' };
const MESSAGES = { quantity: 'Transmitted messages Np', unit: 'millions' };

/** The paper's figures go by criterion. Its goodputs of 6150 and 6250 are misprints. */
const FIGURES: readonly {
  /** Released files name the row by this. People see the paper's scenario and quantity. */
  label: string;
  scenario: string;
  quantity: string;
  unit?: string;
  paper: readonly number[];
  value(result: SolvedResult, planned: Plan): number;
}[] = [
  {
    label: 'Charge left after the batch, %',
    scenario: BATCH,
    quantity: 'Remaining battery Qr',
    unit: '%',
    paper: [83, 72, 0],
    value: (result, { fleet }) =>
      100 * average(Float64Array.from(fleet.sender, (i) => sendingOf(result, 'batch').remaining[i])),
  },
  {
    label: 'Time to send it, s',
    scenario: BATCH,
    ...TIME,
    paper: [2150, 2222, 14_271],
    value: sent('batch', 'timeS'),
  },
  {
    label: 'Messages of it sent, millions',
    scenario: BATCH,
    ...MESSAGES,
    paper: [10, 10, 7],
    value: sent('batch', 'messages', 1e6),
  },
  {
    label: 'Battery life, s',
    scenario: DRAIN,
    ...TIME,
    paper: [12_937, 8063, 14_271],
    value: sent('drain', 'timeS'),
  },
  {
    label: 'Messages on one charge, millions',
    scenario: DRAIN,
    ...MESSAGES,
    paper: CRITERIA.map((id) => PAPER_DRAIN_MILLIONS[id]),
    value: sent('drain', 'messages', 1e6),
  },
  {
    label: 'Goodput, kbit/s',
    scenario: BOTH,
    quantity: 'Goodput ηA',
    unit: 'kbit/s',
    paper: [615, 625, 63],
    value: ({ links }) => average(links.goodputBps) / 1000,
  },
  {
    label: 'Mean rounds',
    scenario: BOTH,
    quantity: 'HARQ rounds nt',
    paper: [1.02, 1, 1.2],
    value: ({ links }) => average(links.meanRounds),
  },
  {
    label: 'Band used, %',
    scenario: BOTH,
    quantity: 'Used bandwidth γ̄',
    unit: '%',
    paper: [100, 100, 12.2],
    value: ({ links }) => 100 * sum(links.share),
  },
];
/** By position in `FIGURES`. */
const CHARTED = [0, 4];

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
    const results = FIGURES.map(({ label, scenario, quantity, unit, paper }, f) =>
      CRITERIA.map((criterion, c) => {
        const values = JOULES.map((_, j) => samples.map((sample) => sample[j][c][f]));
        const [ours, corrected] = values.map(mean);
        const bounds = values.map((own) => within(meanInterval(own), 0, unit === '%' ? 100 : Infinity));
        const differenceOf = (value: number): number =>
          Math.abs(value - paper[c]) < 1e-9 ? 0 : value / paper[c] - 1;
        const row = {
          figure: label,
          criterion: acronym(criterion),
          paper: paper[c],
          ours,
          difference: differenceOf(ours),
          corrected,
          scenario,
          quantity: headingOf({ label: quantity, unit }),
        };
        const intervals = {
          ours: asInterval(bounds[0]),
          difference: asInterval(converted(bounds[0], differenceOf)),
          corrected: asInterval(bounds[1]),
        };
        return { row, intervals, bounds };
      }),
    );
    const rows = results.flat().map(({ row }) => row);
    const worst = rows.reduce((a, b) => (Math.abs(b.difference) > Math.abs(a.difference) ? b : a));
    const charts = CHARTED.map((f): ChartSpec => {
      const { scenario, quantity, unit } = FIGURES[f];
      return {
        kind: 'columns',
        title: `${quantity}, ${scenario.toLowerCase()}`,
        category: 'Source',
        categories: ['Paper', 'At 11,550 J', 'At 41,580 J'],
        value: { quantity, unit, format: digits },
        series: results[f].map(({ row: { paper, ours, corrected }, bounds }, c) => ({
          ...seriesStyle(CRITERIA[c]),
          values: [paper, ours, corrected],
          intervals: [undefined, ...bounds],
        })),
      };
    });
    return {
      notes: [
        `These are means over ${plural(samples.length, 'random network')}. The largest difference from the paper is ${formatChange(worst.difference)}, for ${worst.criterion} in “${worst.quantity}”.`,
        'The paper converts 3000 mAh at 3.85 V to 11,550 J. The correct value is 41,580 J, so batteries last 3.6 times as long, and MPO does finish the batch.',
        'The paper prints goodputs of 6150 and 6250 kbit/s for MPEE and MGO. These are misprints of 615 and 625 kbit/s, which the column Paper gives.',
        WHY_MORE_MESSAGES,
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
        { key: 'scenario', label: 'Scenario' },
        { key: 'quantity', label: 'Quantity' },
      ],
      shownKeys: ['quantity', 'scenario', 'criterion', 'paper', 'ours', 'difference', 'corrected'],
      rows,
      intervals: results.flat().map(({ intervals }) => intervals),
      charts,
    };
  },
};
