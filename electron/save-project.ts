import type { BrowserWindow } from 'electron';
import type { HostAnswers, Payload } from '../solver/service/contract';
import { FILE_KINDS, fileKindOf } from '../solver/service/file-kinds';
import { type WorkerClient, WorkerStopped } from '../solver/service/worker-client';
import { safeFileName } from '../solver/text/file-name';
import { chooseToSave } from './dialogs';
import type { UserFiles } from './user-files';

export async function saveProject(
  window: BrowserWindow,
  files: UserFiles,
  solver: WorkerClient,
  { project, name, criteria, file, choose }: Payload<'saveProject'>,
): Promise<HostAnswers['saveProject']> {
  const known = files.find(file?.handle);
  // A handle may stand for a spreadsheet or a map, which a project must never replace unasked.
  const current = known && fileKindOf(known) === 'project' ? known : undefined;
  const path =
    current && !choose
      ? current
      : await chooseToSave(window, current ?? safeFileName(name, 'd2d'), FILE_KINDS.project);
  if (!path) return null;
  const bytes = await solver.run('serialise', { project, criteria }).catch((error: unknown) => {
    // If solving is what ends the worker, the plan is saved without results.
    if (error instanceof WorkerStopped) return solver.run('serialise', { project, criteria: [] });
    throw error;
  });
  if (current && !choose && file?.stamp && (await files.hasChanged(path, file.stamp))) return 'changed';
  return files.write(path, bytes);
}
