import { describe, expect, it } from 'vitest';
import { Elevation } from '../../ground/terrain/elevation';
import { runObject } from '../../presentation/run-json';
import { catalogueRadio } from '../../project/catalogue/radios';
import { newProject } from '../../project/new-project';
import { destination } from '../../propagation/geodesy';
import { Gains } from '../gains';
import { landOf } from '../land';
import { plan } from '../plan';
import { Planned } from '../results';
import { untilStopped, Work } from '../work';
import { runPlan } from './run';
import { east, EU868, LORAWAN, ORIGIN, played, total, town } from './run.testkit';

/** SF7 at 125 kHz with 33 bytes, and SF12, by Semtech's calculator. */
const [SF7_S, SF12_S] = [0.071936, 1.810432];
const ring = (count, metres) =>
  Array.from({ length: count }, (_, i) => destination(ORIGIN, (360 * i) / count, metres));
const deliveredPart = ({ flows }) => total(flows.delivered) / total(flows.sent);

/** Within four standard errors. Collisions take packets in pairs, which doubles the variance. */
function expectPart(hits, trials, part, variance = 1) {
  expect(Math.abs(hits / trials - part)).toBeLessThan(4 * Math.sqrt((variance * part * (1 - part)) / trials));
}

describe('with one receiver and hardly any load, it gives the plan’s own loss, tries and draw', () => {
  const cases = {
    'without retries': { link: { maxRounds: 1 } },
    'with acknowledgements': { link: { maxRounds: 3 } },
    'under Rician fading': { link: { maxRounds: 2 }, band: { ricianK: 4 } },
    'to a receiver that sleeps': { link: { maxRounds: 3 }, gateway: { listen: 'scheduled' } },
    'for unconfirmed uplinks': { link: { maxRounds: 3 }, band: EU868 },
    'for confirmed uplinks': { link: { maxRounds: 3, confirmed: true }, band: EU868 },
    'for one confirmed try': { link: { maxRounds: 1, confirmed: true }, band: LORAWAN },
    'in the United States': {
      link: { maxRounds: 2, confirmed: true },
      band: { ...LORAWAN, region: 'US915' },
    },
  };
  it.each(Object.entries(cases))('%s', async (_, { link, ...settings }) => {
    const project = town({
      ...settings,
      places: [east(1600)],
      link: { ...link, mode: 'sf8' },
      meter: { maxPowerDbm: 14 },
      flow: { timing: 'random', intervalS: 1e5 },
    });
    const { before, after, run } = await played(project, { durationS: 4e9 });
    const [[sent], [loss], [rounds]] = [run.flows.sent, before.links.loss, before.links.meanRounds];
    expect(loss * sent).toBeGreaterThan(200);
    expectPart(run.flows.lost.weak[0], sent, loss);
    expect(run.flows.delivered[0] + run.flows.lost.weak[0]).toBe(sent);
    // A count of tries between 1 and M has a standard deviation of at most (M - 1) / 2.
    const mostError = (link.maxRounds - 1) / 2 / Math.sqrt(sent);
    expect(Math.abs(run.devices.packets[1] / sent - rounds)).toBeLessThanOrEqual(4 * mostError);
    for (const i of [0, 1]) {
      const [planned, found] = [before, after].map((own) => own.battery.steady.powerW[i]);
      const errorW = run.devices.powerErrorW[i];
      expect(errorW).toBeLessThan(0.005 * planned);
      expect(Math.abs(found - planned), `device ${i}`).toBeLessThan(4 * errorW + 1e-12 * planned);
    }
  });

  it.each([
    ['without a protocol', {}, 2],
    ['under LoRaWAN', EU868, 2],
    ['for confirmed uplinks', EU868, 3, true],
  ])('through a relay, %s', async (_, band, maxRounds, confirmed) => {
    const project = town({
      band,
      // A wall keeps the gateway from hearing the meter itself.
      places: [east(1500), { type: 'relay', ...east(750) }],
      link: { maxRounds, confirmed, mode: 'sf7', maxLoss: 0.05 },
      links: [{ id: 'wall', from: 'm0', to: 'g0', maxRounds, pathLossDb: 200, enabled: false }],
    });
    const { before, after, run } = await played(project, { durationS: 1e8 }, 'mpo');
    expect(before.links.loss).toHaveLength(2);
    expectPart(total(run.flows.lost.weak), run.flows.sent[0], before.flows.loss[0]);
    const [planned, found] = [before, after].map((own) => own.battery.steady.powerW);
    expect(Math.abs(found[1] - planned[1])).toBeLessThan(4 * run.devices.powerErrorW[1] + 1e-12 * planned[1]);
    // The plan has the relay forward even what it never got.
    const most = planned[2] + 4 * run.devices.powerErrorW[2];
    expect(found[2]).toBeLessThan(most);
    expect(found[2]).toBeGreaterThan((1 - before.links.loss[0]) * (2 * planned[2] - most));
  });

  it('delivers a message of several packets only if all of them arrive', async () => {
    const project = town({
      places: [east(1000)],
      link: { mode: 'sf8', maxRounds: 2 },
      flow: { bytes: 120 },
      meter: { maxPowerDbm: 10 },
    });
    const { before, after, run } = await played(project, { durationS: 1e8 });
    expectPart(run.flows.delivered[0], run.flows.sent[0], (1 - before.links.loss[0]) ** 3);
    const [planned, found] = [before, after].map((own) => own.battery.steady.powerW[1]);
    expect(Math.abs(found - planned)).toBeLessThan(4 * run.devices.powerErrorW[1]);
  });

  it('plays the traffic that a link has of its own', async () => {
    const links = [{ id: 'own', from: 'm0', to: 'g0', maxRounds: 1, maxLoss: 1, mode: 'sf7', offeredBps: 1 }];
    const { before, run } = await played(town({ places: [east(1500)], flows: [], links }), {
      durationS: 128 * 20_000,
    });
    expect(Math.abs(run.links.sent[0] - 20_000)).toBeLessThan(20);
    expectPart(run.links.lost.weak[0], run.links.sent[0], before.links.loss[0]);
  });
});

