import { storedCriteria, withoutResults } from '../../solver/planning/stored-results';
import { readProject } from '../../solver/project/file';
import type { Project } from '../../solver/project/schema';
import type { FileRef } from '../../solver/service/contract';
import { about } from '../../solver/text/input-error';
import { ask } from '../host';
import { editor } from './editor.svelte';
import { notices } from './notices.svelte';
import { prompts } from './prompts.svelte';
import { mayPassOverTyping } from './typing.svelte';
import { view } from './view.svelte';

export function documentName(): string {
  return editor.file?.name ?? (editor.project.name || 'Untitled');
}

export function load(project: Project, file?: FileRef, unsaved = false): void {
  view.compare(storedCriteria(project));
  view.tool = 'select';
  view.deviceType = undefined;
  editor.load(withoutResults(project), file, unsaved);
}

async function write(choose: boolean, file: FileRef | undefined): Promise<boolean> {
  const { project, loads } = editor;
  const saved = await notices.attempt('The project was not saved.', () =>
    ask('saveProject', {
      project: JSON.stringify(project),
      name: project.name,
      criteria: [...view.chosen],
      file,
      choose,
    }),
  );
  if (saved === 'changed') {
    const choice = await prompts.ask({
      title: `${documentName()} has changed on disk`,
      text: 'Another program has changed the file since it was opened here. Overwriting it loses those changes.',
      choices: ['Save As…', 'Overwrite'],
    });
    return choice !== undefined && write(choice === 'Save As…', file && { ...file, stamp: undefined });
  }
  if (saved && editor.loads === loads) editor.markSaved(project, saved);
  return Boolean(saved);
}

/** One save at a time, or the second would take the first for somebody else's change. */
let saving = Promise.resolve(true);

/** Whether the project was written. */
export function save(choose = false): Promise<boolean> {
  return (saving = saving.then(() => write(choose, editor.file)));
}

async function mayLeaveEdits(): Promise<boolean> {
  await saving;
  if (!editor.dirty) return true;
  const choice = await prompts.ask({
    title: `Save the changes to ${documentName()}?`,
    text: 'They will be lost if you don’t.',
    choices: ['Save', 'Don’t Save'],
  });
  // An edit made while a large file was being written is unsaved work again.
  return choice === 'Save' ? (await save()) && mayLeaveEdits() : choice !== undefined;
}

/** Asks what to do with unsaved work. False means that the user wants to stay with it. */
export async function mayLeave(): Promise<boolean> {
  return (await mayPassOverTyping('Discard It')) && mayLeaveEdits();
}

/** Whether it was loaded. */
export async function replaceWith(project: Project): Promise<boolean> {
  const mayGo = await mayLeave();
  if (mayGo) load(project);
  return mayGo;
}

/** The open project gives way only to a file that has been read in full. */
export async function openProject({ handle }: FileRef, lead = 'The file was not opened.'): Promise<void> {
  const read = async (): Promise<[Project, FileRef]> => {
    const { bytes, ...file } = await ask('readFile', handle);
    return [await about(file.name, () => readProject(bytes)), file];
  };
  await notices.attempt(lead, async () => {
    const found = await read();
    const wasDirty = editor.dirty;
    // Saving may have written to this very file.
    if (await mayLeave()) load(...(wasDirty ? await read() : found));
  });
}
