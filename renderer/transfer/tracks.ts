import type { FileTrack } from '../../solver/project/edits/file-tracks';
import type { FileRef } from '../../solver/service/contract';
import { runAlone } from '../../solver/service/worker-client';
import { ask } from '../host';
import { spawnWorker } from '../host/workers';
import { dialogs } from '../state/dialogs.svelte';
import TracksDialog from './TracksDialog.svelte';

/** Opens the preview. The project stays as it is until the user accepts that. */
export async function importTracks(files: readonly FileRef[]): Promise<void> {
  const tracks: FileTrack[] = [];
  for (const { handle, name } of files) {
    const { bytes } = await ask('readFile', handle);
    tracks.push(...(JSON.parse(await runAlone(spawnWorker, 'readTracks', { name, bytes })) as FileTrack[]));
  }
  dialogs.show(TracksDialog, { tracks });
}
