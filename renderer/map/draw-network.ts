import type { Selection } from '../../solver/project/edits/remove';
import type { Palette } from '../ui/palette';
import { drawDots, drawRings, drawSymbols } from './draw-devices';
import { drawBeams } from './beams';
import { drawLabels } from './draw-labels';
import { drawLinks } from './draw-links';
import { drawHearing, drawNodes, drawSpread } from './draw-mesh';
import { drawGroups } from './draw-teams';
import { positionsOf, type Screen } from './screen';

type Context = CanvasRenderingContext2D;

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
  for (const at of positionsOf(screen.scene, selection, 'links')) {
    const segment = screen.segment(at);
    if (!segment) continue;
    context.lineWidth = screen.scene.widthPx[at] + screen.radius;
    context.beginPath();
    context.moveTo(segment.x1, segment.y1);
    context.lineTo(segment.x2, segment.y2);
    context.stroke();
  }
  for (const i of positionsOf(screen.scene, selection, 'devices')) {
    if (!screen.viewport.contains(screen.x[i], screen.y[i], 16)) continue;
    context.beginPath();
    context.arc(
      screen.x[i],
      screen.y[i],
      screen.radiusOf(i) + (screen.scene.isGateway[i] ? 7 : 5),
      0,
      2 * Math.PI,
    );
    context.fill();
  }
  context.restore();
}

/** With `isOverStill`, a crowd's still layer holds all dots and links but those of the selection. */
export function drawNetwork(context: Context, screen: Screen, colours: Palette, isOverStill = false): void {
  const { selection, visible, lit } = screen;
  const { mesh } = screen.scene;
  drawGroups(context, screen);
  drawBeams(context, screen, colours);
  if (mesh) drawHearing(context, screen, mesh, colours);
  drawHalo(context, screen, selection, colours.accent, 0.4);
  drawLinks(context, screen, colours, (at) => !isOverStill || screen.isLit(at));
  if (mesh) {
    if (mesh.spread) drawSpread(context, screen, mesh.spread, colours);
    drawNodes(context, screen, mesh, colours);
  } else {
    if (screen.isCrowded)
      drawDots(context, screen, colours, isOverStill ? visible.filter((i) => lit[i]) : visible);
    drawSymbols(context, screen, colours);
  }
  drawRings(context, screen, colours);
  drawLabels(context, screen, colours);
}
