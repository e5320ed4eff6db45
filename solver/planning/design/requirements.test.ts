import { describe, expect, it } from 'vitest';
import { describeFoundRoutes, describeSchemes, sideBySide } from '../../presentation/design';
import { gatewaysJson, placingJson, routingJson } from '../../presentation/design-json';
import { describePlacing } from '../../presentation/placing';
import { checkProject } from '../../project/check';
import { seededRandom } from '../../link-simulation/random';
import { DAY_S } from '../../text/units';
import { plan } from '../plan';
import { judged } from '../proposal';
import { chooseSchemes } from './choose-schemes';
import { allTrees, at, bandField, meters, sensorsAt, typeIn } from './design.testkit';
import { findRoutes } from './find-routes';
import { placeRelays } from './place-relays';

const NONE = { life: [], delivered: [], delay: [] };

/** The plan's own figures, read without the code that judges requirements. */
function figuresOf(project, criterion = 'mlt') {
  const { flows, battery } = plan(checkProject(project), [criterion]).results[0].solved;
  return { losses: [...flows.loss], delaysS: [...flows.delayS], livesS: [...battery.steady.lifetimeS] };
}
const worst = (values) => Math.max(...values);
const plannedOf = (project, criterion = 'mlt') => judged({ project }, [criterion], { hasRest: true }).after;

const LOSSY = { linkDefaults: { maxRounds: 1, maxLoss: 0.1 } };
const CHAIN = [[2000], [4000], [6000], [7500, 500]];

