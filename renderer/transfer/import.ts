import type { Payload } from '../../solver/service/contract';
import { dialogs } from '../state/dialogs.svelte';
import { notices } from '../state/notices.svelte';
import ImportDialog from './ImportDialog.svelte';
import { preview } from './preview.svelte';

export const isImportOpen = (): boolean => dialogs.open?.component === ImportDialog;

/** Reads files or pasted text on a worker, and opens the preview, or adds them to the open one. */
export async function startImport(request: Payload<'readTables'>, title: string): Promise<void> {
  await notices.attempt('Nothing was imported.', async () => {
    await preview.add(request);
    if (!isImportOpen()) dialogs.show(ImportDialog, { title });
  });
}
