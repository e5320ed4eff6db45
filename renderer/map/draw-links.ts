import type { Palette } from '../ui/palette';
import { inksOf, TONE } from './looks';
import type { Screen, Segment } from './screen';

const DASHES: Record<number, number[]> = {
  [TONE.off]: [2, 4],
  [TONE.leftOut]: [8, 5],
  [TONE.outOfReach]: [8, 5],
};
/** The line around a hollow arrow. */
const OUTLINE_PX = 1.1;
/** A thinner arrow would look solid. */
const LEAST_HOLLOW_PX = 3.5;
/** In a crowd, links stay behind the devices that carry the colours. */
const CROWD_ALPHA = 0.55;

/** Arrows that look alike. They are drawn together, since a change of style costs more than a line. */
export class Arrows {
  private readonly shafts = new Path2D();
  private readonly heads = new Path2D();

  /** An automatic link is hollow. */
  constructor(
    readonly tone: number,
    private readonly widthPx: number,
    private readonly isHollow: boolean,
  ) {}

  /** Its head suits devices of `radius`, and it has none if that is 0. */
  add({ x1, y1, x2, y2, ux, uy, length }: Segment, radius: number): void {
    const { shafts, heads, widthPx } = this;
    const long = radius && Math.min(length, radius + 1.2 * widthPx);
    const half = 0.35 * radius + 0.7 * widthPx;
    shafts.moveTo(x1, y1);
    shafts.lineTo(x2 - 0.9 * long * ux, y2 - 0.9 * long * uy);
    if (long === 0) return;
    heads.moveTo(x2, y2);
    heads.lineTo(x2 - ux * long - uy * half, y2 - uy * long + ux * half);
    heads.lineTo(x2 - ux * long + uy * half, y2 - uy * long - ux * half);
    heads.closePath();
  }

  draw(context: CanvasRenderingContext2D, colours: Palette): void {
    const { shafts, heads, widthPx, tone } = this;
    const ink = inksOf(colours)[tone];
    const stroke = (path: Path2D, strokeStyle: string, lineWidth: number): void =>
      Object.assign(context, { strokeStyle, lineWidth }).stroke(path);
    const hasCore = this.isHollow && !DASHES[tone];
    context.setLineDash(DASHES[tone] ?? []);
    stroke(shafts, ink, hasCore ? widthPx + 0.5 : widthPx);
    context.setLineDash([]);
    context.fillStyle = this.isHollow ? colours.ground : ink;
    context.fill(heads);
    if (this.isHollow) stroke(heads, ink, OUTLINE_PX);
    if (hasCore) stroke(shafts, colours.ground, widthPx + 0.5 - 2 * OUTLINE_PX);
  }
}

export function drawLinks(
  context: CanvasRenderingContext2D,
  screen: Screen,
  colours: Palette,
  isDrawn: (at: number) => boolean,
): void {
  const { widthPx, project } = screen.scene;
  const batches = new Map<number, Arrows>();
  for (let at = 0; at < widthPx.length; at++) {
    const segment = isDrawn(at) && screen.segment(at);
    if (!segment) continue;
    const isHollow = !screen.isCrowded && project.links[at].automatic === true;
    const tone = screen.toneOf(at);
    const width = screen.isCrowded ? 1 : Math.max(widthPx[at], isHollow ? LEAST_HOLLOW_PX : 0);
    const key = 1000 * tone + 4 * width + Number(isHollow);
    if (!batches.has(key)) batches.set(key, new Arrows(tone, width, isHollow));
    batches.get(key)?.add(segment, screen.isCrowded ? 0 : screen.radius);
  }
  for (const [, arrows] of [...batches].sort(([a], [b]) => a - b)) {
    context.globalAlpha = screen.isCrowded && arrows.tone !== TONE.outOfReach ? CROWD_ALPHA : 1;
    arrows.draw(context, colours);
  }
  context.globalAlpha = 1;
}
