import { expect, it } from 'vitest';
import { meshOf } from '../../../exchange/mesh.testkit';
import { meshPlacingJson } from '../../../presentation/design-json';
import { describeMeshPlacing } from '../../../presentation/mesh-design';
import { checkProject } from '../../../project/check';
import { setRegion } from '../../../project/edits/region';
import { withOwnTraffic } from '../../../project/edits/own-traffic';
import { example } from '../../../project/projects.testkit';
import { chain, chatting, flooded } from '../../mesh/mesh.testkit';
import { onGround } from '../../on-ground';
import { stopsOf } from '../stop.testkit';
import { placeNodes } from './place-nodes';

const KM = 1 / 111.319491;
const siteAt = (eastKm, name) => ({ lat: 0, lon: eastKm * KM, name });

/** Two pairs of nodes with a gap between them. Nodes hear each other up to 2.9 km. */
const islands = (gapKm, more = {}) =>
  checkProject({
    ...chatting([-0.2, 0, gapKm, gapKm + 0.2].map((eastKm) => [eastKm, 0])),
    requirements: { delivered: 0.9 },
    ...more,
  });

async function placed(project, own = {}, files = []) {
  const asks = { type: project.deviceTypes[0], ...own };
  const placing = await placeNodes(project, asks, files);
  const added = placing.project.devices.filter(({ id }) => placing.relays.includes(id));
  return { ...meshPlacingJson(placing), ...describeMeshPlacing(placing, asks), placing, nodes: added };
}

it.each([
  [5, 1],
  [7.5, 2],
  [10, 3],
])('bridges %d km with %d relays', async (gapKm, count) => {
  const project = islands(gapKm);
  const { added, missed, amongPresent } = await placed({
    ...project,
    band: { ...project.band, hopLimit: 5 },
  });
  expect([added, missed.delivered]).toEqual([count, []]);
  // Each node reached one of the three others.
  expect(amongPresent.before).toBeCloseTo(1 / 3, 2);
  expect(amongPresent.after).toBeGreaterThan(0.9);
});

it('mends the one weak hop of a quiet mesh, and does not double the hops that work', async () => {
  const village = [
    [0, 0],
    [2, 5],
    [-2, -6],
    [-2, 14],
    [8, 14],
  ].map(([north, east]) => ({ lat: 47.11 + north / 1000, lon: 8.21 + east / 1000 }));
  const nodes = [
    { ...village[0], role: 'router', heightM: 20 },
    ...village.slice(1),
    { lat: 47.2, lon: 8.33 },
  ];
  const { placing } = await placed(meshOf(nodes.map((node) => ({ ...node, type: 'rak4631-solar' }))));
  expect([placing.relays.length, placing.isEnough]).toEqual([1, true]);
});

it('gives a relay its mast and its own packets, and promises what the usual simulation then gives', async () => {
  const { placing, nodes } = await placed(islands(5), { mastM: 12 });
  expect(nodes).toMatchObject([{ name: 'Relay 1', heightM: 12 }]);
  const own = placing.project.flows.filter(({ from }) => from === nodes[0].id);
  expect(own.map(({ packet }) => packet)).toEqual(['node-info', 'position']);
  const { flows, battery } = await flooded(checkProject(placing.project), {});
  expect(placing.promised.solved).toMatchObject({ flows, battery });
});

it('takes the one site of the user’s that joins both sides, unless that is forbidden', async () => {
  const sites = [siteAt(1, 'Near'), siteAt(2.5, 'Middle'), siteAt(-2, 'Behind')];
  expect((await placed(islands(5), { sites })).nodes.map(({ name }) => name)).toEqual(['Middle']);
  const ring = [
    [2 * KM, -KM],
    [3 * KM, -KM],
    [3 * KM, KM],
    [2 * KM, KM],
  ];
  const barred = await placed(islands(5, { areas: [{ id: 'a', kind: 'forbidden', rings: [ring] }] }), {
    sites,
  });
  // A relay at either of the others would be one more member that is reached, and help nobody.
  expect([barred.added, barred.apart]).toEqual([0, ['n2', 'n3']]);
  expect(barred.summary).toContain('among 2 candidate sites. 1 site lies in an exclusion area.');
});

it('switches on a device that is a site', async () => {
  const project = islands(5);
  const site = { id: 'roof', type: 'node', ...siteAt(2.5, 'Roof'), enabled: false, role: 'mute' };
  const { nodes } = await placed({ ...project, devices: [site, ...project.devices] }, { sites: [site] });
  expect(nodes.map(({ id, enabled, role }) => [id, enabled, role === 'mute'])).toEqual([
    ['roof', undefined, false],
  ]);
});

it('shortens a way that is beyond the hop limit', async () => {
  const project = chatting(chain(4), { hopLimit: 1 });
  const type = { ...project.deviceTypes[0], id: 'mast', antennaGainDbi: 6 };
  const { added, tooFar, reach, summary } = await placed(project, { type });
  expect([added, tooFar]).toEqual([1, []]);
  expect(reach).toBeGreaterThan(0.9);
  expect(summary).toContain('the aim is a reach of 90%');
});

it('adds nothing to a mesh that holds together, and no more than the count to one that does not', async () => {
  const whole = islands(1);
  const { placing, summary } = await placed(whole);
  expect(placing.project).toBe(whole);
  expect(summary).toContain('No new relay is needed.');
  const three = chatting([0, 5, 5.2, 10].map((eastKm) => [eastKm, 0]));
  expect((await placed(three, { count: 1 })).added).toBe(1);
  expect((await placed(three, { count: 4 })).added).toBe(2);
});

it('joins farms behind a ridge, as the simulation over the terrain then shows', async () => {
  const hills = setRegion(example('hill-farms'), 'Meshtastic EU_868');
  const devices = hills.devices.filter(({ type }) => type !== 'relay');
  const band = { ...hills.band, preset: 'SHORT_FAST' };
  const bare = checkProject({ ...hills, band, devices, links: [], flows: [], requirements: undefined });
  const { project, files } = await onGround(
    withOwnTraffic(
      bare,
      devices.map(({ id }) => id),
    ),
    [],
  );
  const type = project.deviceTypes.find(({ id }) => id === 'relay');
  const { placing, added, amongPresent } = await placed(project, { type, count: 1 }, files);
  expect(added).toBe(1);
  expect(amongPresent.after).toBeGreaterThan(amongPresent.before + 0.1);
  expect(placing.promised.solved.flows).toEqual((await flooded(placing.project, { files })).flows);
});

it('gives the mesh as it stands or one that is joined, whenever it is stopped', async () => {
  const project = islands(5);
  const all = await stopsOf((work) => placeNodes(project, { type: project.deviceTypes[0] }, [], work), 4);
  expect(all.map(({ relays, isEnough }) => [relays.length, isEnough])).toEqual([
    ...Array(4).fill([0, false]),
    [1, true],
  ]);
});

it('refuses a type without the mesh’s preset, a life, and a mesh that never repeats', async () => {
  const project = islands(5);
  const [radio] = project.radios;
  const radios = [radio, { ...radio, id: 'fast', modes: radio.modes.slice(1) }];
  const type = { ...project.deviceTypes[0], id: 'other', radio: 'fast' };
  await expect(placed({ ...project, radios }, { type })).rejects.toThrow('lacks the mesh’s preset');
  await expect(placed(project, { lifeS: 1e6 })).rejects.toThrow('takes no battery life');
  await expect(placed({ ...project, band: { ...project.band, hopLimit: 0 } })).rejects.toThrow(
    'hop limit of 0',
  );
});
