import { describe, expect, it } from 'vitest';
import { deviceRecords, flowRecords } from '../exchange/formats/records';
import { html } from '../exchange/formats/html';
import { Supplier } from '../planning/automatic/supplier';
import { flowsOf, lorawanPlan, row } from '../planning/packet/lorawan.testkit';
import { plan } from '../planning/plan';
import { runPlan } from '../planning/run/run';
import { againstAdr } from './adr-verdict';
import { describeGrowth, fullAt } from './charts/growth-chart';
import { comparisonRows } from './comparison';
import { deliveryWithError, deviceDelivery, flowDelivery, networkDelivery } from './delivery';
import { deliveryRows, lifeErrorS } from './delivery-figures';
import { mapFigureOf } from './map-figures';
import { whyFlowsMiss } from './simulation';
import { comparisonVerdict, leadingCriterion, requirementsVerdict } from './verdict';

function town(count, changes = {}, flow = {}) {
  const devices = [['g', 'gateway', 0, 0], ...row('s', count, 300)];
  const project = lorawanPlan(devices, flowsOf(devices, flow), changes);
  const deviceTypes = project.deviceTypes.map((type) => (type.gateway ? { ...type, demodulators: 8 } : type));
  return new Supplier().supplyNow({ ...project, deviceTypes });
}

/** A result with made-up counts: for each flow, the messages that it sent and those that it lost by cause. */
function counted(solved, flows, own = {}) {
  const column = (valueOf) => Float64Array.from(flows, valueOf);
  const countsOf = (list) => {
    const lost = Object.fromEntries(
      ['weak', 'collision', 'busy', 'queue'].map((cause) => [cause, list((flow) => flow[cause] ?? 0)]),
    );
    const sent = list((flow) => flow.sent);
    return {
      sent,
      lost,
      delivered: sent.map((all, f) => Object.values(lost).reduce((left, own) => left - own[f], all)),
    };
  };
  const counts = countsOf(column);
  const loss = counts.sent.map((sent, f) => (sent ? 1 - counts.delivered[f] / sent : solved.flows.loss[f]));
  const run = { durationS: 604_800, flows: counts, links: countsOf(() => column(() => 0)), ...own };
  return { ...solved, run, flows: { ...solved.flows, loss } };
}

function simulated(flows, own, requirements = { delivered: 0.95 }) {
  const project = town(flows.length, { requirements });
  const allocated = plan(project, ['mgo']);
  const solved = counted(allocated.results[0].solved, flows, own);
  return { project, solved, plan: { ...allocated, results: [{ ...allocated.results[0], solved }] } };
}

const said = (...given) => {
  const { project, plan } = simulated(...given);
  return requirementsVerdict(project, plan);
};

describe('the verdict on a simulation', () => {
  // Wilson's intervals: 940 of 1,000 give 92.35% to 95.31%, 960 give 94.60% to 97.05%, and 900 give 87.98% to 91.71%.
  it('judges by the counts, and says which flows are too close to call', () => {
    const flows = [100, 60, 40, 40, 0].map((collision) => ({ sent: 1000, collision }));
    expect(said(flows)).toEqual({
      outcome: 'missed',
      headline: 'The plan misses its requirements under MGO.',
      details: [
        expect.stringMatching(
          /^2 of 5 flows deliver less than 95%; the worst, s1.*, delivers 90% \(88% to 91\.7%\)\.$/,
        ),
        'The figures come from a simulation of 7 days with collisions (95% intervals).',
        '1 flow misses, and 2 pass, by less than their uncertainty.',
      ],
    });
  });

  it('claims no more for a flow that lost nothing than its messages show', () => {
    const { outcome, details } = said([{ sent: 1000 }]);
    expect(outcome).toBe('met');
    expect(details[0]).toBe('The worst flow delivers 100% (99.6% to 100%) against the required 95%.');
  });

  it('tells of flows that sent too few messages, and of missing terrain', () => {
    const { details } = said([{ sent: 1000 }, { sent: 99 }, { sent: 0 }], { lacksTerrain: true });
    expect(details).toContain(
      '2 flows sent under 100 messages, too few to be judged well; 1 sent none, and keeps its figures before collisions.',
    );
    expect(details.at(-1)).toMatch(/^Without the terrain files/);
  });

  it('names the main cause among the flows that miss, and not among all', () => {
    const flows = [
      { sent: 100, busy: 15, weak: 5 },
      { sent: 10_000, collision: 100 },
    ];
    const { project, plan, solved } = simulated(flows);
    expect(whyFlowsMiss(project, plan, solved)).toMatch(
      /75% of the lost messages are lost at busy receivers/,
    );
    expect(whyFlowsMiss({ ...project, requirements: { delivered: 0.5 } }, plan, solved)).toBeUndefined();
  });
});

