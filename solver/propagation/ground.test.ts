import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import {
  bullingtonDb,
  levelBullingtonDb,
  levelDiffractionDb,
  rayAlong,
  wholeDiffractionDb,
} from './bullington';
import { clutterLossDb } from './clutter';
import { MODELS } from './models';
import { normalPart } from './normal';
import { woodLossDb } from './obstacles';

describe('delta-Bullington', () => {
  // Our own profiles, with the losses that eeveetza/Py1812 gives.
  const vectors = JSON.parse(
    readFileSync(new URL('fixtures/delta-bullington.json', import.meta.url), 'utf8'),
  );

  it.each(vectors.map((vector, i) => [i + 1, vector]))('matches vector %i', (_, vector) => {
    const { groundM, lengthM, fromHeightM, toHeightM, mhz } = vector;
    const ray = rayAlong({
      groundM,
      lengthM,
      fromM: groundM[0] + fromHeightM,
      toM: groundM.at(-1) + toHeightM,
    });
    expect(bullingtonDb(ray, 299.8 / mhz)).toBeCloseTo(vector.bullingtonDb, 3);
    expect(wholeDiffractionDb(ray, 299.8 / mhz)).toBeCloseTo(vector.diffractionDb, 3);
  });

  it('gives level ground without a profile what a level profile gets', () => {
    const level = vectors.filter(({ groundM }) => new Set(groundM).size === 1);
    expect(level.length).toBeGreaterThan(2);
    for (const { lengthM, fromHeightM, toHeightM, mhz, diffractionDb } of level)
      expect(levelDiffractionDb(lengthM, fromHeightM, toHeightM, 299.8 / mhz)).toBeCloseTo(diffractionDb, 2);
  });
});

// From the tests of ns-3's model. Its suburb has the antenna term of a large city, and its open country has 4.70 for Hata's 4.78.
it('Okumura-Hata matches ns-3 at 869 MHz, 2 km, 30 m and 1 m', () => {
  const path = { carrierHz: 869e6, distanceM: 2000, fromHeightM: 1, toHeightM: 30 };
  const [city, town, suburban, open] = ['city', 'town', 'suburban', 'open'].map((environment) =>
    MODELS['okumura-hata'].lossDb(path, { environment }),
  );
  expect([city, town, suburban + city - town, open + 0.08 * Math.log10(869) ** 2]).toEqual(
    [137.93, 137.88, 128.03, 110.21].map((db) => expect.toSatisfy((own) => Math.abs(own - db) < 0.1)),
  );
});

// From NTIA's p2108-test-data.
it.each([
  [1.5, 2, 27, 10, true, 16],
  [1.5, 2, 27, 6, true, 10.9],
  [0.9, 2.3, 30, 10, true, 13.7],
  [1.5, 2, 27, 10, false, 20.5],
  [1.5, 2, 27, 15, false, 24.5],
  [1.5, 2, 27, 20, false, 27.1],
  [3, 3, 15, 15, false, 29],
  [0.03, 2.1, 24.5, 9.8, false, 5.7],
  [1.7, 30, 24.5, 30, false, 0],
])('clutter at %f GHz, for an antenna at %f m', (ghz, antennaM, streetM, heightM, isOpen, db) => {
  expect(clutterLossDb(1e9 * ghz, antennaM, { heightM, isOpen }, streetM)).toBeCloseTo(db, 1);
});

it('a wood takes 0.17 dB a metre at 949 MHz, and never over 26.5 dB', () => {
  expect(woodLossDb(949e6, 0.01) / 0.01).toBeCloseTo(0.17, 4);
  expect(woodLossDb(949e6, 1e4)).toBeCloseTo(26.5, 6);
});

it('knows the normal distribution', () => {
  expect([-1.959964, 0, 1].map(normalPart)).toEqual(
    [0.025, 0.5, 0.841345].map((part) => expect.closeTo(part, 5)),
  );
});

it('a smooth Earth with a single point between the ends has the loss of that point', () => {
  const single = levelBullingtonDb(60, 0.1, 0.1, 0.43, 2);
  expect(single).toBeGreaterThan(10);
  expect(single).toBeCloseTo(levelBullingtonDb(60, 0.1, 0.1, 0.43, 4), 9);
});
