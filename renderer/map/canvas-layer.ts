import Layer from 'ol/layer/Layer.js';
import { type Point, Viewport } from './mercator';

/** With `isKept`, the canvas still holds what this painter drew last, in the same viewport. */
export type Painter = (context: CanvasRenderingContext2D, viewport: Viewport, isKept: boolean) => void;

/** A map layer that is drawn by a function, and only when that function or the view has changed. */
export class CanvasLayer {
  readonly layer: Layer;
  private painter?: Painter;
  private drawn?: Viewport;
  private needsPatch = false;

  constructor(zIndex: number, className = '') {
    const canvas = Object.assign(document.createElement('canvas'), { className });
    // Given a bare canvas, OpenLayers would draw the next layer into it.
    const holder = document.createElement('div');
    holder.append(canvas);
    for (const { style } of [holder, canvas])
      Object.assign(style, { position: 'absolute', width: '100%', height: '100%' });
    const context = canvas.getContext('2d') as CanvasRenderingContext2D;
    this.layer = new Layer({
      zIndex,
      render: ({ viewState: { center, resolution }, size: [width, height], pixelRatio }) => {
        const viewport = new Viewport(center as unknown as Point, resolution, width, height);
        const [wide, high] = [Math.round(width * pixelRatio), Math.round(height * pixelRatio)];
        const isKept = this.drawn?.equals(viewport) === true && canvas.width === wide;
        if (isKept && !this.needsPatch) return holder;
        [this.drawn, this.needsPatch] = [viewport, false];
        if (canvas.width !== wide || canvas.height !== high) [canvas.width, canvas.height] = [wide, high];
        context.save();
        if (!isKept) context.clearRect(0, 0, wide, high);
        context.scale(pixelRatio, pixelRatio);
        this.painter?.(context, viewport, isKept);
        context.restore();
        return holder;
      },
    });
  }

  paint(painter?: Painter): void {
    this.painter = painter;
    this.drawn = undefined;
    this.layer.changed();
  }

  /** Has the painter go over what it drew last. */
  patch(): void {
    this.needsPatch = true;
    this.layer.changed();
  }
}
