// Random edits, through the commands, gestures and fields that the window itself calls.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { plan } from '../../solver/planning/plan';
import { activeDevices } from '../../solver/planning/results';
import { ACCESS } from '../../solver/presentation/project-fields';
import { STARTS } from '../../solver/presentation/starts';
import { typesOnOffer } from '../../solver/project/catalogue/presets';
import { editRadio } from '../../solver/project/edits/equipment';
import { updateDeviceType, updateLinks } from '../../solver/project/edits/update';
import { readProject, writeProject } from '../../solver/project/file';
import { idsOf, radioOf, typeOf } from '../../solver/project/lookup';
import { example } from '../../solver/project/projects.testkit';
import { accessOf } from '../../solver/project/schema';
import { destination } from '../../solver/propagation/geodesy';
import { accepts } from '../../solver/text/input-error';
import { addType, setType, typeAmount } from '../inspector/device-edits';
import { linkAt, placeDevice } from '../map/gestures';
import { editor } from '../state/editor.svelte';
import { notices } from '../state/notices.svelte';
import { view } from '../state/view.svelte';
import { copySelection, paste } from './clipboard';
import { EDIT_ACTIONS } from './edit-actions';

const run = (id) => (EDIT_ACTIONS[id].enabled?.() ?? true) && EDIT_ACTIONS[id].run();
const spot = (n) => destination({ lat: 47, lon: 8 }, 137.5 * n, 60 + 25 * n);
const drawLink = (from, to) => [from, to].forEach(linkAt);
const pick = (items, n) => items[n % items.length];
const switchRadios = () =>
  editor.change('Change Radios', (project) =>
    ACCESS.pick(accessOf(project) === 'shared' ? 'packet' : 'shared', project),
  );

/** The traffic, and each device's life under MPEE and MPO, whatever the order of the lists. */
function outcome() {
  const { flows = [] } = editor.project;
  const planned = plan(editor.project, ['mpee', 'mpo']);
  const ids = idsOf(activeDevices(editor.project, planned));
  const lives = planned.results.map(({ solved }) =>
    Object.fromEntries(solved ? ids.map((id, i) => [id, solved.battery.steady.lifetimeS[i]]) : []),
  );
  const traffic = flows.map(({ from, to = '*', bytes, intervalS }) => `${from} ${to} ${bytes} ${intervalS}`);
  return { traffic: traffic.sort(), lives };
}

/** Sums in another order differ in their last digits. */
function expectOutcome({ traffic, lives }) {
  const near = (lifeS) => (Number.isFinite(lifeS) ? expect.closeTo(lifeS, -Math.log10(1e-6 * lifeS)) : lifeS);
  expect(outcome()).toEqual({
    traffic,
    lives: lives.map((own) =>
      Object.fromEntries(Object.entries(own).map(([id, lifeS]) => [id, near(lifeS)])),
    ),
  });
}

/** Places a device of each of these types of the start, or else all of its first type. */
function place(start, types, asFirst = false) {
  // Voice to a whole team comes with each device, and not with its links.
  editor.load({ ...start.project, groups: undefined });
  types.forEach((type, n) => {
    view.deviceType = pick(start.project.deviceTypes, asFirst ? 0 : type).id;
    placeDevice(spot(n));
  });
  return idsOf(editor.project.devices);
}

const network = fc.record({
  start: fc.constantFrom(...STARTS),
  types: fc.array(fc.nat(2), { minLength: 3, maxLength: 6 }),
  pairs: fc.array(fc.tuple(fc.nat(5), fc.nat(5)), { minLength: 2, maxLength: 8 }),
});

