import { productName } from '../../package.json';
import { COMMAND_IDS, type CommandId } from '../../solver/service/commands';
import type { HostEvent } from '../../solver/service/contract';
import { isEnabled } from '../commands/actions';
import { runFromMenu } from '../commands/keys';
import { coverage } from '../coverage/coverage.svelte';
import { design } from '../design/design.svelte';
import { ask, listen } from '../host';
import { schemes } from '../schemes/schemes.svelte';
import { studies } from '../studies/studies.svelte';
import { dialogs } from './dialogs.svelte';
import { editor } from './editor.svelte';
import { exampleProject } from './examples';
import { documentName, load, mayLeave, openProject } from './files';
import { takeFiles } from './incoming';
import { notices } from './notices.svelte';
import { prompts } from './prompts.svelte';
import { dropOwnCopy, offerRecovery } from './recovery';
import { shift } from './shift.svelte';
import { commitTyping, typing } from './typing.svelte';
import { view } from './view.svelte';

let shown = '';

/** On macOS, a text field gets its undo by way of the menu alone. */
function isInMenu(id: CommandId): boolean {
  return isEnabled(id) || (typing.inField && (id === 'undo' || id === 'redo'));
}

/** Tells the host what to put in the title bar and the menu. */
export function showState(): void {
  const state = {
    title: `${editor.dirty ? '• ' : ''}${documentName()} – ${productName}`,
    dirty: editor.dirty,
    isRunning: runningWork().length > 0,
    handle: editor.file?.handle,
    disabled: COMMAND_IDS.filter((id) => !isInMenu(id)),
  };
  const text = JSON.stringify(state);
  if (text !== shown) void ask('showState', state);
  shown = text;
}

/** What was begun for one project must not end in the next. */
export function startAfresh(): void {
  dialogs.open = undefined;
  view.showsWeakPoints = false;
  coverage.startAfresh();
  shift.startAfresh();
  design.open(undefined, {});
  studies.forgetProject();
  if (studies.run.reset()) notices.info('The study was stopped, since another project is open now.');
  if (schemes.run.reset()) notices.info('The simulation was stopped, since another project is open now.');
}

function runningWork(): string[] {
  return Object.entries({ simulation: schemes.run, study: studies.run, search: design })
    .filter(([, run]) => run.progress !== undefined)
    .map(([name]) => name);
}

async function mayStopRuns(): Promise<boolean> {
  const running = runningWork();
  if (running.length === 0) return true;
  return prompts.confirm({
    title: `A ${running.join(' and a ')} ${running.length > 1 ? 'are' : 'is'} still running`,
    text: 'What has been computed so far is lost if you close now.',
    choices: ['Keep Running', 'Stop and Close'],
  });
}

async function handleEvent(event: HostEvent): Promise<void> {
  if ('thread' in event) return;
  if (event.type === 'fault') throw new Error(event.message);
  if (event.type === 'command') return runFromMenu(event.id);
  commitTyping();
  if (event.type === 'files') return takeFiles(event.files);
  if (!(await mayStopRuns()) || !(await mayLeave())) return;
  await dropOwnCopy();
  await ask('close');
}

export async function startSession(): Promise<void> {
  listen((event) => void handleEvent(event));
  load(exampleProject('rescue-team'));
  const { files, last, warning } = await ask('ready');
  if (warning) notices.info(warning);
  if (last) await openProject(last, 'The last file was not opened again.');
  await takeFiles(files);
  await offerRecovery();
}
