import { describe, expect, it } from 'vitest';
import { Elevation } from '../ground/terrain/elevation';
import { sampleProfile } from '../ground/terrain/profile';
import { geoTiff, hgt } from '../ground/terrain/terrain.testkit';
import { linkBudget } from '../presentation/link-budget';
import { planWarnings } from '../presentation/warnings';
import { applyCalibration } from '../project/edits/propagation';
import { readProject, writeProject } from '../project/file';
import { bytesOf, firstRescueTeam, line, withValue } from '../project/projects.testkit';
import { calibrate } from './calibration';
import { plan } from './plan';

const open = (name, bytes, onRead = () => {}) =>
  Elevation.open({
    name,
    size: bytes.length,
    read: async (offset, length) => (
      onRead(length),
      Uint8Array.from(bytes.subarray(offset, offset + length))
    ),
  });
const heightAt = async (file, lat, lon) =>
  (await sampleProfile([file], { lat, lon }, { lat, lon })).groundM[0];

describe('an elevation file', () => {
  const slope = (x, y) => x + 2 * y;

  it('SRTM: is placed by its name, interpolated, and read in part', async () => {
    let read = 0;
    const file = await open('s01w002.hgt', hgt(slope), (length) => (read += length));
    expect(await heightAt(file, -256.5 / 1200, -2 + 100.25 / 1200)).toBeCloseTo(613.25, 0);
    expect(read).toBeLessThan(0.25 * 2 * 1201 ** 2);
    expect(await heightAt(file, -1, -1)).toBe(3600);
  });

  it('GeoTIFF: in degrees and in UTM, a cell’s height lies at its centre', async () => {
    expect(
      await heightAt(await open('a.tif', geoTiff(100, [10, 50], 0.001, slope)), 50 - 0.0205, 10.0105),
    ).toBe(50);
    // 48.8582 N, 2.2945 E is 448,252 E and 5,411,933 N in zone 31.
    expect(
      await heightAt(
        await open('b.tif', geoTiff(100, [447_000, 5_413_000], 30, slope, 32_631)),
        48.8582,
        2.2945,
      ),
    ).toBeCloseTo(41.23 + 2 * 35.07, 0);
  });

  it('has no height in a void, next to one, or outside', async () => {
    const files = [
      await open(
        'N00E000.hgt',
        hgt((x) => (x === 600 ? -32_768 : 7)),
      ),
      await open(
        'a.tif',
        geoTiff(9, [5, 5], 0.1, (x) => (x === 4 ? -1 : 7)),
      ),
    ];
    const heights = [
      [0, 0.5, 0.4],
      [0, 0.5, 0.5003],
      [0, 0.5, 1.01],
      [1, 4.5, 5.15],
      [1, 4.5, 5.45],
    ].map(([i, lat, lon]) => heightAt(files[i], lat, lon));
    expect(await Promise.all(heights)).toEqual([7, null, null, 7, null]);
  });

  it.each([
    ['hills.hgt', hgt(slope), 'gives its position in its name'],
    ['N45E006.hgt', Buffer.alloc(1000), 'cut short or is not an SRTM tile'],
    ['a.tif', Buffer.from('not a tiff'), 'a.tif: It is not in a known elevation format'],
    ['a.tif', geoTiff(100, [10, 50], 0.001, slope).subarray(0, 9000), 'It is cut short.'],
    ['a.tif', Buffer.concat([Buffer.from('II*\0'), Buffer.alloc(500, 0xee)]), 'It is damaged'],
    ['a.tif', geoTiff(9, [4e5, 3e5], 30, slope, 1234), 'EPSG:1234 is not known'],
  ])('is refused with the cause %#', (name, bytes, message) =>
    expect(open(name, bytes)).rejects.toThrow(message),
  );
});

