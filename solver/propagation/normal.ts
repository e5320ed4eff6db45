const known = new Map<number, number>();

/**
 * The value below which `part` of a standard normal lies, by Newton's method on the series
 * Φ(x) = 1/2 + φ(x) (x + x³/3 + x⁵/15 + …). From 0 it closes in from one side. For parts from 1e-4 to 1 - 1e-4.
 */
export function normalQuantile(part: number): number {
  let x = known.get(part);
  if (x !== undefined) return x;
  x = 0;
  for (let step = 0; step < 30; step++) {
    let series = 0;
    for (let term: number = x, odd = 3; series + term !== series; term *= (x * x) / odd, odd += 2)
      series += term;
    x -= series + (0.5 - part) * Math.sqrt(2 * Math.PI) * Math.exp((x * x) / 2);
  }
  known.set(part, x);
  return x;
}
