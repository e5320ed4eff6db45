import { BLOCK_FADING, FAST_FADING, type Scheme } from '../../harq/schemes';
import { schemeChart } from '../../presentation/charts/scheme-chart';
import { curveSnrsDb, measureAt } from '../../link-simulation/curve';
import { type ErrorPoint, fitErrors } from '../../link-simulation/fit';
import { wilsonInterval } from '../../link-simulation/statistics';
import type { Bounds, LineChart } from '../../presentation/charts/spec';
import { formatDb, ratioToDb } from '../../text/units';
import { converted } from '../intervals';
import { asInterval, type Study } from '../study';

const TARGET = 1e-2;
const ROUNDS = 3;

/** Where the points cross the target, on a straight line in the logarithm of the rate. */
function crossingDb(points: readonly ErrorPoint[]): number | null {
  const at = points.findIndex(({ errorRate }) => errorRate < TARGET);
  const [above, below] = [points[at - 1], points[at]];
  if (!above || !below.errorRate) return null;
  return (
    above.snrDb +
    ((below.snrDb - above.snrDb) * Math.log(above.errorRate / TARGET)) /
      Math.log(above.errorRate / below.errorRate)
  );
}

const rateInterval = ({ failures = 0, packets = 0 }: ErrorPoint): Bounds => wilsonInterval(failures, packets);

/** Where the lower and the upper bounds of the rates cross the target. That takes all rates to err the same way, so it is on the wide side. */
function crossingInterval(points: readonly ErrorPoint[]): Bounds | undefined {
  const [low, high] = [0, 1].map((end) =>
    crossingDb(points.map((point) => ({ ...point, errorRate: rateInterval(point)[end] }))),
  );
  return low === null || high === null ? undefined : [low, high];
}

/** It has the points that a fit would keep. `byRound` holds all that were counted. */
function errorChart(paper: Scheme, model: string, byRound: readonly ErrorPoint[][]): LineChart {
  const points = fitErrors(byRound.flat()).points.map(({ snrDb }, m) =>
    byRound[m]
      .filter((point) => snrDb.includes(point.snrDb))
      .map((point) => ({ x: point.snrDb, y: point.errorRate, interval: rateInterval(point) })),
  );
  const chart = schemeChart(paper, points);
  return {
    ...chart,
    title: `Error probability approximation, ${model} model`,
    y: { ...chart.y, quantity: 'Error probability' },
  };
}

/** Figs. 1 and 2: our simulated QPSK against the fits of the paper's Table II. */
export function errorCurves(number: number, channel: 'fast' | 'block'): Study<ErrorPoint[]> {
  const paper = channel === 'fast' ? FAST_FADING : BLOCK_FADING;
  const model = channel === 'fast' ? 'FF' : 'BF';
  const chain = { modulation: 'qpsk', rate: '1/2', harq: 'ir', channel, access: 'ofdma' } as const;
  const snrsDb = curveSnrsDb(chain, ROUNDS);
  return {
    title: `Fig. ${number}`,
    description: `The simulated error probability of QPSK in ${channel} fading (the ${model} model), against the approximation of Table II.`,
    source: 'none',
    reads: ['packets'],
    defaults: { packets: 40_000 },
    count: () => snrsDb.length,
    sample: ({ settings: { seed, packets } }, index) =>
      measureAt({ ...chain, bits: 128, rounds: ROUNDS, seed }, snrsDb[index], packets),
    report(_input, samples) {
      const byRound = paper.g.map((_, m) => samples.map((points) => points[m]));
      const rows = paper.g.map((gain, m) => {
        const paperDb = ratioToDb(gain / TARGET) / paper.d[m];
        const oursDb = crossingDb(byRound[m]);
        return { round: m + 1, paperDb, oursDb, differenceDb: oursDb === null ? null : oursDb - paperDb };
      });
      const format = (db: number): string => formatDb(db);
      return {
        notes: [
          'The table gives the SNR at which 1% of the packets are lost. The points are simulated, and the lines are from the paper, which does not give its code’s generator polynomials.',
        ],
        columns: [
          { key: 'round', label: 'Round' },
          ...Object.entries({ paperDb: 'Table II', oursDb: 'Simulated', differenceDb: 'Difference' }).map(
            ([key, label]) => ({ key, label, unit: 'dB', format }),
          ),
        ],
        rows,
        intervals: rows.map(({ paperDb, oursDb }, m) => {
          const bounds = oursDb === null ? undefined : crossingInterval(byRound[m]);
          return {
            oursDb: asInterval(bounds),
            differenceDb: asInterval(converted(bounds, (db) => db - paperDb)),
          };
        }),
        charts: [errorChart(paper, model, byRound)],
      };
    },
  };
}
