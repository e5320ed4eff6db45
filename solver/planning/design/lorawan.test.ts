import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../link-simulation/random';
import { describeFoundRoutes } from '../../presentation/design';
import { isAutomatic } from '../../project/schema';
import { DrawnCopy } from '../automatic/proposals';
import { at, flowsOf, lorawanPlan, row, solved } from '../packet/lorawan.testkit';
import { plan } from '../plan';
import { findRoutes } from './find-routes';
import { placeRelays } from './place-relays';

const GATEWAY = ['g', 'gateway', 0, 0];
const drawn = (project) => new DrawnCopy(project, []).drawn();
const typeNamed = (project, id) => project.deviceTypes.find((type) => type.id === id);

/** The longest life of all ways to send each flow straight or through one relay, each judged by the plan; and of those with one way for each sender. */
function longestLivesS(project, relays) {
  const choices = project.flows.reduce(
    (all, flow) =>
      all.flatMap((flows) =>
        [[], ...relays.filter((id) => id !== flow.from).map((id) => [id])].map((via) => [
          ...flows,
          { ...flow, via },
        ]),
      ),
    [[]],
  );
  const livesS = choices.map(
    (flows) => solved({ ...project, flows }, ['mlt']).results[0].solved?.battery.steady.firstEmptyS ?? 0,
  );
  const isTree = (flows) =>
    flows.every((one) => flows.every(({ from, via }) => from !== one.from || via[0] === one.via[0]));
  return [Math.max(...livesS), Math.max(...livesS.filter((_, i) => isTree(choices[i])))];
}

it('Find Routes finds the best tree, and its bound holds for all routes, whatever the lengths of the messages', async () => {
  const ratios = [];
  for (let seed = 1; seed <= 24 * Number(process.env.D2D_FUZZ ?? 1); seed++) {
    const random = seededRandom(seed);
    const pick = (...values) => values[Math.floor(random() * values.length)];
    const devices = [
      GATEWAY,
      ...['a', 'b'].map((id) => [id, 'relay', 500 + 600 * random(), 400 * random()]),
      ...['s', 't'].map((id) => [id, 'sensor', 700 + 1100 * random(), 400 * random()]),
    ];
    const flows = ['s', 't', pick('s', 'a')].map((from) => [
      from,
      { bytes: pick(8, 20, 40, 60), intervalS: pick(1800, 21_600) },
    ]);
    const project = lorawanPlan(devices, flows, {
      band: { region: pick('EU868', 'US915') },
      linkDefaults: { maxRounds: pick(1, 2), maxLoss: 0.1, confirmed: random() < 0.5 },
    });
    const [bestS, treeS] = longestLivesS(project, ['a', 'b']);
    const found = await findRoutes(await drawn(project));
    if (treeS === 0) continue;
    expect(found.works, `seed ${seed}`).toBe(true);
    expect(found.boundS, `seed ${seed}`).toBeGreaterThanOrEqual(bestS);
    expect(found.project.links.every(({ confirmed }) => confirmed === project.linkDefaults.confirmed)).toBe(
      true,
    );
    ratios.push(found.firstEmptyS / treeS);
  }
  expect(ratios.length).toBeGreaterThan(10);
  expect(Math.min(...ratios)).toBeGreaterThan(0.99);
}, 300_000);

describe('a crowd that reaches no gateway', () => {
  const devices = [GATEWAY, ...row('s', 40, 1900)];
  const project = lorawanPlan(devices, flowsOf(devices));

  it('needs a relay for each 16, and the plan stays automatic', async () => {
    const sites = [0, 100, 200, 300, 400].map((northM) => at(1000, northM));
    const copy = new DrawnCopy(project, []);
    const placed = await placeRelays(await copy.drawn(), { type: typeNamed(project, 'relay'), sites });
    expect([placed.works, placed.relays.length, placed.atLeast]).toEqual([true, 3, 3]);
    const stored = await copy.stored(placed.project);
    expect(isAutomatic(stored)).toBe(true);
    expect(solved(stored, ['mlt']).results[0].solved.battery.steady.firstEmptyS).toBe(placed.firstEmptyS);
  }, 60_000);

  it('is told why one relay leaves 24 out', async () => {
    const found = await findRoutes(
      await drawn(lorawanPlan([...devices, ['r', 'relay', 1000, 0]], flowsOf(devices))),
    );
    expect(found.unreachable).toHaveLength(24);
    expect(describeFoundRoutes(found).problems[0]).toContain('at most 16 devices');
    expect(plan(found.project, []).shortfall.unrouted).toHaveLength(24);
  }, 60_000);
});

it('three hops take a gateway, and no relays', async () => {
  const project = await drawn(
    lorawanPlan([GATEWAY, ['s', 'sensor', 3000, 0], ['t', 'sensor', 100, 0]], [['s'], ['t']]),
  );
  const sites = [at(1000), at(2000)];
  const [relays, gateways] = await Promise.all(
    ['relay', 'gateway'].map((id) => placeRelays(project, { type: typeNamed(project, id), sites })),
  );
  expect([relays.relays.length, relays.unreachable.map(({ flow }) => flow)]).toEqual([0, ['f1']]);
  expect([gateways.works, gateways.relays.length, gateways.atLeast]).toEqual([true, 1, 1]);
}, 60_000);

it('a gateway is placed for the length of each message', async () => {
  // 60 bytes reach 750 m, and 20 bytes 1,180 m.
  const devices = [
    ['s', 'sensor', 0, 0],
    ['t', 'sensor', 1600, 0],
  ];
  const project = await drawn(lorawanPlan(devices, [['s', { bytes: 60 }], ['t']]));
  const placed = await placeRelays(project, {
    type: typeNamed(project, 'gateway'),
    sites: [at(900), at(600), at(200)],
  });
  expect(placed.works).toBe(true);
  expect(placed.project.devices.slice(2)).toMatchObject([at(600)]);
}, 60_000);
