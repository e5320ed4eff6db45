import type { Palette } from '../ui/palette';
import { MARK } from './scene';

const TURN = 2 * Math.PI;
const CHARGE_STEPS = 32;
const MARGIN_PX = 2;

/** A disc whose slice is the charge left, or a square for a device on mains, around the origin. One that is left out is dotted. */
function drawGauge(
  context: OffscreenCanvasRenderingContext2D,
  radius: number,
  mark: number,
  charge: number,
  colours: Palette,
): void {
  const ink = mark === MARK.off ? colours.edge : mark === MARK.firstEmpty ? colours.bad : colours.ink;
  const side = 0.85 * radius;
  if (mark === MARK.mains) context.rect(-side, -side, 2 * side, 2 * side);
  else context.arc(0, 0, radius - 0.5, 0, TURN);
  context.fillStyle = colours.paper;
  context.strokeStyle = ink;
  context.lineWidth = mark === MARK.firstEmpty ? 2.5 : 1.3;
  if (mark === MARK.leftOut) context.setLineDash([2, 2]);
  context.fill();
  context.stroke();
  if (mark === MARK.mains) {
    context.fillStyle = ink;
    context.fillRect(-side / 2, -side / 2, side, side);
  } else if (charge > 0) {
    context.beginPath();
    context.moveTo(0, 0);
    context.arc(0, 0, radius - 2.2, -TURN / 4, TURN * (charge - 1 / 4));
    context.fillStyle = colours.good;
    context.fill();
  }
}

const sprites = new Map<string, ImageBitmap>();

/** Without a GPU, copying a finished picture is several times faster than filling its curves. */
export function gaugeSprite(
  radius: number,
  mark: number,
  charge: number,
  pixelRatio: number,
  colours: Palette,
): ImageBitmap {
  const step = Math.ceil(charge * CHARGE_STEPS) || 0;
  const key = `${radius} ${mark} ${step} ${pixelRatio} ${colours.ink}`;
  let sprite = sprites.get(key);
  if (!sprite) {
    const half = Math.ceil((radius + MARGIN_PX) * pixelRatio);
    const canvas = new OffscreenCanvas(2 * half, 2 * half);
    const context = canvas.getContext('2d') as OffscreenCanvasRenderingContext2D;
    context.setTransform(pixelRatio, 0, 0, pixelRatio, half, half);
    drawGauge(context, radius, mark, step / CHARGE_STEPS, colours);
    sprites.set(key, (sprite = canvas.transferToImageBitmap()));
  }
  return sprite;
}
