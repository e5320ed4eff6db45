import type { Reach } from '../../solver/planning/reach';
import { reachTag } from '../../solver/presentation/reach';
import { selectionIn } from '../../solver/project/edits/remove';
import type { Formation } from '../../solver/project/edits/tracks';
import type { Area, Device } from '../../solver/project/schema';
import { destination, groundDistanceM, type LatLon } from '../../solver/propagation/geodesy';
import { formatDistance } from '../../solver/text/units';
import type { Palette } from '../ui/palette';
import { type Handle, handlesOf } from './area-handles';
import { type Aimable, drawAimHandle, handlePixel } from './beams';
import { drawHalo } from './draw-network';
import type { Point } from './mercator';
import type { Hit, Screen } from './screen';
import { trackHandles } from './track-gestures';

export interface Marks {
  readonly hover?: Hit;
  readonly box?: readonly [Point, Point];
  /** A link being drawn, or a ruler: each point after the first shows its distance along the line. */
  readonly line: readonly LatLon[];
  /** The area that can be reshaped. */
  readonly area?: Area;
  /** The track that can be reshaped. */
  readonly formation?: Formation;
  /** The antenna that can be aimed. */
  readonly aimable?: Aimable;
  /** The pointer is on its handle, which then shows the bearing. */
  readonly isAiming?: boolean;
}

type Context = CanvasRenderingContext2D;

export function tracePath(context: Context, path: readonly Point[]): void {
  context.beginPath();
  for (const [x, y] of path) context.lineTo(x, y);
}

const tagFont = ({ font }: Palette): string => `11px ${font}`;

function drawTag(context: Context, text: string, [x, y]: Point, colours: Palette): void {
  context.font = tagFont(colours);
  context.textBaseline = 'middle';
  context.textAlign = 'left';
  context.beginPath();
  context.roundRect(x, y - 8, context.measureText(text).width + 10, 16, 4);
  context.fillStyle = colours.accent;
  context.fill();
  context.fillStyle = colours.paper;
  context.fillText(text, x + 5, y + 0.5);
}

function drawLine(context: Context, screen: Screen, line: readonly LatLon[], colours: Palette): void {
  const path = screen.viewport.pathOf(line);
  tracePath(context, path);
  context.lineWidth = 2;
  context.setLineDash([6, 4]);
  context.stroke();
  let totalM = 0;
  path.forEach(([x, y], i) => {
    context.fillStyle = colours.accent;
    context.fillRect(x - 2.5, y - 2.5, 5, 5);
    if (i === 0) return;
    totalM += groundDistanceM(line[i - 1], line[i]);
    // The pointer may still rest on the last point.
    if (Math.hypot(x - path[i - 1][0], y - path[i - 1][1]) > 8)
      drawTag(context, formatDistance(totalM), [x + 10, y - 14], colours);
  });
}

/** How far a device reaches. That of an aimed antenna is a lobe. */
export function drawRing(
  context: Context,
  { viewport }: Screen,
  centre: Device,
  reach: Reach,
  colours: Palette,
): void {
  const [{ bearingDeg = 0 }, { distanceM, offAxisM }] = [centre, reach];
  const stepDeg = offAxisM ? 1 : 3;
  const offAxisDeg = (i: number): number => Math.min(stepDeg * i, 360 - stepDeg * i);
  const pointAt = (i: number): LatLon =>
    destination(centre, bearingDeg + stepDeg * i, offAxisM?.[offAxisDeg(i)] ?? distanceM);
  const [[x, y], ...path] = viewport.pathOf([
    centre,
    ...Array.from({ length: 360 / stepDeg + 1 }, (_, i) => pointAt(i)),
  ]);
  // A ring that lies far outside the view would take long to draw, for nothing.
  if (Math.hypot(path[0][0] - x, path[0][1] - y) > 10 * viewport.width) return;
  tracePath(context, path);
  context.strokeStyle = colours.accent;
  context.lineWidth = 1;
  context.stroke();
  context.font = tagFont(colours);
  const widthPx = context.measureText(reachTag(reach)).width + 10;
  const at = path.findIndex(([x, y]) => viewport.contains(x, y, -24) && viewport.contains(x + widthPx, y));
  if (at >= 0) drawTag(context, reachTag(reach, offAxisDeg(at)), path[at], colours);
}

/** A square on each corner, and a dot where a new one can be drawn out of an edge. */
function drawHandles(context: Context, handles: readonly Handle[], colours: Palette): void {
  context.lineWidth = 1.5;
  context.fillStyle = colours.paper;
  for (const { isNew, pixel } of handles) {
    const [x, y] = pixel;
    context.beginPath();
    if (isNew) context.arc(x, y, 3, 0, 2 * Math.PI);
    else context.rect(x - 4, y - 4, 8, 8);
    context.fill();
    context.stroke();
  }
}

export function drawSketch(
  context: Context,
  screen: Screen,
  { hover, box, line, area, formation, aimable, isAiming }: Marks,
  colours: Palette,
): void {
  if (hover) drawHalo(context, screen, selectionIn(hover.list, [hover.id]), colours.accent, 0.18);
  context.strokeStyle = colours.accent;
  if (box) {
    const [[x1, y1], [x2, y2]] = box;
    context.strokeRect(x1, y1, x2 - x1, y2 - y1);
  }
  if (area) drawHandles(context, handlesOf(area, screen.viewport), colours);
  if (formation) drawHandles(context, trackHandles(formation, screen.viewport), colours);
  if (aimable) drawAimHandle(context, screen, aimable, colours);
  if (isAiming && aimable?.device.bearingDeg !== undefined) {
    const [x, y] = handlePixel(aimable.device, screen.viewport);
    drawTag(context, `${aimable.device.bearingDeg}°`, [x + 10, y - 14], colours);
  }
  drawLine(context, screen, line, colours);
}
