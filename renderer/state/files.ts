import { readProject } from '../../solver/project/file';
import { about } from '../../solver/project/input-error';
import type { Project } from '../../solver/project/schema';
import { storedCriteria, withoutResults } from '../../solver/project/stored-results';
import type { FileRef, OpenedFile } from '../../solver/service/contract';
import { ask } from '../host';
import { editor } from './editor.svelte';
import { notices } from './notices.svelte';
import { prompts } from './prompts.svelte';
import { view } from './view.svelte';

export function documentName(): string {
  return editor.file?.name ?? (editor.project.name || 'Untitled');
}

export function load(project: Project, file?: FileRef): void {
  view.compare(storedCriteria(project));
  view.tool = 'select';
  editor.load(withoutResults(project), file);
}

/** Whether the project was written. */
export async function save(choose = false): Promise<boolean> {
  const { project, file, loads } = editor;
  const saved = await notices.attempt('The project was not saved.', () =>
    ask('saveProject', { project, criteria: [...view.criteria], handle: file?.handle, choose }),
  );
  if (saved && editor.loads === loads) editor.markSaved(project, saved);
  return Boolean(saved);
}

/** Asks what to do with unsaved work. False means that the user wants to stay with it. */
export async function mayLeave(): Promise<boolean> {
  if (!editor.dirty) return true;
  const choice = await prompts.ask({
    title: `Save the changes to ${documentName()}?`,
    text: 'They will be lost if you don’t.',
    choices: ['Save', 'Don’t Save'],
  });
  // An edit made while a large file was being written is unsaved work again.
  return choice === 'Save' ? (await save()) && mayLeave() : choice !== undefined;
}

export async function replaceWith(project: Project, file?: FileRef): Promise<void> {
  if (await mayLeave()) load(project, file);
}

/** The open project gives way only to a file that has been read in full. */
export async function openFile(fetchFile: () => Promise<OpenedFile | null>): Promise<void> {
  await notices.attempt('The file was not opened.', async () => {
    const opened = await fetchFile();
    if (!opened) return;
    const { bytes, ...file } = opened;
    await replaceWith(await about(file.name, () => readProject(bytes)), file);
  });
}
