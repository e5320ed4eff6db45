import { expect, it } from 'vitest';
import { loraField } from '../../bench/networks';
import { example } from '../../project/projects.testkit';
import { seededRandom } from '../../link-simulation/random';
import { DAY_S } from '../../text/units';
import { landOf } from '../land';
import { onGround } from '../on-ground';
import { faultyPlan } from '../plans.testkit';
import { chooseSchemes } from './choose-schemes';
import { bandField, lifeOf, meters, typeIn } from './design.testkit';
import { findRoutes } from './find-routes';
import { placeRelays } from './place-relays';
import { StoppedAt, stopsOf } from './stop.testkit';

/** MLT itself gives up 1e-5 of the life. */
const SAME = 1 - 1e-4;

/** Each has no lower `worth` than the one before it, in the first figure that differs. The last has more than the first. */
function expectNeverWorse(results, worthOf) {
  const worths = results.map(worthOf);
  const orderOf = (a, b) =>
    a.map((own, i) => Number(own * SAME > b[i]) - Number(b[i] * SAME > own)).find(Boolean) ?? 0;
  worths
    .slice(1)
    .forEach((worth, i) => expect(orderOf(worth, worths[i]), JSON.stringify(worths)).not.toBe(-1));
  expect(orderOf(worths.at(-1), worths[0]), JSON.stringify(worths)).toBe(1);
}

const carried = ({ project, unreachable }) => project.flows.length - unreachable.length;
const routesWorth = (routing) => [carried(routing), routing.firstEmptyS ?? 0];
const withBand = (project, changes) => ({ ...project, band: { ...project.band, ...changes } });

it.each([
  ['packet radios', () => loraField(40, 2)],
  ['overloaded packet radios', () => withBand(loraField(40, 3), { dutyCycle: 0.0005 })],
  ['a shared band', () => bandField(12, 1)],
  ['an overloaded band', () => withBand(bandField(12, 2), { bandwidthHz: 6000 })],
])('finds no worse routes for a later stop: %s', async (_what, make) => {
  const project = make();
  expectNeverWorse(await stopsOf((work) => findRoutes(project, {}, undefined, work)), routesWorth);
});

it('places no worse for a later stop, on the way to a life and then to fewer gateways', async () => {
  const project = meters(80, 7000, seededRandom(1));
  const lifeS = 3000 * DAY_S;
  const results = await stopsOf((work) =>
    placeRelays(project, { type: typeIn(project, 'gateway'), lifeS }, undefined, work),
  );
  expectNeverWorse(results, (placed) => {
    const lasts = placed.firstEmptyS >= lifeS;
    return [carried(placed), Math.min(lifeS, placed.firstEmptyS ?? 0), lasts ? 1 / placed.relays.length : 0];
  });
  expect([results[0].shortLife.cause, results.at(-1).shortLife]).toEqual(['stop', undefined]);
});

it('places no worse for a later stop over terrain, and promises what the true profiles give', async () => {
  const { project: hills, files } = await onGround(example('hill-farms'), []);
  const devices = hills.devices.filter(({ type }) => type !== 'relay');
  const flows = hills.flows.filter(({ from }) => devices.some(({ id }) => id === from));
  const project = { ...hills, devices, links: [], flows };
  const land = await landOf(project, files);
  const results = await stopsOf(
    (work) => placeRelays(project, { type: typeIn(project, 'relay'), count: 3 }, land, work),
    4,
  );
  expectNeverWorse(results, routesWorth);
  for (const { project: placed, firstEmptyS } of results.filter(
    ({ unreachable }) => unreachable.length === 0,
  )) {
    const links = placed.links.map(({ profile: _profile, ...link }) => link);
    expect(lifeOf((await onGround({ ...placed, links }, [])).project)).toBe(firstEmptyS);
  }
});

it('routes no fewer of many sensors for a later stop, and ends at the step of the stop', async () => {
  const project = faultyPlan('stop-early');
  const results = [];
  for (const last of [1, 100, 500]) {
    const work = new StoppedAt(last);
    results.push(await placeRelays(project, { type: typeIn(project, 'relay') }, undefined, work));
    // With nothing to show it goes on for some steps, and then gives the plan as it stands.
    expect(work.steps - last).toBeLessThan(last === 1 ? 50 : 3);
  }
  expectNeverWorse(results, (placed) => [carried(placed)]);
});

it('chooses no worse schemes for a later stop', async () => {
  const results = await stopsOf((work) => chooseSchemes(example('paper'), 'mpee', work));
  expectNeverWorse(results, ({ objectives }) => [objectives.after]);
});
