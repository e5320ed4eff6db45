import { describe, expect, it } from 'vitest';
import { centreOf } from '../ground/terrain/grid';
import { checkProject } from '../project/check';
import { withOnlyLink } from '../project/edits/flows';
import { updateDevices } from '../project/edits/update';
import { relayed } from '../project/projects.testkit';
import { destination } from '../propagation/geodesy';
import { arcBetween } from '../routing/mesh';
import { seededRandom } from '../link-simulation/random';
import { patternLossDb } from './antenna';
import { coverageJob } from './coverage/job';
import { serversFor } from './coverage/servers';
import { coverageOf } from './coverage/sweep';
import { briefOf } from './design/brief';
import { at, bandField, sensorsAt, withHops } from './design/design.testkit';
import { placeRelays } from './design/place-relays';
import { SearchSpace } from './design/search-space';
import { flowRoute } from './flows';
import { buildNetwork, NetworkBuilder } from './network';
import { plan } from './plan';
import { reachOf } from './reach';
import { screenSurvey } from './survey-screening';

/** With changes to the devices and the types that `changes` names by their ids. */
function fitted(project, changes) {
  const changed = (items) => items.map((item) => ({ ...item, ...changes[item.id] }));
  return { ...project, devices: changed(project.devices), deviceTypes: changed(project.deviceTypes) };
}

/** Any antennas, aimed anyhow, and some devices indoors. */
function scattered(project, random) {
  const sometimes = (most) => (random() < 0.6 ? most * random() : undefined);
  return fitted(
    project,
    Object.fromEntries([
      ...project.deviceTypes.map(({ id }) => [
        id,
        { cableLossDb: sometimes(4), beamDeg: 20 + 200 * random(), frontToBackDb: sometimes(30) },
      ]),
      ...project.devices.map(({ id }) => [id, { lossDb: sometimes(25), bearingDeg: sometimes(360) }]),
    ]),
  );
}

const FIELDS = [
  ['a shared band', (random) => bandField(9, 1 + Math.floor(1000 * random()))],
  [
    'packet radios',
    (random) => sensorsAt(Array.from({ length: 9 }, () => [9000 * random(), 3000 * random()])),
  ],
];

it.each([
  [0, 0],
  [30, 3],
  [-60, 12],
  [330, 3],
  [-345, 0.75],
  [90, 25],
  [180, 25],
])('an antenna of 60° loses at %i° off its bearing %f dB', (offDeg, lossDb) => {
  expect(patternLossDb({ beamDeg: 60 }, offDeg)).toBeCloseTo(lossDb, 12);
});

it('a link with a measured loss pays for both sites, both cables and the aim, and reports the measured loss', () => {
  const base = relayed();
  const plain = { ...base, links: base.links.map((link) => ({ ...link, pathLossDb: 80 })) };
  // The gateway sees b due west, 30° off its bearing.
  const project = fitted(plain, {
    node: { cableLossDb: 0.5 },
    gate: { cableLossDb: 2, beamDeg: 60 },
    b: { lossDb: 20 },
    c: { lossDb: 4, bearingDeg: 300 },
  });
  const [before, after] = [plain, project].map((own) => buildNetwork(own));
  expect(before.gainDb[1] - after.gainDb[1]).toBeCloseTo(0.5 + 2 + 20 + 4 + 3, 6);
  expect(after.layout.pathLossDb[1]).toBe(80);
});

it.each([
  ['neither has a loss of its own', {}, 's1-g'],
  ['it stands in a basement', { g: { lossDb: 25 } }, 's1-far'],
  ['it is aimed away', { g: { bearingDeg: 270 } }, 's1-far'],
])('a flow takes the nearer gateway or not, where %s', (_, changes, link) => {
  const base = sensorsAt([[1000]]);
  const [gateway] = base.devices;
  const two = { ...base, devices: [...base.devices, { ...gateway, id: 'far', ...at(2500) }] };
  const hops = [
    ['s1', 'g'],
    ['s1', 'far'],
  ];
  const project = fitted(withHops(two, hops), { [gateway.type]: { beamDeg: 90 }, ...changes });
  const { links, layout } = buildNetwork(project);
  expect(flowRoute(layout.traffic, 0).map((k) => links[k].id)).toEqual([link]);
});

it('follows an antenna that is turned, as it follows a move', () => {
  const project = fitted(relayed(), { gate: { beamDeg: 60 }, c: { bearingDeg: 270 } });
  const builder = new NetworkBuilder(project);
  const aimedDb = builder.network.gainDb[1];
  expect(builder.follow(updateDevices(project, ['c'], () => ({ bearingDeg: 210 })))).toBe(true);
  expect(builder.network.gainDb[1]).toBeCloseTo(aimedDb - 12, 6);
  expect(() =>
    checkProject(
      updateDevices(project, ['a'], () => ({ bearingDeg: 0 })),
      project,
    ),
  ).toThrow(/cannot be aimed/);
});

