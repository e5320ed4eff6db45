import type { PropagationModel } from '../model';
import { freeSpace } from './free-space';

export const deltaBullington: PropagationModel = {
  name: 'Over the ground (P.1812)',
  explanation:
    'This model adds the diffraction loss of ITU-R P.1812-8 to the free-space loss. It covers hills, the clutter on them and, for low antennas, the Earth’s curvature. Without terrain, the ground is level.',
  isClearPath: true,
  diffraction: 'whole',
  validity: () => ({ carrierHz: [30e6, 6e9] }),
  lossDb: freeSpace.lossDb,
};
