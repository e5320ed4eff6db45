import { basename } from 'node:path';
import type { BrowserWindow } from 'electron';
import { readBytes, writeBytes } from '../solver/cli/disk';
import { safeFileName } from '../solver/project/file-name';
import type { FileRef, OpenedFile, Payload } from '../solver/service/contract';
import type { WorkerClient } from '../solver/service/worker-client';
import { about } from '../solver/project/input-error';
import { chooseToOpen, chooseToSave } from './dialogs';

const PROJECT_FILTER = { name: 'D2D Planner project', extensions: ['d2d'] };

/** Opens and saves projects. Every path here came from the user, by way of the system. */
export class ProjectFiles {
  /** A handle is a position in this list. */
  private readonly paths: string[] = [];

  constructor(
    private readonly window: BrowserWindow,
    private readonly solver: WorkerClient,
  ) {}

  private refTo(path: string): FileRef {
    if (!this.paths.includes(path)) this.paths.push(path);
    return { handle: this.paths.indexOf(path), name: basename(path) };
  }

  async open(): Promise<OpenedFile | null> {
    const [path] = await chooseToOpen(this.window, PROJECT_FILTER);
    if (!path) return null;
    return { bytes: await about(basename(path), () => readBytes(path)), ...this.refTo(path) };
  }

  async save({ project, criteria, handle, choose }: Payload<'saveProject'>): Promise<FileRef | null> {
    const known = handle === undefined ? undefined : this.paths[handle];
    const path =
      known && !choose
        ? known
        : await chooseToSave(this.window, known ?? safeFileName(project.name, 'd2d'), PROJECT_FILTER);
    if (!path) return null;
    const bytes = await this.solver.run('serialise', { project, criteria });
    await about(basename(path), () => writeBytes(path, bytes));
    return this.refTo(path);
  }
}
