// Diffraction round a smooth Earth, after ITU-R P.1812-8: vertical polarisation over land. Its units are GHz, km, and metres of height.
import { EFFECTIVE_RADIUS_M } from './ray';

const DB = 10 / Math.LN10;

/** The first term of the residue series, on an Earth of radius `a`. */
function firstTermDb(f: number, a: number, d: number, h1: number, h2: number): number {
  const conduction = (0.054 * 0.054) / (f * f);
  const root = Math.cbrt(a * f);
  const k = (0.036 * Math.sqrt((22 ** 2 + conduction) / Math.sqrt(21 ** 2 + conduction))) / root;
  const k2 = k * k;
  const beta = (1 + 1.6 * k2 + 0.67 * k2 * k2) / (1 + 4.5 * k2 + 1.53 * k2 * k2);
  const x = (21.88 * beta * f * d) / (root * root);
  const logX = Math.log(x);
  const distanceDb = x >= 1.6 ? 11 + DB * logX - 17.6 * x : -2 * DB * logX - 5.6488 * Math.exp(1.425 * logX);
  const perMetre = (0.9575 * beta * beta * f) / root;
  return -distanceDb - heightGainDb(perMetre * h1, k) - heightGainDb(perMetre * h2, k);
}

/** At least 2 + 20 log k. */
function heightGainDb(b: number, k: number): number {
  const least = 10 ** 0.1 * k;
  if (b <= 2) return 2 * DB * Math.log(Math.max(least, b + 0.1 * b * b * b));
  const gainDb = 17.6 * Math.sqrt(b - 1.1) - 0.5 * DB * Math.log(b - 1.1) - 8;
  return least > 1 ? Math.max(gainDb, 2 * DB * Math.log(least)) : gainDb;
}

export function sphericalLossDb(lengthM: number, h1: number, h2: number, wavelengthM: number): number {
  const f = 0.2998 / wavelengthM;
  const a = EFFECTIVE_RADIUS_M / 1000;
  const d = lengthM / 1000;
  const roots = Math.sqrt(h1) + Math.sqrt(h2);
  if (d >= Math.sqrt(a / 500) * roots) return firstTermDb(f, a, d, h1, h2);
  // Most paths over hills clear a smooth Earth by more than is needed at every point, so the point of reflection need not be found.
  // With s = √(d1 d2) ≤ d / 2, the clearance below is at least s (2 √(h1 h2) / d - 250 d / a), and what is needed is s 17.456 √(λ / d).
  if ((2 * Math.sqrt(h1 * h2)) / d - (250 * d) / a > 17.46 * Math.sqrt(wavelengthM / d)) return 0;
  // Within sight, the loss at grazing fades out as the ray clears the point of reflection.
  const m = (250 * d * d) / (a * (h1 + h2));
  const lean = ((1.5 * (h1 - h2)) / (h1 + h2)) * Math.sqrt((3 * m) / ((m + 1) * (m + 1) * (m + 1)));
  const d1 = d * (0.5 + Math.sqrt((m + 1) / (3 * m)) * Math.cos((Math.PI + Math.acos(lean)) / 3));
  const d2 = d - d1;
  const clearanceM = ((h1 - (500 * d1 * d1) / a) * d2 + (h2 - (500 * d2 * d2) / a) * d1) / d;
  const neededM = 17.456 * Math.sqrt((d1 * d2 * wavelengthM) / d);
  if (!(clearanceM <= neededM)) return 0;
  return (1 - clearanceM / neededM) * Math.max(0, firstTermDb(f, (500 * d * d) / (roots * roots), d, h1, h2));
}
