// ITU-R P.2109, with the coefficients of its reference implementation, github.com/eeveetza/p2109.

/** The recommendation is valid between these. */
export const BUILDING_ENTRY_HZ = [80e6, 100e9] as const;

/** The recommendation's r, s, t, w and x. Its other coefficients give the spread about the median. */
const BUILDINGS = {
  traditional: [12.64, 3.72, 0.96, 9.1, -3],
  efficient: [28.19, -3, 8.48, 27.8, -2.9],
} as const;
const FLOOR_DB = -3;

/** The median loss of a horizontal path into a building. Outside the valid carriers, it is that of the nearest. */
export function buildingEntryDb(building: keyof typeof BUILDINGS, carrierHz: number): number {
  const [r, s, t, w, x] = BUILDINGS[building];
  const [lowHz, highHz] = BUILDING_ENTRY_HZ;
  const logGhz = Math.log10(Math.min(highHz, Math.max(lowHz, carrierHz)) / 1e9);
  const termsDb = [r + s * logGhz + t * logGhz ** 2, w + x * logGhz, FLOOR_DB];
  return 10 * Math.log10(termsDb.reduce((sum, db) => sum + 10 ** (db / 10), 0));
}
