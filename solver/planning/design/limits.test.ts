import { expect, it } from 'vitest';
import { line } from '../../project/projects.testkit';
import { groundDistanceM } from '../../propagation/geodesy';
import { seededRandom } from '../../link-simulation/random';
import { findRemedies } from '../advice/remedies';
import { plan } from '../plan';
import { faultyPlan, strainedPlan } from '../plans.testkit';
import { Work } from '../work';
import { briefOf } from './brief';
import { meters, typeIn } from './design.testkit';
import { judge } from './judge';
import { relieved } from './mend-draft';
import { placeRelays } from './place-relays';
import { settleRoutes } from './search-routes';
import { SearchSpace } from './search-space';

it('keeps every limit on overloaded plans, and leaves out no flow that a way of one or two hops would carry', async () => {
  let overloaded = 0;
  for (let seed = 1; seed <= 30; seed++) {
    const space = new SearchSpace(briefOf(strainedPlan(seededRandom(seed)), {}));
    const { rest, draft } = await settleRoutes(space, [], [], new Work());
    expect(plan(rest, []).shortfall, `seed ${seed}`).toBeUndefined();
    draft.routes.forEach((stops, d) => {
      const from = space.nodeOf(space.free[d].from);
      const ways = [...space.standing.keys()].flatMap((via) =>
        via === from ? [] : [via ? [from, via, 0] : [from, 0]],
      );
      for (const way of stops ? [] : ways)
        expect(
          plan(
            judge(space, { relays: [], routes: draft.routes.map((own, i) => (i === d ? way : own)) }).rest,
            [],
          ).shortfall,
        ).toBeDefined();
    });
    if (draft.routes.includes(undefined)) overloaded++;
  }
  expect(overloaded).toBeGreaterThan(5);
});

/** Meters beside their gateway, which answers each message. At SF7 an answer of 12 bytes takes 41.2 ms. */
function answered(count, intervalS) {
  const project = meters(count, 200, seededRandom(1));
  return {
    ...project,
    band: { ...project.band, channels: 64 },
    linkDefaults: { maxRounds: 3, maxLoss: 0.01 },
    flows: project.flows.map((flow) => ({ ...flow, intervalS })),
  };
}

it('gives up just the one flow that puts a gateway at 1.01% of a 1% duty cycle', async () => {
  const space = new SearchSpace(briefOf(answered(101, 412.16), {}));
  const all = judge(space, { relays: [], routes: space.free.map(({ from }) => [space.nodeOf(from), 0]) });
  expect(plan(all.rest, []).shortfall.overDuty[0].neededDuty).toBeCloseTo(0.0101, 5);
  const { rest, unrouted } = await relieved(space, all, async () => {});
  expect([unrouted.length, plan(rest, []).shortfall]).toEqual([1, undefined]);
});

it.each([
  [1.01, 1],
  [2.5, 2],
])('adds the gateways that %f times the duty cycle takes', async (times, added) => {
  const project = answered(60, (60 * 4.1216) / times);
  const placed = await placeRelays(project, { type: typeIn(project, 'gateway') });
  expect([placed.relays.length, plan(placed.project, []).shortfall]).toEqual([added, undefined]);
});

it('adds relays until the loss of any one overloads no other', async () => {
  const given = faultyPlan('second-path');
  const project = { ...given, propagation: { model: 'log-distance', exponent: 3 } };
  const { project: placed, relays } = await placeRelays(project, {
    type: typeIn(project, 'relay'),
    secondPath: true,
  });
  expect(relays.length).toBeGreaterThan(1);
  for (const lost of relays) {
    const devices = placed.devices.map((device) =>
      device.id === lost ? { ...device, enabled: false } : device,
    );
    expect(plan({ ...placed, devices }, []).shortfall).toBeUndefined();
  }
});

it('moves a quick relay to the middle of a two-way link, past the places where it would be too busy', async () => {
  const remedies = await findRemedies(line([0, 3000], ['ab', 'ba']), ['mpee']);
  const { project } = remedies.find(({ kind }) => kind === 'relay');
  expect(project.devices).toHaveLength(3);
  expect(Math.abs(groundDistanceM(project.devices[0], project.devices[2]) - 1500)).toBeLessThan(200);
});