describe('Find Routes', () => {
  it('shares the required delivery out over the hops of packet radios', async () => {
    const project = sensorsAt(CHAIN, LOSSY);
    expect(worst(figuresOf((await findRoutes(project)).project).losses)).toBeGreaterThan(0.05);
    const routing = await findRoutes({ ...project, requirements: { delivered: 0.97 } });
    expect(routingJson(routing)).toMatchObject({ feasible: true, missed: NONE });
    expect(worst(figuresOf(routing.project).losses)).toBeLessThanOrEqual(0.03);
    expect(describeFoundRoutes(routing).summary).toMatch(
      /^With this proposal, the plan meets its requirements under MLT, before collisions\..* 4 links get a lower loss target, and the default for new links becomes 3%\.$/,
    );
  });

  it('meets any delay that some tree of packet radios meets', async () => {
    const project = sensorsAt([[2500], [5000], [6000, 2500]]);
    const delaysS = [...allTrees(project)].map((tree) => worst(figuresOf(tree).delaysS));
    const delayS = 1.001 * Math.min(...delaysS);
    expect(worst(figuresOf((await findRoutes(project)).project).delaysS)).toBeGreaterThan(delayS);
    const routing = await findRoutes({ ...project, requirements: { delayS } });
    expect(worst(figuresOf(routing.project).delaysS)).toBeLessThanOrEqual(delayS);
  });

  it('meets the delivery and the delay on a shared band', async () => {
    const field = bandField(4, 2);
    // One flow has the same load in longer messages, and is too slow on the route that lasts longest.
    const flows = field.flows.map((flow, f) => (f === 0 ? { ...flow, bytes: 4000, intervalS: 40 } : flow));
    const project = { ...field, flows };
    const free = figuresOf((await findRoutes(project)).project);
    const requirements = { delivered: 1 - worst(free.losses) / 4, delayS: worst(free.delaysS) / 1.3 };
    const routing = await findRoutes({ ...project, requirements });
    const { losses, delaysS } = figuresOf(routing.project);
    expect(worst(losses)).toBeLessThanOrEqual((1 + 1e-6) * (1 - requirements.delivered));
    expect(worst(delaysS)).toBeLessThanOrEqual(requirements.delayS);
    expect(describeFoundRoutes(routing).summary).toMatch(/links get a lower loss target/);
  });

  it('gives links a minimum goodput where a narrow band makes one flow too slow', async () => {
    const field = bandField(4, 2);
    const project = {
      ...field,
      band: { ...field.band, bandwidthHz: 2e5 },
      propagation: { model: 'free-space' },
      flows: field.flows.map((flow, f) => (f === 0 ? { ...flow, bytes: 4000, intervalS: 40 } : flow)),
    };
    const delayS = worst(figuresOf((await findRoutes(project)).project).delaysS) / 2;
    const routing = await findRoutes({ ...project, requirements: { delayS } });
    expect(worst(figuresOf(routing.project).delaysS)).toBeLessThanOrEqual(delayS);
    expect(describeFoundRoutes(routing).summary).toMatch(/links? gets? a minimum goodput\.$/);
  });

  it('still carries a flow that cannot meet the delivery, and lets only that one miss it', async () => {
    const project = sensorsAt([[1000], [-1500], [0, 2000], [0, -6000]], {
      ...LOSSY,
      requirements: { delivered: 0.995 },
    });
    const routing = await findRoutes(project);
    expect(routingJson(routing)).toMatchObject({ unreachable: [], missed: { ...NONE, delivered: ['s4'] } });
    expect(figuresOf(routing.project).losses.map((loss) => loss > 0.005)).toEqual([
      false,
      false,
      false,
      true,
    ]);
  });

  it('leaves a locked link and the links of a plan that meets its requirements as they are', async () => {
    const project = sensorsAt(CHAIN, LOSSY);
    const { project: free } = await findRoutes(project);
    const easy = await findRoutes({ ...project, requirements: { delivered: 0.5, lifeS: DAY_S } });
    expect([easy.project.links, easy.project.linkDefaults]).toEqual([free.links, free.linkDefaults]);
    const links = free.links.map((link) => ({ ...link, locked: true }));
    const strict = await findRoutes({ ...free, links, requirements: { delivered: 0.97 } });
    expect(strict.project.links).toEqual(expect.arrayContaining(links));
  });

  it('says so where the required delay costs a life that the plan had', async () => {
    const base = sensorsAt([[2500], [5000], [6000, 2500]]);
    const { project: free, firstEmptyS } = await findRoutes(base);
    const delayS = 1.001 * Math.min(...[...allTrees(base)].map((tree) => worst(figuresOf(tree).delaysS)));
    const deviceTypes = free.deviceTypes.map((type) => ({ ...type, shelfLifeYears: undefined }));
    const project = { ...free, deviceTypes, requirements: { delayS, lifeS: 0.9999 * firstEmptyS } };
    const [before, routing] = [plannedOf(project), await findRoutes(project)];
    expect(describeFoundRoutes(routing, before).problems).toContain(
      'The plan meets the required life now, and would not with this proposal.',
    );
    expect(sideBySide([before, routing.after], 'mlt')).toContainEqual([
      'Requirements',
      'missed by 1 flow',
      'missed by 1 battery',
    ]);
  });
});

it('Place Relays adds no relay for a delivery that is missed with it too', async () => {
  const project = sensorsAt([[6000]], { ...LOSSY, requirements: { delivered: 0.98 } });
  const placing = await placeRelays(project, { type: typeIn(project, 'sensor'), sites: [at(3000)] });
  expect(placingJson(placing)).toMatchObject({ added: 0, unreachable: [], missed: { delivered: ['s1'] } });
});

