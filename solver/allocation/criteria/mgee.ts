import type { Optimiser } from '../criterion';
import { maximiseNetworkEfficiency, networkBitsPerJoule } from '../network-efficiency';
import { mostProfitablePower } from '../whole/fixed-share';

export const mgee: Optimiser = {
  objective: networkBitsPerJoule,
  optimise: maximiseNetworkEfficiency,

  linkRule: ({ peakBps, amplifierEfficiency }, bitsPerJoule) => ({
    power: (problem, k, share) => mostProfitablePower(problem, k, share, bitsPerJoule),
    utility: (_k, bps, _txW, watts) => bps - bitsPerJoule * watts,
    scale: (k, share) => peakBps[k] * share,
    usesObjective: true,
    bestShare: (_k, at) => (at.bpsPerShare - bitsPerJoule * at.drawnWPerShare > at.price ? Infinity : 0),
    margins(k, at) {
      at.gain = at.bps;
      at.cost = (bitsPerJoule * at.txW) / amplifierEfficiency[k];
    },
  }),
};
