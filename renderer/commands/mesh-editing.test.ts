// A mesh, through the commands, fields and tables that the window itself calls.
import fc from 'fast-check';
import { beforeEach, describe, expect, it } from 'vitest';
import { findRemedies } from '../../solver/planning/advice/remedies';
import { hearingOf, meshOver } from '../../solver/planning/mesh/hearing';
import { plan } from '../../solver/planning/plan';
import { FLOW_FIELDS } from '../../solver/presentation/flow-fields';
import { formsOf } from '../../solver/presentation/forms';
import { HOP_LIMIT, NODE_POWER, ownInterval, PRESET } from '../../solver/presentation/mesh-fields';
import { ACCESS } from '../../solver/presentation/project-fields';
import { STARTS } from '../../solver/presentation/starts';
import { typesOnOffer } from '../../solver/project/catalogue/presets';
import { namedGroups, removeGroup, renameGroup, setMembership } from '../../solver/project/edits/groups';
import { setOwnPacket, setRole } from '../../solver/project/edits/own-traffic';
import { setRegion } from '../../solver/project/edits/region';
import { addRandomNodes } from '../../solver/project/edits/scatter';
import { updateLinks, updateSection } from '../../solver/project/edits/update';
import { readProject, writeProject } from '../../solver/project/file';
import { deviceName, flowName, idsOf } from '../../solver/project/lookup';
import { example } from '../../solver/project/projects.testkit';
import { destination } from '../../solver/propagation/geodesy';
import { makeGroup, setType, typeAmount, typeReceiver } from '../inspector/device-edits';
import { linkAt, placeDevice } from '../map/gestures';
import { editor } from '../state/editor.svelte';
import { notices } from '../state/notices.svelte';
import { view } from '../state/view.svelte';
import { copyRows, pasteCells, writeCells } from '../tables/cells';
import { deviceSheet, flowSheet } from '../tables/sheets';
import { copySelection, paste } from './clipboard';
import { EDIT_ACTIONS } from './edit-actions';

const MESH = STARTS.find(({ name }) => name === 'Solar relay mesh').project;
const run = (id) => (EDIT_ACTIONS[id].enabled?.() ?? true) && EDIT_ACTIONS[id].run();
const spot = (n) => destination({ lat: 47, lon: 8 }, 137.5 * n, 300 + 25 * n);
const change = (edit) => editor.change('Change', edit);
const said = () => notices.list.map(({ text }) => text).join(' ');
const own = () => editor.project.flows.filter(({ packet }) => packet);
const chat = () =>
  editor.project.flows.filter(({ packet }) => !packet).map((flow) => flowName(editor.project, flow));
const groups = () =>
  Object.fromEntries(
    namedGroups(editor.project).map(({ name, members }) => [
      name,
      members.map((id) => deviceName(editor.project, id)),
    ]),
  );

function write(sheetOf, id, label, text) {
  const sheet = sheetOf(editor.project, undefined, 'mlt');
  const column = sheet.columns.find((own) => own.label === label && own.field);
  change((project) => writeCells(sheet, project, [{ id, cells: [[column, text]] }]));
}

/** Solar 1, Handheld 1, Handheld 2 and Base 1. */
function placeFour() {
  editor.load(MESH);
  ['rak4631-solar', 'handheld', 'handheld', 'base'].forEach((type, n) => {
    view.deviceType = type;
    placeDevice(spot(n));
  });
  notices.list = [];
}

/** The handhelds are a team, to which the first sends. */
function makeTeam() {
  editor.select(['d2', 'd3']);
  makeGroup('Team');
  typeReceiver(new Set(['d2']), 'team');
}

beforeEach(placeFour);

