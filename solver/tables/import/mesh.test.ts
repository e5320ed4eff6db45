import { describe, expect, it } from 'vitest';
import { CODECS } from '../../exchange/formats/codecs';
import { EMPTY_MESH, meshOf } from '../../exchange/mesh.testkit';
import { readTables } from '../../exchange/read-tables';
import { plan } from '../../planning/plan';
import { runPlan } from '../../planning/run/run';
import { packetProject } from '../../project/catalogue/presets';
import { checkProject } from '../../project/check';
import { meshRegionId, setRegion } from '../../project/edits/region';
import { newProject } from '../../project/new-project';
import { emptyProjectFor, likeliestStart } from '../new-project';
import { importInto, outcomeOf } from './import.testkit';
import { edited, exported, reopened, sheetsOf } from './workbook.testkit';

const NODES = `Name,Lat,Lon,Role,TX power (dBm),Group
Hill,47.11,8.21,ROUTER,17,
Ann,47.12,8.22,CLIENT_MUTE,0,"Rescue, Choir"
Ben,47.13,8.23,Late router.,100 mW,rescue
Cy,47.14,8.24,client,,Choir; Everyone; all
Dog,47.15,8.25,TRACKER,,
Eve,47.16,8.26,boss,,`;

const nameOf = (items, id) => items.find((item) => item.id === id).name;
const groupsOf = ({ groups, devices }) =>
  Object.fromEntries(groups.map(({ name, members }) => [name, members?.map((id) => nameOf(devices, id))]));
const chatOf = ({ flows, groups, devices }) =>
  flows
    .filter(({ packet }) => !packet)
    .map(({ to, group, holdAbove }) => [
      group ? nameOf(groups, group) : to && nameOf(devices, to),
      holdAbove,
    ]);

describe('a list of nodes', () => {
  it('gives roles, powers and groups, and says what it assumed', async () => {
    const { project, notes, leftOut } = await importInto(EMPTY_MESH, NODES);
    expect(project.devices.map(({ role, txPowerDbm }) => [role, txPowerDbm])).toEqual([
      ['router', 17],
      ['mute', undefined],
      ['router-late', 20],
      ...Array(3).fill([undefined, undefined]),
    ]);
    expect(groupsOf(project)).toEqual({ Rescue: ['Ann', 'Ben'], Choir: ['Ann', 'Cy'], Everyone: undefined });
    expect(notes.join()).toMatch(/as full power.*TRACKER was read as Client.*adds 12 flows/);
    expect(leftOut).toEqual([
      'file1, row 7: Role: "boss" is not one of Client, Router, Late router and Mute.',
    ]);
  });

  it('takes no role for a name, where it has none', async () => {
    const { project } = await importInto(EMPTY_MESH, 'Lat,Lon,Role\n47.1,8.2,router\n47.2,8.3,mute');
    expect(project.devices.map(({ name, role }) => [name, role])).toEqual([
      ['Site 1', 'router'],
      ['Site 2', 'mute'],
    ]);
  });

  it('brings each node’s own traffic, as its role sends it, and leaves the earlier nodes alone', async () => {
    const { project } = await importInto(meshOf(['old'], { flows: [] }), NODES);
    const positions = project.flows.filter(({ packet }) => packet === 'position');
    expect(positions.map(({ intervalS }) => intervalS)).toEqual([43_200, 3600, 43_200, 3600, 3600, 3600]);
  });

  it.each([
    [
      'meshtastic --nodes',
      `│ N │ User │ ID │ AKA │ Role │ Latitude │ Longitude │ Battery │ Tx air util. │ Channel │
│ 1 │ Roof │ !0000aa01 │ RF │ ROUTER_LATE │ 47.1000° │ 8.2000° │ Powered │ 1.20% │ 0 │
│ 2 │ Mill │ !0000aa02 │ ML │ N/A │ 47.1100° │ 8.2100° │ 64% │ N/A │ 0 │`,
    ],
    [
      'meshtastic --info',
      JSON.stringify({
        '!a': {
          user: { longName: 'Roof', role: 'ROUTER_LATE' },
          position: { latitude: 47.1, longitude: 8.2 },
        },
        '!b': { user: { longName: 'Mill' }, position: { latitude: 47.11, longitude: 8.21 } },
      }),
    ],
    [
      'KML',
      `<kml><Placemark><name>Roof</name><ExtendedData><Data name="Device role"><value>router late</value></Data></ExtendedData><Point><coordinates>8.2,47.1</coordinates></Point></Placemark>
<Placemark><name>Mill</name><Point><coordinates>8.21,47.11</coordinates></Point></Placemark></kml>`,
    ],
  ])('may come from %s, and suggests a mesh', async (_, text) => {
    const { project } = await importInto(EMPTY_MESH, text);
    expect(project.devices.map(({ name, role }) => [name, role])).toEqual([
      ['Roof', 'router-late'],
      ['Mill', undefined],
    ]);
    const tables = await readTables({ name: 'nodes', bytes: Buffer.from(text) });
    expect(likeliestStart(tables, newProject()).project).toBe(EMPTY_MESH);
  });

  it('gives each node its own hardware, and not the solar node that comes first', async () => {
    const list = 'Name,Lat,Lon,Hardware\nA,47.1,8.2,HELTEC_V3\nB,47.2,8.3,RAK4631\nC,47.3,8.4,TBEAM';
    const { project, notes } = await importInto(EMPTY_MESH, list);
    const [a, b] = project.devices.map(({ type }) => project.deviceTypes.find(({ id }) => id === type));
    expect([a.solar, b.solar, a.idleW > 10 * b.idleW]).toEqual([undefined, undefined, true]);
    expect(notes.join()).toContain('lacks 1 device type ("TBEAM")');
  });

  it('gives no other plan roles or groups, and says so', async () => {
    const { project, notes } = await importInto(packetProject(), NODES);
    expect([project.groups, project.flows?.length ?? 0, project.devices[0].role]).toEqual([
      undefined,
      0,
      undefined,
    ]);
    expect(notes.join()).toContain(
      'only in a Meshtastic mesh, and are not used: "Role", "TX power (dBm)", "Group"',
    );
  });
});

