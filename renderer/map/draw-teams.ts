// Talk groups and tracks, as the map draws and picks them.
import { squaredSegmentDistance } from 'ol/math.js';
import {
  GROUP_COLOUR,
  outlineOf,
  type ShownGroup,
  type ShownTrack,
} from '../../solver/presentation/map-teams';
import { indexById } from '../../solver/project/lookup';
import type { Palette } from '../ui/palette';
import type { Point, Viewport } from './mercator';
import type { Screen } from './screen';

type Context = CanvasRenderingContext2D;

const REACH_PX = 5;

export interface GroupShape extends ShownGroup {
  /** The positions of its members in the project. */
  readonly positions: readonly number[];
  /** The shape is all that lies within `padPx` of this outline. */
  readonly outline: readonly Point[];
  readonly padPx: number;
}

export function groupShapes({ scene, x, y, radius }: Screen): GroupShape[] {
  const index = scene.groups.length > 0 ? indexById(scene.project.devices) : undefined;
  return scene.groups.flatMap((group) => {
    const positions = group.members.map((id) => index?.get(id) as number);
    const outline = outlineOf(positions.map((at): Point => [x[at], y[at]]));
    return outline.length > 0 ? { ...group, positions, outline, padPx: radius + 6 } : [];
  });
}

function lineThrough(points: readonly Point[], into = new Path2D()): Path2D {
  into.moveTo(...points[0]);
  for (const point of points) into.lineTo(...point);
  return into;
}

/** The outline, widened by `padPx` with round corners. */
function roundedPath({ outline, padPx }: GroupShape): Path2D {
  const path = new Path2D();
  const outwards = (a: Point, b: Point): number => Math.atan2(b[1] - a[1], b[0] - a[0]) - Math.PI / 2;
  const isPoint = outline.every(([x, y]) => x === outline[0][0] && y === outline[0][1]);
  if (isPoint) path.arc(...outline[0], padPx, 0, 2 * Math.PI);
  else
    outline.forEach((corner, i) =>
      path.arc(
        ...corner,
        padPx,
        outwards(outline.at(i - 1) as Point, corner),
        outwards(corner, outline[(i + 1) % outline.length]),
      ),
    );
  path.closePath();
  return path;
}

export function drawGroups(context: Context, screen: Screen): void {
  Object.assign(context, { fillStyle: `${GROUP_COLOUR}38`, strokeStyle: GROUP_COLOUR, lineWidth: 1.2 });
  for (const shape of screen.groups) {
    const path = roundedPath(shape);
    context.fill(path);
    context.stroke(path);
  }
}

const isNear = ([x, y]: Point, line: readonly Point[], reachPx: number): boolean =>
  line.some((end, i) => squaredSegmentDistance(x, y, ...line[Math.max(0, i - 1)], ...end) <= reachPx ** 2);

export function groupAt({ groups }: Screen, pixel: Point): GroupShape | undefined {
  const isInside = ({ outline }: GroupShape): boolean =>
    outline.length > 2 &&
    outline.every(([x, y], i) => {
      const [nextX, nextY] = outline[(i + 1) % outline.length];
      return (nextX - x) * (pixel[1] - y) >= (nextY - y) * (pixel[0] - x);
    });
  return groups.find(
    (shape) => isNear(pixel, [...shape.outline, shape.outline[0]], shape.padPx) || isInside(shape),
  );
}

export const trackAt = (
  tracks: readonly ShownTrack[],
  viewport: Viewport,
  pixel: Point,
): ShownTrack | undefined => tracks.find(({ places }) => isNear(pixel, viewport.pathOf(places), REACH_PX));

export function drawTracks(
  context: Context,
  viewport: Viewport,
  tracks: readonly ShownTrack[],
  selected: ReadonlySet<string>,
  colours: Palette,
): void {
  const [plain, lit, away] = [new Path2D(), new Path2D(), new Path2D()];
  for (const { id, places, away: stretches } of tracks) {
    lineThrough(viewport.pathOf(places), selected.has(id) ? lit : plain);
    for (const stretch of stretches) {
      const path = viewport.pathOf(stretch);
      // A device that waits while it is out of touch still leaves a dot.
      lineThrough([...path, [path[path.length - 1][0] + 0.1, path[path.length - 1][1]]], away);
    }
  }
  Object.assign(context, { lineJoin: 'round', lineCap: 'round' });
  for (const [path, strokeStyle, lineWidth, globalAlpha] of [
    [plain, colours.ink, 1, 0.4],
    [lit, colours.accent, 1.5, 1],
    [away, colours.bad, 3.5, 1],
  ] as const)
    Object.assign(context, { strokeStyle, lineWidth, globalAlpha }).stroke(path);
}