describe('under load', () => {
  const crowd = ({ band, load, gateway, ...rest }) =>
    town({
      places: ring(400, 100),
      band: { ricianK: 1000, ...band },
      link: { mode: 'sf7' },
      flow: { timing: 'random', intervalS: (400 * SF7_S) / load },
      gateway: { demodulators: 64, ...gateway },
      ...rest,
    });

  // A packet lives if the others overlap it by no more than c = -6 dB of its length in all. Their number is Poisson with mean 2G, and
  // n overlaps, each uniform, stay below c with the chance c^n / n!.
  it.each([
    [{}, 0.1, 1],
    [{}, 0.5, 1],
    [LORAWAN, 0.5, 1],
    [LORAWAN, 2.4, 8],
  ])(
    'equal levels give ALOHA’s closed form (%o, a load of %f on %i channels)',
    async (band, load, channels) => {
      const { run } = await played(crowd({ band: { ...band, channels }, load }), {
        durationS: (100_000 * SF7_S) / load,
      });
      const mean = (2 * load * 399) / 400 / channels;
      let part = 0;
      for (let n = 0, term = Math.exp(-mean); n < 20; n++, term *= (mean * 10 ** -0.6) / (n * n))
        part += term;
      expectPart(total(run.flows.delivered), total(run.flows.sent), part, 2);
      expect(total(run.flows.lost.collision) + total(run.flows.delivered)).toBe(total(run.flows.sent));
    },
  );

  it('periodic flows collide as often as random ones, and all alike', async () => {
    const flow = { intervalS: (400 * SF7_S) / 0.1 };
    const { run } = await played(crowd({ band: LORAWAN, load: 0.1, flow }), {
      durationS: 500 * flow.intervalS,
    });
    const part = Math.exp(-0.1995) * (1 + 0.1995 * 10 ** -0.6);
    expectPart(total(run.flows.delivered), total(run.flows.sent), part, 2);
    const parts = run.flows.delivered.map((count, f) => count / run.flows.sent[f]);
    expect(Math.min(...parts)).toBeGreaterThan(part - 4.5 * Math.sqrt((part * (1 - part)) / 500));
    expect(Math.max(...run.flows.sent) - Math.min(...run.flows.sent)).toBeLessThan(7);
  });

  it('demodulators turn packets away by Erlang’s loss formula', async () => {
    const project = crowd({ band: { ...LORAWAN, channels: 1e6 }, load: 1.5, gateway: { demodulators: 2 } });
    const { run } = await played(project, { durationS: 4000 });
    // Engset's form of it, since the sender does not compete with itself.
    const offered = (1.5 * 399) / 400;
    expectPart(
      total(run.flows.lost.busy),
      total(run.flows.sent),
      offered ** 2 / 2 / (1 + offered + offered ** 2 / 2),
      2,
    );
    expect(run.devices.channelUse[0]).toBeCloseTo(1 - 1 / (1 + 1.5 + 1.5 ** 2 / 2), 1);
  });

  it('a strong packet captures the receiver, and another spreading factor disturbs only if it is far stronger', async () => {
    const lossOf = async (nearMode, nearM) => {
      const project = town({
        places: [east(300), ...ring(50, nearM)],
        radio: { ...catalogueRadio('sx1262-lorawan'), powers: [{ dbm: 14, mA: 45 }] },
        band: { ...LORAWAN, ricianK: 1000 },
        link: { mode: nearMode },
        links: [{ id: 'far', from: 'm0', to: 'g0', mode: 'sf7', maxRounds: 1 }],
        flow: { timing: 'random', intervalS: 30 },
        gateway: { demodulators: 64 },
      });
      return (await played(project, { durationS: 30_000 })).after.flows.loss[0];
    };
    // Against SF7, SF8 may be 16 dB stronger. These are 10 dB weaker, 10 dB stronger and 26 dB stronger.
    expect(await lossOf('sf7', 600)).toBeLessThan(0.005);
    expect(await lossOf('sf7', 150)).toBeGreaterThan(0.15);
    expect(await lossOf('sf8', 150)).toBe(0);
    expect(await lossOf('sf8', 50)).toBeGreaterThan(0.15);
  });

  it('a gateway acknowledges within its two duty cycles, and hears nothing meanwhile', async () => {
    const project = town({
      places: ring(300, 100),
      band: { ...EU868, ricianK: 1000 },
      link: { mode: 'sf7', maxRounds: 4, confirmed: true },
      flow: { intervalS: 300 },
      gateway: { demodulators: 8 },
    });
    const { before, after, run } = await played(project, { durationS: 40_000 });
    // An acknowledgement takes 41.2 ms in RX1 and 0.991 s in RX2.
    expect(run.devices.onAir[0]).toBeGreaterThan(0.109);
    expect(run.devices.onAir[0]).toBeLessThan(0.11 + 1.2 / 40_000);
    expect(run.devices.packets[0] / 40_000).toBeCloseTo(0.01 / 0.041216 + 0.1 / 0.991232, 2);
    expect(before.links.meanRounds[0]).toBeCloseTo(1, 6);
    expect(total(run.devices.packets.subarray(1)) / total(run.flows.sent)).toBeGreaterThan(3);
    expect(total(run.flows.lost.busy)).toBeGreaterThan(0);
    expect(after.battery.steady.lifetimeS[1]).toBeLessThan(0.6 * before.battery.steady.lifetimeS[1]);
  });

  it('a device keeps to its duty cycle, and a full queue drops messages', async () => {
    // The plan needs 0.9% of the time without collisions. Unanswered, it would need eight times that.
    const project = town({
      places: ring(60, 100),
      band: EU868,
      link: { mode: 'sf12', maxRounds: 8, confirmed: true },
      flow: { intervalS: SF12_S / 0.009 },
    });
    const { run } = await played(project, { durationS: 100_000 });
    const onAir = run.devices.onAir.subarray(1);
    expect(Math.max(...onAir)).toBeLessThanOrEqual(0.01 + SF12_S / 100_000);
    expect(Math.min(...onAir)).toBeGreaterThan(0.0098);
    const { sent, delivered, lost } = run.flows;
    expect(total(lost.queue)).toBeGreaterThan(0.3 * total(sent));
    expect(sent.map((_, f) => Object.values(lost).reduce((all, own) => all + own[f], delivered[f]))).toEqual(
      sent,
    );
  });

  it('neither the start nor the end of a short simulation colours its figures', async () => {
    const within = town({
      places: ring(200, 100),
      band: { ...EU868, channels: 1000 },
      link: { mode: 'sf12' },
      flow: { timing: 'random', intervalS: SF12_S / 0.004 },
    });
    const { delayS } = (await played(within, { durationS: 7200 })).after.flows;
    expect(total(delayS) / 200).toBeLessThan(1.03 * SF12_S);
    const beyond = town({
      places: ring(200, 100),
      band: EU868,
      link: { mode: 'sf12', maxRounds: 8, confirmed: true },
      flow: { intervalS: SF12_S / 0.009 },
    });
    const [short, long] = [
      await played(beyond, { durationS: 86_400 }),
      await played(beyond, { durationS: 1e6 }),
    ];
    expect(Math.abs(deliveredPart(short.run) - deliveredPart(long.run))).toBeLessThan(0.02);
    const draws = [short, long].map(({ after }) => total(after.battery.steady.powerW.subarray(1)));
    expect(draws[0] / draws[1]).toBeCloseTo(1, 1);
  });

  it('devices that their duty cycle holds back do not fall into step', async () => {
    const project = town({
      places: ring(200, 100),
      band: { ...EU868, ricianK: 1000 },
      link: { mode: 'sf12' },
      flow: { intervalS: SF12_S / 0.008 },
      gateway: { demodulators: 64 },
    });
    const { factors, delivered } = (await played(project, { durationS: 10_000, withGrowth: true })).run
      .growth;
    // At twice the traffic, each sends 1% of the time: 5 in 8 of its messages, under a load of a quarter on each channel.
    const mean = (2 * 199 * 0.01) / 8;
    expect(delivered[factors.indexOf(2)]).toBeCloseTo(
      (5 / 8) * Math.exp(-mean) * (1 + mean * 10 ** -0.6),
      1.6,
    );
  });

  it('the delivery falls as the traffic grows, as it would in a plan with that traffic', async () => {
    const { run } = await played(crowd({ band: LORAWAN, load: 0.05 }), {
      durationS: 50_000,
      withGrowth: true,
    });
    const { factors, delivered } = run.growth;
    expect(factors).toEqual(expect.arrayContaining([0.25, 0.5, 1, 2, 4, 8, 16]));
    const drops = delivered.slice(1).map((part, i) => delivered[i] - part);
    expect(Math.max(...drops.filter((_, i) => delivered[i + 1] > 0.85))).toBeLessThan(0.03);
    expect(delivered[factors.indexOf(1)]).toBe(deliveredPart(run));
    const busier = await played(crowd({ band: LORAWAN, load: 0.4 }), { durationS: 10_000 });
    expect(Math.abs(delivered[factors.indexOf(8)] - deliveredPart(busier.run))).toBeLessThan(0.02);
  });
});

