import type { PropagationModel } from '../model';
import { freeSpaceDb } from './free-space';

export const logDistance: PropagationModel = {
  name: 'Log-distance',
  explanation:
    'This model has the free-space loss at 1 m, and then an exponent of your choice. Use it for studies, and to fit measurements.',
  numbers: { exponent: 3, offsetDb: 0 },
  isClearPath: false,
  // It holds wherever its exponent was measured, which only the user knows.
  validity: () => ({}),
  lossDb: ({ carrierHz, distanceM }, { exponent = 3, offsetDb = 0 }) =>
    freeSpaceDb(carrierHz, 1) + 10 * exponent * Math.log10(distanceM) + offsetDb,
};
