import type { Skipped } from '../../solver/tables/table';
import { csvBytes } from '../../solver/text/delimited';
import { safeFileName } from '../../solver/text/file-name';
import { ask } from '../host';
import { exporting } from './exporting.svelte';
import { notices } from './notices.svelte';

/** Says how an export went. `request` gives the name that the user chose, or `null`. */
export async function announceExport(request: () => Promise<string | null>): Promise<void> {
  exporting.count++;
  const name = await notices.attempt('Nothing was exported.', request);
  exporting.count--;
  if (name) notices.info(`Exported ${name}.`);
}

/** Asks where to put what `make` gives. */
export function exportAs(
  title: string,
  extension: string,
  make: () => Uint8Array | Promise<Uint8Array>,
): Promise<void> {
  return announceExport(async () =>
    ask('exportFile', { name: safeFileName(title, extension), bytes: await make() }),
  );
}

/** Saves the list of the rows that an import has left out. */
export const exportSkipped = (title: string, rows: readonly Skipped[]): Promise<void> =>
  exportAs(title, 'csv', () =>
    csvBytes([['Where', 'Reason'], ...rows.map(({ where, reason }) => [where, reason])]),
  );
