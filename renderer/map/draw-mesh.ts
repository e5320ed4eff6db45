// A mesh on the map: who hears whom, the nodes, and a message that spreads.
import { type Pair, PAIR_DASHES, PAIR_KINDS, type PairKind } from '../../solver/presentation/map-hearing';
import { isRouter, roleOf } from '../../solver/project/mesh';
import type { Palette } from '../ui/palette';
import { stamping } from './draw-devices';
import { Arrows } from './draw-links';
import { DOT, hopTone, MARK, TONE } from './looks';
import type { Point } from './mercator';
import type { SceneMesh, SceneSpread } from './scene-mesh';
import type { Screen, Segment } from './screen';

type Context = CanvasRenderingContext2D;

export const BADGE_PX = 6.5;
/** With more arrows than this, their numbers would hide them. */
const MOST_BADGES = 120;

/** Lines of one kind of pair. One that is heard one way only has an arrowhead halfway. */
export function drawPairLines(
  context: Context,
  kind: PairKind,
  segments: Iterable<Segment>,
  colour: string,
  widthPx = 1,
): void {
  const [lines, heads] = [new Path2D(), new Path2D()];
  for (const { x1, y1, x2, y2, ux, uy, length } of segments) {
    lines.moveTo(x1, y1);
    lines.lineTo(x2, y2);
    if (kind !== 'oneWay' || length < 16) continue;
    const [x, y] = [(x1 + x2) / 2, (y1 + y2) / 2];
    heads.moveTo(x + 4 * ux, y + 4 * uy);
    heads.lineTo(x - 4 * ux - 3.2 * uy, y - 4 * uy + 3.2 * ux);
    heads.lineTo(x - 4 * ux + 3.2 * uy, y - 4 * uy - 3.2 * ux);
  }
  Object.assign(context, { strokeStyle: colour, fillStyle: colour, lineWidth: widthPx });
  context.setLineDash(PAIR_DASHES[kind]);
  context.stroke(lines);
  context.setLineDash([]);
  context.fill(heads);
}

function drawPairs(
  context: Context,
  screen: Screen,
  pairs: readonly Pair[],
  colour: string,
  widthPx?: number,
): void {
  function* segmentsOf(kind: PairKind): Iterable<Segment> {
    for (const pair of pairs) {
      const segment = pair.kind === kind && screen.between(pair.from, pair.to);
      if (segment) yield segment;
    }
  }
  for (const kind of Object.keys(PAIR_KINDS) as PairKind[])
    drawPairLines(context, kind, segmentsOf(kind), colour, widthPx);
}

/** The lines fade as they grow in number, and further behind what is selected. */
export function drawHearing(
  context: Context,
  screen: Screen,
  { lines, neighbours, spread }: SceneMesh,
  colours: Palette,
): void {
  if (!lines) return;
  const alpha = Math.max(0.42, Math.min(0.75, 5 / Math.sqrt(lines.drawn.length)));
  context.globalAlpha = spread ? 0.14 : neighbours ? alpha / 2 : alpha;
  drawPairs(context, screen, lines.drawn, colours.muted);
  const isDense = (neighbours?.pairs.length ?? 0) > 60;
  context.globalAlpha = isDense ? 0.5 : 1;
  if (neighbours) drawPairs(context, screen, neighbours.pairs, colours.accent, isDense ? 1 : 1.6);
  context.globalAlpha = 1;
}

/** Where the arrows of a message have room for their numbers. */
export function hopBadges(screen: Screen): { readonly pixel: Point; readonly hop: number }[] {
  const badges: { pixel: Point; hop: number }[] = [];
  for (const { from, to, hop } of screen.scene.mesh?.spread?.arrows ?? []) {
    const segment = screen.between(from, to);
    if (!segment || segment.length < 5 * BADGE_PX) continue;
    const { x1, y1, x2, y2 } = segment;
    const pixel: Point = [0.4 * x1 + 0.6 * x2, 0.4 * y1 + 0.6 * y2];
    const isClear = ({ pixel: [x, y] }: { pixel: Point }): boolean =>
      Math.hypot(x - pixel[0], y - pixel[1]) > (screen.isCrowded ? 8 : 2.2) * BADGE_PX;
    if (
      screen.viewport.contains(...pixel, 0) &&
      badges.every(isClear) &&
      badges.push({ pixel, hop }) >= MOST_BADGES
    )
      break;
  }
  return badges;
}

export function drawSpread(
  context: Context,
  screen: Screen,
  { arrows }: SceneSpread,
  colours: Palette,
): void {
  const batches = new Map<number, Arrows>();
  for (const { from, to, hop } of arrows) {
    const segment = screen.between(from, to);
    if (!batches.has(hop)) batches.set(hop, new Arrows(hopTone(hop), screen.isCrowded ? 1 : 1.8, false));
    if (segment) batches.get(hop)?.add(segment, screen.isCrowded ? 0 : screen.radius);
  }
  for (const batch of batches.values()) batch.draw(context, colours);
  stamping(context, colours, (sprites, stamp) => {
    for (const { pixel, hop } of hopBadges(screen)) stamp(sprites.hop(BADGE_PX, hop), ...pixel);
  });
}

/** Routers lie on top, and keep a size that shows in a crowd. */
export function drawNodes(context: Context, screen: Screen, { spread }: SceneMesh, colours: Palette): void {
  const { visible, isCrowded, scene, x, y } = screen;
  const {
    project: { devices },
    dots,
    mark,
    misses,
  } = scene;
  const radiusOf = (i: number): number => screen.radiusOf(i);
  stamping(context, colours, (sprites, stamp) => {
    const stampMisses = (): void => {
      for (const i of visible.filter((own) => misses[own])) {
        const triangle = sprites.dot(isCrowded ? 1 : radiusOf(i) / 2 - 0.5, DOT.misses, TONE.outOfReach);
        const offset = 0.9 * radiusOf(i) + Number(isCrowded);
        stamp(triangle, x[i] + offset, y[i] - offset);
      }
    };
    // In a crowd, the triangles would hide the colours.
    if (isCrowded) stampMisses();
    for (const onTop of [false, true])
      for (const i of visible)
        if (isRouter(devices[i]) === onTop)
          stamp(
            sprites.node(radiusOf(i), roleOf(devices[i]), dots.tone[i], mark[i] === MARK.firstEmpty),
            x[i],
            y[i],
          );
    if (!isCrowded) stampMisses();
    for (const i of screen.gateways)
      stamp(sprites.gateway(6, mark[i] === MARK.off), x[i] + radiusOf(i) + 1, y[i] + radiusOf(i) + 1);
    for (const i of spread?.repeaters ?? []) stamp(sprites.ring(radiusOf(i) + 3), x[i], y[i]);
    for (const i of spread?.missed ?? [])
      stamp(sprites.dot(radiusOf(i) / 2 - 1, DOT.cutOff, TONE.outOfReach), x[i], y[i]);
  });
}
