import { removeItems } from '../../solver/project/edits/remove';
import { newProject } from '../../solver/project/new-project';
import type { CommandId } from '../../solver/service/commands';
import { ask } from '../host';
import { camera } from '../map/camera';
import { editor } from './editor.svelte';
import { openFile, replaceWith, save } from './files';
import { notices } from './notices.svelte';
import { type Tool, view } from './view.svelte';

interface Action {
  run(): unknown;
  enabled?(): boolean;
}

const ids = (items: readonly { id: string }[]): string[] => items.map(({ id }) => id);
const pick = (tool: Tool): Action => ({ run: () => (view.tool = tool) });

const ACTIONS: Record<CommandId, Action> = {
  new: { run: () => replaceWith(newProject()) },
  open: { run: () => openFile(() => ask('openProject')) },
  save: { run: () => save() },
  saveAs: { run: () => save(true) },

  undo: { run: () => editor.undo(), enabled: () => editor.undoLabel !== undefined },
  redo: { run: () => editor.redo(), enabled: () => editor.redoLabel !== undefined },
  delete: {
    run() {
      editor.edit('Delete', (project) => removeItems(project, editor.selection));
      editor.select();
    },
    enabled: () => editor.hasSelection,
  },
  selectAll: { run: () => editor.select(ids(editor.project.devices), ids(editor.project.links)) },
  deselect: { run: () => (view.tool === 'select' ? editor.select() : (view.tool = 'select')) },

  selectTool: pick('select'),
  deviceTool: pick('device'),
  linkTool: pick('link'),
  zoomIn: { run: () => camera.zoomBy(1) },
  zoomOut: { run: () => camera.zoomBy(-1) },
  zoomToFit: { run: () => camera.fit(editor.project.devices) },
};

export function isEnabled(id: CommandId): boolean {
  return ACTIONS[id].enabled?.() ?? true;
}

export function runCommand(id: CommandId): void {
  if (isEnabled(id)) void notices.attempt('', () => ACTIONS[id].run());
}
