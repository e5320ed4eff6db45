import { environmentIn, type PropagationModel } from '../model';
import { freeSpaceDb } from './free-space';

/** What each gains over a town, from the logarithm of the carrier in MHz. */
const ENVIRONMENTS = {
  town: { name: 'Town', gainDb: () => 0 },
  city: { name: 'Large city', gainDb: () => 0 },
  suburban: { name: 'Suburban', gainDb: (logMhz: number) => 2 * (logMhz - Math.log10(28)) ** 2 + 5.4 },
  open: { name: 'Open country', gainDb: (logMhz: number) => 4.78 * logMhz ** 2 - 18.33 * logMhz + 40.94 },
};

/** Hata's fit to Okumura's measurements. The higher antenna is its base station. */
export const okumuraHata: PropagationModel = {
  name: 'Okumura-Hata',
  explanation: 'Use this model in a town, between an antenna above the roofs and one near the ground.',
  environments: ENVIRONMENTS,
  isClearPath: false,
  holdsClutter: true,
  diffraction: 'hills',
  validity: () => ({
    carrierHz: [150e6, 1500e6],
    distanceM: [100, 20_000],
    higherM: [10, 200],
    lowerM: [1, 10],
  }),
  lossDb({ carrierHz, distanceM, fromHeightM, toHeightM }, settings) {
    const logMhz = Math.log10(carrierHz / 1e6);
    const logBase = Math.log10(Math.max(1, fromHeightM, toHeightM));
    const mobileM = Math.max(0.1, Math.min(fromHeightM, toHeightM));
    const mobileDb =
      settings.environment !== 'city'
        ? (1.1 * logMhz - 0.7) * mobileM - 1.56 * logMhz + 0.8
        : carrierHz < 300e6
          ? 8.29 * Math.log10(1.54 * mobileM) ** 2 - 1.1
          : 3.2 * Math.log10(11.75 * mobileM) ** 2 - 4.97;
    const townDb =
      69.55 +
      26.16 * logMhz -
      13.82 * logBase -
      mobileDb +
      (44.9 - 6.55 * logBase) * Math.log10(distanceM / 1000);
    return Math.max(
      freeSpaceDb(carrierHz, distanceM),
      townDb - environmentIn(ENVIRONMENTS, settings).gainDb(logMhz),
    );
  },
};
