// Several files that belong together, written into one folder.
import { mkdir, mkdtemp, rename, rm, rmdir, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { type Companion, namedFiles } from '../exchange/companions';
import { about, InputError } from '../text/input-error';
import { checkOutput, explained, writeBytes } from './disk';

/** Refuses, before any work is done, what cannot be a folder. */
export async function checkFolder(folder: string): Promise<void> {
  if (folder === '') throw new InputError('The output needs a name.');
  if ((await stat(folder).catch(() => undefined))?.isDirectory() === false)
    throw new InputError(`${folder} is a file. The output must be a folder.`);
}

async function onDisk<Value>(path: string, work: () => Promise<Value>): Promise<Value> {
  return about(path, () => work().catch((error: unknown) => Promise.reject(explained(error))));
}

/**
 * Makes the folder if it is missing, and leaves its other files alone. No file is replaced until all have been written in full,
 * so that a full disk leaves no new table beside old settings.
 */
export async function writeFolder(
  folder: string,
  files: readonly { readonly name: string; readonly bytes: Uint8Array }[],
  inputs: readonly string[],
): Promise<void> {
  const made = await onDisk(folder, () => mkdir(folder, { recursive: true }));
  try {
    for (const { name } of files) await checkOutput(join(folder, name), inputs);
    await onDisk(folder, async () => {
      const drafts = await mkdtemp(join(folder, '.d2d-planner-'));
      try {
        for (const { name, bytes } of files) await writeFile(join(drafts, name), bytes);
        for (const { name } of files) await rename(join(drafts, name), join(folder, name));
      } finally {
        await rm(drafts, { recursive: true, force: true });
      }
    });
  } catch (error) {
    if (made) await removeEmpty(folder, made);
    throw error;
  }
}

/** Writes an export to `path`, with any companions beside it, and returns the names of the files. */
export async function writeExport(
  path: string,
  bytes: Uint8Array,
  companions: readonly Companion[],
  { label, inputs }: { readonly label: string; readonly inputs: readonly string[] },
): Promise<string[]> {
  const files = namedFiles(basename(path), bytes, companions);
  if (companions.length === 0) await about(label, () => writeBytes(path, bytes));
  else await writeFolder(dirname(path), files, inputs);
  return files.map(({ name }) => name);
}

/** Removes `folder` and its parents as far as `top`. One that holds anything stays. */
async function removeEmpty(folder: string, top: string): Promise<void> {
  for (let path = resolve(folder); path.startsWith(resolve(top)); path = dirname(path))
    await rmdir(path).catch(() => {});
}
