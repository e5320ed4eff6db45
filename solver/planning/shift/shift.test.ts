import { describe, expect, it } from 'vitest';
import { USUAL_CRITERIA } from '../../allocation/criteria';
import { chargeAtEnd } from '../../battery/steady';
import { searchTeam } from '../../bench/teams';
import { runObject } from '../../presentation/run-json';
import { shiftWarnings } from '../../presentation/shift-warnings';
import { verdict } from '../../presentation/verdict';
import { checkProject } from '../../project/check';
import { example, meters, withValue } from '../../project/projects.testkit';
import { timingOf } from '../../project/tracks';
import { destination } from '../../propagation/geodesy';
import { Supplier } from '../automatic/supplier';
import { at } from '../design/design.testkit';
import { onGround } from '../on-ground';
import { plan } from '../plan';
import { withRest } from '../rest';
import { Planned } from '../results';
import { RADIO, solved, squad } from '../talk/talk.testkit';
import { Work } from '../work';
import { runAny } from './run-any';

const HOUR_S = 3600;
const point = (timeS, { lat, lon }) => [timeS, lat, lon];
const expectClose = (value, expected, part = 1e-9) =>
  expect(Math.abs(value - expected)).toBeLessThanOrEqual(part * Math.abs(expected));

async function played(project, criteria = ['mpee'], options = {}) {
  const { files, project: grounded } = await onGround(checkProject(project), []);
  return runAny(grounded, criteria, { files, ...options }, new Work());
}
const resultOf = async (...given) => runObject(await played(...given)).results[0];

/** The rules of a shift, written plainly: a fresh plan at each step, with the charges that are left. */
async function oneByOne(stored, criterion) {
  const { durationS, stepS } = stored.operation;
  const charges = stored.devices.map(({ charge = 1 }) => charge);
  const deliveredS = stored.flows.map(() => 0);
  for (let fromS = 0; fromS < durationS; fromS += stepS) {
    const spanS = Math.min(stepS, durationS - fromS);
    const devices = stored.devices.map(({ track, ...device }, i) => {
      const own = { ...device, charge: charges[i], enabled: charges[i] > 0 };
      if (!track) return own;
      const timeS = Math.min(Math.max(fromS + spanS / 2, track[0][0]), track.at(-1)[0]);
      const next = Math.max(
        1,
        track.findIndex(([atS]) => atS >= timeS),
      );
      const [a, b] = [track[next - 1], track[next]];
      const part = (timeS - a[0]) / (b[0] - a[0]);
      return { ...own, lat: a[1] + part * (b[1] - a[1]), lon: a[2] + part * (b[2] - a[2]) };
    });
    const { files, project: grounded } = await onGround({ ...stored, devices }, []);
    const project = await new Supplier().supply(grounded, files);
    const whole = new Planned(project, withRest(project, plan(project, [criterion])));
    const part = whole.rest ?? whole;
    const { solved } = part.under(criterion);
    const { capacityJ, idleW } = part.plan.fleet;
    devices.forEach(({ id }, i) => {
      const slot = part.deviceSlot(id);
      const drawW = (solved?.battery.steady.powerW ?? idleW)[slot];
      if (slot >= 0) charges[i] = Math.max(0, charges[i] - (drawW * spanS) / capacityJ[slot]);
    });
    stored.flows.forEach(({ id }, f) => {
      if (part.flowSlot(id) >= 0) deliveredS[f] += spanS * (1 - solved.flows.loss[part.flowSlot(id)]);
    });
  }
  return { charges, delivered: deliveredS.map((seconds) => seconds / durationS) };
}

