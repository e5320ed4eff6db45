import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { CRITERION_IDS } from '../allocation/criteria';
import { planObject } from '../presentation/plan-json';
import { remedyLabel } from '../presentation/remedies';
import { verdict } from '../presentation/verdict';
import { planWarnings } from '../presentation/warnings';
import { checkProject } from '../project/check';
import { SMARTPHONE } from '../project/new-project';
import { line, withValue } from '../project/projects.testkit';
import { destination } from '../propagation/geodesy';
import { findMends } from './advice/mends';
import { findRemedies } from './advice/remedies';
import { plan } from './plan';
import { reachOf } from './reach';

/** Links that carry only flows, given as 'ac' for 8 kbit/s from a to c. */
function carrying(metres, pairs, flows, type = {}) {
  const base = line(metres, pairs);
  return checkProject({
    ...base,
    deviceTypes: [{ ...SMARTPHONE, ...type }],
    links: base.links.map(({ minGoodputBps: _own, ...link }) => link),
    flows: flows.map((id) => ({ id, from: id[0], to: id[1], bytes: 100, intervalS: 0.1 })),
  });
}
const jsonOf = (project, ...criteria) => planObject(project, plan(project, criteria));
const RELAYED = carrying([0, 300, 600, 900], ['ab', 'bc', 'cd', 'dc'], ['ac', 'bc']);

describe('flows', () => {
  it('add up along their routes, and a link without any takes no part', () => {
    const { links, flows, results } = jsonOf(withValue(RELAYED, 'links.1.offeredBps', 500), 'mpo');
    expect(flows).toEqual([
      { id: 'ac', route: ['ab', 'bc'] },
      { id: 'bc', route: ['bc'] },
    ]);
    expect(
      links.map(({ id, distanceM, marginDb }) => [id, Math.round(distanceM), marginDb === null]),
    ).toEqual([
      ['ab', 300, false],
      ['bc', 300, false],
      ['cd', 300, true],
      ['dc', 300, true],
    ]);
    expect(results[0].links).toMatchObject([
      { id: 'ab', goodputBps: expect.closeTo(8000, 6) },
      { id: 'bc', goodputBps: expect.closeTo(16_500, 6) },
    ]);
  });

  it('lose and wait what their hops do', () => {
    const single = {
      ...RELAYED,
      links: RELAYED.links.map((link) => ({ ...link, maxRounds: 1, maxLoss: 0.02 })),
    };
    expect(jsonOf(single, 'mpo').results[0].flows[0]).toEqual({
      id: 'ac',
      loss: expect.closeTo(1 - 0.98 ** 2, 9),
      delayS: expect.closeTo(800 / 8000 + 800 / 16_000, 9),
    });
  });

  it('make the plan infeasible by name when they have no route, but not when their sender is off', async () => {
    const cut = withValue(RELAYED, 'deviceTypes.0.relays', false);
    expect(jsonOf(cut, 'mpee')).toMatchObject({
      flows: [{ route: null }, { route: ['bc'] }],
      shortfall: { unrouted: ['ac'], outOfReach: [] },
      results: [{ status: 'infeasible' }],
    });
    expect(verdict(cut, plan(cut, []))).toBe('1 flow has no route: a → c.');
    expect((await findRemedies(cut, ['mpee'])).map(remedyLabel)).toEqual([
      'Connect a → c',
      'Switch off the flow a → c',
    ]);
    expect(jsonOf(withValue(cut, 'devices.0.enabled', false), 'mpee')).toMatchObject({
      flows: [{ id: 'bc' }],
      results: [{ status: 'optimal' }],
    });
  });

  it('have remedies that work, with any limits', async () => {
    const kinds = new Set();
    const property = fc.asyncProperty(
      fc.array(fc.integer({ min: 0, max: 5000 }), { minLength: 4, maxLength: 4 }),
      fc.subarray(['ab', 'ac', 'bc', 'cd', 'da'], { minLength: 1 }),
      fc.record({ powerSharing: fc.constantFrom('equal', 'pooled'), minPowerDbm: fc.constantFrom(-10, 23) }),
      fc.constantFrom(2e4, 5e6),
      fc.constantFrom(undefined, 12),
      async (metres, pairs, type, bandwidthHz, subcarriers) => {
        const base = carrying(metres, pairs, ['ab', 'ac', 'ad'], type);
        const project = { ...base, band: { ...base.band, bandwidthHz, subcarriers } };
        for (const remedy of await findRemedies(project, [])) {
          kinds.add(remedy.kind);
          expect(remedyLabel(remedy)).not.toMatch(/undefined|NaN|Infinity/);
          expect(plan(checkProject(remedy.project), ['mpee']).results[0].solved).toBeDefined();
        }
      },
    );
    await fc.assert(property, { seed: 14, numRuns: 200 });
    expect([...kinds].sort()).toEqual(
      expect.arrayContaining(['band', 'connect', 'demand', 'goodput', 'off', 'power', 'radio', 'stop']),
    );
  });
});

