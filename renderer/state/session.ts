import { productName } from '../../package.json';
import { COMMAND_IDS } from '../../solver/service/commands';
import type { HostEvent } from '../../solver/service/contract';
import { ask, host } from '../host';
import { isEnabled } from './actions';
import { editor } from './editor.svelte';
import { exampleProject } from './examples';
import { documentName, load, mayLeave } from './files';
import { commitTyping, runFromMenu } from './keys';

let shown = '';

/** Tells the host what to put in the title bar and the menu. */
export function showState(): void {
  const state = {
    title: `${editor.dirty ? '• ' : ''}${documentName()} – ${productName}`,
    dirty: editor.dirty,
    disabled: COMMAND_IDS.filter((id) => !isEnabled(id)),
  };
  const text = JSON.stringify(state);
  if (text !== shown) void ask('showState', state);
  shown = text;
}

async function handleEvent(event: HostEvent): Promise<void> {
  if (event.type === 'command') return runFromMenu(event.id);
  if (event.type !== 'closing') return;
  commitTyping();
  if (await mayLeave()) await ask('close');
}

export async function startSession(): Promise<void> {
  host.listen((event) => void handleEvent(event));
  load(exampleProject('rescue-team'));
}
