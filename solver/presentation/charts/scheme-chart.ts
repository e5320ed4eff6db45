import type { Scheme } from '../../harq/schemes';
import { formatDb, ratioToDb } from '../../text/units';
import { markerAt } from './markers';
import type { LineChart, LinePoint, LineSeries } from './spec';

const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9'];
/** A marker on a fit would look like a measurement, so the fits differ by their dashes. */
const DASHES = [undefined, [6, 3], [1.5, 2.5], [6, 2, 1.5, 2], [11, 3]];
const LOWEST = 1e-5;

const pointsOf = ({ points = [] }: Scheme): LinePoint[][] =>
  points.map(({ snrDb, errorRate }) => snrDb.map((x, i) => ({ x, y: errorRate[i] })));

/** A fit is a straight line on these axes. `points` go by round. */
export function schemeChart(scheme: Scheme, points = pointsOf(scheme)): LineChart {
  const { g, d, origin } = scheme;
  const series = g.flatMap((gain, m): LineSeries[] => {
    const look = { name: `After round ${m + 1}`, colour: COLOURS[m % COLOURS.length] };
    return [
      {
        ...look,
        meaning: origin === 'paper' ? 'Approximation of Table II' : 'Fit',
        dash: DASHES[m % DASHES.length],
        points: [1, LOWEST].map((y) => ({ x: ratioToDb(gain / y) / d[m], y })),
      },
      {
        ...look,
        meaning: origin === 'measured' || !origin ? 'Measured' : 'Simulated',
        style: 'dots',
        marker: markerAt(m),
        points: points[m] ?? [],
      },
    ];
  });
  return {
    kind: 'lines',
    title: `Packet error rate of ${scheme.name || scheme.id}`,
    x: { quantity: 'Mean SNR', unit: 'dB', format: (db) => formatDb(db) },
    y: {
      quantity: 'Packet error rate',
      logarithmic: true,
      min: LOWEST,
      max: 1,
      format: (rate) => rate.toExponential(1),
    },
    series,
  };
}
