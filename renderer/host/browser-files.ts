import { about } from '../../solver/project/input-error';
import { checkFileSize } from '../../solver/project/text';
import type { NamedBytes } from '../../solver/service/contract';

/** Resolves with no files if the user cancels. */
export function pickFiles(accept: string, multiple = false): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', accept, multiple });
  return new Promise((resolve) => {
    input.addEventListener('change', () => resolve([...(input.files ?? [])]));
    input.addEventListener('cancel', () => resolve([]));
    input.click();
  });
}

export function readFile(file: File): Promise<NamedBytes> {
  return about(file.name, async () => {
    checkFileSize(file.size);
    return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
  });
}

export function download(name: string, bytes: Uint8Array): void {
  const href = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>]));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  // The browser reads the address some time after the click.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
