import { LIGHT_M_PER_S, type PropagationModel } from '../model';

export function freeSpaceDb(carrierHz: number, distanceM: number): number {
  return 20 * Math.log10((4 * Math.PI * carrierHz * distanceM) / LIGHT_M_PER_S);
}

export const freeSpace: PropagationModel = {
  name: 'Free space',
  explanation:
    'Use this model for high antennas with a clear line of sight. It gives the lowest loss that a path can have.',
  isClearPath: true,
  // At 1 m, the shortest link, a lower carrier is still in its near field.
  validity: () => ({ carrierHz: [30e6, 100e9] }),
  lossDb: ({ carrierHz, distanceM }) => freeSpaceDb(carrierHz, distanceM),
};
