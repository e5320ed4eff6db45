import { BLOCK_FADING, FAST_FADING } from '../../harq/schemes';
import { schemeChart } from '../../presentation/charts/scheme-chart';
import { curveSnrsDb, measureAt } from '../../link-simulation/curve';
import { type ErrorPoint, fitErrors } from '../../link-simulation/fit';
import { formatDb, ratioToDb } from '../../text/units';
import type { Study } from '../study';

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

/** Figs. 1 and 2: our simulated QPSK against the fits of the paper's Table II. */
export function errorCurves(number: number, channel: 'fast' | 'block'): Study<ErrorPoint[]> {
  const paper = channel === 'fast' ? FAST_FADING : BLOCK_FADING;
  const chain = { modulation: 'qpsk', rate: '1/2', harq: 'ir', channel, access: 'ofdma' } as const;
  const snrsDb = curveSnrsDb(chain, ROUNDS);
  return {
    title: `Fig. ${number}`,
    description: `Simulated packet errors of QPSK in ${channel} fading, against the fits of Table II.`,
    source: 'none',
    reads: ['packets'],
    defaults: { packets: 40_000 },
    count: () => snrsDb.length,
    sample: ({ settings: { seed, packets } }, index) =>
      measureAt({ ...chain, bits: 128, rounds: ROUNDS, seed }, snrsDb[index], packets),
    report(_input, samples) {
      const rows = paper.g.map((gain, m) => {
        const paperDb = ratioToDb(gain / TARGET) / paper.d[m];
        const oursDb = crossingDb(samples.map((points) => points[m]));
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
        charts: [schemeChart({ ...paper, points: fitErrors(samples.flat()).points })],
      };
    },
  };
}
