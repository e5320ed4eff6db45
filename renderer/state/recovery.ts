import { readProject, withVersion } from '../../solver/project/file';
import type { Copy } from '../../solver/service/contract';
import { messageOf } from '../../solver/text/input-error';
import { ask } from '../host';
import { editor } from './editor.svelte';
import { documentName, load, mayLeave } from './files';
import { notices } from './notices.svelte';
import { prompts } from './prompts.svelte';

const LEAST_DELAY_MS = 200;
/** Keeping copies takes at most about this part of the page's time. */
const DUTY = 0.1;

/** Names the copy of this window's work. No other copy is ever dropped unless the user says so. */
let ownId: string = crypto.randomUUID();
let isKept = false;
let timer: ReturnType<typeof setTimeout> | undefined;
let delayMs = LEAST_DELAY_MS;
let hasWarned = false;

async function keep(): Promise<void> {
  timer = undefined;
  isKept = true;
  const startMs = performance.now();
  const kept = ask('keepCopy', {
    id: ownId,
    name: documentName(),
    file: editor.file,
    project: JSON.stringify(withVersion(editor.project)),
  });
  delayMs = Math.max(LEAST_DELAY_MS, (performance.now() - startMs) / DUTY);
  await kept.catch((error: unknown) => {
    if (!hasWarned) notices.error(`No recovery copy can be kept, so save often. ${messageOf(error)}`);
    hasWarned = true;
  });
}

export async function dropOwnCopy(): Promise<void> {
  clearTimeout(timer);
  timer = undefined;
  if (!isKept) return;
  isKept = false;
  await notices.attempt('The recovery copy could not be removed.', () => ask('dropCopy', ownId));
}

/** To be called after every change, outside a drag. */
export function followEdits(): void {
  if (editor.dirty) timer ??= setTimeout(() => void keep(), delayMs);
  else void dropOwnCopy();
}

async function recover({ id, file }: Copy): Promise<void> {
  const project = readProject(await ask('readCopy', id));
  if (!(await mayLeave())) return;
  await dropOwnCopy();
  [ownId, isKept] = [id, true];
  load(project, file, true);
}

/** Offers each copy that an earlier run left. Returns whether there was any. */
export async function offerRecovery(): Promise<boolean> {
  const copies = (await ask('listCopies')).filter(({ id }) => id !== ownId);
  for (const copy of copies) {
    const choice = await prompts.ask({
      title: `Recover unsaved work on ${copy.name}?`,
      text: `It was last changed on ${new Date(copy.keptMs).toLocaleString()}. The copy stays until you save or discard it; File ▸ Recover Unsaved Work offers it again.`,
      choices: ['Recover', 'Discard'],
      dismissal: 'Not Now',
    });
    if (choice === 'Discard') await ask('dropCopy', copy.id);
    if (choice === 'Recover')
      await notices.attempt('The copy cannot be read, and has not been deleted.', () => recover(copy));
    // It was recovered, or another question has taken the place of this one.
    if (ownId === copy.id || prompts.open) break;
  }
  return copies.length > 0;
}
