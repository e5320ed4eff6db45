import Layer from 'ol/layer/Layer.js';
import { type Point, Viewport } from './mercator';

export type Painter = (context: CanvasRenderingContext2D, viewport: Viewport) => void;

/** A map layer that is drawn by a function, and only when that function or the view has changed. */
export class CanvasLayer {
  readonly layer: Layer;
  private painter?: Painter;
  private drawn?: Viewport;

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
        if (this.drawn?.equals(viewport) && canvas.width === wide) return holder;
        this.drawn = viewport;
        if (canvas.width !== wide || canvas.height !== high) [canvas.width, canvas.height] = [wide, high];
        context.save();
        context.clearRect(0, 0, wide, high);
        context.scale(pixelRatio, pixelRatio);
        this.painter?.(context, viewport);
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
}
