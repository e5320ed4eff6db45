import { expect, it } from 'vitest';
import { seededRandom } from '../../link-simulation/random';
import { getById } from '../../project/lookup';
import { destination, groundDistanceM } from '../../propagation/geodesy';
import { propose } from '../../service/proposal';
import { missedOf } from '../requirements';
import { east, EU868, ORIGIN, played, town } from '../run/run.testkit';
import { Work } from '../work';

const at = (eastM, northM) => destination(east(eastM), 0, northM);
const SITES = [-600, 0, 600].flatMap((eastM) => [-600, 0, 600].map((northM) => at(eastM, northM)));

/** Meters on 1.8 by 1.8 km, which a gateway in the middle reaches. They share one channel. */
function meters({ intervalS, ...changes }) {
  const random = seededRandom(5);
  return town({
    band: { ...EU868, channels: 1 },
    gateways: [],
    places: Array.from({ length: 60 }, () => at(1800 * (random() - 0.5), 1800 * (random() - 0.5))),
    flow: { intervalS },
    link: { maxRounds: 2, maxLoss: 0.01 },
    gateway: { mains: true, demodulators: 8 },
    ...changes,
  });
}

const place = (project, asks, work = new Work()) =>
  propose(
    project,
    { kind: 'gateways', type: getById(project.deviceTypes, 'gateway'), sites: SITES, ...asks },
    [],
    work,
  );

async function missedIn(stored) {
  const { project, plan, after } = await played(stored, {}, 'mlt');
  return { ...missedOf(project, plan, after), after };
}

it('adds no more than reach needs where that also delivers', async () => {
  const { json, summary } = await place(meters({ intervalS: 3600, requirements: { delivered: 0.95 } }));
  expect(json).toMatchObject({ added: 1, atLeast: 1, feasible: true, missed: { delivered: [] } });
  expect(summary).toContain('It cannot be done with fewer on these sites.');
});

it('adds gateways until the simulation delivers, and promises what the stored plan then gives', async () => {
  const project = meters({ intervalS: 40, requirements: { delivered: 0.95 } });
  const { json, stored } = await place(project);
  expect(json).toMatchObject({ atLeast: 1, feasible: true, missed: { delivered: [] } });
  expect(json.added).toBeGreaterThan(1);
  expect(json.added).toBeLessThan(SITES.length);
  const { delivered, after } = await missedIn(stored);
  expect([delivered, after.battery.steady.firstEmptyS]).toEqual([[], json.firstEmptyS]);
  expect(stored.band).toEqual(project.band);
  const fewer = await place(project, { count: json.added - 1 });
  expect(fewer.json.missed.delivered).not.toEqual([]);
}, 120_000);

it('sets devices louder where their loss target leaves no room for collisions', async () => {
  const project = meters({
    intervalS: 1200,
    link: { maxRounds: 1, maxLoss: 0.1 },
    requirements: { delivered: 0.9 },
  });
  const middle = { ...project, devices: [...project.devices, { id: 'g', type: 'gateway', ...ORIGIN }] };
  expect((await missedIn(middle)).delivered).not.toEqual([]);
  const { json, stored, summary } = await place(middle);
  expect(json).toMatchObject({ added: 0, missed: { delivered: [] } });
  expect(summary).toContain(`${stored.links.length} links get a lower loss target`);
  expect((await missedIn(stored)).delivered).toEqual([]);
});

it('can have two gateways hear each device', async () => {
  const { json, stored } = await place(meters({ intervalS: 3600 }), { secondPath: true });
  expect(json).toMatchObject({ added: 2, feasible: true, heardOnce: [] });
  const { project, after } = await played(stored, { durationS: 1 }, 'mlt');
  const { modeIds, mode, txPowerDbm } = after.packets;
  const gateways = project.devices.filter(({ type }) => type === 'gateway');
  const busy = project.links.filter(({ from, to }) =>
    project.links.every((other) => other.from !== from || other.to === to),
  );
  expect(busy).toHaveLength(60);
  busy.forEach(({ from }, k) => {
    const { sensitivityDbm } = getById(project.radios[0].modes, modeIds[mode[k]]);
    const farM = Math.max(
      ...gateways.map((gateway) => groundDistanceM(getById(project.devices, from), gateway)),
    );
    expect(txPowerDbm[k] - 31.218 - 33 * Math.log10(farM), from).toBeGreaterThan(sensitivityDbm);
  });
});

it('names the devices that the sites give no second gateway', async () => {
  const { json, problems } = await place(meters({ intervalS: 3600 }), {
    secondPath: true,
    sites: [ORIGIN, east(50_000)],
  });
  expect(json).toMatchObject({ added: 1, feasible: false });
  expect(json.heardOnce).toHaveLength(60);
  expect(problems.join(' ')).toMatch(/Only one gateway hears m0, m1, m2 and 57 /);
});

it('says when more gateways do not help', async () => {
  const project = meters({
    intervalS: 3600,
    requirements: { delayS: 0.01 },
    link: { mode: 'sf12', maxRounds: 1, maxLoss: 0.05 },
  });
  const { json, problems } = await place(project);
  expect([json.added, json.missed.delay.length]).toEqual([1, 60]);
  expect(problems.join(' ')).toMatch(/Up to \d new gateways were simulated, and did no better/);
});

it('gives the best layout so far after a stop', async () => {
  const signal = { aborted: false };
  const onProgress = (stage, part) => (signal.aborted ||= stage === 'relays' && part === 1 / 30);
  const { json, stored } = await place(
    meters({ intervalS: 40, requirements: { delivered: 0.95 } }),
    {},
    new Work({ signal, onProgress }),
  );
  expect([signal.aborted, json.added]).toEqual([true, 1]);
  expect(json.missed.delivered).toEqual((await missedIn(stored)).delivered);
});
