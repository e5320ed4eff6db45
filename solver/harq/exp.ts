const STEPS = 256;
/** Within ± this, the result is a normal number. */
const RANGE = 700;
const LEAST_POWER = -1024;

const FRACTIONS = new Float64Array(STEPS).map((_, i) => 2 ** (i / STEPS));
const POWERS = new Float64Array(-2 * LEAST_POWER);
for (let i = 0, power = 2 ** LEAST_POWER; i < POWERS.length; i++, power *= 2) POWERS[i] = power;

/**
 * e^x to within two units in the last place. `Math.exp` is a call out of compiled code, and took two fifths of
 * the solver's time; this is inlined. With x = n ln 2 / 256 + r, tables give 2^(n/256), and four terms give e^r.
 */
export function exp(x: number): number {
  if (!(x > -RANGE && x < RANGE)) return Math.exp(x);
  // n plus 1024 × 256, which keeps it positive.
  const index = (x * 369.3299304675746 + 262_144.5) | 0;
  const n = index - 262_144;
  // ln 2 / 256 in two parts, the first so short that its product with n is exact.
  const r = x - n * 0.002707606172407395 - n * 1.6548911585192516e-12;
  const table = FRACTIONS[index & 255] * POWERS[index >> 8];
  return table + table * (r + r * r * (0.5 + r * (1 / 6 + r * (1 / 24))));
}
