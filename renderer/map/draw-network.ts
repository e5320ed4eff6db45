import type { Selection } from '../../solver/project/edits/remove';
import { indexById } from '../../solver/project/lookup';
import type { Palette } from '../ui/palette';
import { drawLabels } from './draw-labels';
import { sampleRamp } from './ramp';
import { MARK, TONE, TONES } from './scene';
import type { Screen, Segment } from './screen';

type Context = CanvasRenderingContext2D;

const TURN = 2 * Math.PI;
/** A device smaller than this is a plain dot. */
const LEAST_GAUGE_PX = 4;
const DASHES: Record<number, number[]> = { [TONE.off]: [2, 4], [TONE.outOfReach]: [8, 5] };

function addArrowHead(path: Path2D, { x2, y2, ux, uy }: Segment, long: number, half: number): void {
  path.moveTo(x2, y2);
  path.lineTo(x2 - ux * long - uy * half, y2 - uy * long + ux * half);
  path.lineTo(x2 - ux * long + uy * half, y2 - uy * long - ux * half);
}

/** Links of one tone and width are drawn together, since a change of style costs more than a line. */
function drawLinks(context: Context, screen: Screen, colours: Palette): void {
  const { tone, widthPx } = screen.scene;
  const batches = new Map<number, { tone: number; width: number; shafts: Path2D; heads: Path2D }>();
  for (let at = 0; at < tone.length; at++) {
    const segment = screen.segment(at);
    if (!segment) continue;
    const width = widthPx[at];
    const key = 100 * tone[at] + width;
    let batch = batches.get(key);
    if (!batch)
      batches.set(key, (batch = { tone: tone[at], width, shafts: new Path2D(), heads: new Path2D() }));
    const headPx = screen.radius < LEAST_GAUGE_PX ? 0 : Math.min(segment.length, screen.radius + 1.2 * width);
    batch.shafts.moveTo(segment.x1, segment.y1);
    batch.shafts.lineTo(segment.x2 - 0.9 * headPx * segment.ux, segment.y2 - 0.9 * headPx * segment.uy);
    if (headPx > 0) addArrowHead(batch.heads, segment, headPx, 0.35 * screen.radius + 0.7 * width);
  }
  const inks = [...sampleRamp(colours.ramp, TONES), colours.muted, colours.edge, colours.bad];
  for (const [, batch] of [...batches].sort(([a], [b]) => a - b)) {
    context.strokeStyle = context.fillStyle = inks[batch.tone];
    context.lineWidth = batch.width;
    context.setLineDash(DASHES[batch.tone] ?? []);
    context.stroke(batch.shafts);
    context.fill(batch.heads);
  }
  context.setLineDash([]);
}

/** A disc whose slice is the charge left, or a square for a device on mains. */
function drawGauge(context: Context, screen: Screen, i: number, colours: Palette): void {
  const { radius, scene } = screen;
  const [x, y, mark] = [screen.x[i], screen.y[i], scene.mark[i]];
  const ink = mark === MARK.off ? colours.edge : mark === MARK.firstEmpty ? colours.bad : colours.ink;
  const side = 0.85 * radius;
  context.beginPath();
  if (mark === MARK.mains) context.rect(x - side, y - side, 2 * side, 2 * side);
  else context.arc(x, y, radius - 0.5, 0, TURN);
  context.fillStyle = colours.paper;
  context.strokeStyle = ink;
  context.lineWidth = mark === MARK.firstEmpty ? 2.5 : 1.3;
  context.fill();
  context.stroke();
  if (mark === MARK.mains) {
    context.fillStyle = ink;
    context.fillRect(x - side / 2, y - side / 2, side, side);
  } else if (scene.charge[i] > 0) {
    context.beginPath();
    context.moveTo(x, y);
    context.arc(x, y, radius - 2.2, -TURN / 4, TURN * (scene.charge[i] - 1 / 4));
    context.fillStyle = colours.good;
    context.fill();
  }
}

function drawDevices(context: Context, screen: Screen, colours: Palette): void {
  const { radius, scene } = screen;
  context.fillStyle = colours.ink;
  for (const i of screen.visible) {
    if (radius >= LEAST_GAUGE_PX) {
      drawGauge(context, screen, i, colours);
    } else if (scene.mark[i] !== MARK.off) {
      context.fillRect(
        Math.round(screen.x[i] - radius),
        Math.round(screen.y[i] - radius),
        2 * radius,
        2 * radius,
      );
    } else {
      context.clearRect(screen.x[i] - radius, screen.y[i] - radius, 2 * radius, 2 * radius);
      context.strokeStyle = colours.edge;
      context.strokeRect(screen.x[i] - radius, screen.y[i] - radius, 2 * radius, 2 * radius);
    }
  }
}

function positionsOf({ scene }: Screen, selection: Selection, list: keyof Selection): number[] {
  const index = indexById(scene.project[list]);
  return [...selection[list]].flatMap((id) => index.get(id) ?? []);
}

/** A halo behind the items of `selection`. */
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

export function drawNetwork(context: Context, screen: Screen, selection: Selection, colours: Palette): void {
  drawHalo(context, screen, selection, colours.accent, 0.4);
  drawLinks(context, screen, colours);
  drawDevices(context, screen, colours);
  drawLabels(
    context,
    screen,
    { devices: positionsOf(screen, selection, 'devices'), links: positionsOf(screen, selection, 'links') },
    colours,
  );
}
