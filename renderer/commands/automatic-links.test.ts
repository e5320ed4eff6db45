import { beforeEach, expect, it } from 'vitest';
import { at, automatic } from '../../solver/planning/automatic/automatic.testkit';
import { Supplier } from '../../solver/planning/automatic/supplier';
import { addLinks } from '../../solver/project/edits/add';
import { updateLinks } from '../../solver/project/edits/update';
import { idsOf } from '../../solver/project/lookup';
import { linkAt, placeDevice } from '../map/gestures';
import { editor } from '../state/editor.svelte';
import { view } from '../state/view.svelte';
import { copySelection, paste } from './clipboard';
import { EDIT_ACTIONS } from './edit-actions';

/** Stands in for the worker's answer. */
function shownLinks() {
  editor.supplied = { project: new Supplier().supplyNow(editor.project), loads: editor.loads };
  return editor.shown.links.map(({ id, automatic }) => (automatic ? id : `drawn ${id}`));
}

/** The middle handheld sends nothing, and relays for the far one. */
const FIRST = automatic(
  [
    ['g', 'gateway', 0],
    ['mid', 'handheld', 2000],
    ['far', 'handheld', 2300, 0, { lossDb: 25 }],
  ],
  [['far', { bytes: 2000, intervalS: 1 }]],
  { propagation: { model: 'log-distance', exponent: 3.5 } },
  'Rescue team',
);

beforeEach(() => {
  editor.load(FIRST);
  expect(shownLinks()).toEqual(['far>mid', 'mid>g']);
});

it('draws the link that is edited and no other, gives its sender no traffic, and hands it back when it is deleted', () => {
  editor.select([], ['mid>g']);
  editor.change(
    'Change',
    editor.onLinks((project) => updateLinks(project, ['mid>g'], () => ({ maxRounds: 2 }))),
  );
  expect(editor.project.links).toMatchObject([{ id: 'mid>g', maxRounds: 2 }]);
  expect(editor.project.flows).toEqual(FIRST.flows);
  expect(editor.links).toEqual(editor.project.links);
  expect(shownLinks()).toEqual(['drawn mid>g', 'far>mid']);
  EDIT_ACTIONS.delete.run();
  expect(editor.project).toEqual(FIRST);
  expect(shownLinks()).toEqual(['far>mid', 'mid>g']);
});

it('switches a deleted automatic link off, and undoes that in one step', () => {
  editor.select([], ['mid>g']);
  EDIT_ACTIONS.delete.run();
  expect(editor.project.links).toMatchObject([{ id: 'mid>g', enabled: false }]);
  editor.undo();
  expect(editor.project).toBe(FIRST);
});

it('stores no link when devices are deleted, switched off or copied with their automatic links', () => {
  const selectAll = () => editor.select(['mid', 'far'], idsOf(editor.shown.links));
  for (const edit of [EDIT_ACTIONS.toggle.run, EDIT_ACTIONS.delete.run, () => paste(copySelection())]) {
    selectAll();
    edit();
    expect(editor.project).not.toBe(FIRST);
    expect(editor.project.links).toEqual([]);
    editor.undo();
  }
});

it('puts a link that is drawn by hand in place of the automatic one', () => {
  ['far', 'mid'].forEach(linkAt);
  expect(idsOf(editor.shown.links)).toEqual(['l1', 'mid>g']);
  expect(shownLinks()).toEqual(['drawn l1', 'mid>g']);
});

it('gives a new device the traffic of its type only where all of that type send alike', () => {
  view.deviceType = 'handheld';
  placeDevice(at(500));
  expect(editor.project.flows).toEqual(FIRST.flows);
  editor.load({ ...FIRST, flows: [...FIRST.flows, { ...FIRST.flows[0], id: 'f2', from: 'mid' }] });
  placeDevice(at(500));
  expect(editor.project.flows[2]).toMatchObject({ from: editor.devices[0].id, bytes: 2000, intervalS: 1 });
});

it('routes over the drawn links alone where the user draws before there is any traffic', () => {
  const empty = { ...FIRST, flows: undefined };
  editor.load(empty);
  editor.draw('Add Link', (project) => addLinks(project, [{ from: 'far', to: 'g' }]));
  expect(editor.project.band.routing).toBeUndefined();
  expect(shownLinks()).toHaveLength(1);
  editor.undo();
  expect(editor.project).toEqual(empty);
});
