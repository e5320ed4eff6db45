import { expect, it } from 'vitest';
import { timeOnAirS } from '../packet/air-time';
import { planObject } from '../presentation/plan-json';
import { planWarnings } from '../presentation/warnings';
import { batteryOf } from '../project/catalogue/cells';
import { updateDeviceType } from '../project/edits/update';
import { withValue } from '../project/projects.testkit';
import { plan } from './plan';
import { faultyPlan } from './plans.testkit';

const unfitIn = (project) => plan(project, ['mpee']).results[0].solved.unfit;
const warningsOf = (project) => planWarnings(project, plan(project, ['mpee'])).join('\n');

it('adds up the links of a packet relay, which serves one at a time', () => {
  const project = faultyPlan('busy-relay');
  const [{ modes, headerBytes }] = project.radios;
  const sf7 = modes.find(({ id }) => id === 'sf7');
  // It hears each message once, and sends it once.
  const part = project.flows.reduce(
    (total, { bytes, intervalS }) => total + (2 * timeOnAirS(sf7, bytes + headerBytes)) / intervalS,
    0,
  );
  expect(unfitIn(project)).toEqual([
    { kind: 'busy', device: 1, count: 1, needs: expect.closeTo(part, 9), has: 1 },
  ]);
  expect(warningsOf(project)).toMatch(/Ridge relay would have to send and receive for 15[45]% of the time/);
});

it('marks the links into a busy receiver, unless it is a gateway', () => {
  const relayed = faultyPlan('busy-relay');
  const ending = {
    ...relayed,
    flows: relayed.flows.map((flow) => ({ ...flow, to: 'relay', intervalS: flow.intervalS / 2 })),
  };
  const cautionsOf = (project) =>
    planObject(project, plan(project, ['mpee'])).results[0].links.map(({ cautions }) => cautions);
  expect(cautionsOf(ending)).toEqual(Array(12).fill(['busy']));
  expect(cautionsOf(withValue(ending, 'devices.1.type', 'gateway'))).toEqual(Array(12).fill(undefined));
});

it('warns of more current than the cells give, until enough of them stand in parallel', () => {
  const project = faultyPlan('coin-cell');
  const { txPowerDbm } = plan(project, ['mpee']).results[0].solved.packets;
  const { mA } = project.radios[0].powers.find(({ dbm }) => dbm === txPowerDbm[0]);
  expect(unfitIn(project)).toEqual([{ kind: 'current', device: 1, count: 1, needs: mA, has: 15 }]);
  expect(warningsOf(project)).toMatch(
    /a would draw [\d.]+ mA from Coin CR2032 cells that can supply 15 mA in pulses/,
  );
  const withCells = (parallel) => updateDeviceType(project, 'sensor', batteryOf('cr2032', 1, parallel));
  expect(unfitIn(withCells(Math.ceil(mA / 15) - 1))).toHaveLength(1);
  expect(unfitIn(withCells(Math.ceil(mA / 15)))).toEqual([]);
});
