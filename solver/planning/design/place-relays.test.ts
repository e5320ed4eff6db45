import { expect, it } from 'vitest';
import { cellAt, centreOf } from '../../ground/terrain/grid';
import { PRESETS } from '../../project/catalogue/presets';
import { checkProject } from '../../project/check';
import { example } from '../../project/projects.testkit';
import { seededRandom } from '../../link-simulation/random';
import { DAY_S } from '../../text/units';
import { coverageJob } from '../coverage/job';
import { serversFor } from '../coverage/servers';
import { coverageOf } from '../coverage/sweep';
import { failuresOf } from '../failures';
import { onGround } from '../on-ground';
import { plan } from '../plan';
import { allTrees, at, bandField, lifeOf, sensorsAt, withHops } from './design.testkit';
import { landOf } from '../land';
import { placeRelays } from './place-relays';
import { Work } from '../work';

/** Sensors that do not relay, and a type of relay like them. */
function farField(places) {
  const base = sensorsAt(places);
  const [sensor, gateway] = base.deviceTypes;
  const type = { ...sensor, id: 'relay', heightM: 4, batteryMah: 3 * sensor.batteryMah };
  return [{ ...base, deviceTypes: [{ ...sensor, relays: false }, gateway, type] }, type];
}

function drawCase(seed, sensors, sites, extentM) {
  const random = seededRandom(seed);
  const place = (from) => [extentM * (from + (1 - from) * random()), 0.6 * extentM * random()];
  const [project, type] = farField(Array.from({ length: sensors }, () => place(0.4)));
  return { project, type, sites: Array.from({ length: sites }, () => at(...place(0.1))) };
}

const withRelays = (project, sites) => ({
  ...project,
  devices: [...project.devices, ...sites.map((site, i) => ({ id: `x${i}`, type: 'relay', ...site }))],
});

/** Smallest first. */
const subsetsOf = (items) =>
  Array.from({ length: 2 ** items.length }, (_, bits) => items.filter((_, i) => bits & (1 << i))).sort(
    (a, b) => a.length - b.length,
  );

/** With a link for every pair that the planner finds in reach. */
function fullyLinked(project) {
  const pairs = project.devices.flatMap((a) =>
    project.devices.flatMap((b) => (a === b ? [] : [[a.id, b.id]])),
  );
  const flows = pairs.map(([from, to]) => ({ ...project.flows[0], id: `${from}-${to}`, from, to }));
  const { marginDb } = plan({ ...withHops(project, pairs), flows }, []);
  return withHops(
    project,
    pairs.filter((_, k) => marginDb[k] >= 0),
  );
}

it.each([false, true])('adds as few as exhaustive search (second path: %s)', async (secondPath) => {
  const counts = [];
  for (let seed = 1; seed <= 20; seed++) {
    const { project, type, sites } = drawCase(seed, 4, 9, secondPath ? 14_000 : 20_000);
    const all = fullyLinked(withRelays(project, sites));
    const extra = all.devices.slice(project.devices.length);
    const routed = (relays) => {
      const devices = all.devices.map((device) =>
        extra.includes(device) && !relays.includes(device) ? { ...device, enabled: false } : device,
      );
      return plan({ ...all, devices }, []).traffic.isFound.every(Boolean);
    };
    const serves = (relays) =>
      routed(relays) &&
      (!secondPath || relays.every((lost) => routed(relays.filter((other) => other !== lost))));
    const fewest = subsetsOf(extra).find(serves)?.length;
    if (fewest === undefined) continue;
    const placed = await placeRelays(project, { type, sites, secondPath });
    expect([placed.relays.length, placed.atLeast, placed.unreachable]).toEqual([fewest, fewest, []]);
    const planned = plan(checkProject(placed.project), []);
    expect(planned.shortfall).toBeUndefined();
    if (secondPath)
      expect(failuresOf(placed.project, planned).weakPoints.filter(({ id }) => id !== 'g')).toEqual([]);
    counts.push(fewest);
  }
  expect(counts.length).toBeGreaterThan(7);
  expect(Math.max(...counts)).toBeGreaterThan(2);
});

it('adds as few as exhaustive search for a life, and makes the best of one', async () => {
  const counts = [];
  for (let seed = 1; seed <= 6; seed++) {
    const { project, type, sites } = drawCase(seed, 2, 4, 6000);
    const lives = subsetsOf(sites)
      .filter(({ length }) => length < 4)
      .map((relays) => [
        relays.length,
        Math.max(0, ...[...allTrees(withRelays(project, relays))].map(lifeOf)),
      ]);
    const bestOf = (count) => Math.max(...lives.flatMap(([own, lifeS]) => (own <= count ? lifeS : [])));
    const lifeS = 0.98 * bestOf(3);
    const fewest = lives.find(([, own]) => own >= lifeS)[0];
    const placed = await placeRelays(project, { type, sites, lifeS });
    expect(placed.relays.length).toBe(fewest);
    expect(placed.atLeast).toBeLessThanOrEqual(fewest);
    expect(lifeOf(placed.project)).toBeGreaterThanOrEqual(lifeS);
    expect((await placeRelays(project, { type, sites, count: 1 })).firstEmptyS / bestOf(1)).toBeCloseTo(1, 2);
    counts.push(fewest);
  }
  expect(Math.max(...counts)).toBeGreaterThan(1);
});

