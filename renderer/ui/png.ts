export async function pngBytes(canvas: HTMLCanvasElement): Promise<Uint8Array> {
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!blob) throw new Error('The picture is empty.');
  return new Uint8Array(await blob.arrayBuffer());
}

/** A canvas that is drawn on in CSS pixels. */
export function blankCanvas(
  width: number,
  height: number,
  ratio: number,
  colour: string,
): CanvasRenderingContext2D {
  const canvas = Object.assign(document.createElement('canvas'), {
    width: Math.round(width * ratio),
    height: Math.round(height * ratio),
  });
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  context.scale(ratio, ratio);
  context.fillStyle = colour;
  context.fillRect(0, 0, width, height);
  return context;
}