describe('Place Gateways', () => {
  const town = meters(16, 3000, seededRandom(4));
  const type = typeIn(town, 'gateway');
  const lifeS = 3650 * DAY_S;
  const steps = [-1250, -750, -250, 250, 750, 1250];
  const sites = steps.flatMap((eastM) => steps.map((northM) => at(eastM, northM)));
  const place = (project, asks) => placeRelays(project, { type, sites, ...asks });

  it('numbers its gateways after the plan’s, at the mast height, with or without a first one', async () => {
    const [first, ...others] = town.devices;
    for (const [devices, number] of [
      [others, 1],
      [[{ ...first, name: 'Gateway 7', ...at(-1500, -1500) }, ...others], 8],
    ]) {
      const placing = await place({ ...town, devices }, { mastM: 22 });
      const added = placing.project.devices.slice(devices.length);
      expect(added.length).toBeGreaterThan(0);
      expect(added).toMatchObject(
        added.map((_, i) => ({ name: `Gateway ${number + i}`, type: 'gateway', heightM: 22 })),
      );
      expect(gatewaysJson(placing)).toMatchObject({ feasible: true, gateways: added.map(({ id }) => id) });
      expect(placingJson(placing).relays).toEqual(added.map(({ id }) => id));
      expect(describePlacing(placing, { type }).summary).not.toMatch(/relay/i);
    }
  });

  it('aims at the required life, unless it is given a life or a count', async () => {
    const project = { ...town, requirements: { lifeS } };
    const [connecting, required] = [await place(town), await place(project)];
    expect(Math.min(...figuresOf(connecting.project).livesS)).toBeLessThan(lifeS);
    expect(Math.min(...figuresOf(required.project).livesS)).toBeGreaterThanOrEqual(lifeS);
    expect(required.relays.length).toBe((await place(town, { lifeS })).relays.length);
    const brief = await place(project, { lifeS: DAY_S });
    expect(brief.relays.length).toBe(connecting.relays.length);
    expect(placingJson(brief).missed.life.length).toBeGreaterThan(0);
    expect((await place(project, { count: 2 })).relays.length).toBe(2);
  });

  it('brings every other battery to the required life where one cannot reach it, and says why', async () => {
    const devices = town.devices.map((device) => (device.id === 'm3' ? { ...device, charge: 0.1 } : device));
    const placing = await place({ ...town, devices, requirements: { lifeS } });
    expect(figuresOf(placing.project).livesS.filter((own) => own < lifeS)).toHaveLength(1);
    expect(placingJson(placing)).toMatchObject({ missed: { life: ['m3'] }, shortLife: { cause: 'sleep' } });
    expect(describePlacing(placing, { type }).problems[0]).toMatch(
      /^No number of gateways can .* 10 years: m3 runs out/,
    );
  });

  it('adds gateways for the required delivery and delay', async () => {
    const connecting = await place(town);
    const placing = await place({ ...town, requirements: { delivered: 0.97, delayS: 0.4 } });
    const { losses, delaysS } = figuresOf(placing.project);
    expect([worst(losses) <= 0.03, worst(delaysS) <= 0.4, losses.length]).toEqual([true, true, 16]);
    expect(placing.relays.length).toBeGreaterThan(connecting.relays.length);
  });

  it('still connects every flow for the required life where no radio is fast enough for the delay', async () => {
    const placing = await place({ ...town, requirements: { lifeS, delayS: 1e-3 } });
    const { unreachable, missed } = placingJson(placing);
    expect([unreachable, missed.life, missed.delay.length]).toEqual([[], [], 16]);
  });
});

it('Place Relays adds a relay so that a long hop meets the delivery', async () => {
  const project = sensorsAt([[6000]], { ...LOSSY, requirements: { delivered: 0.95 } });
  const asks = { type: typeIn(project, 'sensor'), sites: [at(-2000), at(3000), at(5800)] };
  expect((await placeRelays({ ...project, requirements: undefined }, asks)).relays).toEqual([]);
  const placing = await placeRelays(project, asks);
  expect(placing.project.devices.slice(2)).toMatchObject([{ name: 'Relay 1', ...at(3000) }]);
  expect(worst(figuresOf(placing.project).losses)).toBeLessThanOrEqual(0.05);
});

it('Choose Schemes keeps a required delivery that the best schemes for goodput would lose', async () => {
  const { project } = await findRoutes(bandField(4, 1), { isQuick: true });
  const worstLoss = (own) => worst(figuresOf(own, 'mgo').losses);
  expect(worstLoss((await chooseSchemes(project, 'mgo')).project)).toBeGreaterThan(1e-5);
  const requirements = { delivered: 0.999999 };
  const choice = judged(await chooseSchemes({ ...project, requirements }, 'mgo'), ['mgo']);
  expect(worstLoss(choice.project)).toBeLessThanOrEqual(1e-6);
  expect(describeSchemes(choice, 'mgo').summary).toContain('the plan meets its requirements under MGO');
});
