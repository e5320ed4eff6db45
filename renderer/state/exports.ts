import { safeFileName } from '../../solver/project/file-name';
import { ask } from '../host';
import { notices } from './notices.svelte';

/** Asks where to put what `make` gives, and says how it went. */
export async function exportAs(
  title: string,
  extension: string,
  make: () => Uint8Array | Promise<Uint8Array>,
): Promise<void> {
  const name = await notices.attempt('Nothing was exported.', async () =>
    ask('exportFile', {
      name: safeFileName(title, extension),
      bytes: await make(),
    }),
  );
  if (name) notices.info(`Exported ${name}.`);
}