describe('a list of flows', () => {
  const FLOWS = `From,To,Size,Interval,Skip above
Ann,Everyone,40 B,10 min,25%
Ben,group RESCUE,40 B,10 min,40
Cy,Hill,40 B,10 min,never
Cy,^all,40 B,1 h,0.3
Cy,Band,40 B,1 h,`;

  it('goes to everyone, a group or a node', async () => {
    const { project, reasons } = await importInto(EMPTY_MESH, NODES, FLOWS);
    expect(chatOf(project)).toEqual([
      ['Everyone', 0.25],
      ['Rescue', 0.4],
      ['Hill', undefined],
      ['Everyone', 0.3],
    ]);
    expect(reasons).toEqual([expect.stringContaining('"Band" is missing')]);
  });

  it('may set a node’s own packet, which is then not added again', async () => {
    const own = 'From,Packet,Size,Interval\nAnn,Position,34 B,2 h';
    const { project } = await importInto(EMPTY_MESH, NODES, own);
    const ofAnn = project.flows.filter(({ from }) => from === project.devices[1].id);
    expect(
      ofAnn.map(({ packet, intervalS, group, holdAbove }) => [packet, intervalS, group, holdAbove]),
    ).toEqual([
      ['position', 7200, 'everyone', 0.25],
      ['node-info', 10_800, 'everyone', 0.4],
    ]);
    expect((await importInto(project, own.replace('2 h', '3 h'))).reasons[0]).toContain('has that packet');
  });

  it('has a message that is too long sent in parts', async () => {
    const { project, warnings } = await importInto(
      EMPTY_MESH,
      NODES,
      'From,To,Size,Interval\nAnn,All,400 B,1 h',
    );
    expect(project.flows[0]).toMatchObject({ bytes: 200, intervalS: 1800 });
    expect(warnings.join()).toContain('shorter and more frequent');
    const again = await importInto(project, 'From,To,Size,Interval\nAnn,All,400 B,1 h');
    expect(again.reasons).toEqual([expect.stringContaining('a repeat')]);
  });

  it('says that only a mesh can carry a flow to a group', async () => {
    const { warnings } = await importInto(
      packetProject(),
      NODES,
      'From,To,Size,Interval\nAnn,Everyone,9 B,1 h',
    );
    expect(warnings.join()).toContain(
      '1 flow goes to a group, which packet radios carry only in a Meshtastic mesh',
    );
  });
});

const plain = meshOf([
  { name: 'Hill', role: 'router', txPowerDbm: 17 },
  { name: 'Everyone', role: 'mute' },
  { name: 'Ben', txPowerDbm: 0 },
]);
const chat = (id, more) => ({ id, from: 'n3', bytes: 40, intervalS: 600, ...more });
const american = setRegion(plain, meshRegionId('US'));
const mesh = checkProject({
  ...american,
  band: { ...american.band, preset: 'short-turbo', hopLimit: 5 },
  groups: [
    ...plain.groups,
    { id: 'a', name: 'Rescue, north', members: ['n3', 'n1'] },
    { id: 'b', name: '=Ben', members: ['n3'] },
    { id: 'c', name: 'Nobody', members: [] },
  ],
  flows: [
    ...plain.flows.slice(1),
    ...[{ group: 'a', holdAbove: 0.3 }, { group: 'c' }, { to: 'n2' }].map((more, i) => chat(`c${i}`, more)),
  ],
});

