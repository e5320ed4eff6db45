import type { ChartSpec } from '../../solver/presentation/charts/spec';
import { svgFile } from '../../solver/presentation/charts/svg-chart';
import { blankCanvas, pngBytes } from '../ui/png';

/** An SVG's own size is at 96 pixels to the inch, so this gives 384. */
const RATIO = 4;

/** The exported SVG, in pixels. */
export async function chartPng(spec: ChartSpec): Promise<Uint8Array> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svgFile(spec))}`;
  await image.decode();
  const context = blankCanvas(image.width, image.height, RATIO, 'white');
  context.drawImage(image, 0, 0, image.width, image.height);
  return pngBytes(context.canvas);
}