describe('the order of drawing', () => {
  it('changes no result, also where types are given afterwards, or links are reversed or made two-way', () => {
    let solved = 0;
    const order = fc.array(fc.nat(1000), { minLength: 14, maxLength: 14 });
    const property = fc.property(network, order, ({ start, types, pairs }, keys) => {
      const ids = place(start, types);
      const links = pairs.map((ends) => ends.map((n) => pick(ids, n))).filter(([from, to]) => from !== to);
      for (const [from, to] of links) drawLink(from, to);
      const first = outcome();
      solved += Object.keys(first.lives[0]).length > 0;

      place(start, types, true);
      const linkOf = (from, to) => editor.project.links.find((link) => link.from === from && link.to === to);
      const steps = [
        ...links.map(([from, to], k) => () => {
          if (linkOf(from, to)) return;
          const back = linkOf(to, from);
          if (!back && keys[k] % 3 > 0) return drawLink(from, to);
          if (back) editor.select([], [back.id]);
          else drawLink(to, from);
          run(back ? 'twoWay' : 'reverse');
        }),
        ...types.map((type, n) => () => {
          editor.select([ids[n]]);
          setType(pick(start.project.deviceTypes, type));
        }),
      ];
      for (const k of [...steps.keys()].sort((a, b) => keys[a] - keys[b])) steps[k]();
      expectOutcome(first);
    });
    fc.assert(property, { seed: 24, numRuns: 300 });
    expect(solved).toBeGreaterThan(100);
  });
});

/** Each makes an edit, and returns the opposite edit, which is never Undo. */
const OPPOSITES = {
  addDevice({ n }) {
    placeDevice(destination(editor.project.devices[0], n, 80));
    return () => run('delete');
  },
  drawLink({ device, other }) {
    if (editor.project.links.some(({ from, to }) => from === device.id && to === other.id)) return;
    drawLink(device.id, other.id);
    return () => run('delete');
  },
  reverse({ link }) {
    editor.select([], [link.id]);
    run('reverse');
    return () => run('reverse');
  },
  twoWay({ link }) {
    editor.select([], [link.id]);
    run('twoWay');
    return () => run('delete');
  },
  toggle({ device, link, n }) {
    editor.select(n % 2 ? [device.id] : [], [link.id]);
    run('toggle');
    return () => run('toggle');
  },
  duplicate({ device, other }) {
    editor.select([device.id, other.id]);
    run('duplicate');
    return () => run('delete');
  },
  paste({ device, other }) {
    editor.select([device.id, other.id]);
    const text = copySelection();
    editor.change('Source', (project) => updateDeviceType(project, device.type, { source: text.slice(-50) }));
    const { deviceTypes } = editor.project;
    paste(text);
    expect(editor.project.deviceTypes).toEqual(deviceTypes);
    return () => run('delete');
  },
  cutLink({ link }) {
    editor.select([], [link.id]);
    const text = copySelection();
    run('delete');
    return () => paste(text);
  },
  setType({ device, n }) {
    const own = typeOf(editor.project, device);
    editor.select([device.id]);
    setType(pick(typesOnOffer(editor.project), n));
    return () => setType(own);
  },
  duplicateType({ device }) {
    const own = typeOf(editor.project, device);
    editor.select([device.id]);
    addType('Duplicate Type', own);
    return () => setType(own);
  },
  editRadio({ device }) {
    if (accessOf(editor.project) === 'shared') return;
    const radio = () => radioOf(editor.project, typeOf(editor.project, device));
    const { rxMa } = radio();
    editor.change('Edit Radio', (project) => editRadio(project, { ...radio(), rxMa: 99 }));
    return () => editor.change('Edit Radio', (project) => editRadio(project, { ...radio(), rxMa }));
  },
  switchRadios() {
    switchRadios();
    editor.load(readProject(writeProject(editor.project)));
    return switchRadios;
  },
  addAlternative() {
    run('addAlternative');
    return () => editor.openAlternative(editor.project.alternatives.at(-2).id);
  },
};

