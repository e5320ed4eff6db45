import { knifeEdgeDb } from './bullington';

/** The kinds of ITU-R P.2108, with its usual heights. */
export const CLUTTERS = {
  none: { name: 'None', heightM: 0, isOpen: true },
  rural: { name: 'Hedges and farms', heightM: 10, isOpen: true },
  suburban: { name: 'Houses', heightM: 10, isOpen: false },
  trees: { name: 'Trees', heightM: 15, isOpen: false },
  urban: { name: 'Town blocks', heightM: 15, isOpen: false },
  'dense-urban': { name: 'High-rise blocks', heightM: 20, isOpen: false },
};
export type ClutterId = keyof typeof CLUTTERS;
export const CLUTTER_IDS = Object.keys(CLUTTERS) as ClutterId[];

export const CLUTTER_HZ = [30e6, 3e9] as const;
const STREET_M = 27;

/** P.2108's height gain: what an antenna loses against one at the top of the clutter. So the path itself must start up there. */
export function clutterLossDb(
  carrierHz: number,
  antennaM: number,
  { heightM, isOpen }: { heightM: number; isOpen: boolean },
  streetM = STREET_M,
): number {
  if (antennaM >= heightM || heightM === 0) return 0;
  const ghz = carrierHz / 1e9;
  if (isOpen) return -(21.8 + 6.2 * Math.log10(ghz)) * Math.log10(Math.max(0.1, antennaM) / heightM);
  const belowM = heightM - antennaM;
  const degrees = (180 / Math.PI) * Math.atan(belowM / streetM);
  return knifeEdgeDb(0.342 * Math.sqrt(ghz * belowM * degrees)) - 6.03;
}
