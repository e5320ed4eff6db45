import { expect, it } from 'vitest';
import { describePlacing } from '../../presentation/placing';
import { placingJson } from '../../presentation/design-json';
import { seededRandom } from '../../link-simulation/random';
import { DAY_S } from '../../text/units';
import { at, lifeOf, meters, typeIn } from './design.testkit';
import { findRoutes } from './find-routes';
import { placeRelays } from './place-relays';

/** The life under a plain grid of `each` by `each` devices, and how many of those its routes use. */
async function underGrid(project, type, sideM, each) {
  const grid = Array.from({ length: each ** 2 }, (_, i) => ({
    id: `grid${i}`,
    type,
    ...at(...[i % each, Math.floor(i / each)].map((step) => sideM * ((step + 0.5) / each - 0.5))),
  }));
  const routed = await findRoutes({ ...project, devices: [...project.devices, ...grid] });
  expect(routed.unreachable).toEqual([]);
  const used = grid.filter(({ id }) => routed.project.links.some(({ to }) => to === id));
  return { lifeS: lifeOf(routed.project), count: used.length };
}

it.each([
  ['gateway', 200, 8000, 4],
  ['gateway', 120, 6000, 6],
  ['relay', 30, 4000, 4],
])('lasts as long as a plain grid with no more of type %s, for %i meters', async (id, count, sideM, each) => {
  const project = meters(count, sideM, seededRandom(count));
  const grid = await underGrid(project, id, sideM, each);
  const lifeS = 0.9999 * grid.lifeS;
  const placed = await placeRelays(project, { type: typeIn(project, id), lifeS });
  expect([placed.unreachable, placed.shortLife]).toEqual([[], undefined]);
  expect(lifeOf(placed.project)).toBeGreaterThanOrEqual(lifeS);
  expect(placed.relays.length).toBeLessThanOrEqual(grid.count);
  expect(placed.atLeast).toBeLessThanOrEqual(placed.relays.length);
});

it('makes as much of so many gateways as a plain grid does', async () => {
  const project = meters(150, 7000, seededRandom(5));
  const { lifeS, count } = await underGrid(project, 'gateway', 7000, 4);
  const placed = await placeRelays(project, { type: typeIn(project, 'gateway'), count });
  expect(placed.relays.length).toBeLessThanOrEqual(count);
  expect(lifeOf(placed.project)).toBeGreaterThanOrEqual(0.9999 * lifeS);
});

it('finds sites for gateways in a field whose lines alone would take too many', async () => {
  const project = meters(800, 20_000, seededRandom(1));
  const placed = await placeRelays(project, { type: typeIn(project, 'gateway'), isQuick: true });
  expect(placed.unreachable).toEqual([]);
});

const few = (changes = {}) => {
  const project = meters(4, 5000, seededRandom(2));
  const deviceTypes = project.deviceTypes.map((type) =>
    type.id === 'sensor' ? { ...type, ...changes } : type,
  );
  return { ...project, deviceTypes };
};

async function told(project, asks) {
  const own = { type: typeIn(project, 'gateway'), ...asks };
  const placed = await placeRelays(project, own);
  return { ...placingJson(placed), words: describePlacing(placed, own).problems[0] };
}

// 7,700 mAh at 3.6 V, of which 80% can be used.
const CELL_J = 7.7 * 3600 * 3.6 * 0.8;

it('proves a life out of reach by the sleep draw', async () => {
  const { shortLife, words, feasible, atLeast } = await told(few({ idleW: 1e-3 }), { lifeS: 3000 * DAY_S });
  expect({ shortLife, feasible, atLeast }).toMatchObject({
    shortLife: { cause: 'sleep', isProven: true, devices: ['m1', 'm2', 'm3', 'm4'] },
    feasible: false,
    atLeast: null,
  });
  expect(shortLife.mostS / (CELL_J / 1e-3)).toBeCloseTo(1, 9);
  expect(words).toMatch(
    /^No number of gateways can make every battery last 3000 days: m1 runs out after 2 y .* even if it sends nothing\. 3 other/,
  );
});

it('proves a life out of reach by the traffic, which a gateway beside each meter confirms', async () => {
  const project = few({ wakeMc: 200 });
  const { shortLife, firstEmptyS } = await told(project, { lifeS: 3000 * DAY_S });
  const beside = project.devices.slice(1).map((meter) => ({ ...meter, id: `g${meter.id}`, type: 'gateway' }));
  const best = await findRoutes({ ...project, devices: [...project.devices, ...beside] });
  expect(shortLife).toMatchObject({ cause: 'traffic', isProven: true });
  expect(shortLife.mostS / best.firstEmptyS).toBeCloseTo(1, 4);
  expect(firstEmptyS).toBeGreaterThan(0.95 * best.firstEmptyS);
});

it('proves a life out of reach by the shelf life, and adds no gateway to outlast that', async () => {
  const project = few({ shelfLifeYears: 3 });
  const beyond = await told(project, { lifeS: 3000 * DAY_S });
  expect(beyond.shortLife).toMatchObject({ cause: 'shelf', isProven: true, mostS: 3 * 365.25 * DAY_S });
  expect(beyond.added).toBe((await told(project, { lifeS: 3 * 365.25 * DAY_S })).added);
});

it('blames the sites, and not the battery, for a life that other sites give', async () => {
  const asks = { lifeS: 3000 * DAY_S };
  const { shortLife, words } = await told(few(), { ...asks, sites: [at(100, 100)] });
  expect(shortLife).toMatchObject({ cause: 'sites', isProven: true });
  expect(words).toMatch(/^These candidate sites cannot give a life of/);
  expect(words).not.toMatch(/battery/);
  expect(await told(few(), asks)).toMatchObject({ feasible: true, shortLife: null });
});

it('says that it gave up, and blames nothing, where its work runs out', async () => {
  const project = meters(30, 4000, seededRandom(30));
  const { lifeS } = await underGrid(project, 'relay', 4000, 7);
  const { shortLife, words } = await told(project, { type: typeIn(project, 'relay'), lifeS, isQuick: true });
  expect(shortLife).toEqual({ cause: 'work', isProven: false, devices: [], mostS: null });
  expect(words).toMatch(
    /^The search ended without a design in which every battery lasts .*, though one may exist\./,
  );
});
