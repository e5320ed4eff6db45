import type { Palette } from '../ui/palette';
import { fromMercator, type Viewport, WORLD } from './mercator';
import type { Outline } from './outlines';

/** Closer than this many metres a pixel, a coast drawn for a world map would mislead. */
export const OUTLINE_RESOLUTION = 150;
/** Farther than this, no one scale holds over the whole view. */
const GRID_RESOLUTION = 1000;
const LEAST_CELL_PX = 48;

/** Ground metres a Mercator unit. The latitude is rounded so that the grid holds still under a pan. */
function groundScale({ centre }: Pick<Viewport, 'centre'>): number {
  return Math.cos((Math.round(4 * fromMercator(centre).lat) * Math.PI) / 720) || 1e-3;
}

/** The side of a grid square in metres: 1, 2 or 5 times a power of ten. */
export function gridStepM(viewport: Pick<Viewport, 'centre' | 'resolution'>): number | undefined {
  if (viewport.resolution > GRID_RESOLUTION) return undefined;
  const least = LEAST_CELL_PX * viewport.resolution * groundScale(viewport);
  const decade = 10 ** Math.floor(Math.log10(least));
  return [1, 2, 5, 10].map((factor) => factor * decade).find((step) => step >= least);
}

function drawGrid(context: CanvasRenderingContext2D, viewport: Viewport, colours: Palette): void {
  const stepM = gridStepM(viewport);
  if (!stepM) return;
  const { centre, resolution, width, height } = viewport;
  const stepPx = stepM / groundScale(viewport) / resolution;
  const first = (pixel: number): number => pixel - stepPx * Math.floor(pixel / stepPx);
  context.fillStyle = colours.grid;
  for (let x = first(width / 2 - centre[0] / resolution); x < width; x += stepPx)
    context.fillRect(Math.round(x), 0, 1, height);
  for (let y = first(height / 2 + centre[1] / resolution); y < height; y += stepPx)
    context.fillRect(0, Math.round(y), width, 1);
}

function drawLand(
  context: CanvasRenderingContext2D,
  viewport: Viewport,
  colours: Palette,
  outlines: readonly Outline[],
): void {
  const { centre, resolution, width, height } = viewport;
  const [halfWide, halfHigh] = [(width * resolution) / 2, (height * resolution) / 2];
  context.fillStyle = colours.ground;
  context.strokeStyle = colours.edge;
  context.lineWidth = 0.6 * resolution;
  for (const { path, extent } of outlines) {
    const [west, south, east, north] = extent;
    if (north < centre[1] - halfHigh || south > centre[1] + halfHigh || east - west < resolution) continue;
    const firstCopy = Math.ceil((centre[0] - halfWide - east) / WORLD);
    for (let shift = firstCopy * WORLD; west + shift < centre[0] + halfWide; shift += WORLD) {
      context.save();
      context.translate(width / 2 + (shift - centre[0]) / resolution, height / 2 + centre[1] / resolution);
      context.scale(1 / resolution, -1 / resolution);
      context.fill(path);
      context.stroke(path);
      context.restore();
    }
  }
}

/** The map that needs no network: a metric grid, over countries when they are far enough to make sense. */
export function drawBackdrop(
  context: CanvasRenderingContext2D,
  viewport: Viewport,
  colours: Palette,
  outlines?: readonly Outline[],
): void {
  const showsLand = outlines && viewport.resolution > OUTLINE_RESOLUTION;
  context.fillStyle = showsLand ? colours.sea : colours.ground;
  context.fillRect(0, 0, viewport.width, viewport.height);
  if (showsLand) drawLand(context, viewport, colours, outlines);
  drawGrid(context, viewport, colours);
}
