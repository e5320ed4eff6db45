// The symbols of devices, each drawn around the origin. The map and its legend use the same ones.
import { GATEWAY_GLYPH } from '../../solver/presentation/map-key';
import { ROLE_GLYPHS } from '../../solver/presentation/map-nodes';
import { type Role, ROLES } from '../../solver/project/schema';
import type { Palette } from '../ui/palette';
import { DOT, hopTone, inksOf, MARK, TONE } from './looks';

type Context = OffscreenCanvasRenderingContext2D;

const TURN = 2 * Math.PI;
const CHARGE_STEPS = 32;
const MARGIN_PX = 2;

/** A disc whose slice is the charge left, or a square for a device on mains. One that is left out is dotted. */
function drawGauge(context: Context, radius: number, mark: number, charge: number, colours: Palette): void {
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

/** Fills the path, within a rim that parts it from its neighbours. */
function fillRimmed(context: Context, fill: string, rim: string, rimPx: number): void {
  Object.assign(context, { fillStyle: fill, strokeStyle: rim, lineWidth: 2 * rimPx, lineJoin: 'round' });
  context.stroke();
  context.fill();
}

function drawGateway(context: Context, radius: number, isOff: boolean, colours: Palette): void {
  const side = 0.9 * radius;
  context.roundRect(-side, -side, 2 * side, 2 * side, 0.3 * radius);
  fillRimmed(context, isOff ? colours.edge : colours.ink, colours.paper, 1.5);
  if (radius < 6) return;
  context.scale(radius / 10, radius / 10);
  Object.assign(context, { lineWidth: 1.4, lineCap: 'round' });
  context.stroke(new Path2D(GATEWAY_GLYPH));
}

/** A disc, a triangle or a cross. The last two are larger, so that a few of them show among thousands. */
function drawDot(context: Context, radius: number, shape: number, tone: number, colours: Palette): void {
  const ink = inksOf(colours)[tone];
  const size = radius + 1.5;
  if (shape === DOT.plain) {
    context.arc(0, 0, radius, 0, TURN);
    fillRimmed(context, ink, colours.ground, 0.5);
  } else if (shape === DOT.misses) {
    context.moveTo(0, -size);
    context.lineTo(size, 0.8 * size);
    context.lineTo(-size, 0.8 * size);
    context.closePath();
    fillRimmed(context, ink, tone === TONE.outOfReach ? colours.paper : colours.ink, 0.9);
  } else {
    const arm = 0.75 * size;
    const cross = new Path2D(`M${-arm} ${-arm}L${arm} ${arm}M${-arm} ${arm}L${arm} ${-arm}`);
    for (const [strokeStyle, lineWidth] of [
      [colours.ground, 3.6],
      [colours.bad, 1.6],
    ])
      Object.assign(context, { strokeStyle, lineWidth, lineCap: 'round' }).stroke(cross);
  }
}

/** A node of a mesh. One that has no colour to show is hollow, and the first to run empty has a red rim. */
function drawNode(
  context: Context,
  radius: number,
  role: Role,
  tone: number,
  isFirstEmpty: boolean,
  colours: Palette,
): void {
  const [{ outline, cut }, scale] = [ROLE_GLYPHS[role], radius / 8];
  const isHollow = tone === TONE.unreached || tone === TONE.off;
  const [path, edge] = [new Path2D(outline), tone === TONE.off ? colours.edge : colours.muted];
  const stroke = (strokeStyle: string, widthPx: number): void =>
    Object.assign(context, { strokeStyle, lineWidth: widthPx / scale, lineJoin: 'round' }).stroke(path);
  context.scale(scale, scale);
  if (isFirstEmpty) stroke(colours.bad, 6);
  stroke(colours.ground, 2);
  Object.assign(context, { fillStyle: isHollow ? colours.paper : inksOf(colours)[tone] }).fill(path);
  if (isHollow) stroke(edge, 1);
  if (cut) Object.assign(context, { fillStyle: isHollow ? edge : colours.paper }).fill(new Path2D(cut));
}

/** Without a GPU, copying a finished picture is several times faster than filling its curves. */
export class Sprites {
  private static readonly all = new Map<string, Sprites>();
  private readonly known = new Map<number, ImageBitmap>();

  private constructor(
    private readonly ratio: number,
    private readonly colours: Palette,
  ) {}

  static of(pixelRatio: number, colours: Palette): Sprites {
    const key = `${pixelRatio} ${colours.ink}`;
    if (!this.all.has(key)) this.all.set(key, new Sprites(pixelRatio, colours));
    return this.all.get(key) as Sprites;
  }

  /** `kind` is below 8, and `variant` below 1,000. */
  private sprite(
    kind: number,
    radius: number,
    variant: number,
    draw: (context: Context) => void,
  ): ImageBitmap {
    const key = kind + 8 * (variant + 1000 * Math.round(4 * radius));
    let sprite = this.known.get(key);
    if (!sprite) {
      const half = Math.ceil((radius + MARGIN_PX) * this.ratio);
      const canvas = new OffscreenCanvas(2 * half, 2 * half);
      const context = canvas.getContext('2d') as Context;
      context.setTransform(this.ratio, 0, 0, this.ratio, half, half);
      draw(context);
      this.known.set(key, (sprite = canvas.transferToImageBitmap()));
    }
    return sprite;
  }

  gauge(radius: number, mark: number, charge: number): ImageBitmap {
    const step = Math.ceil(charge * CHARGE_STEPS) || 0;
    return this.sprite(0, radius, 100 * mark + step, (context) =>
      drawGauge(context, radius, mark, step / CHARGE_STEPS, this.colours),
    );
  }

  gateway(radius: number, isOff = false): ImageBitmap {
    return this.sprite(1, radius, Number(isOff), (context) =>
      drawGateway(context, radius, isOff, this.colours),
    );
  }

  node(radius: number, role: Role, tone: number, isFirstEmpty = false): ImageBitmap {
    const variant = 100 * (2 * ROLES.indexOf(role) + Number(isFirstEmpty)) + tone;
    return this.sprite(3, radius + 4, variant, (context) =>
      drawNode(context, radius, role, tone, isFirstEmpty, this.colours),
    );
  }

  /** Around a node that repeated a message, or one that is cut off. */
  ring(radius: number, isCutOff = false): ImageBitmap {
    return this.sprite(4, radius, Number(isCutOff), (context) => {
      const { bad, ink } = this.colours;
      context.arc(0, 0, radius, 0, TURN);
      if (isCutOff) context.setLineDash([4, 3]);
      Object.assign(context, { strokeStyle: isCutOff ? bad : ink, lineWidth: isCutOff ? 2 : 1.2 }).stroke();
    });
  }

  /** The number on an arrow of a message. */
  hop(radius: number, hop: number): ImageBitmap {
    return this.sprite(5, radius, hop, (context) => {
      context.roundRect(-0.8 * radius, 0.5 - radius, 1.6 * radius, 2 * radius - 1, 2);
      fillRimmed(context, inksOf(this.colours)[hopTone(hop)], this.colours.ground, 0.5);
      const font = `600 10px ${this.colours.font}`;
      Object.assign(context, { font, fillStyle: '#fff', textAlign: 'center' }).fillText(String(hop), 0, 3.5);
    });
  }

  dot(radius: number, shape: number, tone: number): ImageBitmap {
    return this.sprite(2, radius + (shape === DOT.plain ? -1 : 1), 100 * shape + tone, (context) =>
      drawDot(context, radius, shape, tone, this.colours),
    );
  }
}
