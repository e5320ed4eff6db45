import type { FileRef, HostAnswers, NamedBytes, Payload } from '../../solver/service/contract';
import { FILE_KINDS } from '../../solver/service/file-kinds';
import { checkFileSize } from '../../solver/text/encoding';
import { about, InputError } from '../../solver/text/input-error';

/** The files that the user has handed to this page. They are forgotten when it closes. */
export class BrowserFiles {
  private readonly files = new Map<number, File>();

  admit(files: readonly File[]): FileRef[] {
    return files.map((file) => {
      const [handle] = crypto.getRandomValues(new Uint32Array(1));
      this.files.set(handle, file);
      return { handle, name: file.name };
    });
  }

  choose({ kind, multiple }: Payload<'chooseFiles'>): Promise<FileRef[]> {
    const accept = FILE_KINDS[kind].extensions.map((extension) => `.${extension}`).join(',');
    const input = Object.assign(document.createElement('input'), { type: 'file', accept, multiple });
    return new Promise((resolve) => {
      input.addEventListener('change', () => resolve(this.admit([...(input.files ?? [])])));
      input.addEventListener('cancel', () => resolve([]));
      input.click();
    });
  }

  private get(handle: number): File {
    const file = this.files.get(handle);
    if (!file) throw new InputError('A browser cannot open a file again by itself. Choose it again.');
    return file;
  }

  read(handle: number): Promise<HostAnswers['readFile']> {
    const file = this.get(handle);
    return about(file.name, async () => {
      checkFileSize(file.size);
      return { handle, name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
    });
  }

  async readRange({ handle, offset, length }: Payload<'readRange'>): Promise<HostAnswers['readRange']> {
    const file = this.get(handle);
    return {
      bytes: new Uint8Array(await file.slice(offset, offset + length).arrayBuffer()),
      size: file.size,
      modifiedMs: file.lastModified,
    };
  }
}

export function saveAsDownload({ name, bytes }: NamedBytes): File {
  const file = new File([bytes as Uint8Array<ArrayBuffer>], name);
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  // The browser reads the address some time after the click.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  return file;
}
