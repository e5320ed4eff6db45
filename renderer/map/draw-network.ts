import type { Selection } from '../../solver/project/edits/remove';
import { indexById } from '../../solver/project/lookup';
import type { Palette } from '../ui/palette';
import { drawLabels } from './draw-labels';
import { gaugeSprite } from './gauges';
import { sampleRamp } from './ramp';
import { MARK, TONE, TONES } from './scene';
import type { Screen, Segment } from './screen';

type Context = CanvasRenderingContext2D;

/** Whether to draw the link between two devices, or given one twice, that device. */
type Part = (from: number, to: number) => boolean;

const TURN = 2 * Math.PI;
const MOST_DOTS = 3000;
const DASHES: Record<number, number[]> = {
  [TONE.off]: [2, 4],
  [TONE.leftOut]: [8, 5],
  [TONE.outOfReach]: [8, 5],
};

function addArrowHead(path: Path2D, { x2, y2, ux, uy }: Segment, long: number, half: number): void {
  path.moveTo(x2, y2);
  path.lineTo(x2 - ux * long - uy * half, y2 - uy * long + ux * half);
  path.lineTo(x2 - ux * long + uy * half, y2 - uy * long - ux * half);
}

/** Links of one tone and width are drawn together, since a change of style costs more than a line. */
function drawLinks(context: Context, screen: Screen, colours: Palette, isDrawn: Part): void {
  const { tone, widthPx, geometry } = screen.scene;
  const batches = new Map<number, { tone: number; width: number; shafts: Path2D; heads: Path2D }>();
  for (let at = 0; at < tone.length; at++) {
    const segment = isDrawn(geometry.from[at], geometry.to[at]) && screen.segment(at);
    if (!segment) continue;
    const width = screen.isDense ? 1 : widthPx[at];
    const key = 100 * tone[at] + width;
    let batch = batches.get(key);
    if (!batch)
      batches.set(key, (batch = { tone: tone[at], width, shafts: new Path2D(), heads: new Path2D() }));
    const headPx = screen.isCrowded ? 0 : Math.min(segment.length, screen.radius + 1.2 * width);
    batch.shafts.moveTo(segment.x1, segment.y1);
    batch.shafts.lineTo(segment.x2 - 0.9 * headPx * segment.ux, segment.y2 - 0.9 * headPx * segment.uy);
    if (headPx > 0) addArrowHead(batch.heads, segment, headPx, 0.35 * screen.radius + 0.7 * width);
  }
  const inks = [
    ...sampleRamp(colours.ramp, TONES),
    colours.muted,
    colours.edge,
    colours.edge,
    colours.muted,
    colours.bad,
  ];
  for (const [, batch] of [...batches].sort(([a], [b]) => a - b)) {
    context.strokeStyle = context.fillStyle = inks[batch.tone];
    context.lineWidth = batch.width;
    context.setLineDash(DASHES[batch.tone] ?? []);
    context.stroke(batch.shafts);
    context.fill(batch.heads);
  }
  context.setLineDash([]);
}

function drawGauges(context: Context, { radius, scene, visible, x, y }: Screen, colours: Palette): void {
  const ratio = context.getTransform().a;
  context.save();
  context.resetTransform();
  for (const i of visible) {
    const sprite = gaugeSprite(radius, scene.mark[i], scene.charge[i], ratio, colours);
    context.drawImage(
      sprite,
      Math.round(x[i] * ratio) - sprite.width / 2,
      Math.round(y[i] * ratio) - sprite.height / 2,
    );
  }
  context.restore();
}

