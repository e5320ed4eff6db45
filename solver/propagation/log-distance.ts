const LIGHT_M_PER_S = 299_792_458;

/** Free-space loss over the first metre, then `exponent` × 10 dB a decade. */
export function logDistanceLossDb(carrierHz: number, exponent: number, distanceM: number): number {
  return 20 * Math.log10((4 * Math.PI * carrierHz) / LIGHT_M_PER_S) + 10 * exponent * Math.log10(distanceM);
}