describe.each(FIELDS)('with %s', (_, fieldOf) => {
  it('a design has just the hops that work when drawn, with their gains', () => {
    const counts = { works: 0, fails: 0 };
    for (let seed = 1; seed <= 4; seed++) {
      const random = seededRandom(seed);
      const project = scattered({ ...fieldOf(random), links: [] }, random);
      const space = new SearchSpace(briefOf(project, {}));
      for (const { from } of project.flows)
        for (const { id: to } of project.devices.filter(({ id }) => id !== from)) {
          const [a, b] = [from, to].map((id) => space.nodeOf(id));
          const drawn = withOnlyLink(project, { from, to });
          const [marginDb] = plan(drawn, []).marginDb;
          const arc = arcBetween(space.mesh, a, b);
          expect(space.gains.gainDb(a, b)).toBeCloseTo(buildNetwork(drawn).gainDb[0], 9);
          expect(space.hopsUnder().lackingDb(a, b, space.brief.leastBps)).toBeCloseTo(-marginDb, 2);
          expect(arc >= 0 && space.mesh.works(arc)).toBe(marginDb >= 0);
          counts[marginDb >= 0 ? 'works' : 'fails']++;
        }
    }
    expect(Math.min(counts.works, counts.fails)).toBeGreaterThan(20);
  });

  it('a cell of a coverage map has the margin of a link that is drawn there', () => {
    for (let seed = 1; seed <= 6; seed++) {
      const random = seededRandom(seed);
      const project = scattered(fieldOf(random), random);
      const [type, lossDb] = [project.deviceTypes[0], 30 * random()];
      const devices = project.devices.slice(0, 3);
      const job = coverageJob(project, type, serversFor(project, type, devices), 3000, 250, false, lossDb);
      const { marginsDb, best } = coverageOf(job);
      const cells = [...marginsDb.keys()].filter((cell) => cell % 13 === 0 && !Number.isNaN(marginsDb[cell]));
      expect(cells.length).toBeGreaterThan(25);
      for (const cell of cells) {
        const probe = { id: 'probe', type: type.id, lossDb, ...centreOf(job.grid, cell) };
        const server = devices[best[cell]];
        const drawn = withOnlyLink(
          { ...project, devices: [server, probe] },
          { from: 'probe', to: server.id },
        );
        expect(marginsDb[cell]).toBeCloseTo(plan(drawn, []).marginDb[0], 1);
      }
    }
  });
});

describe('placing relays', () => {
  const base = sensorsAt([[6000]], { links: [] });
  const [sensor] = base.deviceTypes;
  const type = { ...sensor, id: 'relay' };

  it('finds a site near enough to a meter in a pit', async () => {
    expect((await placeRelays(base, { type })).relays).toHaveLength(0);
    const { relays, project } = await placeRelays(fitted(base, { s1: { lossDb: 30 } }), { type });
    expect(relays).toHaveLength(1);
    expect(plan(project, []).shortfall).toBeUndefined();
  });

  it('keeps the loss of a given site, and its bearing only for a directional type', async () => {
    const far = sensorsAt([[10_000]], { links: [] });
    const sites = [{ ...at(5000), lossDb: 1, bearingDeg: 0 }];
    const [plain, aimed] = [
      await placeRelays(far, { type, sites }),
      await placeRelays(far, { type: { ...type, beamDeg: 360 }, sites }),
    ].map(({ project }) => checkProject(project).devices[2]);
    expect([plain.lossDb, plain.bearingDeg, aimed.lossDb, aimed.bearingDeg]).toEqual([1, undefined, 1, 0]);
  });
});

describe('reach, where the loss grows by 30 dB a decade', () => {
  // Without a flow, the reach is to a device at the same height.
  const base = {
    ...sensorsAt([[1000]]),
    links: [],
    flows: [],
    propagation: { model: 'log-distance', exponent: 3 },
  };
  const project = fitted(base, { [base.deviceTypes[0].id]: { beamDeg: 60 } });
  const tall = fitted(project, { s1: { heightM: 100 } });
  const reachWith = (changes) => reachOf(tall, { ...tall.devices[1], ...changes });

  it('is a tenth from a pit of 30 dB, since the other end stands outdoors', () => {
    expect(reachWith({ lossDb: 30 }).distanceM / reachWith({}).distanceM).toBeCloseTo(0.1, 3);
  });

  it('follows the pattern of an aimed antenna, wherever that points', () => {
    const { distanceM, offAxisM } = reachWith({ bearingDeg: 200 });
    expect(distanceM).toBe(reachWith({}).distanceM);
    for (const [offDeg, lossDb] of [
      [0, 0],
      [30, 3],
      [60, 12],
      [180, 25],
    ])
      expect(offAxisM[offDeg] / distanceM).toBeCloseTo(10 ** (-lossDb / 30), 2);
  });
});

it('a survey’s losses leave out the cables, and the site loss and aim of its base', async () => {
  const project = fitted(relayed(), {
    node: { antennaGainDbi: 2, cableLossDb: 0.5 },
    gate: { antennaGainDbi: 12, cableLossDb: 3, beamDeg: 60 },
    c: { lossDb: 10, bearingDeg: 90 },
  });
  const device = project.devices[2];
  const base = { lat: device.lat, lon: device.lon, device };
  const packets = [90, 120, 270].map((deg) => ({ ...destination(device, deg, 100), base, levelDbm: -120 }));
  const { measurements } = await screenSurvey(
    project,
    packets,
    { powerDbm: 14, type: project.deviceTypes[0] },
    [],
  );
  // 14 + 2 - 0.5 + 12 - 3 - 10 + 120 on the axis.
  expect(measurements.map(({ lossDb }) => Number(lossDb.toFixed(6)))).toEqual([134.5, 131.5, 109.5]);
});
