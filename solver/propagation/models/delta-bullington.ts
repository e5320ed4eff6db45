import type { PropagationModel } from '../model';
import { freeSpace } from './free-space';

export const deltaBullington: PropagationModel = {
  name: 'Over the ground (P.1812)',
  explanation:
    'Free space, and the diffraction loss of ITU-R P.1812-8: over hills, over the clutter on them, and over the Earth itself under low antennas. Without terrain, the ground is level.',
  isClearPath: true,
  diffraction: 'whole',
  validity: () => ({ carrierHz: [30e6, 6e9] }),
  lossDb: freeSpace.lossDb,
};