describe('a shift in which nothing moves', () => {
  it('gives the steady scenario under every criterion', async () => {
    const project = { ...example('rescue-team'), operation: { durationS: 12 * HOUR_S } };
    const [{ results }, steady] = [
      runObject(await played(project, USUAL_CRITERIA)),
      solved(project, USUAL_CRITERIA),
    ];
    for (const { criterion, devices, flows } of results) {
      const { battery, flows: figures } = steady.under(criterion).solved;
      const remaining = chargeAtEnd(steady.plan.fleet, battery.steady, 12 * HOUR_S);
      devices.forEach((device, i) => {
        expectClose(device.powerW, battery.steady.powerW[i]);
        expectClose(device.remaining, remaining[i]);
        if (device.lifetimeS !== null) expectClose(device.lifetimeS, battery.steady.lifetimeS[i]);
      });
      flows.forEach((flow, f) => {
        expectClose(flow.delivered / flow.sent, 1 - figures.loss[f]);
        expectClose(flow.delayS, figures.delayS[f]);
        expect(flow.gaps).toEqual([]);
      });
    }
  });

  it('counts the sun as the steady scenario does', async () => {
    const type = { ...RADIO, idleW: 0.3, solar: { peakW: 3, tiltDeg: 30, azimuthDeg: 180, efficiency: 0.8 } };
    const project = squad([0, 100], {
      deviceTypes: [type],
      operation: { durationS: 40 * HOUR_S, stepS: 700 },
    });
    const steady = solved(project);
    const [expected] = chargeAtEnd(
      steady.plan.fleet,
      steady.under('mpee').solved.battery.steady,
      40 * HOUR_S,
    );
    expectClose((await resultOf(project)).devices[0].remaining, expected);
    expect(expected).toBeGreaterThan(1 - (0.3 * 40) / 18 + 0.05);
  });

  it('switches an empty device off from the next step on', async () => {
    const project = withValue(
      squad([0, 100, 200], { operation: { durationS: HOUR_S } }),
      'devices.2.charge',
      1e-4,
    );
    const lifeS = solved(project).under('mpee').solved.battery.steady.lifetimeS[2];
    const { flows, devices } = await resultOf(project);
    const offS = 60 * Math.ceil(lifeS / 60);
    expectClose(devices[2].emptyAtS, lifeS);
    expect(devices[2]).toMatchObject({ remaining: 0, lifetimeS: devices[2].emptyAtS, gaps: [] });
    expect(flows.map(({ gaps }) => gaps)).toEqual([[], [], [[offS, HOUR_S]]]);
    expectClose(flows[2].sent, (0.05 * HOUR_S) / 0.02);
    expectClose(flows[2].delivered, (0.05 * offS) / 0.02, 1e-4);
  });
});

describe('a shift with movement', () => {
  /** Small batteries, a high margin and a link that is drawn, so that batteries empty and flows come and go. */
  function strained(overHills) {
    const team = searchTeam({ squads: 2, size: 3, hours: 4, stepS: 700, overHills });
    return {
      ...team,
      propagation: { ...team.propagation, fadeMarginDb: overHills ? 48 : 80 },
      deviceTypes: team.deviceTypes.map((type) => ({
        ...type,
        idleW: 0.01,
        rxAlwaysOn: false,
        batteryMah: 20,
      })),
      links: [{ id: 'drawn', from: 's1m1', to: 's2m1', ...team.linkDefaults, minGoodputBps: 200 }],
    };
  }

  it.each([false, true])('equals plans that are solved one by one (over hills: %s)', async (overHills) => {
    const project = strained(overHills);
    const { results } = runObject(await played(project, USUAL_CRITERIA));
    for (const { criterion, devices, flows } of results) {
      const { charges, delivered } = await oneByOne(project, criterion);
      devices.forEach(({ remaining }, i) => expect(Math.abs(remaining - charges[i])).toBeLessThan(1e-6));
      flows.forEach((flow, f) =>
        expect(Math.abs(flow.delivered / flow.sent - delivered[f])).toBeLessThan(1e-6),
      );
    }
    const emptied = results.map(({ devices }) =>
      String(devices.map(({ emptyAtS }) => Math.ceil(emptyAtS / 700))),
    );
    expect(new Set(emptied).size).toBeGreaterThan(1);
    expect(results[0].devices.some(({ gaps }) => gaps.length > 0)).toBe(true);
  });

  const walker = (changes) => {
    const track = [point(0, at(100)), point(HOUR_S, at(6100)), point(2 * HOUR_S, at(100))];
    return withValue(squad([0, 50, 100], changes), 'devices.2.track', track);
  };

  it('lasts until the last track ends, and says who loses touch when', async () => {
    const whole = await played(walker({ requirements: { delivered: 0.9 } }));
    const { durationS, stepS, results } = runObject(whole);
    const [{ flows, devices, missed }] = results;
    expect([durationS, stepS]).toEqual([2 * HOUR_S, 60]);
    // The gap begins with the first step whose middle is out of reach, as a plan of that place has it.
    const [[fromS, toS]] = flows[2].gaps;
    const isInReach = (timeS) => !solved(squad([0, 50, 100 + (6000 * timeS) / HOUR_S])).plan.shortfall;
    expect([isInReach(fromS - 30), isInReach(fromS + 30), toS]).toEqual([true, false, 2 * HOUR_S - fromS]);
    expect(devices.map(({ gaps }) => gaps)).toEqual([[], [], [[fromS, toS]]]);
    const away = (toS - fromS) / durationS;
    expectClose(flows[2].delivered / flows[2].sent, 1 - away, 1e-2);
    expectClose(flows[0].delivered / flows[0].sent, 1 - away / 2, 1e-2);
    expectClose(flows[0].delivered + flows[0].lost.weak, flows[0].sent);
    expect(missed.delivered).toEqual(['a', 'b', 'c']);
    expect(verdict(whole.project, whole.plan)).toMatch(
      /^Over the shift, the plan misses its requirements under MPEE\. .* c is out of touch for 1 h \d+ min, first after \d+ min\. After 2 h, the lowest battery has [\d.]+% left\.$/,
    );
  });

  it('warns where a track leaves the terrain', async () => {
    const team = searchTeam({ squads: 1, size: 2, hours: 1, stepS: 600, overHills: true });
    const edge = destination({ lat: 45, lon: 3 }, 0, 11_900);
    const devices = team.devices.map((device, i) => {
      const from = destination(edge, 90, 30 * i);
      return { ...device, ...from, track: [point(0, from), point(HOUR_S, destination(from, 0, 500))] };
    });
    const { project, plan: own } = await played({ ...team, devices });
    expect(shiftWarnings(project, own).join()).toContain('Part of the path has no elevation data');
  });

  it('states its limits', async () => {
    await expect(played(walker({ operation: { durationS: 30_000, stepS: 1 } }))).rejects.toThrow(
      'has 30,000 steps, and the limit is 20,000. Make the step at least 2 s',
    );
    const refusalOf = (track) => () => checkProject(withValue(walker(), 'devices.2.track', track));
    expect(
      refusalOf([
        [60, 47, 8],
        [30, 47, 8.1],
      ]),
    ).toThrow(
      'devices[2].track[1] is at 30 s, before the point ahead of it at 60 s. The times of a track must not run backwards.',
    );
    expect(refusalOf([[0, 47]])).toThrow(
      'devices[2].track[0] must be a list of seconds, latitude and longitude',
    );
    expect(refusalOf([[0, 147, 8]])).toThrow('devices[2].track[0][1] is the latitude');
    expect(refusalOf(Array.from({ length: 50_001 }, (_, i) => [i, 47, 8]))).toThrow(
      'it must have 1 to 50,000',
    );
  });
});

