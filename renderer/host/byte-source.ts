import type { ByteSource, DecodeImage } from '../../solver/ground/terrain/raster';
import type { FileRef } from '../../solver/service/contract';
import { ask } from '.';

/** The colours are numbers, so nothing may adjust them. */
export const decodeImage: DecodeImage = async (bytes) => {
  const image = await createImageBitmap(new Blob([bytes.slice()]), {
    colorSpaceConversion: 'none',
    premultiplyAlpha: 'none',
  });
  const context = new OffscreenCanvas(image.width, image.height).getContext(
    '2d',
  ) as OffscreenCanvasRenderingContext2D;
  context.drawImage(image, 0, 0);
  return context.getImageData(0, 0, image.width, image.height);
};

export interface DiskSource extends ByteSource {
  readonly file: FileRef;
  readonly modifiedMs: number;
}

/** Is handed a source's `read` the first time that it finds the file written to. */
export type OnChange = (read: ByteSource['read']) => void;

export async function sourceOf(file: FileRef, onChange?: OnChange): Promise<DiskSource> {
  const { handle, name } = file;
  const { size, modifiedMs } = await ask('readRange', { handle, offset: 0, length: 0 });
  let hasChanged = false;
  const read = async (offset: number, length: number): Promise<Uint8Array> => {
    const now = await ask('readRange', { handle, offset, length });
    if (!hasChanged && (hasChanged = now.size !== size || now.modifiedMs !== modifiedMs)) onChange?.(read);
    return now.bytes;
  };
  return { file, name, size, modifiedMs, read, decodeImage };
}