describe('an edit and its opposite', () => {
  const step = fc.record({
    name: fc.constantFrom(...Object.keys(OPPOSITES)),
    n: fc.nat(1000),
    m: fc.nat(1000),
  });
  const steps = fc.array(step, { minLength: 6, maxLength: 6 });

  function thereAndBack(list, made) {
    const first = outcome();
    for (const { name, n, m } of list) {
      const { devices, links } = editor.project;
      const before = editor.project;
      const given = { n, device: pick(devices, n), other: pick(devices, m), link: pick(links, m) };
      let back;
      if (given.device === given.other || !accepts(() => (back = OPPOSITES[name](given)))) continue;
      if (editor.project === before) continue;
      back();
      made.add(name);
      expectOutcome(first);
    }
  }

  it('give the same plan, in a network that was drawn', () => {
    const made = new Set();
    const property = fc.property(network, steps, fc.boolean(), ({ start, types, pairs }, list, hasTries) => {
      const ids = place(start, types);
      for (const ends of [[0, 1], ...pairs]) drawLink(...ends.map((n) => pick(ids, n)));
      if (hasTries && accessOf(editor.project) === 'packet')
        editor.change('Tries', (project) =>
          updateLinks(project, idsOf(project.links), () => ({ maxRounds: 6 })),
        );
      thereAndBack(list, made);
    });
    fc.assert(property, { seed: 24, numRuns: 150 });
    expect([...made].sort()).toEqual(Object.keys(OPPOSITES).sort());
  });

  it.each(['rescue-team', 'vineyard', 'solar-chain', 'paper'])(
    'give the same plan, in the example %s',
    (name) => {
      const made = new Set();
      const property = fc.property(steps, (list) => {
        editor.load(example(name));
        thereAndBack(list, made);
      });
      fc.assert(property, { seed: 24, numRuns: 12 });
      expect(made.size).toBeGreaterThan(9);
    },
  );
});

describe('sensors that are drawn to a relay', () => {
  const said = () => notices.list.map(({ text }) => text);

  it('send to the gateway, and the relay sends nothing of its own', () => {
    notices.list = [];
    const [a, b, relay, gateway] = place(STARTS[0], [0, 0, 2, 1]);
    drawLink(a, relay);
    expect(said().join()).toBe('Sensor 1 now sends 20 B every 15 min to any gateway.');
    typeAmount(new Set([a]), '40 B every 10 min');
    drawLink(b, relay);
    drawLink(relay, gateway);
    run('selectAll');
    run('twoWay');
    expect(outcome().traffic).toEqual(['d1 * 40 600', 'd2 * 40 600']);
    expect(said()).toEqual([]);
  });
});

it('a sender keeps its amount while its link is reversed, or deleted and drawn again', () => {
  const [a, b, gateway] = place(STARTS[0], [0, 0, 1]);
  for (const from of [a, b]) drawLink(from, gateway);
  typeAmount(new Set([b]), '200 B every 1 min');
  editor.select([], ['l1']);
  for (const id of ['reverse', 'reverse', 'delete']) run(id);
  drawLink(a, gateway);
  expect(outcome().traffic).toEqual(['d1 * 20 900', 'd2 * 200 60']);
});

it('a sensor that is drawn through one that does not relay has no route', () => {
  const [a, b, gateway] = place(STARTS[0], [0, 0, 1]);
  drawLink(a, b);
  drawLink(b, gateway);
  expect(outcome()).toEqual({ traffic: ['d1 * 20 900', 'd2 * 20 900'], lives: [{}, {}] });
});

it('the copy of a link brings what its sender sends', () => {
  const [a, relay, gateway] = place(STARTS[0], [0, 2, 1]);
  drawLink(relay, gateway);
  drawLink(a, relay);
  paste(copySelection());
  expect(outcome().traffic).toEqual(['d1 * 20 900', 'd4 * 20 900']);
});

describe('looking at another alternative', () => {
  it('keeps Redo, and leaves a saved project saved', () => {
    editor.load(example('paper'));
    run('addAlternative');
    editor.markSaved(editor.project, undefined);
    placeDevice(spot(0));
    run('undo');
    editor.openAlternative('a1');
    expect([editor.dirty, editor.redoLabel, editor.undoLabel]).toEqual([
      false,
      'Add Device',
      'New Alternative',
    ]);
    run('redo');
    expect([editor.dirty, editor.project.devices.length]).toEqual([true, 17]);
    editor.openAlternative('a1');
    expect([editor.dirty, editor.project.devices.length]).toEqual([true, 16]);
  });
});
