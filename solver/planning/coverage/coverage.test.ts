import { expect, it } from 'vitest';
import { Elevation } from '../../ground/terrain/elevation';
import { cellAt, centreOf } from '../../ground/terrain/grid';
import { groundOver, highestNear } from '../../ground/terrain/ground';
import { geoTiff, sourceOf } from '../../ground/terrain/terrain.testkit';
import { gatewaysOf } from '../../project/lookup';
import { example, relayed } from '../../project/projects.testkit';
import { destination, groundDistanceM } from '../../propagation/geodesy';
import { woodLossDb } from '../../propagation/obstacles';
import { differencesDb } from './agreement';
import { Coverage } from './coverage';
import { areaOf, coverageJob } from './job';
import { serversFor } from './servers';
import { coverageOf, sectorsOf, sweepSector } from './sweep';

const farms = example('hill-farms');
const hills = [Elevation.generated('Hills', farms.propagation.terrain.files[0].generated)];

async function mapOf(project, radiusM, cellM, files = [], devices = gatewaysOf(project)) {
  const [type] = project.deviceTypes;
  const servers = serversFor(project, type, devices);
  const ground = files.length > 0 ? await groundOver(files, areaOf(servers, radiusM)) : undefined;
  return coverageOf(coverageJob(project, type, servers, radiusM, cellM), ground);
}

it.each([
  ['delta-Bullington', {}],
  ['clutter', { clutter: 'rural' }],
  ['clutter at the ends', { model: 'free-space', clutter: 'trees' }],
  ['Okumura-Hata', { model: 'okumura-hata' }],
  ['free space', { model: 'free-space' }],
])(
  'over hills, with %s, the median cell is within 1 dB of its link, and nine in ten within 4 dB',
  async (_, settings) => {
    const project = { ...farms, propagation: { ...farms.propagation, ...settings } };
    const differences = await differencesDb(
      project,
      project.deviceTypes[0],
      hills,
      await mapOf(project, 5000, 100, hills),
      200,
    );
    expect(differences.length).toBeGreaterThan(100);
    expect(differences[differences.length >> 1]).toBeLessThan(1);
    expect(differences[Math.floor(0.9 * differences.length)]).toBeLessThan(4);
  },
);

it.each([
  [0, 10],
  [78, 15],
  [-17, 179.999],
])(
  'on level ground at %f°, %f°, each cell within the radius has its link’s margin on a shared band',
  async (lat, lon) => {
    const base = relayed();
    const project = { ...base, devices: base.devices.map((device) => ({ ...device, lat, lon })) };
    const map = await mapOf(project, 3000, 100);
    map.marginsDb.forEach((marginDb, cell) => {
      const metres = groundDistanceM({ lat, lon }, centreOf(map.job.grid, cell));
      if (Math.abs(metres - 3000) > 1) expect(Number.isNaN(marginDb)).toBe(metres > 3000);
    });
    expect(map.covered().wholeM2 / (Math.PI * 3000 ** 2)).toBeCloseTo(1, 1);
    expect((await differencesDb(project, project.deviceTypes[0], [], map, 40)).at(-1)).toBeLessThan(0.01);
  },
);

it.each(['rural', 'trees'])(
  'on level ground among %s, cells have their links’ margins, near and far',
  async (clutter) => {
    const [mast] = gatewaysOf(farms);
    const project = { ...farms, areas: [], propagation: { model: 'delta-bullington', clutter } };
    for (const radiusM of [300, 5000]) {
      const map = await mapOf(project, radiusM, radiusM / 50, [], [mast]);
      expect((await differencesDb(project, project.deviceTypes[0], [], map, 40)).at(-1)).toBeLessThan(0.05);
    }
  },
);

