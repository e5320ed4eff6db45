import { CRITERIA } from '../../allocation/criteria';
import { mean } from '../../link-simulation/statistics';
import type { Bounds, ChartSpec } from '../../presentation/charts/spec';
import { formatChange } from '../../text/units';
import { converted, isDominated, jackknifeInterval, meanInterval } from '../intervals';
import { PARAMETERS, spread } from '../parameters';
import { asInterval, feasibleAt, networkAt, type ReportRow, type Study } from '../study';
import {
  infeasibleCell,
  infeasibleColumn,
  infeasibleMarks,
  infeasibleNotes,
  sweptSeries,
} from '../swept-lines';
import { MAXIMUM_POWER } from './efficiency-figures';

const POWERS_DBM = spread(PARAMETERS.power, 0, 30, 13);
const GOODPUT_BPS = 1250;
const SERIES = [
  { key: 'twoRounds', rounds: 2, colour: CRITERIA.mpee.colour, marker: 'circle', dash: undefined },
  { key: 'threeRounds', rounds: 3, colour: CRITERIA.mgo.colour, marker: 'plus', dash: [5, 4] },
] as const;

interface Gain {
  readonly value: number;
  readonly interval?: Bounds;
}

/** Each pair holds one network's product with one round and with more. Both are of the same network, which the intervals allow for. */
const AVERAGES = [
  {
    suffix: '',
    words: 'ratio of means',
    gainOf: (pairs: number[][]): Gain => ({
      value: mean(pairs.map(([, more]) => more)) / mean(pairs.map(([once]) => once)) - 1,
      interval: isDominated(pairs.map(([once]) => once))
        ? undefined
        : jackknifeInterval(pairs, ([once, more]) => more / once - 1),
    }),
  },
  {
    suffix: 'MeanOfRatios',
    words: 'mean of ratios',
    gainOf(pairs: number[][]): Gain {
      const ratios = pairs.map(([once, more]) => more / once);
      return { value: mean(ratios) - 1, interval: converted(meanInterval(ratios), (ratio) => ratio - 1) };
    },
  },
];

const LINES = SERIES.flatMap(({ key, rounds }) =>
  AVERAGES.map(({ suffix, words, gainOf }) => ({
    key: key + suffix,
    label: `M = ${rounds}, ${words}`,
    formerLabel: `${rounds} rounds${suffix && `, ${words}`}`,
    gainOf: (products: number[][]) => gainOf(products.map((product) => [product[0], product[rounds - 1]])),
  })),
);

/** Fig. 7. A sample is the product of the efficiencies with 1, 2 and 3 rounds, or `null` if one of them is infeasible. */
export const roundsGain: Study<number[] | null> = {
  title: 'Fig. 7',
  description:
    'The PEE gain with at most M = 2 and M = 3 HARQ rounds over M = 1, versus the maximum transmit power, at 1.25 kbit/s.',
  source: 'paper',
  count: ({ settings }) => POWERS_DBM.length * settings.networks,
  sample(input, index, { plan }) {
    const { networks } = input.settings;
    const network = PARAMETERS.goodput.set(networkAt(input, index % networks), GOODPUT_BPS);
    const project = PARAMETERS.power.set(network, POWERS_DBM[Math.floor(index / networks)]);
    const solutions = [1, 2, 3].flatMap(
      (rounds) => plan(PARAMETERS.rounds.set(project, rounds), ['mpee']).results[0].solved ?? [],
    );
    return solutions.length === 3
      ? solutions.map(({ objective }) => objective ** project.links.length)
      : null;
  },
  report({ settings: { networks } }, samples) {
    const feasible = POWERS_DBM.map((_, point) => feasibleAt(samples, point, networks));
    const gains = feasible.map(
      (products) =>
        new Map(products.length > 0 ? LINES.map(({ key, gainOf }) => [key, gainOf(products)]) : []),
    );
    const rows = POWERS_DBM.map((value, point): ReportRow => ({
      value,
      networks,
      infeasible: networks - feasible[point].length,
      ...Object.fromEntries([...gains[point]].map(([key, gain]) => [key, gain.value])),
    }));
    const dominated = feasible.filter(
      (own) => own.length > 1 && isDominated(own.map(([once]) => once)),
    ).length;
    const { unit, format, label: formerLabel } = PARAMETERS.power;
    const charts = AVERAGES.map(({ suffix, words }): ChartSpec => ({
      kind: 'lines',
      title: `PEE gain, as a ${words}`,
      x: { quantity: MAXIMUM_POWER, unit, min: POWERS_DBM[0], max: POWERS_DBM.at(-1), format },
      y: { quantity: 'PEE gain over M = 1', unit: '%', format: (percent) => formatChange(percent / 100) },
      series: SERIES.flatMap(({ key, rounds, ...look }) =>
        sweptSeries({ name: `M = ${rounds}`, style: 'marked', ...look }, rows, (point) => {
          const { value, interval } = gains[point].get(key + suffix) as Gain;
          return { y: 100 * value, interval: converted(interval, (part) => 100 * part) };
        }),
      ),
      crosses: infeasibleMarks(rows),
      intervalRemark: dominated > 0 && !suffix ? 'No interval where a few networks dominate' : undefined,
    }));
    return {
      notes: [
        'PEE is the product of the links’ energy efficiencies, and M is the most HARQ rounds that a packet may take.',
        'The paper gives about 22% at 0 dBm, and does not say how it averages. Both the ratio of the mean products and the mean of the ratios are shown.',
        ...(dominated > 0
          ? [
              `At ${dominated} of ${rows.length} points a few networks make up most of the mean product. The ratio of means there can change greatly with the seed, and no confidence interval is given for it, because none would hold.`,
            ]
          : []),
        ...infeasibleNotes(rows),
      ],
      columns: [
        { key: 'value', label: MAXIMUM_POWER, formerLabel, unit, format },
        infeasibleColumn(networks),
        ...LINES.map(({ key, label, formerLabel }) => ({
          key,
          label,
          formerLabel,
          unit: 'gain',
          format: formatChange,
        })),
      ],
      rows,
      intervals: gains.map((own, point) => ({
        infeasible: infeasibleCell(networks - feasible[point].length, networks),
        ...Object.fromEntries(LINES.map(({ key }) => [key, asInterval(own.get(key)?.interval)])),
      })),
      charts,
    };
  },
};