describe('packet radios that move', () => {
  const field = meters(3);
  const [gateway, first] = field.devices;
  const withTrack = (project, track) => withValue(project, 'devices.1.track', track);

  it('have a gap while they are out of reach', async () => {
    const far = destination(gateway, 0, 200_000);
    const track = [point(0, first), point(4 * HOUR_S, first), point(4 * HOUR_S, far), point(6 * HOUR_S, far)];
    const { flows } = await resultOf(withTrack(field, track));
    expect(flows.map(({ gaps }) => gaps)).toEqual([[[4 * HOUR_S, 6 * HOUR_S]], [], []]);
    const still = await resultOf(field);
    expect(flows[0].delivered / flows[0].sent).toBeCloseTo(
      ((2 / 3) * still.flows[0].delivered) / still.flows[0].sent,
      2,
    );
  });

  it('collide as they would standing still', async () => {
    const busy = meters(40);
    const crowd = {
      ...busy,
      band: { ...busy.band, channels: 1, dutyCycle: 1 },
      flows: busy.flows.map((flow) => ({ ...flow, intervalS: 5, timing: 'random' })),
    };
    const nudged = [point(0, crowd.devices[1]), point(HOUR_S, destination(crowd.devices[1], 0, 1))];
    const collided = ({ flows }) =>
      flows.reduce((sum, { lost }) => sum + lost.collision, 0) /
      flows.reduce((sum, { sent }) => sum + sent, 0);
    const [moving, still] = [
      collided(await resultOf(withTrack(crowd, nudged))),
      collided(await resultOf(crowd)),
    ];
    expect(still).toBeGreaterThan(0.05);
    expect(Math.abs(moving - still)).toBeLessThan(0.006);
  });

  it('leave a mesh, and come back', async () => {
    const mesh = example('solar-mesh');
    const [node, far] = [mesh.devices[1], destination(mesh.devices[1], 0, 300_000)];
    const track = [point(600, node), point(600, far), point(1200, far), point(1200, node), point(1800, node)];
    const { devices, preset } = await resultOf(withTrack(mesh, track));
    expect(preset).toBeDefined();
    expect(devices.flatMap(({ id, gaps }) => gaps.map((gap) => [id, ...gap]))).toEqual([
      [node.id, 600, 1200],
    ]);
  });

  it('need no steps while nothing moves', () => {
    expect(timingOf({ ...field, operation: { durationS: HOUR_S } })).toBeUndefined();
  });
});
