import geographiclib from 'geographiclib-geodesic';
import { expect, it } from 'vitest';
import { seededRandom } from '../link-simulation/random';
import { destination, groundDistanceM } from './geodesy';

it('gives GeographicLib’s distances to 10 nanometres, also at the poles and across the date line', () => {
  const random = seededRandom(1);
  let worstM = 0;
  for (let i = 0; i < 5000; i++) {
    const from = {
      lat: i % 10 === 0 ? 90 - 0.2 * random() : 180 * random() - 90,
      lon: i % 7 === 0 ? 179.99 : 360 * random() - 180,
    };
    const to = destination(from, 360 * random(), 10 ** (7.3 * random()));
    const { s12 } = geographiclib.Geodesic.WGS84.Inverse(from.lat, from.lon, to.lat, to.lon);
    worstM = Math.max(worstM, Math.abs(groundDistanceM(from, to) - s12));
    expect(groundDistanceM(from, from)).toBe(0);
  }
  expect(worstM).toBeLessThan(1e-8);
});

it('gives a short path the very same length both ways', () => {
  const [a, b] = [
    { lat: 47.01, lon: 8.02 },
    { lat: 46.97, lon: 8.11 },
  ];
  expect(groundDistanceM(a, b)).toBe(groundDistanceM(b, a));
});