/** In a crowd, the links lie on top, and a device that has one needs no dot of its own. */
function drawDots(
  context: Context,
  { radius, scene, visible, x, y }: Screen,
  colours: Palette,
  isDrawn: Part,
): void {
  const { from, to } = scene.geometry;
  const linked = new Uint8Array(x.length);
  if (visible.length > MOST_DOTS)
    for (let at = 0; at < from.length; at++) linked[from[at]] = linked[to[at]] = 1;
  const side = Math.round(1.4 * radius);
  for (const isOff of [true, false]) {
    context.fillStyle = isOff ? colours.edge : colours.muted;
    for (const i of visible) {
      if (!linked[i] && isDrawn(i, i) && (scene.mark[i] === MARK.off) === isOff)
        context.fillRect(Math.round(x[i] - side / 2), Math.round(y[i] - side / 2), side, side);
    }
  }
}

/** A dashed ring around each device whose traffic has no route, and a whole one around each that stands out. */
function drawRings(context: Context, { radius, scene, viewport, x, y }: Screen, colours: Palette): void {
  const ringed = (kind: string): number[] => [...scene.ringed].flatMap(([i, own]) => (own === kind ? i : []));
  const isSmall = radius < 4;
  const rings = [
    [ringed('new'), colours.accent, 3, []],
    [ringed('weak'), colours.warn, isSmall ? 1 : 3, []],
    [scene.stranded, colours.bad, isSmall ? 1 : 2, isSmall ? [] : [4, 3]],
  ] as const;
  for (const [positions, colour, widthPx, dashes] of rings) {
    context.beginPath();
    for (const i of positions) {
      if (!viewport.contains(x[i], y[i], 16)) continue;
      context.moveTo(x[i] + radius + 3, y[i]);
      context.arc(x[i], y[i], radius + 3, 0, TURN);
    }
    context.strokeStyle = colour;
    context.lineWidth = widthPx;
    context.setLineDash(dashes);
    context.stroke();
  }
  context.setLineDash([]);
}

function positionsOf({ scene }: Screen, selection: Selection, list: 'devices' | 'links'): number[] {
  const index = indexById(scene.project[list]);
  return [...selection[list]].flatMap((id) => index.get(id) ?? []);
}

/** Around the items of `selection`. */
export function drawHalo(
  context: Context,
  screen: Screen,
  selection: Selection,
  colour: string,
  alpha: number,
): void {
  context.save();
  context.globalAlpha = alpha;
  context.strokeStyle = context.fillStyle = colour;
  context.lineCap = 'round';
  for (const at of positionsOf(screen, selection, 'links')) {
    const segment = screen.segment(at);
    if (!segment) continue;
    context.lineWidth = screen.scene.widthPx[at] + screen.radius;
    context.beginPath();
    context.moveTo(segment.x1, segment.y1);
    context.lineTo(segment.x2, segment.y2);
    context.stroke();
  }
  for (const i of positionsOf(screen, selection, 'devices')) {
    if (!screen.viewport.contains(screen.x[i], screen.y[i], 16)) continue;
    context.beginPath();
    context.arc(screen.x[i], screen.y[i], screen.radius + 5, 0, TURN);
    context.fill();
  }
  context.restore();
}

/** What stands still during a drag, where `drawNetwork` is given the rest. */
export function drawStill(context: Context, screen: Screen, colours: Palette, moving: Uint8Array): void {
  const isStill: Part = (from, to) => !moving[from] && !moving[to];
  drawDots(context, screen, colours, isStill);
  drawLinks(context, screen, colours, isStill);
}

/** `moving` is by device. With it, only those devices and their links are drawn, under all rings and labels. */
export function drawNetwork(
  context: Context,
  screen: Screen,
  selection: Selection,
  colours: Palette,
  moving?: Uint8Array,
): void {
  const isDrawn: Part = (from, to) => !moving || moving[from] + moving[to] > 0;
  drawHalo(context, screen, selection, colours.accent, 0.4);
  if (screen.isCrowded) drawDots(context, screen, colours, isDrawn);
  drawLinks(context, screen, colours, isDrawn);
  if (!screen.isCrowded) drawGauges(context, screen, colours);
  drawRings(context, screen, colours);
  drawLabels(
    context,
    screen,
    { devices: positionsOf(screen, selection, 'devices'), links: positionsOf(screen, selection, 'links') },
    colours,
  );
}
