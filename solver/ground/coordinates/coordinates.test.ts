import fc from 'fast-check';
import { forward } from 'mgrs';
import { describe, expect, it } from 'vitest';
import { groundDistanceM } from '../../propagation/geodesy';
import { InputError } from '../../text/input-error';
import { parseAngle } from './angle';
import { parseCoordinate, parsePosition } from './position';

describe('an angle', () => {
  it.each([
    ['50.5N', 'lat', 50.5],
    ['3.25° W', 'lon', -3.25],
    ['55 50 14.00 N', 'lat', 55 + 50 / 60 + 14 / 3600],
    ['55:50:14S', 'lat', -(55 + 50 / 60 + 14 / 3600)],
    [`12°30'36"E`, 'lon', 12.51],
    ['12° 30’ 36” e', 'lon', 12.51],
    ["12º30'36''", 'lon', 12.51],
    ['W 12 30,6', 'lon', -12.51],
    ['-0 30 0', 'lat', -0.5],
    ['0°30′S', 'lat', -0.5],
    ['−0,5', 'lon', -0.5],
    ['12.5 deg west', 'lon', -12.5],
    ['105-15-36.0 W', 'lon', -105.26],
    ['N40-30-00', 'lat', 40.5],
    ['40-30.6S', 'lat', -40.51],
    ['403036N', 'lat', 40.51],
    ['1051536W', 'lon', -105.26],
    ['40d 30m 36s N', 'lat', 40.51],
    ['4,75 Ouest', 'lon', -4.75],
    ['4,75 Ost', 'lon', 4.75],
    ['1.5e-5', 'lat', 1.5e-5],
    ['286.1', 'lon', -73.9],
    ['-190', 'lon', 170],
  ])('reads %s', (text, axis, degrees) => expect(parseAngle(text, axis)).toBeCloseTo(degrees, 12));

  it.each([
    ['91', 'lat', 'within ±90°'],
    ['12E', 'lat', 'is a longitude, not a latitude'],
    ['-12N', 'lat', 'is not a latitude'],
    ['12 61', 'lat', 'is not a latitude'],
    ['452482', 'lon', 'not a longitude in degrees'],
  ])('refuses %s', (text, axis, message) => expect(() => parseAngle(text, axis)).toThrow(message));
});

describe('a position', () => {
  it.each([
    ['48.8582, 2.2945', 48.8582, 2.2945],
    ['48.8582,2.2945', 48.8582, 2.2945],
    ['(48,8582; 2,2945)', 48.8582, 2.2945],
    ['48,8582 2,2945', 48.8582, 2.2945],
    ['2.2945E 48.8582N', 48.8582, 2.2945],
    ['N48.8582E2.2945', 48.8582, 2.2945],
    ['48 51 29.5 2 17 40.2', 48.8582, 2.2945],
    ['31U 448252 5411933', 48.8582, 2.2945],
    ['31N 448252mE 5411933mN', 48.8582, 2.2945],
    ['31U DQ 48251 11932', 48.8582, 2.2945],
    ['31U 0448252E 5411933N', 48.8582, 2.2945],
    ['31U E448252 N5411933', 48.8582, 2.2945],
    ['31 U E: 448252 m, N: 5411933 m', 48.8582, 2.2945],
    ['31U N5411933 E0448252', 48.8582, 2.2945],
    ['31U 5411933mN 448252mE', 48.8582, 2.2945],
    ['48-51-29.5N 002-17-40.2E', 48.8582, 2.2945],
    ['geo:48.8582,2.2945;u=5', 48.8582, 2.2945],
    ['FN31pr', 41 + 17.5 / 24, -74 + 15.5 / 12],
    ['56H 334901 6252289', -33.8568, 151.2153],
    ['56S 334901 6252289', -33.8568, 151.2153],
    ['18S 323479 4306481', 38.8895, -77.0353],
  ])('reads %s', (text, lat, lon) =>
    expect(groundDistanceM(parsePosition(text), { lat, lon })).toBeLessThan(5),
  );

  it.each([
    ['31C 448252 5411933', 'does not lie in UTM band C'],
    ['31U DQ 4825 119', 'same number of digits'],
    ['31U ZQ 48251 11932', 'has no square ZQ'],
    ['48N 2N', 'is a latitude, not a longitude'],
    ['48 51 2', 'is not a position'],
  ])('refuses %s', (text, message) => expect(() => parsePosition(text)).toThrow(message));

  it('is told from one coordinate with a decimal comma', () => {
    expect([parseCoordinate('45,98', 'lat'), parseCoordinate('45, 98', 'lat')]).toEqual([
      { lat: 45.98 },
      { lat: 45, lon: 98 },
    ]);
  });

  it('comes back from every notation', () => {
    const dms = (degrees, letters, [d, m, s]) => {
      const hundredths = Math.round(Math.abs(degrees) * 360_000);
      return `${Math.floor(hundredths / 360_000)}${d}${Math.floor(hundredths / 6000) % 60}${m}${(hundredths % 6000) / 100}${s}${letters[Number(degrees < 0)]}`;
    };
    const degrees = (limit) => fc.integer({ min: -limit * 1e6, max: limit * 1e6 }).map((n) => n / 1e6);
    const marks = fc.constantFrom(
      ['°', "'", '"'],
      ['° ', '′ ', '″ '],
      ['º', '’', '”'],
      [' ', ' ', ' '],
      [':', ':', ''],
    );
    const property = fc.property(degrees(79), degrees(179), marks, (lat, lon, mark) => {
      for (const text of [
        `${lat}, ${lon}`,
        `${dms(lat, 'NS', mark)} ${dms(lon, 'EW', mark)}`,
        forward([lon, lat]),
      ]) {
        expect(groundDistanceM(parsePosition(text), { lat, lon }), text).toBeLessThan(1.5);
      }
    });
    fc.assert(property, { seed: 14, numRuns: 1000 });
  });

  it('is in range, or else explained, whatever is typed', () => {
    const pieces = fc.array(fc.constantFrom(...'0123456789 .,-°\'"NSEWUDQ;', '31', '448252', '5411933'), {
      maxLength: 14,
    });
    const property = fc.property(pieces, (parts) => {
      try {
        const { lat, lon } = parsePosition(parts.join(''));
        return Math.abs(lat) <= 90 && Math.abs(lon) <= 180;
      } catch (error) {
        return error instanceof InputError;
      }
    });
    fc.assert(property, { seed: 15, numRuns: 5000 });
  });
});
