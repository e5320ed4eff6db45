// The beams of aimed antennas, and the handle by which the selected one is aimed. A beam shows a direction and a width, and no range.
import { typeOf } from '../../solver/project/lookup';
import type { Device, Project } from '../../solver/project/schema';
import type { Palette } from '../ui/palette';
import type { Point, Viewport } from './mercator';
import type { Screen } from './screen';

/** A device of a directional type. */
export interface Aimable {
  readonly device: Device;
  readonly beamDeg: number;
}

const RADIANS = Math.PI / 180;
const [HANDLE_PX, REACH_PX] = [64, 9];
/** In radii of a device, and at least so long. */
const [BEAM_RADII, LEAST_BEAM_PX] = [5, 20];

export function aimableOf(project: Project, device: Device): Aimable | undefined {
  const { beamDeg } = typeOf(project, device);
  return beamDeg === undefined ? undefined : { device, beamDeg };
}

/** The map keeps angles, and has north at the top. Until the antenna has a bearing, its handle waits there. */
export function handlePixel(device: Device, viewport: Viewport): Point {
  const [[x, y], radians] = [viewport.pixelOf(device), RADIANS * (device.bearingDeg ?? 0)];
  return [x + HANDLE_PX * Math.sin(radians), y - HANDLE_PX * Math.cos(radians)];
}

export function isOnHandle(device: Device, viewport: Viewport, [x, y]: Point): boolean {
  const [handleX, handleY] = handlePixel(device, viewport);
  return Math.hypot(x - handleX, y - handleY) <= REACH_PX;
}

/** In whole degrees, from 0 to 359. */
export function bearingTo(device: Device, viewport: Viewport, [x, y]: Point): number {
  const [fromX, fromY] = viewport.pixelOf(device);
  return (Math.round(Math.atan2(x - fromX, fromY - y) / RADIANS) + 360) % 360;
}

function traceWedge(
  context: CanvasRenderingContext2D,
  [x, y]: Point,
  { device, beamDeg }: Aimable,
  lengthPx: number,
): void {
  const [axis, half] = [RADIANS * ((device.bearingDeg ?? 0) - 90), (RADIANS * beamDeg) / 2];
  context.moveTo(x, y);
  context.arc(x, y, lengthPx, axis - half, axis + half);
  context.closePath();
}

export function drawBeams(context: CanvasRenderingContext2D, screen: Screen, colours: Palette): void {
  const { project } = screen.scene;
  const lengthPx = Math.max(LEAST_BEAM_PX, BEAM_RADII * screen.radius);
  context.save();
  context.beginPath();
  for (const i of screen.visible) {
    const device = project.devices[i];
    const aimed = device.bearingDeg !== undefined && device.enabled !== false && aimableOf(project, device);
    if (aimed) traceWedge(context, [screen.x[i], screen.y[i]], aimed, lengthPx);
  }
  context.fillStyle = context.strokeStyle = colours.ink;
  context.lineWidth = 1;
  context.globalAlpha = 0.12;
  context.fill();
  context.globalAlpha = 0.5;
  context.stroke();
  context.restore();
}

/** It is dashed and hollow while the antenna has no bearing. */
export function drawAimHandle(
  context: CanvasRenderingContext2D,
  { viewport }: Screen,
  aimable: Aimable,
  colours: Palette,
): void {
  const isAimed = aimable.device.bearingDeg !== undefined;
  context.save();
  context.strokeStyle = colours.accent;
  context.lineWidth = 1.5;
  context.setLineDash(isAimed ? [] : [3, 3]);
  context.beginPath();
  traceWedge(context, viewport.pixelOf(aimable.device), aimable, HANDLE_PX);
  context.stroke();
  context.setLineDash([]);
  context.beginPath();
  context.arc(...handlePixel(aimable.device, viewport), 5.5, 0, 2 * Math.PI);
  context.fillStyle = isAimed ? colours.accent : colours.paper;
  context.fill();
  context.stroke();
  context.restore();
}