describe('pooled power', () => {
  const star = (farM, powerSharing) =>
    carrying([0, farM, 50, 60, 70], ['ab', 'ac', 'ad', 'ae'], ['ab', 'ac', 'ad', 'ae'], { powerSharing });

  it('gives a far link what the near ones leave, in the margin and in the reach alike', () => {
    const [equal, pooled] = ['equal', 'pooled'].map((sharing) => plan(star(2000, sharing), []).marginDb[0]);
    expect(pooled - equal).toBeCloseTo(10 * Math.log10(4), 3);
    const project = star(2000, 'pooled');
    const { distanceM } = reachOf(project, project.devices[0]);
    expect(
      [0.999, 1.002].map((part) => plan(star(part * distanceM, 'pooled'), []).shortfall === undefined),
    ).toEqual([true, false]);
  });

  it('names the device whose links need too much together, with dB that are enough', () => {
    const base = star(4500, 'pooled');
    const project = withValue(base, 'devices.2', {
      ...base.devices[2],
      ...destination(base.devices[0], 0, 4500),
    });
    const [, lackingDb] = /a lacks ([\d.]+) dB for its 4 links together/.exec(
      verdict(project, plan(project, [])),
    );
    const isFeasible = (db) => !plan(withValue(project, 'deviceTypes.0.maxPowerDbm', 25 + db), []).shortfall;
    expect([isFeasible(Number(lackingDb)), isFeasible(lackingDb - 0.1)]).toEqual([true, false]);
  });
});

it('with few subcarriers and a trickle of traffic, no link has more rounds than it allows', () => {
  const project = withValue(
    withValue(line([0, 300], ['ab']), 'band.subcarriers', 13),
    'links.0.minGoodputBps',
    1,
  );
  for (const { solved } of plan(project, CRITERION_IDS).results) {
    const snr =
      (solved.links.txPowerW[0] * 13) /
      solved.rounding.counts[0] /
      (1e-20 * 5e6 * 10 ** (plan(project, []).pathLossDb[0] / 10));
    expect(1 + 25.04 * snr ** -5.73 + 0.13 * snr ** -9.23).toBeLessThanOrEqual(3);
  }
});

it.each([
  [
    'narrow',
    withValue(RELAYED, 'flows.0.intervalS', 600),
    /^a → b: The channel is under 100 Hz wide.* under MPO\.$/,
  ],
  [
    'loss',
    withValue(RELAYED, 'links.0.maxRounds', 1),
    /^a → b: Over 10% of the packets are lost.* under MPO\.$/,
  ],
  [
    'busy',
    RELAYED,
    /^b → c: The sender would have to send and receive for more than 100% of the time.* under MPO\.$/,
  ],
])(
  'the warning %s comes with a setting that takes it away, and adds no traffic',
  (kind, project, warning) => {
    const before = plan(project, ['mgo', 'mpo']);
    const packets = (warnings) => warnings.filter((text) => warning.test(text));
    expect(packets(planWarnings(project, before))).toHaveLength(1);
    const mended = checkProject(findMends(project, before).find((mend) => mend.kind === kind).project);
    const after = plan(mended, ['mgo', 'mpo']);
    expect([after.shortfall, packets(planWarnings(mended, after))]).toEqual([undefined, []]);
    expect(after.fleet.offeredBps).toEqual(before.fleet.offeredBps);
  },
);

describe('the longest life', () => {
  it('spares the other batteries too', () => {
    const project = withValue(line([0, 900, 5000, 5050], ['ab', 'cd']), 'devices.0.charge', 0.01);
    const [mlt, mgo] = plan(project, ['mlt', 'mgo']).results.map(({ solved }) => solved);
    expect(mlt.objective).toBe(mlt.battery.steady.firstEmptyS);
    // The short link lives on the least band that it can, and sends with a small part of full power.
    expect(mlt.links.txPowerW[1]).toBeLessThan(mgo.links.txPowerW[1] / 2);
  });

  it.each([
    ['all on mains', 'deviceTypes.0.mains', true, Infinity],
    ['one that starts empty', 'devices.0.charge', 0, 0],
  ])('is optimal with %s', (_, path, value, objective) => {
    expect(plan(withValue(RELAYED, path, value), ['mlt']).results[0]).toMatchObject({
      status: 'optimal',
      solved: { objective },
    });
  });

  it('is not offered by the published methods, nor is an answer of theirs that breaks a limit', () => {
    const { results } = plan(withValue(RELAYED, 'deviceTypes.0.minPowerDbm', 20), ['mlt', 'mpo'], {
      method: 'published',
    });
    expect(results.map(({ status }) => status)).toEqual(['unsupported', 'unsupported']);
  });
});
