import type { Calibration } from '../../planning/calibration';
import { formatDb, formatDistance } from '../../text/units';
import type { LineChart } from './spec';

/** Of a long survey, so many stand for all. */
const MOST_DOTS = 1000;

export function calibrationChart({ points, ends, spreadDb }: Calibration): LineChart {
  const line = (shiftDb: number): Calibration['points'] => ends.map(({ x, y }) => ({ x, y: y + shiftDb }));
  const stride = Math.ceil(points.length / MOST_DOTS);
  return {
    kind: 'lines',
    title: 'Path loss against distance',
    x: { quantity: 'Distance', unit: 'm', logarithmic: true, format: formatDistance },
    y: { quantity: 'Path loss', unit: 'dB', format: (db) => formatDb(db) },
    series: [
      { name: 'Fit', colour: '#0072b2', points: line(0) },
      ...[spreadDb, -spreadDb].map((shiftDb) => ({
        name: 'One standard deviation',
        colour: '#56b4e9',
        dash: [5, 4],
        points: line(shiftDb),
      })),
      {
        name: stride > 1 ? `Measured, one in every ${stride}` : 'Measured',
        colour: '#d55e00',
        style: 'dots',
        points: points.filter((_, i) => i % stride === 0),
      },
    ],
  };
}
