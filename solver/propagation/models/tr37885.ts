import { environmentIn, type PropagationModel } from '../model';

/** The loss is b + a log d + c log f, with d in metres and f in GHz. */
const ENVIRONMENTS = {
  'highway-los': { name: 'Highway, line of sight', b: 32.4, a: 20, c: 20 },
  'urban-los': { name: 'Urban, line of sight', b: 38.77, a: 16.7, c: 18.2 },
  nlos: { name: 'Behind buildings', b: 36.85, a: 30, c: 18.9 },
};

/** 3GPP TR 37.885, vehicle to vehicle. */
export const tr37885: PropagationModel = {
  name: '3GPP TR 37.885',
  explanation: 'Use this model for sidelink between vehicles, and for comparing with 3GPP studies.',
  environments: ENVIRONMENTS,
  isClearPath: false,
  holdsClutter: true,
  // The planner's own bounds, for antennas on vehicles along one road.
  validity: () => ({ carrierHz: [0.5e9, 100e9], distanceM: [1, 2000], heightM: [0.75, 3] }),
  lossDb({ carrierHz, distanceM }, settings) {
    const { a, b, c } = environmentIn(ENVIRONMENTS, settings);
    return b + a * Math.log10(distanceM) + c * Math.log10(carrierHz / 1e9);
  },
};
