import type { Palette } from '../ui/palette';
import { DOT, inksOf, MARK, TONE } from './looks';
import type { Screen } from './screen';
import { Sprites } from './symbols';

type Context = CanvasRenderingContext2D;
type Stamp = (sprite: ImageBitmap, x: number, y: number) => void;

const TURN = 2 * Math.PI;
/** Below this radius, a square cannot be told from a disc, and is quicker to draw. */
const LEAST_DISC_PX = 2;

/** Gives `work` a way to copy sprites onto whole pixels of the display. */
export function stamping(
  context: Context,
  colours: Palette,
  work: (sprites: Sprites, stamp: Stamp) => void,
): void {
  const ratio = context.getTransform().a;
  context.save();
  context.resetTransform();
  work(Sprites.of(ratio, colours), (sprite, x, y) =>
    context.drawImage(
      sprite,
      Math.round(x * ratio) - sprite.width / 2,
      Math.round(y * ratio) - sprite.height / 2,
    ),
  );
  context.restore();
}

/** The devices of a crowd that are at `positions`, but for the gateways. */
export function drawDots(
  context: Context,
  screen: Screen,
  colours: Palette,
  positions: readonly number[],
): void {
  const { dotRadius, x, y, scene } = screen;
  const { shape, tone } = scene.dots;
  const [inks, side] = [inksOf(colours), Math.round(2 * dotRadius)];
  // The worst come last, and lie on top.
  const batches = new Map<number, number[]>();
  for (const i of positions) {
    if (scene.isGateway[i]) continue;
    const rank = inks.length * shape[i] - tone[i];
    if (!batches.has(rank)) batches.set(rank, []);
    batches.get(rank)?.push(i);
  }
  for (const [, batch] of [...batches].sort(([a], [b]) => a - b)) {
    const [first] = batch;
    if (shape[first] === DOT.plain && dotRadius < LEAST_DISC_PX) {
      context.fillStyle = inks[tone[first]];
      for (const i of batch)
        context.fillRect(Math.round(x[i] - side / 2), Math.round(y[i] - side / 2), side, side);
    } else {
      stamping(context, colours, (sprites, stamp) => {
        const sprite = sprites.dot(dotRadius, shape[first], tone[first]);
        for (const i of batch) stamp(sprite, x[i], y[i]);
      });
    }
  }
}

/** The gateways, and where there is room the gauges. One that misses a requirement has a triangle on its shoulder. */
export function drawSymbols(context: Context, screen: Screen, colours: Palette): void {
  const { radius, gatewayRadius, gateways, x, y } = screen;
  const { mark, charge, isGateway, misses } = screen.scene;
  const others = screen.isCrowded ? [] : screen.visible.filter((i) => !isGateway[i]);
  stamping(context, colours, (sprites, stamp) => {
    for (const i of others) stamp(sprites.gauge(radius, mark[i], charge[i]), x[i], y[i]);
    for (const i of gateways) {
      stamp(sprites.gateway(gatewayRadius, mark[i] === MARK.off), x[i], y[i]);
      if (mark[i] !== MARK.mains && mark[i] !== MARK.off && gatewayRadius >= 8)
        stamp(sprites.gauge(5.5, mark[i], charge[i]), x[i] + 0.8 * gatewayRadius, y[i] + 0.8 * gatewayRadius);
    }
    const triangle = sprites.dot(Math.max(2, radius / 2), DOT.misses, TONE.outOfReach);
    for (const i of [...others, ...gateways]) {
      const offset = 0.85 * screen.radiusOf(i);
      if (misses[i]) stamp(triangle, x[i] + offset, y[i] - offset);
    }
  });
}

/** A dashed ring around each device whose traffic has no route, and a whole one around each that stands out. */
export function drawRings(context: Context, screen: Screen, colours: Palette): void {
  const { scene, viewport, isCrowded, x, y } = screen;
  const ringed = (kind: string): number[] => [...scene.ringed].flatMap(([i, own]) => (own === kind ? i : []));
  const rings = [
    [ringed('new'), colours.accent, 3, []],
    [ringed('weak'), colours.warn, isCrowded ? 1.5 : 3, []],
    [isCrowded && !scene.mesh ? [] : scene.stranded, colours.bad, 2, [4, 3]],
  ] as const;
  for (const [positions, colour, widthPx, dashes] of rings) {
    context.beginPath();
    for (const i of positions) {
      if (!viewport.contains(x[i], y[i], 16)) continue;
      const radius = screen.radiusOf(i) + (scene.isGateway[i] ? 5 : 3);
      context.moveTo(x[i] + radius, y[i]);
      context.arc(x[i], y[i], radius, 0, TURN);
    }
    context.strokeStyle = colour;
    context.lineWidth = widthPx;
    context.setLineDash(dashes);
    context.stroke();
  }
  context.setLineDash([]);
}
