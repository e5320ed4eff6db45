import type { PropagationModel } from '../model';
import { freeSpaceDb } from './free-space';

/** On the ground itself, the formula has no finite value. */
const LOWEST_M = 0.01;

export const twoRay: PropagationModel = {
  name: 'Two-ray',
  explanation: 'Use this model for low antennas over flat, open ground or water.',
  isClearPath: true,
  // The ground must be flat, which the Earth is not beyond some 10 km.
  validity: () => ({ carrierHz: [30e6, 100e9], distanceM: [1, 10_000], heightM: [0.5, 200] }),
  lossDb({ carrierHz, distanceM, fromHeightM, toHeightM }) {
    const heights = Math.max(fromHeightM, LOWEST_M) * Math.max(toHeightM, LOWEST_M);
    // The two are equal at the crossover, 4π h1 h2 / wavelength, and the second is the larger beyond it.
    return Math.max(freeSpaceDb(carrierHz, distanceM), 40 * Math.log10(distanceM) - 20 * Math.log10(heights));
  },
};
