import { constants, writeFileSync } from 'node:fs';
import { access, open, readFile, realpath, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join, sep } from 'node:path';
import { checkProject } from '../project/check';
import { readProject, writeProject } from '../project/file';
import type { Project } from '../project/schema';
import { checkFileSize } from '../text/encoding';
import { about, InputError, messageOf } from '../text/input-error';

const CAUSES: Record<string, string> = {
  ENOENT: 'There is no such file or folder.',
  ENOTDIR: 'There is no such folder.',
  EISDIR: 'It is a folder.',
  EACCES: 'Permission is denied.',
  EPERM: 'Permission is denied, or another program has the file open.',
  EBUSY: 'Another program has the file open.',
  EROFS: 'The disk is read-only.',
  ENOSPC: 'The disk is full.',
  EDQUOT: 'The disk quota is used up.',
  EFBIG: 'The disk does not take a file this large.',
  ENAMETOOLONG: 'The name is too long.',
};

function errorCode(error: unknown): string {
  return (error as NodeJS.ErrnoException).code ?? '';
}

export function explained(error: unknown): InputError {
  return new InputError(CAUSES[errorCode(error)] ?? messageOf(error), { cause: error });
}

/** Refuses an oversized file before reading any of it. */
export async function readBytes(path: string): Promise<Uint8Array> {
  try {
    checkFileSize((await stat(path)).size);
    return await readFile(path);
  } catch (error) {
    throw explained(error);
  }
}

/** Less than `length` where the file ends. */
export async function readRange(
  path: string,
  offset: number,
  length: number,
): Promise<{ bytes: Uint8Array; size: number; modifiedMs: number }> {
  try {
    const file = await open(path);
    try {
      const { size, mtimeMs: modifiedMs } = await file.stat();
      const bytes = new Uint8Array(Math.max(0, Math.min(length, size - offset)));
      await file.read(bytes, 0, bytes.length, offset);
      return { bytes, size, modifiedMs };
    } finally {
      await file.close();
    }
  } catch (error) {
    throw explained(error);
  }
}

/** The library that writes would make a missing folder, and its rename would replace a read-only file. */
async function checkWritable(path: string): Promise<void> {
  await access(dirname(path), constants.W_OK);
  await access(path, constants.W_OK).catch((error: unknown) => {
    if (errorCode(error) !== 'ENOENT') throw error;
  });
}

/** Only writing shows that a folder takes a file: the superuser, for one, has every permission. */
async function tryWriting(path: string): Promise<void> {
  try {
    await checkWritable(path);
    const isFolder =
      ['/', sep].some((end) => path.endsWith(end)) ||
      (await stat(path).catch(() => undefined))?.isDirectory();
    if (isFolder) throw new InputError(CAUSES.EISDIR);
    const trial = join(dirname(path), `.d2d-planner-${process.pid}.tmp`);
    await writeFile(trial, '');
    await rm(trial);
  } catch (error) {
    throw explained(error);
  }
}

/** Refuses, before any work is done, an output that cannot be written or that is a file being read. */
export async function checkOutput(output: string, inputs: readonly string[]): Promise<void> {
  const [target, ...sources] = await Promise.all(
    [output, ...inputs].map((path) => realpath(path).catch(() => undefined)),
  );
  if (target && sources.includes(target))
    throw new InputError(`${output} is an input, and is not overwritten.`);
  if (output === '') throw new InputError('The output needs a name.');
  await about(output, () => tryWriting(output));
}

export function loadProject(path: string): Promise<Project> {
  return about(path, async () => readProject(await readBytes(path)));
}

export function storeProject(path: string, project: Project): Promise<void> {
  return about(path, () => writeBytes(path, writeProject(checkProject(project))));
}

export async function loadFile(path: string): Promise<{ name: string; bytes: Uint8Array }> {
  return { name: path, bytes: await about(path, () => readBytes(path)) };
}

// Under a limit on file size, the library would end the process on this signal, where a write should just fail.
process.on('SIGXFSZ', () => {});

/** Writes beside the file and then renames, so that the old file stays whole whatever goes wrong. */
export async function writeBytes(path: string, bytes: Uint8Array): Promise<void> {
  try {
    await checkWritable(path);
    const atomically = await import('atomically');
    // The library overlooks a short write on a full disk, and so do the streams of Node 18. Node's own call reports it.
    await atomically.writeFile(path, undefined, {
      timeout: 2000,
      tmpCreated: (temporary) => writeFileSync(temporary, bytes),
    });
  } catch (error) {
    throw explained(error);
  }
}