describe('with several gateways', () => {
  const between = (band) =>
    town({
      band,
      places: [east(1500)],
      gateways: [ORIGIN, east(3200)],
      link: { mode: 'sf7' },
      meter: { maxPowerDbm: 14 },
    });

  it('LoRaWAN loses a message only if every gateway does, and plain ALOHA if its own does', async () => {
    const { before, run } = await played(between(LORAWAN), { durationS: 1e8 });
    const [near] = before.links.loss;
    const far = 1 - (1 - near) ** ((1700 / 1500) ** 3.3);
    expectPart(run.flows.lost.weak[0], run.flows.sent[0], near * far);
    const plain = (await played(between({}), { durationS: 1e8 })).run;
    expectPart(plain.flows.lost.weak[0], plain.flows.sent[0], near);
  });

  it('a gateway hears over the terrain, and not at all where its files are missing', async () => {
    const generated = { ...ORIGIN, seed: 3 };
    const files = [Elevation.generated('Hills', generated)];
    const flat = town({
      band: LORAWAN,
      places: [east(500)],
      gateways: [ORIGIN, east(-2500)],
      link: { mode: 'sf12' },
    });
    const propagation = {
      model: 'log-distance',
      exponent: 3.3,
      terrain: { files: [{ name: 'Hills', bytes: 0, generated }] },
    };
    const [level, hilly] = [
      await played(flat, { durationS: 1e4 }),
      await played({ ...flat, propagation }, { durationS: 1e4, files }),
    ];
    const gains = new Gains(hilly.project, hilly.project.devices, await landOf(hilly.project, files));
    const hillsDb = gains.lossDb(2, 1) - new Gains(flat, flat.devices).lossDb(2, 1);
    expect(hillsDb).toBeGreaterThan(10);
    expect(level.run.secondMarginDb[0] - hilly.run.secondMarginDb[0]).toBeCloseTo(hillsDb, 3);
    const { run } = (await runPlan(hilly.project, plan(hilly.project, ['mgo']), { durationS: 1e4 }))
      .results[0].solved;
    expect([run.lacksTerrain, run.secondMarginDb[0]]).toEqual([true, -Infinity]);
  });
});

