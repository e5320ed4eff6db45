import { createHash, randomInt } from 'node:crypto';
import { basename } from 'node:path';
import { readBytes, readRange, writeBytes } from '../solver/node/disk';
import type { FileRef, HostAnswers, Payload } from '../solver/service/contract';
import { about, InputError } from '../solver/text/input-error';
import type { Settings } from './settings';

const MOST_KNOWN = 500;

function stampOf(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('hex');
}

/** The files that the user has handed to the program, by way of the system. The page can reach no others. */
export class UserFiles {
  constructor(private readonly settings: Settings) {}

  admit(paths: readonly string[]): FileRef[] {
    const { files } = this.settings.values;
    const admitted = paths.map(
      (path) => files.find((file) => file.path === path) ?? { handle: randomInt(2 ** 32), path },
    );
    if (paths.length > 0)
      this.settings.change({ files: [...new Set([...admitted, ...files])].slice(0, MOST_KNOWN) });
    return admitted.map(({ handle, path }) => ({ handle, name: basename(path) }));
  }

  find(handle: number | undefined): string | undefined {
    return this.settings.values.files.find((file) => file.handle === handle)?.path;
  }

  private with<Value>(handle: number, work: (path: string) => Promise<Value>): Promise<Value> {
    const path = this.find(handle);
    if (!path) throw new InputError('The planner no longer has access to this file. Choose it again.');
    return about(basename(path), () => work(path));
  }

  read(handle: number): Promise<HostAnswers['readFile']> {
    return this.with(handle, async (path) => {
      const bytes = await readBytes(path);
      return { handle, name: basename(path), bytes, stamp: stampOf(bytes) };
    });
  }

  readRange({ handle, offset, length }: Payload<'readRange'>): Promise<HostAnswers['readRange']> {
    return this.with(handle, (path) => readRange(path, offset, length));
  }

  /** Whether the file now holds something else than `stamp` says. One that is gone has nothing to lose. */
  async hasChanged(path: string, stamp: string): Promise<boolean> {
    return readBytes(path).then(
      (bytes) => stampOf(bytes) !== stamp,
      (error: InputError) => (error.cause as NodeJS.ErrnoException | undefined)?.code !== 'ENOENT',
    );
  }

  async write(path: string, bytes: Uint8Array): Promise<FileRef> {
    await about(basename(path), () => writeBytes(path, bytes));
    return { ...this.admit([path])[0], stamp: stampOf(bytes) };
  }
}
