import type { Criterion } from '../criterion';
import { maximiseNetworkEfficiency, networkBitsPerJoule } from '../network-efficiency';

export const mgee: Criterion = {
  name: 'Network efficiency',
  explanation:
    'Maximises all goodput over all power drawn. The best links get the spare band, and the rest their minimum.',
  colour: '#d55e00',
  unit: 'bit/J',
  sense: 'max',
  objective: networkBitsPerJoule,
  optimise: maximiseNetworkEfficiency,
};