describe('a node’s traffic', () => {
  it('is chat to everyone at random times, and leaves its own packets alone', () => {
    const packets = own();
    expect(packets).toHaveLength(8);
    const senders = new Set(['d2', 'd4']);
    typeAmount(senders, '50 B every 20 min');
    expect(editor.project.flows.slice(8)).toMatchObject(
      [...senders].map((from) => ({ from, group: 'everyone', bytes: 50, intervalS: 1200, timing: 'random' })),
    );
    typeReceiver(senders, 'Handheld 2');
    expect(chat()).toEqual(['Handheld 1 → Handheld 2', 'Base 1 → Handheld 2']);
    typeAmount(senders, '');
    expect(editor.project.flows).toEqual(packets);
    expect(() => typeAmount(senders, '300 B every 1 h')).toThrow('at most 239');
  });

  it('goes to a new node of a type whose nodes all send alike', () => {
    typeAmount(new Set(['d2', 'd3']), '40 B every 1 h');
    change((project) => setOwnPacket(project, ['d2', 'd3'], 'telemetry', true));
    view.deviceType = 'handheld';
    placeDevice(spot(5));
    expect(said()).toBe('Handheld 3 sends telemetry and 40 B every 1 h, like the others of its type.');
    expect(chat()).toContain('Handheld 3 → Everyone');
  });

  it('comes with scattered nodes, and not with a link', () => {
    change((project) =>
      addRandomNodes(project, { links: 5, centre: spot(0), radiusM: 900, shortestM: 1, longestM: 1 }, 1),
    );
    ['d1', 'd2'].forEach(linkAt);
    expect([editor.project.devices.length, own().length, chat(), editor.project.links.length]).toEqual([
      9,
      18,
      [],
      1,
    ]);
  });

  it('follows its role, also from the table, and is warned of where the firmware would not keep it', () => {
    const position = () => own().find(({ from, packet }) => from === 'd1' && packet === 'position');
    write(deviceSheet, 'd1', 'Role', 'ROUTER_LATE');
    expect([editor.project.devices[0].role, position().intervalS]).toEqual(['router-late', 43_200]);
    expect(said()).toContain('changed with the role');
    expect(ownInterval('position').warning(position(), editor.project)).toBe(false);
    write(flowSheet, position().id, 'Sends', '34 B every 1 h');
    expect(FLOW_FIELDS.amount.warning(position(), editor.project)).toMatch(
      /router’s position at most every 12 h/,
    );
    expect(() => write(deviceSheet, 'd1', 'Role', 'boss')).toThrow('No role is called');
  });

  it('is no longer its own packet once it goes elsewhere, or is a duplicate', () => {
    write(flowSheet, 'f1', 'To', 'Base 1');
    expect(said()).toContain('ordinary message');
    editor.selectIn('flows', ['f2']);
    run('duplicate');
    expect(chat()).toEqual(['Solar 1 → Base 1', 'Solar 1 → Everyone']);
  });
});

describe('the fields of a mesh', () => {
  it('refuse what the firmware cannot be set to', () => {
    const { band, devices } = editor.project;
    expect(HOP_LIMIT.read('0', band)).toEqual({ hopLimit: 0 });
    for (const text of ['8', '-1', '2.5']) expect(() => HOP_LIMIT.read(text, band)).toThrow('from 0 to 7');
    expect(() => NODE_POWER.read('0', devices[0])).toThrow('reads 0 dBm as full power');
    expect(() => NODE_POWER.read('13.5', devices[0])).toThrow('whole number');
    expect(NODE_POWER.read('100 mW', devices[0])).toEqual({ txPowerDbm: 20 });
  });

  it.each([
    ['EU_868', {}, 14, false],
    ['EU_868', {}, 27, 'Solar 1 sends with 22 dBm, the most that its radio allows.'],
    ['JP', {}, 20, 'Solar 1 sends with 13 dBm, the most that JP allows.'],
    ['US', { maxEirpDbm: 16 }, 20, 'Solar 1 sends with 14 dBm, the most that the EIRP limit allows.'],
    ['US', {}, -20, 'Solar 1 sends with -9 dBm, the least that its radio can do.'],
  ])('say what a node really sends with in %s with %j at %d dBm', (region, band, txPowerDbm, warning) => {
    const project = updateSection(setRegion(editor.project, `Meshtastic ${region}`), 'band', band);
    expect(NODE_POWER.warning({ ...project.devices[0], txPowerDbm }, project)).toBe(warning);
  });

  it('are only those that apply', () => {
    const { choices, band, type, link, flow, device, newLink, solver } = formsOf(editor.project);
    const labels = [
      choices,
      band.usual,
      band.seldom,
      type.usual,
      type.seldom,
      link.usual,
      flow,
      device,
      newLink,
      solver,
    ]
      .flat()
      .map(({ label }) => label);
    expect(labels).toEqual(expect.arrayContaining(['Preset', 'Hop limit', 'Role', 'Power', 'Skip above']));
    expect(labels.join()).not.toMatch(/Via|attempts|target|Listens|relay|Demod|One mode|Channels|load|lock/i);
  });
});

