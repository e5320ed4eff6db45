import { expect, it } from 'vitest';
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

it('counts nothing twice', () => {
  const forest = { ...OPEN, clutter: 'trees' };
  const [bare, drawn] = [on(forest), on(forest, { areas: [area('wood', -50, 50)] })].map(pathIn);
  // The path starts at the treetops, so the ground takes less.
  expect(bare.diffractionDb).toBeLessThan(pathIn(on(OPEN)).diffractionDb - 5);
  expect(drawn.clutterDb).toBeCloseTo(bare.clutterDb / 2, 9);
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