describe('an exported mesh', () => {
  it.each(['csv', 'kml', 'geojson'])('comes back from %s', async (format) => {
    const tables = await readTables({ name: 'mesh', bytes: await exported(mesh, format) });
    const base = emptyProjectFor(tables, likeliestStart(tables, newProject()).project);
    const { project, reasons, leftOut } = outcomeOf(base, tables, { isStart: true, startsFlows: true });
    expect([...reasons, ...leftOut]).toEqual([]);
    expect(project.band).toEqual(mesh.band);
    expect(project.devices).toEqual(mesh.devices);
    const named = ({ flows, groups }) =>
      flows.map((flow) => ({ ...flow, group: flow.group && nameOf(groups, flow.group) }));
    expect(named(project)).toEqual(named(mesh));
    expect(groupsOf(project)).toEqual({ ...groupsOf(mesh), 'Rescue, north': ['Hill', 'Ben'] });
  });

  it.each(['csv', 'kml', 'geojson', 'xlsx'])('has results in %s, which are not read back', async (format) => {
    const criterion = 'preset:short-turbo';
    const played = await runPlan(mesh, plan(mesh, [criterion]), { durationS: 86_400 });
    const bytes = await CODECS[format].write({ project: mesh, plan: played, criterion });
    const tables = await readTables({ name: 'mesh', bytes });
    const headings = tables.flatMap(({ header }) => header);
    for (const key of ['reach', 'channelUse', 'onAir', 'lifetimeS', 'delayS'])
      expect(headings).toContain(`preset.short-turbo.${key}`);
    expect(headings).not.toContain('path.route');
    const { project, reasons, notes } = outcomeOf(EMPTY_MESH, tables);
    expect([project.links, project.flows.length, reasons]).toEqual([[], mesh.flows.length, []]);
    expect(notes.join()).not.toContain('not used');
  });

  it('keeps its flows’ groups when its workbook joins a mesh with other groups', async () => {
    const other = { ...EMPTY_MESH, groups: [{ id: 'a', name: 'Choir', members: [] }] };
    const { project } = await importInto(other, await exported(mesh));
    expect(chatOf(project)).toEqual(chatOf(mesh));
    expect(groupsOf(project)).toEqual({ ...groupsOf(mesh), 'Rescue, north': ['Hill', 'Ben'], Choir: [] });
  });

  it('leaves the band of a mesh that has nodes as it is', async () => {
    const { project, leftOut } = await importInto(meshOf(['old']), await exported(mesh, 'csv'));
    expect(project.band).toEqual(EMPTY_MESH.band);
    expect(leftOut.join()).toMatch(/keeps its region.*keeps its preset.*keeps its hop limit/);
  });

  it('comes back whole from its workbook, which has no sheet of links', async () => {
    const twins = {
      ...mesh,
      groups: [{ id: 'all' }, ...mesh.groups, { id: 'd', name: 'Nobody', members: ['n1'] }],
    };
    const bytes = await exported(twins);
    expect(Object.keys(await sheetsOf(bytes))).toEqual(['Comparison', 'Devices', 'Flows', 'Plan']);
    const { project, said } = await reopened(bytes);
    expect({ ...project, version: twins.version }).toEqual(twins);
    expect(said).toContain('No device, link or flow was changed');
  });

  it('takes what is edited in its workbook', async () => {
    const bytes = await edited(mesh, ({ Devices, Flows }) => {
      Object.assign(Devices[2], { role: 'Router', txPowerDbm: null, groups: 'Choir', 'band.hopLimit': 2 });
      Devices[0]['band.preset'] = 'MEDIUM_FAST';
      Devices.push({ name: 'New', lat: 47.13, lon: 8.26, groups: 'choir' });
      Object.assign(Flows.at(-3), { group: 'Choir', holdAbove: null });
      Flows.at(-2).to = 'Hill';
    });
    const { project, said, leftOut } = await reopened(bytes);
    expect(project.band).toMatchObject({ preset: 'medium-fast', hopLimit: 2 });
    expect(groupsOf(project)).toMatchObject({ 'Rescue, north': ['Hill'], '=Ben': [], Choir: ['Ben', 'New'] });
    expect(chatOf(project).map(([name]) => name)).toEqual(['Choir', 'Hill', 'Everyone']);
    const positions = project.flows.filter(({ packet }) => packet === 'position');
    expect(positions.map(({ intervalS }) => intervalS)).toEqual([43_200, 3600, 43_200, 3600]);
    expect(said).toMatch(/"Ben" \(role and power\)[^]*2 groups were changed[^]*1 group was added/);
    expect(leftOut).toEqual([expect.stringContaining('and not to its group')]);
  });

  it('keeps its values where a cell cannot be read, and drops a deleted node from its groups', async () => {
    const bytes = await edited(mesh, ({ Devices, Flows }) => {
      Object.assign(Devices[0], { role: 'boss', 'band.hopLimit': 8, 'band.preset': 'FASTEST' });
      Flows.splice(0, Infinity, Flows[0]);
      Devices.pop();
    });
    const { project, leftOut } = await reopened(bytes);
    expect([project.band, project.devices[0]]).toEqual([mesh.band, mesh.devices[0]]);
    expect(groupsOf(project)['Rescue, north']).toEqual(['Hill']);
    expect(leftOut.join()).toMatch(/"boss".*US has no such preset.*"8" must be .*0 to 7/);
  });
});
