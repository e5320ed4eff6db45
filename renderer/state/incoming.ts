import type { Purpose } from '../../solver/exchange/purposes';
import type { FileRef } from '../../solver/service/contract';
import { type FileKind, fileKindOf } from '../../solver/service/file-kinds';
import { runAlone } from '../../solver/service/worker-client';
import { ask } from '../host';
import { spawnWorker } from '../host/workers';
import { baseMap } from '../map/base/base-map.svelte';
import { startSitePlan } from '../map/site-plan/site-plan';
import { importAreas, importSurvey } from '../terrain/surroundings-files';
import { isTerrain, terrain } from '../terrain/terrain.svelte';
import { isImportOpen, startImport } from '../transfer/import';
import { importTracks } from '../transfer/tracks';
import { dialogs } from './dialogs.svelte';
import { editor } from './editor.svelte';
import { openProject } from './files';
import { notices } from './notices.svelte';
import { prompts } from './prompts.svelte';
import { until } from './question.svelte';

const TAKERS: Record<Exclude<FileKind, 'curve'>, (files: readonly FileRef[]) => unknown> = {
  project: ([file, ...others]) => {
    if (others.length > 0)
      notices.info(`Only one project can be open at a time, so only ${file.name} is opened.`);
    return openProject(file);
  },
  table: (files) =>
    startImport({ handles: files.map(({ handle }) => handle) }, files[0].name.replace(/\.[^.]*$/, '')),
  elevation: (files) => notices.attempt('The terrain was not loaded.', () => terrain.load(files)),
  tiles: ([file]) => baseMap.choose({ kind: 'file', file }),
  image: ([file]) => notices.attempt('The image was not opened.', () => startSitePlan(file)),
  areas: async (files) => {
    for (const file of files) await notices.attempt('No area was imported.', () => importAreas(file));
  },
  tracks: (files) => notices.attempt('No track was imported.', () => importTracks(files)),
  survey: ([file, ...others]) => {
    const warning = `A project holds one survey, so only ${file.name} is read. To fit several walks, join them in one file.`;
    return notices.attempt('The survey was not imported.', () =>
      importSurvey(file, others.length > 0 ? warning : undefined),
    );
  },
};

const PURPOSE_NAMES: Record<Purpose, string> = {
  table: 'Sites and Links',
  survey: 'Survey',
  areas: 'Woods and Buildings',
  tracks: 'Tracks',
};

/** None, if the user cancels. */
async function askPurposes({ name }: FileRef, purposes: readonly Purpose[]): Promise<readonly Purpose[]> {
  const hasAreas = purposes.includes('areas');
  const all = purposes.includes('survey') ? [] : [purposes.length > 2 ? 'All' : 'Both'];
  const choice = await prompts.ask({
    title: `What do you want to import from ${name}?`,
    text: purposes.includes('tracks')
      ? `It holds tracks, and also ${hasAreas ? 'outlines that could be woods and buildings' : 'points that can become devices'}.`
      : hasAreas
        ? 'It holds points or lines, and also outlines that could be woods and buildings.'
        : 'It has positions and signal levels. Its rows can become devices and links, or be the measurements of a survey, to which the path loss is fitted.',
    choices: [...all, ...purposes.map((purpose) => PURPOSE_NAMES[purpose])],
  });
  return purposes.filter((purpose) => all.includes(choice ?? '') || choice === PURPOSE_NAMES[purpose]);
}

/** With `isImport`, the user has asked for sites and links, so those are always on offer. */
async function kindsFor(file: FileRef, isImport: boolean): Promise<readonly FileKind[]> {
  const kind = fileKindOf(file.name) ?? 'table';
  if (kind === 'elevation' && (await isTerrain(file))) return [kind];
  if (/\.pmtiles$/i.test(file.name)) return ['tiles'];
  if (kind === 'project' || kind === 'image') return [kind];
  const purposes = await ask('readFile', file.handle)
    .then(({ bytes }) => runAlone(spawnWorker, 'purposesOf', { name: file.name, bytes }))
    // The import says why a file cannot be read.
    .catch((): Purpose[] => ['table']);
  if (isImport && purposes.includes('table') && !purposes.includes('tracks')) return ['table'];
  if (isImport && purposes.includes('survey')) purposes.unshift('table');
  return purposes.length > 1 ? askPurposes(file, purposes) : purposes;
}

/** Does with each file what its kind calls for. */
export async function takeFiles(files: readonly FileRef[], isImport = false): Promise<void> {
  const kinds: (readonly FileKind[])[] = [];
  for (const file of files) kinds.push(await kindsFor(file, isImport));
  for (const [kind, take] of Object.entries(TAKERS)) {
    const ofKind = files.filter((_, i) => kinds[i].includes(kind as FileKind));
    if (ofKind.length === 0) continue;
    // An open import may yet start a new project, to which the other files then belong.
    if (kind !== 'project' && kind !== 'table' && isImportOpen()) {
      const { project } = editor;
      await until(() => !isImportOpen());
      if (editor.project === project)
        return notices.info('The import was cancelled, so the other files were not read either.');
    }
    if (kind === 'areas' || kind === 'tracks' || kind === 'survey') await until(() => !dialogs.open);
    await take(ofKind);
  }
}

export async function chooseAndTake(kind: keyof typeof TAKERS, multiple = false): Promise<void> {
  const files = await ask('chooseFiles', { kind, multiple });
  if (files.length > 0) await (kind === 'table' ? takeFiles(files, true) : TAKERS[kind](files));
}