describe('a delivery', () => {
  it('of all messages has the binomial error times the square root of 2', () => {
    const { project, plan, solved } = simulated([{ sent: 30_000, weak: 4000 }, { sent: 10_000 }]);
    const { part, interval } = networkDelivery(project, plan, solved);
    expect(part).toBe(0.9);
    expect((interval[1] - interval[0]) / 2).toBeCloseTo(1.96 * Math.sqrt((2 * 0.9 * 0.1) / 40_000), 5);
    expect(deliveryWithError({ part, interval })).toBe('90.0 ± 0.5%');
    expect(deliveryWithError({ part: 0.999999, interval: [0.99999, 1] })).toBe('over 99.99%');
  });

  it('is the same for a device, its flow and its colour on the map, with the causes of loss', () => {
    const { project, plan, solved } = simulated([{ sent: 1000 }, { sent: 1000, weak: 20, queue: 80 }]);
    const delivery = deviceDelivery(project, plan, solved, 2);
    expect(delivery).toEqual(flowDelivery(solved, 1));
    expect(deviceDelivery(project, plan, solved, 0)).toBeUndefined();
    expect(deliveryRows(delivery).map(({ label, value }) => `${label} ${value}`)).toEqual([
      'Delivery 90%',
      '95% interval 88% to 91.7%',
      'Lost: too weak 2%',
      'Lost: queue full 8%',
    ]);
    expect([...mapFigureOf(project, 'delivery').values(plan, solved)]).toEqual([1, 0.9]);
  });

  it('has the same rows in the comparison before and after the simulation', () => {
    const { project, plan: after } = simulated([{ sent: 1000 }], {}, { delivered: 0.95, lifeS: 1e12 });
    const rowsOf = (own) => comparisonRows(project, own, undefined, true);
    const labelsOf = (own) => rowsOf(own).map(({ figure }) => figure.label);
    expect(labelsOf(after)).toEqual(labelsOf(plan(project, ['mgo'])));
    expect(rowsOf(after)[0].texts).toEqual(['1 device']);
  });
});

it('a life is as uncertain as its draw, where that matters', () => {
  const battery = { steady: { lifetimeS: [1000, 1000], powerW: [1, 1] } };
  const solved = { battery, run: { devices: { powerErrorW: [0.01, 0.001] } } };
  expect([0, 1].map((slot) => lifeErrorS({ fleet: {} }, solved, slot))).toEqual([
    expect.closeTo(19.6),
    undefined,
  ]);
});

describe('the growth of the traffic', () => {
  const factors = [0.25, 0.5, 1, 2, 4, 8];
  const aloha = (load) => ({ factors, delivered: factors.map((factor) => Math.exp(-2 * load * factor)) });

  it.each([0.008, 0.04])('finds where ALOHA at a load of %s falls to 95%', (load) => {
    expect(fullAt(aloha(load), 0.95)).toBeCloseTo(-Math.log(0.95) / (2 * load), 9);
  });

  it.each([
    [0.008, 'The network delivers 95% of all messages up to about 3.2 times today’s traffic.'],
    [0.04, 'The network delivers 95% of all messages only up to about 0.64 times today’s traffic.'],
    [0.5, 'The network delivers less than 95% of all messages even at 0.25 times today’s traffic.'],
    [0.001, 'The network still delivers 95% of all messages at 8 times today’s traffic.'],
  ])('is told at a load of %s', (load, sentence) => {
    expect(describeGrowth({}, aloha(load))).toBe(sentence);
  });
});

describe('ADR', () => {
  const project = town(1);
  const allocated = plan(project, ['mgo', 'adr']);
  /** Each is a life in days, and the messages of 10,000 that are lost. */
  function compared(...both) {
    const results = allocated.results.map(({ solved, ...result }, i) => {
      const lifeS = 86_400 * both[i][0];
      const steady = {
        ...solved.battery.steady,
        firstEmpty: 1,
        firstEmptyS: lifeS,
        lifetimeS: Float64Array.of(Infinity, lifeS),
      };
      return {
        ...result,
        solved: { ...counted(solved, [{ sent: 10_000, weak: both[i][1] }]), battery: { steady } },
      };
    });
    return { ...allocated, results };
  }

  it.each([
    [
      [120, 500],
      [100, 10],
      'makes the first battery last 20.0% longer, but delivers less (95% against 99.9%)',
    ],
    [
      [300, 10],
      [100, 500],
      'makes the first battery last 3.00 times as long, and delivers more (99.9% against 95%)',
    ],
    [
      [60, 10],
      [100, 500],
      'shortens the life of the first battery by 40.0%, but delivers more (99.9% against 95%)',
    ],
    [[100, 100], [100, 105], 'gives the same battery life, and delivers about as much (99%)'],
  ])('is set against fixed settings in life and in delivery: %j and %j', (own, adr, words) => {
    const both = compared(own, adr);
    expect(againstAdr(project, both, both.results[0])).toBe(` Against ADR, MGO ${words}.`);
  });

  it('never leads, even where it lasts longest', () => {
    const both = compared([100, 10], [200, 10]);
    expect(leadingCriterion(project, both, 'adr')).toBe('mgo');
    expect(comparisonVerdict(project, both)).toMatch(
      /^Leaving ADR aside, MGO keeps the network up for 100 d/,
    );
  });
});

it('a report and the records of a crowded town hold its simulation, and blame collisions', async () => {
  const project = town(200, { requirements: { delivered: 0.99 } }, { intervalS: 15 });
  const allocated = plan(project, ['mgo']);
  expect(requirementsVerdict(project, allocated).outcome).toBe('provisional');
  const played = await runPlan(project, allocated, { durationS: 3000, withGrowth: true });
  const handover = { project, plan: played, criterion: 'mgo' };

  const report = new TextDecoder().decode(await html.write(handover));
  for (const text of [
    'simulation of 50 minutes',
    'lost in collisions',
    'Delivery as the traffic grows',
    'Why messages are lost',
  ])
    expect(report).toContain(text);
  expect(report).not.toContain('No change was found');
  const [{ record }] = flowRecords(handover);
  expect(record['mgo.simulatedS']).toBe(3000);
  expect(record['mgo.lost.collision']).toBeGreaterThan(0);
  expect(deviceRecords(handover)[1]['mgo.delivery']).toBe(record['mgo.delivered'] / record['mgo.sent']);
});