describe('a link over terrain', () => {
  const flat = line([0, 2000], ['ab'], { propagation: { model: 'free-space', terrain: { files: [] } } });
  const [a, b] = flat.devices;
  const over = (...groundM) =>
    withValue(flat, 'links.0.profile', {
      fromLat: a.lat,
      fromLon: a.lon,
      toLat: b.lat,
      toLon: b.lon,
      groundM,
    });
  const lossOf = (project) => plan(project, []).pathLossDb[0];
  const warningsOf = (project) => planWarnings(project, plan(project, [])).join();
  const ridge = over(100, 130, 100, 100);

  it('keeps its loss in the file, and when it is reversed', () => {
    expect(lossOf(ridge)).toBeGreaterThan(lossOf(flat) + 25);
    expect(lossOf(readProject(writeProject(ridge)))).toBe(lossOf(ridge));
    const reversed = withValue(withValue(ridge, 'links.0.from', 'b'), 'links.0.to', 'a');
    expect([lossOf(reversed), warningsOf(reversed)]).toEqual([expect.closeTo(lossOf(ridge), 9), '']);
    expect(lossOf(withValue(ridge, 'propagation.terrain.diffraction', false))).toBe(lossOf(flat));
  });

  it('is flagged when it has moved, has gaps, or has no profile; a gap is not sea level', () => {
    expect(warningsOf(withValue(ridge, 'devices.1.lat', 0.001))).toMatch(/^a → b: The terrain is stale/);
    expect(lossOf(over(null, 100, 130, 100, 100))).toBe(lossOf(over(100, 100, 130, 100, 100)));
    expect(warningsOf(flat)).toMatch(/no terrain profile/);
    expect([lossOf(over(100, 100, 100, null)), warningsOf(over(100, 100, 100, null))]).toEqual([
      lossOf(over(100, 100, 100, 100)),
      expect.stringMatching(/no elevation data/),
    ]);
  });
});

describe('a model', () => {
  it('warns outside its validity, for the link that uses it', () => {
    const project = withValue(line([0, 100, 900], ['ab', 'bc']), 'links.1.propagation', {
      model: 'p1411-below-rooftop',
      environment: 'nlos-low-rise',
    });
    expect(planWarnings(project, plan(project, []))).toEqual([
      expect.stringMatching(/^b → c: The carrier is outside the 10.0 GHz to 73.0 GHz/),
      expect.stringMatching(/^b → c: The length is outside/),
    ]);
  });

  it.each([
    [{ model: 'hata' }, /propagation\.model must be one of "log-distance"/],
    [{ model: 'log-distance' }, /propagation\.exponent is missing/],
    [
      { model: 'p1411-street', environment: 'rural' },
      /propagation\.environment must be one of "suburban", "urban", "dense-urban"/,
    ],
  ])('is checked %#', (propagation, message) =>
    expect(() => readProject(bytesOf(line([], [], { propagation })))).toThrow(message),
  );
});

it('the link budget adds up to the solver’s goodput, and a fade margin comes off every margin', () => {
  const base = withValue(
    withValue(firstRescueTeam(), 'deviceTypes.1.noiseFigureDb', 5),
    'links.0.extraLossDb',
    2,
  );
  const project = withValue(base, 'propagation.fadeMarginDb', 4);
  const planned = plan(project, ['mpo']);
  const { solved } = planned.results[0];
  project.links.forEach((link, k) => {
    expect(
      linkBudget(project, link, k, planned, solved).find(({ key }) => key === 'goodput').value /
        solved.links.goodputBps[k],
    ).toBeCloseTo(1, 9);
    expect(planned.marginDb[k]).toBeCloseTo(plan(base, []).marginDb[k] - 4, 9);
  });
});

describe('calibration', () => {
  const measured = (metres, losses) =>
    losses.reduce(
      (project, db, k) => withValue(project, `links.${k}.pathLossDb`, db),
      line(metres, ['ab', 'ac', 'ad']),
    );

  it('finds the line through the measurements, and their spread', () => {
    const project = measured([0, 10, 100, 1000], [71, 93, 121]);
    const fit = calibrate(project);
    expect(fit).toMatchObject({
      exponent: expect.closeTo(2.5, 6),
      offsetDb: expect.closeTo(45 - 40.052, 3),
      spreadDb: expect.closeTo(Math.sqrt(6), 6),
    });
    expect(
      plan(withValue(applyCalibration(project, fit), 'links.1.pathLossDb', undefined), []).pathLossDb[1],
    ).toBeCloseTo(95, 1);
  });

  it('says when there is nothing to fit', () => {
    expect(() => calibrate(measured([0, 10, 100, 1000], [70, 90]))).toThrow('needs 3 links');
    expect(() => calibrate(measured([0, 100, 101, 102], [70, 90, 80]))).toThrow('about the same length');
    const falling = measured([0, 10, 100, 1000], [90, 80, 70]);
    expect(() => applyCalibration(falling, calibrate(falling))).toThrow('is not realistic');
  });
});
