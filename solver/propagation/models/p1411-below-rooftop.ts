import { environmentIn, type PropagationModel, type Validity } from '../model';

/** The median loss is 10 a log d + b + 10 c log f, with d in metres and f in GHz. */
const ENVIRONMENTS = {
  los: { name: 'Line of sight', a: 2.12, b: 29.2, c: 2.11, carrierHz: [0.8e9, 82e9], distanceM: [5, 660] },
  'nlos-high-rise': {
    name: 'High-rise, no line of sight',
    a: 4,
    b: 10.2,
    c: 2.36,
    carrierHz: [0.8e9, 82e9],
    distanceM: [30, 715],
  },
  'nlos-low-rise': {
    name: 'Low-rise, no line of sight',
    a: 5.06,
    b: -4.68,
    c: 2.02,
    carrierHz: [10e9, 73e9],
    distanceM: [30, 250],
  },
  'nlos-residential': {
    name: 'Residential, no line of sight',
    a: 3.01,
    b: 18.8,
    c: 2.07,
    carrierHz: [0.8e9, 73e9],
    distanceM: [30, 170],
  },
} as const;

/** ITU-R P.1411-11, section 4.1.1: site-general, with both ends below the roofs. */
export const p1411BelowRooftop: PropagationModel = {
  name: 'P.1411-11 below rooftop',
  explanation:
    'Use this model for short links along streets, when you know whether there is a line of sight. It has the coefficients of edition 11, which edition 13 revises.',
  environments: ENVIRONMENTS,
  isClearPath: false,
  holdsClutter: true,
  // Roofs are what bounds the height. Few stand above 30 m.
  validity: (settings): Validity => ({ ...environmentIn(ENVIRONMENTS, settings), heightM: [0.5, 30] }),
  lossDb({ carrierHz, distanceM }, settings) {
    const { a, b, c } = environmentIn(ENVIRONMENTS, settings);
    return 10 * a * Math.log10(distanceM) + b + 10 * c * Math.log10(carrierHz / 1e9);
  },
};
