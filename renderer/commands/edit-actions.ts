import { formsOf } from '../../solver/presentation/forms';
import { addAlternative } from '../../solver/project/edits/alternatives';
import { removeAreas } from '../../solver/project/edits/areas';
import {
  connectChain,
  connectNearest,
  connectStar,
  makeTwoWay,
  reverseLinks,
} from '../../solver/project/edits/connect';
import { addFlows, addFlowsFrom, asChat } from '../../solver/project/edits/flows';
import { addFragment, fragmentOf } from '../../solver/project/edits/fragment';
import { removeItems } from '../../solver/project/edits/remove';
import { removeTracks } from '../../solver/project/edits/tracks';
import { updateDevices, updateFlows, updateLinks } from '../../solver/project/edits/update';
import type { Edit } from '../../solver/project/history';
import { idsOf, indexById, isOn } from '../../solver/project/lookup';
import type { Flow } from '../../solver/project/schema';
import type { CommandId } from '../../solver/service/commands';
import { design } from '../design/design.svelte';
import { ask } from '../host';
import { makeGroup } from '../inspector/device-edits';
import { camera } from '../map/camera';
import { placeDevice } from '../map/gestures';
import ScatterDialog from '../map/ScatterDialog.svelte';
import { editSitePlan } from '../map/site-plan/site-plan';
import { dialogs } from '../state/dialogs.svelte';
import { editor } from '../state/editor.svelte';
import { chooseAndTake } from '../state/incoming';
import { notices } from '../state/notices.svelte';
import { shift } from '../state/shift.svelte';
import { view } from '../state/view.svelte';
import CalibrationDialog from '../terrain/CalibrationDialog.svelte';
import GetTerrainDialog from '../terrain/GetTerrainDialog.svelte';
import { moveToHighestGround } from '../terrain/highest-ground';
import { terrain } from '../terrain/terrain.svelte';
import type { Action } from './action';

const hasSelection = (): boolean => editor.hasSelection;
const hasRoutes = (): boolean => formsOf(editor.project).hasRoutes;
const hasLinks = (): boolean =>
  hasRoutes() && editor.links.length > 0 && !editor.links.some(({ talk }) => talk);

export function deleteSelection(): void {
  const { area, selection } = editor;
  editor.change(
    'Delete',
    editor.onLinks((project) => (area ? removeAreas(project, area.id) : removeItems(project, selection))),
  );
  editor.select();
}

function addMissingLinks(label: string, edit: Edit): void {
  const before = editor.project;
  editor.draw(label, edit);
  if (editor.project === before) notices.info('Those links already exist.');
}

const connect = (how: typeof connectStar): Action => ({
  run: () => addMissingLinks('Connect', (project) => how(project, editor.devices)),
  enabled: () => hasRoutes() && editor.devices.length > 1,
});

const stepThroughDevices = (step: 1 | -1): Action => ({
  run() {
    const { devices } = editor.project;
    const at = indexById(devices).get(editor.devices.at(-1)?.id ?? '') ?? (step > 0 ? -1 : 0);
    const device = devices[(at + step + devices.length) % devices.length];
    editor.select([device.id]);
    camera.reveal(shift.placeOf(device));
  },
  enabled: () => editor.project.devices.length > 0,
});

/** With devices selected, it is they that are switched: their links follow them. */
function toggle(): void {
  const { devices, links, flows } = editor;
  const [items, update] =
    devices.length > 0
      ? [devices, updateDevices]
      : links.length > 0
        ? [links, updateLinks]
        : [flows, updateFlows];
  const changes = { enabled: items.some(isOn) ? false : undefined };
  editor.edit(
    'Switch On or Off',
    editor.onLinks((project) => update(project, idsOf(items), () => changes)),
  );
}

