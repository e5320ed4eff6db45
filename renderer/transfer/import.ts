import type { Table } from '../../solver/project/formats/format';
import type { Payload } from '../../solver/service/contract';
import { ask } from '../host';
import { dialogs } from '../state/dialogs.svelte';
import { notices } from '../state/notices.svelte';
import ImportDialog from './ImportDialog.svelte';

/** Reads files or pasted text on a worker, and opens the preview. */
export async function startImport(request: Payload<'readTables'>, title: string): Promise<void> {
  const json = await notices.attempt('Nothing was imported.', () => ask('readTables', request));
  if (json !== undefined) dialogs.show(ImportDialog, { start: JSON.parse(json) as Table[], title });
}