describe('as a whole', () => {
  const project = town({
    places: ring(20, 1200),
    band: EU868,
    link: { maxRounds: 2, maxLoss: 0.1 },
    flow: { intervalS: 600 },
  });
  const counts = ({ run: { runMs: _, ...run } }) => run;

  it('the same seed gives the same output, and another seed another', async () => {
    const [a, b, c] = await Promise.all([7, 7, 8].map((seed) => played(project, { durationS: 1e5, seed })));
    expect(counts(a)).toEqual(counts(b));
    expect(a.run.flows.delivered).not.toEqual(c.run.flows.delivered);
  });

  it('by default each flow sends at least 1,000 messages', async () => {
    expect(Math.min(...(await played(project)).run.flows.sent)).toBeGreaterThanOrEqual(1000);
  });

  it('a flow that sends nothing in the time keeps the plan’s own figures', async () => {
    const { before, after, run } = await played(project, { durationS: 0.001 });
    expect(total(run.flows.sent)).toBe(0);
    expect(after.flows).toEqual(before.flows);
    after.battery.steady.powerW.forEach((watts, i) =>
      expect(watts / before.battery.steady.powerW[i]).toBeCloseTo(1, 12),
    );
  });

  it('refuses too many packets, and a shared band, and says why', async () => {
    await expect(played(project, { durationS: 1e10 + 1e10 })).rejects.toThrow(
      /would send at least 1,333,333,333 packets, and the limit is 1,000,000,000. This plan can be simulated for up to 14900000000 s/,
    );
    await expect(runPlan(newProject(), plan(newProject(), ['mpee']))).rejects.toThrow(
      'On a shared band nothing collides',
    );
  });

  it('reports its progress, and can be stopped', async () => {
    const { project: own, plan: allocated } = await played(project, { durationS: 1 });
    const signal = { aborted: false };
    const work = new Work({
      signal,
      onProgress: (stage, part) => (signal.aborted ||= stage === 'run' && part > 0),
    });
    expect(await untilStopped(() => runPlan(own, allocated, { durationS: 1e10 }, work))).toBeUndefined();
  });

  it('prints the rest of an infeasible plan, the charge at the end, and who has run out', async () => {
    const stored = town({
      places: [east(500), { ...east(600), charge: 1e-4 }, east(90_000)],
      band: EU868,
      link: { maxLoss: 0.1 },
      requirements: { delivered: 0.5, lifeS: 1e6 },
    });
    const { project: own, plan: simulated, after } = await played(stored, { durationS: 360_000 });
    const { without, results } = runObject(new Planned(own, simulated));
    const [{ flows, devices, missed }] = results;
    expect([without.flows, missed]).toEqual([['m2'], { life: ['m1'], delivered: ['m2'], delay: [] }]);
    expect(flows[2]).toMatchObject({
      sent: 100,
      delivered: 0,
      delayS: null,
      gaps: [[0, 360_000]],
      lost: { weak: 100 },
    });
    const fullJ = 3.6 * 2600 * 3.6;
    expect(devices[1].remaining).toBeCloseTo(1 - (after.battery.steady.powerW[1] * 360_000) / fullJ, 12);
    expect(devices[1].emptyAtS).toBeNull();
    expect(devices[2].emptyAtS).toBeCloseTo((1e-4 * fullJ) / devices[2].powerW, 3);
  });
});