/** From each selected device, or else between the ends of each selected link or flow. */
function addFlow(): void {
  const { devices, links, flows, hasSelection, project: before } = editor;
  const given: Pick<Flow, 'from' | 'to' | 'group'>[] = [...links.filter(({ talk }) => !talk), ...flows];
  const ends = given.map(({ from, to, group }) => ({ ...asChat(before), from, to, group }));
  editor.add('Add Flow', (project) =>
    devices.length > 0 ? addFlowsFrom(project, idsOf(devices)) : addFlows(project, ends),
  );
  if (editor.project !== before) return;
  notices.info(
    hasSelection
      ? 'A gateway needs a destination. Name a device under To, in the inspector.'
      : 'First select the devices that send.',
  );
}

export const EDIT_ACTIONS = {
  undo: { run: () => editor.undo(), enabled: () => editor.undoLabel !== undefined },
  redo: { run: () => editor.redo(), enabled: () => editor.redoLabel !== undefined },
  cut: { run: () => ask('clipboard', 'cut'), enabled: hasSelection },
  copy: { run: () => ask('clipboard', 'copy'), enabled: hasSelection },
  paste: { run: () => ask('clipboard', 'paste') },
  duplicate: {
    run() {
      if (editor.devices.length + editor.links.length === 0)
        return editor.add('Duplicate', (project) =>
          addFlows(
            project,
            editor.flows.map((flow) => ({ ...flow, implied: undefined, packet: undefined })),
          ),
        );
      const fragment = fragmentOf(editor.shown, editor.selection);
      editor.add('Duplicate', (project) =>
        addFragment(project, fragment, camera.beside(fragment.devices[0])),
      );
    },
    enabled: hasSelection,
  },
  delete: { run: deleteSelection, enabled: () => hasSelection() || editor.area !== undefined },
  selectAll: {
    run: () => editor.select(idsOf(editor.project.devices), idsOf(editor.shown.links)),
  },
  deselect: {
    run() {
      if (view.tool !== 'select') view.tool = 'select';
      else if (design.kind && !editor.hasSelection && !editor.area) design.open(undefined);
      else editor.select();
    },
  },
  nextDevice: stepThroughDevices(1),
  previousDevice: stepThroughDevices(-1),

  addDevice: { run: () => placeDevice(view.here ?? camera.centre()) },
  scatter: { run: () => dialogs.show(ScatterDialog, { centre: view.here ?? camera.centre() }) },
  highestGround: {
    run: moveToHighestGround,
    enabled: () => editor.devices.length > 0 && terrain.files.length > 0,
  },
  star: connect(connectStar),
  chain: connect(connectChain),
  nearest: connect(connectNearest),
  addFlow: { run: addFlow, enabled: () => editor.project.devices.length > 0 },
  makeGroup: {
    run: () => makeGroup(),
    enabled: () =>
      formsOf(editor.project).hasGroups && editor.devices.length > (formsOf(editor.project).hasTalk ? 1 : 0),
  },
  removeTrack: {
    run: () => editor.edit('Remove Track', (project) => removeTracks(project, editor.devices)),
    enabled: () => editor.devices.some(({ track }) => track),
  },
  reverse: {
    run: () =>
      editor.change(
        'Reverse',
        editor.onLinks((project) => reverseLinks(project, editor.links)),
      ),
    enabled: hasLinks,
  },
  twoWay: {
    run: () => addMissingLinks('Make Two-Way', (project) => makeTwoWay(project, editor.links)),
    enabled: hasLinks,
  },
  toggle: { run: toggle, enabled: hasSelection },
  addAlternative: {
    run() {
      editor.edit('New Alternative', (project) => addAlternative(project, 'Alternative'));
      view.show('alternatives');
    },
  },
  sitePlan: {
    run: () => (editor.project.sitePlan ? editSitePlan(editor.project.sitePlan) : chooseAndTake('image')),
  },
  getTerrain: { run: () => dialogs.show(GetTerrainDialog) },
  loadTerrain: { run: () => chooseAndTake('elevation', true) },
  calibrate: { run: () => dialogs.show(CalibrationDialog) },
} satisfies Partial<Record<CommandId, Action>>;
