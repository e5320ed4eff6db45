import { environmentIn, type PropagationModel } from '../model';
import { normalQuantile } from '../normal';

const ENVIRONMENTS = {
  suburban: { name: 'Suburban', extraDb: 0 },
  urban: { name: 'Urban', extraDb: 6.8 },
  'dense-urban': { name: 'Dense urban', extraDb: 2.3 },
};
const SIGMA_DB = 7;
const TRANSITION_M = 20;

/** ITU-R P.1411-11, section 4.3.1: between terminals near street level. */
export const p1411Street: PropagationModel = {
  name: 'P.1411-11 street level',
  explanation:
    'Use this model for hand-held devices in a town, when you do not know which links have a line of sight.',
  numbers: { locationPercent: 50 },
  environments: ENVIRONMENTS,
  isClearPath: false,
  holdsClutter: true,
  validity: () => ({ carrierHz: [300e6, 3e9], distanceM: [1, 3000], heightM: [1.9, 3] }),
  lossDb({ carrierHz, distanceM }, settings) {
    const part = (settings.locationPercent ?? 50) / 100;
    const logMhz = Math.log10(carrierHz / 1e6);
    const inSight = (metres: number): number =>
      32.45 +
      20 * logMhz +
      20 * Math.log10(metres / 1000) +
      1.5624 * SIGMA_DB * (Math.sqrt(-2 * Math.log1p(-part)) - 1.1774);
    const hidden = (metres: number): number =>
      9.5 +
      45 * logMhz +
      40 * Math.log10(metres / 1000) +
      environmentIn(ENVIRONMENTS, settings).extraDb +
      SIGMA_DB * normalQuantile(part);
    const sightM = part < 0.45 ? 212 * Math.log10(part) ** 2 - 64 * Math.log10(part) : 79.2 - 70 * part;
    if (distanceM < sightM) return inSight(distanceM);
    if (distanceM > sightM + TRANSITION_M) return hidden(distanceM);
    return (
      inSight(sightM) +
      ((hidden(sightM + TRANSITION_M) - inSight(sightM)) * (distanceM - sightM)) / TRANSITION_M
    );
  },
};