it('finds sites of its own, outside forbidden areas, and the same again', async () => {
  const [project, type] = farField([[16_000]]);
  const free = await placeRelays(project, { type });
  expect([free.relays.length, free.atLeast]).toEqual([1, 1]);
  expect((await placeRelays(project, { type })).project).toEqual(free.project);
  const { lat, lon } = free.project.devices.at(-1);
  const ring = [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ].map(([east, north]) => [lon + 0.02 * east, lat + 0.02 * north]);
  const barred = { ...project, areas: [{ id: 'a', kind: 'forbidden', rings: [ring] }] };
  const moved = await placeRelays(barred, { type });
  expect(moved.unreachable).toEqual([]);
  for (const relay of moved.project.devices.slice(2))
    expect(Math.max(Math.abs(relay.lon - lon), Math.abs(relay.lat - lat))).toBeGreaterThan(0.02);
  const given = await placeRelays(barred, { type, sites: [{ lat, lon }] });
  expect(given).toMatchObject({ relays: [], forbidden: 1, unreachable: [{ flow: 's1', cause: 'reach' }] });
});

it('switches on a device that is given as a site', async () => {
  const [project, type] = farField([[14_000]]);
  const roof = { id: 'roof', name: 'Roof', type: 'sensor', enabled: false, ...at(8000) };
  const placed = await placeRelays(
    { ...project, devices: [...project.devices, roof] },
    { type, sites: [roof] },
  );
  expect(placed.project.devices.slice(2)).toEqual([{ id: 'roof', name: 'Roof', type: 'relay', ...at(8000) }]);
});

it('connects most with too few relays, and gives its best for a life out of reach', async () => {
  const [project, type] = farField([[-14_000], [14_000], [14_000, 500]]);
  const one = await placeRelays(project, { type, count: 1 });
  expect(one).toMatchObject({ atLeast: 2, unreachable: [{ flow: 's1' }] });
  const sites = [at(-7000), at(7000), at(11_000), at(-11_000)];
  const [least, most] = [
    await placeRelays(project, { type, sites }),
    await placeRelays(project, { type, sites, lifeS: 9000 * DAY_S }),
  ];
  expect(most.firstEmptyS).toBeGreaterThan(least.firstEmptyS);
  expect(most.firstEmptyS).toBeLessThan(9000 * DAY_S);
});

it('places relays of a preset on a shared band', async () => {
  const base = bandField(3, 1);
  const project = {
    ...base,
    devices: base.devices.map((device) => (device.id === 's1' ? { ...device, ...at(-25_000) } : device)),
  };
  const placed = await placeRelays(project, { type: PRESETS.find(({ id }) => id === 'relay') });
  expect(placed.relays.length).toBeGreaterThan(0);
  expect(lifeOf(checkProject(placed.project))).toBe(placed.firstEmptyS);
});

it('places relays over terrain', async () => {
  const { project: hills, files } = await onGround(example('hill-farms'), []);
  const type = hills.deviceTypes.find(({ id }) => id === 'relay');
  const devices = hills.devices.filter((device) => device.type !== 'relay');
  const project = {
    ...hills,
    devices,
    links: [],
    flows: hills.flows.filter(({ from }) => devices.some(({ id }) => id === from)),
  };
  const placed = await placeRelays(project, { type }, await landOf(project, files));
  expect(placed.unreachable).toEqual([]);
  expect(placed.relays.length).toBeGreaterThan(0);
  expect(placed.relays.length).toBeLessThanOrEqual(hills.devices.length - devices.length);
  const bare = {
    ...placed.project,
    links: placed.project.links.map(({ profile: _profile, ...link }) => link),
  };
  expect(lifeOf((await onGround(bare, [])).project)).toBe(placed.firstEmptyS);
});

it('gives relays that connect all when it is stopped at once', async () => {
  const { project, type } = drawCase(1, 8, 0, 25_000);
  const stopped = await placeRelays(project, { type }, undefined, new Work({ signal: { aborted: true } }));
  expect(stopped.unreachable).toEqual([]);
  expect(lifeOf(stopped.project)).toBe(stopped.firstEmptyS);
});

it('maps the margin of the worse hop of a relay between two devices', () => {
  const [project, type] = farField([[14_000]]);
  const job = coverageJob(project, type, serversFor(project, type, project.devices, true), 12_000, 100, true);
  const { marginsDb } = coverageOf(job);
  for (const eastM of [3000, 7000, 11_000]) {
    const cell = cellAt(job.grid, at(eastM, 1000));
    const linked = withHops(withRelays(project, [centreOf(job.grid, cell)]), [
      ['s1', 'x0'],
      ['x0', 'g'],
    ]);
    expect(marginsDb[cell]).toBeCloseTo(Math.min(...plan(linked, []).marginDb), 0);
  }
  expect(marginsDb[cellAt(job.grid, at(-3000))]).toBeNaN();
});

it.each([
  ['a flow faster than the least', 'rescue-team', 1],
  ['the duty cycle', 'vineyard', 2],
])('takes shorter hops where the longest fail %s', async (_what, name, count) => {
  const base = example(name);
  const far = base.devices.slice(-count);
  const project = {
    ...base,
    devices: base.devices.map((device) =>
      far.includes(device) ? { ...device, lat: device.lat + 0.256 } : device,
    ),
  };
  const placed = await placeRelays(project, { type: base.deviceTypes.find(({ id }) => id === 'relay') });
  expect(placed.unreachable).toEqual([]);
  expect(lifeOf(placed.project)).toBe(placed.firstEmptyS);
  expect(placed.project.links.map(({ from }) => from)).toEqual(expect.arrayContaining(placed.relays));
});
