import type { PropagationModel } from '../model';
import { freeSpaceDb } from './free-space';

export const logDistance: PropagationModel = {
  name: 'Log-distance',
  explanation:
    'Free space for the first metre, then a slope of your choice. For studies, and for fitting to measurements.',
  numbers: { exponent: 3, offsetDb: 0 },
  isClearPath: false,
  // It holds wherever its exponent was measured, which only the user knows.
  validity: () => ({}),
  lossDb: ({ carrierHz, distanceM }, { exponent = 3, offsetDb = 0 }) =>
    freeSpaceDb(carrierHz, 1) + 10 * exponent * Math.log10(distanceM) + offsetDb,
};
