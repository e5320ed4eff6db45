import { describe, expect, it } from 'vitest';
import { line, withValue } from '../project/projects.testkit';
import { destination } from '../propagation/geodesy';
import { woodLossDb } from '../propagation/obstacles';
import { totalDb } from './path-loss';
import { pathOfLink } from './paths';
import { plan } from './plan';
import { WARNING } from './warnings';

const on = (propagation, more) => line([0, 1000], ['ab'], { propagation, ...more });
const OPEN = { model: 'delta-bullington' };
const pathIn = (project) => pathOfLink(project, project.links[0]);
const ring = (fromM, toM) =>
  [
    [fromM, 1],
    [toM, 1],
    [toM, -1],
    [fromM, -1],
  ].map(([metres, side]) => [destination({ lat: 0, lon: 10 }, 90, metres).lon, side / 1000]);
const area = (kind, fromM, toM, more) => ({
  id: `${kind}${fromM}`,
  kind,
  rings: [ring(fromM, toM)],
  ...more,
});
const through = (...areas) => pathIn(on(OPEN, { areas })).obstacleDb;
const woodDb = (metres) => woodLossDb(on(OPEN).band.carrierHz, metres);

it('free space warns where the ground matters, and not between high masts', () => {
  const low = on({ model: 'free-space' });
  const high = withValue(low, 'deviceTypes.0.heightM', 30);
  expect([low, high, on(OPEN)].map((project) => pathIn(project).warningBits & WARNING.ground)).toEqual([
    WARNING.ground,
    0,
    0,
  ]);
});

it('woods count by the metres inside them: once where they overlap, and not in a clearing or from above', () => {
  expect(through(area('wood', 200, 300))).toBeCloseTo(woodDb(100), 3);
  expect(through(area('wood', 200, 300), area('wood', 250, 350))).toBeCloseTo(woodDb(150), 3);
  expect(through(area('wood', 0, 0, { rings: [ring(200, 400), ring(250, 350)] }))).toBeCloseTo(
    woodDb(100),
    3,
  );
  expect(through(area('wood', 200, 300, { heightM: 1 }), area('wood', 1100, 1200))).toBe(0);
});

it('each building takes its loss, up to a limit', () => {
  expect(through(area('building', 200, 210), area('building', 300, 310, { lossDb: 7 }))).toBe(22);
  expect(through(...[1, 2, 3, 4].map((i) => area('building', 100 * i, 100 * i + 10)))).toBe(40);
});

it('a low wood hides nothing of a taller one within it', () => {
  // The ray falls from 20 m to 0, so it is below 2 m over the last 100 m, and below 15 m from 250 m on.
  const sloping = withValue(withValue(on(OPEN), 'devices.0.heightM', 20), 'devices.1.heightM', 0);
  const areas = [area('wood', 100, 1000, { heightM: 2 }), area('wood', 200, 300)];
  expect(pathIn({ ...sloping, areas }).obstacleDb).toBeCloseTo(woodDb(150), 3);
});

describe.each(['delta-bullington', 'log-distance', 'two-ray', 'free-space'])('under %s', (model) => {
  const addedDb = (clutter, ...areas) =>
    totalDb(pathIn(on({ model, clutter }, { areas }))) - totalDb(pathIn(on({ model, clutter })));

  it('a small wood around an antenna adds its loss to that of the hedges', () => {
    expect(addedDb('rural', area('wood', -20, 20))).toBeCloseTo(woodDb(20), 3);
  });

  it('a building that is lower than the clutter takes its loss', () => {
    expect(addedDb('trees', area('building', 500, 510))).toBeCloseTo(15, 9);
    expect(addedDb('trees', area('building', -5, 5))).toBeCloseTo(15, 9);
  });

  it('a wood around an antenna that stands among trees is those same trees', () => {
    expect(addedDb('trees', area('wood', -50, 50))).toBe(0);
  });
});

it('a wood in mid-path counts unless the profile has its trees already', () => {
  const midwayDb = (model) =>
    pathIn(on({ model, clutter: 'trees' }, { areas: [area('wood', 400, 500)] })).obstacleDb;
  expect([midwayDb('delta-bullington'), midwayDb('log-distance')]).toEqual([
    0,
    expect.closeTo(woodDb(100), 3),
  ]);
});

// From NTIA's p2108-test-data: 24.5 dB for an antenna at 2 m, among trees of 15 m, at 1.5 GHz.
it('a model without a profile of the clutter corrects each end for it', () => {
  const project = withValue(on({ model: 'log-distance', clutter: 'trees' }), 'band.carrierHz', 1.5e9);
  expect(pathIn(withValue(project, 'deviceTypes.0.heightM', 2)).clutterDb / 2).toBeCloseTo(24.5, 1);
});

it('clutter never leaves a path better than it is without', () => {
  // At 30 MHz, the two rays gain 20 dB a decade of height, and hedges take only 12.4 dB a decade.
  const lossDb = (clutter) =>
    totalDb(pathIn(withValue(on({ model: 'two-ray', clutter }), 'band.carrierHz', 30e6)));
  expect(lossDb('rural')).toBe(lossDb('none'));
});

it('a model for towns, and a measured loss, take neither clutter nor areas', () => {
  const forest = { ...OPEN, clutter: 'trees' };
  expect(
    pathIn(on({ model: 'okumura-hata', clutter: 'urban' }, { areas: [area('building', 200, 210)] })),
  ).toMatchObject({
    clutterDb: 0,
    obstacleDb: 0,
    warningBits: expect.toSatisfy((warningBits) => warningBits & WARNING.uncounted),
  });
  expect(
    totalDb(pathIn(withValue(on(forest, { areas: [area('wood', 200, 300)] }), 'links.0.pathLossDb', 99))),
  ).toBe(99);
});

it('a link’s chance follows its margin and the spread, and the fade margin counts towards it', () => {
  const [marginDb] = plan(on(OPEN), []).marginDb;
  const chance = (settings) =>
    plan(withValue(on({ ...OPEN, ...settings }), 'links.0.extraLossDb', marginDb - 8), []).chance[0];
  expect([chance({ spreadDb: 8 }), chance({ spreadDb: 8, fadeMarginDb: 5 }), chance({})]).toEqual(
    [0.8413, 0.8413, 0.7881].map((part) => expect.closeTo(part, 3)),
  );
});