describe('To', () => {
  const read = (text) => FLOW_FIELDS.to.read(text, {}, editor.project);

  it('takes everyone, a group, a device or any gateway', () => {
    makeTeam();
    expect(['everyone', 'All', ' TEAM', 'base 1', ''].map(read)).toEqual([
      { group: 'everyone' },
      { group: 'everyone' },
      { group: 'g2' },
      { to: 'd4' },
      {},
    ]);
    expect(() => read('Crew')).toThrow('No device or group is called "Crew".');
  });

  it('tells a group from a device of the same name', () => {
    makeTeam();
    write(deviceSheet, 'd4', 'Name', 'Team');
    const shown = FLOW_FIELDS.to.show(editor.project.flows.at(-1), editor.project);
    expect([shown, read(shown), read('Team')]).toEqual(['group Team', { group: 'g2' }, { to: 'd4' }]);
  });

  it('is pasted, and comes back from a copy of the table', () => {
    makeTeam();
    const pasted = (text) =>
      change((project) =>
        pasteCells(flowSheet(project, undefined, 'mlt'), project, text, {
          rows: [],
          column: 0,
          selected: [],
        }),
      );
    pasted('From\tTo\tSends\nBase 1\tTeam\t20 B every 1 h\nHandheld 2\tBase 1\t20 B every 1 h');
    expect(chat()).toEqual(['Handheld 1 → Team', 'Base 1 → Team', 'Handheld 2 → Base 1']);
    const { flows } = editor.project;
    const text = copyRows(flowSheet(editor.project, undefined, 'mlt'), flows);
    change((project) => ({ ...project, flows: [] }));
    pasted(text);
    expect(editor.project.flows).toEqual(flows);
  });

  it('takes everyone in a plan that is no mesh, and says that it cannot be carried', () => {
    editor.load(example('vineyard'));
    const [{ id }] = editor.project.flows;
    write(flowSheet, id, 'To', 'Everyone');
    expect(FLOW_FIELDS.to.warning(editor.project.flows[0], editor.project)).toContain(
      'only in a Meshtastic mesh',
    );
    expect(plan(editor.project, ['mlt']).shortfall.breaches).toMatchObject([{ id, rule: 'group' }]);
  });
});

it('the only remedy for a flow to a group among other packet radios is to switch it off', async () => {
  editor.load(example('vineyard'));
  write(flowSheet, editor.project.flows[0].id, 'To', 'Everyone');
  expect((await findRemedies(editor.project, ['mlt'])).map(({ kind }) => kind)).toEqual(['stop']);
});

it('a drawn link gives its measured loss to both directions, whether it is on or off', async () => {
  const pairs = async () => {
    const { a, b } = hearingOf(await meshOver(editor.project), 'long-fast');
    return [...a].map((from, k) => `${from}${b[k]}`);
  };
  ['d2', 'd1'].forEach(linkAt);
  expect(await pairs()).toContain('01');
  change((project) => updateLinks(project, ['l1'], () => ({ pathLossDb: 200 })));
  expect(await pairs()).not.toContain('01');
  run('toggle');
  expect(await pairs()).not.toContain('01');
});