it('a wood around the mast takes from the cells what it takes from their links, on top of the hedges', async () => {
  const [mast] = gatewaysOf(farms);
  const ring = Array.from({ length: 60 }, (_, i) => destination(mast, 6 * i, 100)).map(({ lat, lon }) => [
    lon,
    lat,
  ]);
  const hedged = { ...farms, areas: [], propagation: { model: 'delta-bullington', clutter: 'rural' } };
  const wooded = { ...hedged, areas: [{ id: 'z', kind: 'wood', rings: [ring] }] };
  const [without, map] = await Promise.all(
    [hedged, wooded].map((project) => mapOf(project, 2000, 50, [], [mast])),
  );
  expect((await differencesDb(wooded, wooded.deviceTypes[0], [], map, 40)).at(-1)).toBeLessThan(0.05);
  const cell = cellAt(map.job.grid, destination(mast, 45, 1000));
  expect(without.marginsDb[cell] - map.marginsDb[cell]).toBeCloseTo(woodLossDb(farms.band.carrierHz, 100), 1);
});

it('knows which gateway serves a cell and where two do, in whatever order the sectors come', async () => {
  const level = { ...farms, propagation: { model: 'delta-bullington' } };
  const both = await mapOf(level, 8000, 400);
  const backwards = new Coverage(both.job);
  for (const sector of sectorsOf(both.job).reverse()) backwards.add(sweepSector(both.job, undefined, sector));
  expect(backwards).toEqual(both);
  expect(gatewaysOf(level).map((device) => both.best[cellAt(both.job.grid, device)])).toEqual([0, 1]);
  const alone = await Promise.all(
    gatewaysOf(level).map(
      async (device) => (await mapOf(level, 8000, 400, [], [device])).covered().coveredM2,
    ),
  );
  const { coveredM2, twiceM2 } = both.covered();
  expect(twiceM2).toBeGreaterThan(coveredM2 / 4);
  expect((coveredM2 + twiceM2) / (alone[0] + alone[1])).toBeCloseTo(1, 1);
});

it('gives a relay between two the same margins in whatever order the sectors come', async () => {
  const [type] = farms.deviceTypes;
  const servers = serversFor(farms, type, gatewaysOf(farms));
  const job = coverageJob(farms, type, servers, 8000, 40, true);
  const ground = await groundOver(hills, areaOf(servers, 8000));
  const pieces = sectorsOf(job).map((sector) => sweepSector(job, ground, sector));
  const [forwards, backwards] = [pieces, [...pieces].reverse()].map((own) => {
    const map = new Coverage(job);
    for (const piece of own) map.add(piece);
    return map;
  });
  expect(forwards.covered().coveredM2).toBeGreaterThan(0);
  expect(forwards.marginsDb.filter((db, cell) => !Object.is(db, backwards.marginsDb[cell]))).toHaveLength(0);
});

it('leaves cells beyond the terrain unknown, and refuses too many cells', async () => {
  const { wholeM2, unknownM2 } = (await mapOf(farms, 30_000, 500, hills)).covered();
  expect((wholeM2 - unknownM2) / 24_000 ** 2).toBeCloseTo(1, 1);
  await expect(mapOf(farms, 100_000, 1)).rejects.toThrow('the limit is 16,000,000');
});

it('finds the top of a cone if it is near, and else goes as far up as it may', async () => {
  const cone = [
    await Elevation.open(
      sourceOf(
        'cone.tif',
        geoTiff(201, [9.98995, 0.01005], 0.0001, (x, y) => 200 - Math.hypot(x - 100, y - 100)),
      ),
    ),
  ];
  const [near, far] = await Promise.all(
    [0.001, 0.005].map((lat) => highestNear(cone, { lat, lon: 10 }, 250)),
  );
  expect(groundDistanceM(near, { lat: 0, lon: 10 })).toBeLessThan(6);
  expect(groundDistanceM(far, { lat: 0.005, lon: 10 })).toSatisfy((metres) => metres > 240 && metres <= 250);
  expect(await highestNear(cone, { lat: 5, lon: 5 }, 250)).toBeUndefined();
});

it('the generated hills are still those of the saved example', async () => {
  const { fromLat: lat, fromLon: lon, groundM } = farms.links[0].profile;
  const heights = new Float64Array([NaN]);
  await hills[0].fill([{ lat, lon }], heights);
  expect(heights[0]).toBeCloseTo(groundM[0], 0);
});
