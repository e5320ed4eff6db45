import { existsSync } from 'node:fs';
import { basename, dirname, extname, isAbsolute, join } from 'node:path';
import { type BrowserWindow, dialog, type FileFilter } from 'electron';
import { type Companion, companionName } from '../solver/exchange/companions';
import { writeExport } from '../solver/node/folder';
import { listInWords } from '../solver/text/units';

/** Where the next dialog starts. Left to itself, Electron may start in Downloads each time. */
let folder: string | undefined;
let projectPath: string | undefined;

/** Dialogs follow the open project to its folder. */
export function noteProject(path: string | undefined): void {
  if (path && path !== projectPath) folder = dirname(path);
  projectPath = path;
}

/** No paths if the user cancels. */
export async function chooseToOpen(
  window: BrowserWindow,
  filter: FileFilter,
  multiple = false,
): Promise<string[]> {
  const { canceled, filePaths } = await dialog.showOpenDialog(window, {
    title: `Open ${filter.name}`,
    defaultPath: folder,
    filters: [filter, { name: 'All files', extensions: ['*'] }],
    properties: multiple ? ['openFile', 'multiSelections'] : ['openFile'],
  });
  if (canceled || filePaths.length === 0) return [];
  folder = dirname(filePaths[0]);
  return filePaths;
}

/** A path that ends in the filter's extension. */
export async function chooseToSave(
  window: BrowserWindow,
  defaultPath: string,
  filter: FileFilter,
): Promise<string | undefined> {
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    title: `Save ${filter.name}`,
    defaultPath: folder && !isAbsolute(defaultPath) ? join(folder, defaultPath) : defaultPath,
    filters: [filter],
    properties: ['showOverwriteConfirmation', 'createDirectory'],
  });
  if (canceled || !filePath) return undefined;
  folder = dirname(filePath);
  const extension = `.${filter.extensions[0]}`;
  if (filePath.toLowerCase().endsWith(extension)) return filePath;
  // Linux dialogs add no extension, so they have not asked about replacing the file that has one.
  const extended = `${filePath}${extension}`;
  return existsSync(extended) ? chooseToSave(window, extended, filter) : extended;
}

/** The save dialog has asked only about the file that the user named. */
async function mayReplace(
  window: BrowserWindow,
  path: string,
  companions: readonly Companion[],
): Promise<boolean> {
  const present = companions.map(({ kind }) => companionName(path, kind)).filter((own) => existsSync(own));
  if (present.length === 0) return true;
  const { response } = await dialog.showMessageBox(window, {
    type: 'warning',
    message: `Replace ${listInWords(present.map((own) => basename(own)))}?`,
    detail: `The world file, coordinate system and legend of ${basename(path)} are written beside it.`,
    buttons: ['Replace', 'Cancel'],
    defaultId: 1,
    cancelId: 1,
  });
  return response === 0;
}

/** Returns the names of the files. */
export async function exportFile(
  window: BrowserWindow,
  name: string,
  make: () => Uint8Array | Promise<Uint8Array>,
  companions: readonly Companion[] = [],
): Promise<string | null> {
  const extension = extname(name).slice(1);
  const path = await chooseToSave(window, name, { name: extension.toUpperCase(), extensions: [extension] });
  if (!path || !(await mayReplace(window, path, companions))) return null;
  return listInWords(
    await writeExport(path, await make(), companions, { label: basename(path), inputs: [] }),
  );
}
