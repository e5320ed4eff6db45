import type { FileRef } from '../../solver/service/contract';
import { type FileKind, fileKindOf } from '../../solver/service/file-kinds';
import { ask } from '../host';
import { baseMap } from '../map/base/base-map.svelte';
import { startSitePlan } from '../map/site-plan/site-plan';
import { importAreas, importSurvey } from '../terrain/surroundings-files';
import { isTerrain, terrain } from '../terrain/terrain.svelte';
import { startImport } from '../transfer/import';
import { openProject } from './files';
import { notices } from './notices.svelte';

const TAKERS: Record<Exclude<FileKind, 'curve'>, (files: readonly FileRef[]) => unknown> = {
  project: ([file, ...others]) => {
    if (others.length > 0) notices.info(`One project is open at a time, so this is ${file.name} alone.`);
    return openProject(file);
  },
  table: (files) =>
    startImport({ handles: files.map(({ handle }) => handle) }, files[0].name.replace(/\.[^.]*$/, '')),
  elevation: (files) => notices.attempt('The terrain was not loaded.', () => terrain.load(files)),
  survey: ([file]) => notices.attempt('The survey was not imported.', () => importSurvey(file)),
  areas: ([file]) => notices.attempt('No area was imported.', () => importAreas(file)),
  tiles: ([file]) => baseMap.choose({ kind: 'file', file }),
  image: ([file]) => notices.attempt('The image was not opened.', () => startSitePlan(file)),
};

async function kindFor(file: FileRef): Promise<FileKind> {
  const kind = fileKindOf(file.name) ?? 'table';
  if (kind !== 'elevation' || (await isTerrain(file))) return kind;
  return /\.pmtiles$/i.test(file.name) ? 'tiles' : 'table';
}

/** Does with each file what its kind calls for. */
export async function takeFiles(files: readonly FileRef[]): Promise<void> {
  const kinds = await Promise.all(files.map(kindFor));
  for (const [kind, take] of Object.entries(TAKERS)) {
    const ofKind = files.filter((_, i) => kinds[i] === kind);
    if (ofKind.length > 0) await take(ofKind);
  }
}

export async function chooseAndTake(kind: keyof typeof TAKERS, multiple = false): Promise<void> {
  const files = await ask('chooseFiles', { kind, multiple });
  if (files.length > 0) await TAKERS[kind](files);
}