describe('a group', () => {
  beforeEach(makeTeam);

  it('needs a name of its own', () => {
    for (const name of ['team', 'Everyone']) expect(() => makeGroup(name)).toThrow('already a group');
    expect(() => renameGroup(editor.project, 'g2', ' ')).toThrow('needs a name');
    run('makeGroup');
    expect(Object.keys(groups())).toEqual(['Team', 'Group 1']);
  });

  it('gains and loses members, and is deleted with its flows, all of which can be undone', () => {
    const first = editor.project;
    change((project) => setMembership(project, 'g2', ['d3', 'd4'], true));
    editor.select(['d3']);
    run('delete');
    expect(groups()).toEqual({ Team: ['Handheld 1', 'Base 1'] });
    change((project) => setMembership(project, 'g2', ['d4'], false));
    expect(FLOW_FIELDS.to.warning(editor.project.flows.at(-1), editor.project)).toContain('no other member');
    change((project) => removeGroup(project, 'g2'));
    expect([said(), chat()]).toEqual(['The group Team was deleted, with 1 flow to it.', []]);
    for (let step = 0; step < 4; step++) run('undo');
    expect(editor.project).toBe(first);
  });

  it('belongs to its alternative', () => {
    run('addAlternative');
    change((project) => removeGroup(project, 'g2'));
    editor.load(readProject(writeProject(editor.project)));
    editor.openAlternative('a1');
    expect([groups(), chat()]).toEqual([{ Team: ['Handheld 1', 'Handheld 2'] }, ['Handheld 1 → Team']]);
  });

  it('takes in the copies of its members, even if it has been renamed', () => {
    editor.select(['d2']);
    const text = copySelection();
    change((project) => renameGroup(project, 'g2', 'Crew'));
    paste(text);
    expect(groups()).toEqual({ Crew: ['Handheld 1', 'Handheld 2', 'Handheld 1 copy'] });
    expect([chat(), own().length]).toEqual([['Handheld 1 → Crew', 'Handheld 1 copy → Crew'], 10]);
  });

  it('gets a flow back that was cut', () => {
    editor.selectIn('flows', [editor.project.flows.at(-1).id]);
    const text = copySelection();
    run('delete');
    paste(text);
    expect([groups(), chat()]).toEqual([{ Team: ['Handheld 1', 'Handheld 2'] }, ['Handheld 1 → Team']]);
  });

  it('comes along into another mesh, where its id may be taken', () => {
    const text = copySelection();
    editor.load(
      setRegion(
        { ...MESH, groups: [{ id: 'all' }, { id: 'g2', name: 'Other', members: [] }] },
        'Meshtastic US',
      ),
    );
    paste(text);
    expect(groups()).toEqual({ Other: [], Team: ['Handheld 1', 'Handheld 2'] });
    expect([chat(), own().map(({ group }) => group)]).toEqual([['Handheld 1 → Team'], Array(4).fill('all')]);
    expect(editor.project.deviceTypes).toHaveLength(MESH.deviceTypes.length);
  });

  it('comes along into a plan that is no mesh, without the nodes’ own packets', () => {
    const text = copySelection();
    editor.load(STARTS[0].project);
    paste(text);
    expect([chat(), own()]).toEqual([['Handheld 1 → Team'], []]);
    expect(said()).toMatch(/were left out, and this plan cannot carry their flows to groups/);
  });
});

it.each(['vineyard', 'rescue-team', 'paper'])('devices from %s become nodes when they are pasted', (name) => {
  editor.load(example(name));
  run('selectAll');
  const [text, { devices }] = [copySelection(), editor.project];
  editor.load(MESH);
  paste(text);
  expect(own()).toHaveLength(2 * devices.length);
  expect(editor.project.radios).toEqual(MESH.radios);
});

it('no series of edits is refused, or gives a node one of its own packets twice', () => {
  const pick = (items, n) => items[n % items.length];
  const regions = ['Meshtastic US', 'Meshtastic EU_868', 'Meshtastic JP', 'EU868', 'EU P'];
  let copied;
  const steps = [
    (n) => placeDevice(spot(n)),
    (n) => formsOf(editor.project).hasRadios && change((project) => setRegion(project, pick(regions, n))),
    (n) => change((project) => ACCESS.pick(n % 3 ? 'packet' : 'shared', project)),
    (n) =>
      formsOf(editor.project).hasRoutes ||
      change((project) => PRESET.pick(pick(PRESET.options([project]), n).id, project)),
    (n) => setType(pick(typesOnOffer(editor.project), n)),
    (_n, ids) => change((project) => setRole(project, ids, 'router')),
    (n, ids) =>
      formsOf(editor.project).hasRoutes ||
      change((project) => setOwnPacket(project, ids, 'telemetry', n % 2 > 0)),
    (n, ids) =>
      typeReceiver(new Set(ids), pick([...namedGroups(editor.project), { name: 'everyone' }], n).name),
    (n) => change((project) => removeGroup(project, pick(namedGroups(project), n)?.id ?? '')),
    () => run('makeGroup'),
    () => (copied = copySelection()),
    () => copied && paste(copied),
    () => editor.project.devices.length > 2 && run('delete'),
    ...['duplicate', 'addAlternative'].map((id) => () => run(id)),
  ];
  const series = fc.array(fc.tuple(fc.nat(steps.length - 1), fc.nat(999)), { minLength: 20, maxLength: 20 });
  const property = fc.property(series, (list) => {
    placeFour();
    copied = undefined;
    for (const [step, n] of list) {
      const ids = [n, n >> 3].map((at) => pick(idsOf(editor.project.devices), at));
      editor.select(ids);
      steps[step](n, [...new Set(ids)]);
      expect(new Set(own().map(({ from, packet }) => `${from} ${packet}`)).size).toBe(own().length);
    }
    expect(readProject(writeProject(editor.project)).groups).toEqual(editor.project.groups);
  });
  fc.assert(property, { seed: 5, numRuns: 100 });
});
