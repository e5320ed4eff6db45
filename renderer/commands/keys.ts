import { tick } from 'svelte';
import { COMMAND_IDS, type CommandId, COMMANDS } from '../../solver/service/commands';
import { notices } from '../state/notices.svelte';
import { commitTyping, focusedField } from '../state/typing.svelte';
import { view } from '../state/view.svelte';
import { runCommand } from './actions';
import { isMac } from './key-labels';

function keysOf({ key, code, ctrlKey, metaKey, shiftKey }: KeyboardEvent): string {
  // On a keyboard without Latin letters, a key stands for the letter in its place.
  const isForeign = /^\p{L}$/u.test(key) && !/^[a-z]$/i.test(key) && code.startsWith('Key');
  const name = isForeign ? code.slice(3) : key.length === 1 ? key.toUpperCase() : key;
  // Shift is part of how a symbol is typed.
  const shifted = shiftKey && /^[A-Z]/.test(name);
  return `${(isMac ? metaKey : ctrlKey) ? 'Mod+' : ''}${shifted ? 'Shift+' : ''}${name}`;
}

/** Whether the focused text field has its own meaning for the command. */
function belongsToField(id: CommandId): boolean {
  const field = focusedField();
  if (!field) return false;
  // Once its text is applied, undo means the project's.
  return id === 'undo' || id === 'redo' ? field.dataset.applied === undefined : id === 'selectAll';
}

function isBlocked(): boolean {
  return document.querySelector('dialog[open], [role=menu]') !== null;
}

const afterDrag = new Set<CommandId>();

/** An edit is refused, since what it was meant for may have changed by the end of the drag. The rest can wait. */
function putOff(id: CommandId): void {
  const { menu, label } = COMMANDS[id];
  if (menu !== 'Edit' && menu !== 'Plan') afterDrag.add(id);
  else
    notices.info(
      `${label} does not work during a drag. Release the mouse button first, or press Escape to cancel the drag.`,
    );
}

/** To be called when a drag has ended. */
export function runPutOff(): void {
  for (const id of afterDrag) runCommand(id);
  afterDrag.clear();
}

/** What is typed is applied first, and the focus stays, so that further typing is not taken for commands. */
async function run(id: CommandId): Promise<void> {
  if (view.dragging) return putOff(id);
  const field = COMMANDS[id].role ? undefined : focusedField();
  if (field) {
    const grid = field.closest<HTMLElement>('[role=grid]');
    commitTyping();
    await tick();
    (field.isConnected ? field : grid)?.focus({ preventScroll: true });
  }
  runCommand(id);
}

/** A plain key does not edit the plan from the results, the manual or a tick box, where it seems to mean something else. */
function isStray(id: CommandId, keys: string): boolean {
  const isEdit =
    ['Edit', 'Plan'].includes(COMMANDS[id].menu) && id !== 'deselect' && !keys.startsWith('Mod+');
  return isEdit && Boolean(document.activeElement?.closest('[data-own-keys], aside input'));
}

export function handleKey(event: KeyboardEvent): void {
  if (event.defaultPrevented || event.altKey || isBlocked()) return;
  const keys = keysOf(event);
  const id = COMMAND_IDS.find((candidate) => COMMANDS[candidate].keys?.includes(keys));
  if (!id || COMMANDS[id].role || belongsToField(id)) return;
  const isTyping = focusedField() !== undefined || document.activeElement instanceof HTMLSelectElement;
  if (isTyping && !/^(Mod\+|F\d)/.test(keys)) return;
  event.preventDefault();
  if (isStray(id, keys))
    notices.remark(`That key is for ${COMMANDS[id].label}, on the map. Click the map first, or press F6.`);
  else void run(id);
}

export function runFromMenu(id: CommandId): void {
  if (belongsToField(id)) document.execCommand(id);
  else if (!isBlocked()) void run(id);
}
