import { LIMITS } from '../../../solver/project/limits';
import type { SitePlan } from '../../../solver/project/schema';
import type { FileRef } from '../../../solver/service/contract';
import { about, InputError } from '../../../solver/text/input-error';
import { ask } from '../../host';
import { dialogs } from '../../state/dialogs.svelte';
import { camera } from '../camera';
import { loadImage } from './image';
import SitePlanDialog from './SitePlanDialog.svelte';

/** By its first bytes. */
function imageType(bytes: Uint8Array): string {
  const type = { 0x89: 'png', 0xff: 'jpeg', 0x52: 'webp' }[bytes[0]];
  if (!type) throw new InputError('It is not a PNG, JPEG or WebP image.');
  return `image/${type}`;
}

function dataUrl(bytes: Uint8Array): Promise<string> {
  if (bytes.length > LIMITS.imageBytes)
    throw new InputError(
      `The image is ${Math.ceil(bytes.length / 1e6)} MB; the limit is ${LIMITS.imageBytes / 1e6} MB.`,
    );
  const reader = new FileReader();
  reader.readAsDataURL(new Blob([bytes as Uint8Array<ArrayBuffer>], { type: imageType(bytes) }));
  return new Promise((resolve) => (reader.onload = () => resolve(reader.result as string)));
}

export async function editSitePlan(start: SitePlan): Promise<void> {
  // An image that is damaged can still be removed.
  const { naturalWidth = 1, naturalHeight = 1 } = await loadImage(start.image).catch(
    () => ({}) as Partial<HTMLImageElement>,
  );
  dialogs.show(SitePlanDialog, { start, width: naturalWidth, height: naturalHeight });
}

export async function startSitePlan({ handle }: FileRef): Promise<void> {
  const { name, bytes } = await ask('readFile', handle);
  const {
    src,
    naturalWidth: width,
    naturalHeight: height,
  } = await about(name, async () => loadImage(await dataUrl(bytes)));
  const [fromX, toX, y] = [width / 4, (3 * width) / 4, height / 2].map(Math.round);
  await editSitePlan({ image: src, fromX, fromY: y, toX, toY: y, distanceM: 100, ...camera.centre() });
}
