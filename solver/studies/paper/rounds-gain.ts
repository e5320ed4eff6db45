import { CRITERIA } from '../../allocation/criteria';
import { mean } from '../../link-simulation/statistics';
import { formatChange } from '../../text/units';
import { PARAMETERS, spread } from '../parameters';
import { feasibleAt, networkAt, type ReportRow, type Study } from '../study';
import { infeasibleColumn, infeasibleMarks, infeasibleNotes, sweptSeries } from '../swept-lines';

const POWERS_DBM = spread(PARAMETERS.power, 0, 30, 13);
const GOODPUT_BPS = 1250;
const SERIES = [
  { key: 'twoRounds', label: '2 rounds', colour: CRITERIA.mpee.colour, style: 'marked' },
  { key: 'threeRounds', label: '3 rounds', colour: CRITERIA.mgo.colour, style: 'dashed' },
] as const;

/** Fig. 7. A sample is the product of the efficiencies with 1, 2 and 3 rounds, or `null` if one of them is infeasible. */
export const roundsGain: Study<number[] | null> = {
  title: 'Fig. 7',
  description:
    'Shows what a second and a third HARQ round add to the product of the efficiencies, at 1.25 kbit/s.',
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
    const rows = POWERS_DBM.map((value, point): ReportRow => {
      const products = feasibleAt(samples, point, networks);
      const gains = SERIES.flatMap(({ key }, i) => [
        [key, mean(products.map((product) => product[i + 1])) / mean(products.map(([once]) => once)) - 1],
        [`${key}MeanOfRatios`, mean(products.map((product) => product[i + 1] / product[0])) - 1],
      ]);
      return {
        value,
        networks,
        infeasible: networks - products.length,
        ...(products.length > 0 && Object.fromEntries(gains)),
      };
    });
    const lines = SERIES.flatMap((series) => [
      series,
      { ...series, key: `${series.key}MeanOfRatios`, label: `${series.label}, mean of ratios` },
    ]);
    const chart = (title: string, suffix: string): ReturnType<Study['report']>['charts'][number] => ({
      kind: 'lines',
      title,
      x: {
        label: 'Maximum power, dBm',
        min: POWERS_DBM[0],
        max: POWERS_DBM.at(-1),
        format: PARAMETERS.power.format,
      },
      y: { label: '%', format: (percent) => formatChange(percent / 100) },
      series: SERIES.flatMap(({ key, label, colour, style }) =>
        sweptSeries({ name: label, colour, style }, rows, (i) => ({
          y: 100 * (rows[i][key + suffix] as number),
        })),
      ),
      crosses: infeasibleMarks(rows),
    });
    return {
      notes: [
        'The paper gives about 22% at 0 dBm, and does not say how it averages. Both the ratio of the mean products and the mean of the ratios are shown.',
        ...infeasibleNotes(rows),
      ],
      columns: [
        { key: 'value', label: PARAMETERS.power.label, unit: 'dBm', format: PARAMETERS.power.format },
        infeasibleColumn(networks),
        ...lines.map(({ key, label }) => ({ key, label, unit: 'gain', format: formatChange })),
      ],
      rows,
      charts: [chart('Gain, as a ratio of means', ''), chart('Gain, as a mean of ratios', 'MeanOfRatios')],
    };
  },
};
