import { tick } from 'svelte';
import { acronym } from '../../solver/allocation/criteria';
import type { MapPicture } from '../../solver/exchange/formats/format';
import { boundsOf } from '../../solver/ground/terrain/grid';
import { COVERAGE_VIEWS } from '../../solver/presentation/coverage';
import { MISS_LABEL } from '../../solver/presentation/map-misses';
import { formatDistance, formatDuration } from '../../solver/text/units';
import { coverage } from '../coverage/coverage.svelte';
import { design } from '../design/design.svelte';
import { editor } from '../state/editor.svelte';
import { shift } from '../state/shift.svelte';
import { view } from '../state/view.svelte';
import { terrain } from '../terrain/terrain.svelte';
import { paperPalette } from '../ui/palette';
import { blankCanvas } from '../ui/png';
import { drawBackdrop, gridStepM } from './backdrop';
import { baseMap } from './base/base-map.svelte';
import { camera } from './camera';
import { drawNetwork } from './draw-network';
import { drawKeySymbol, KEY_PX } from './key-symbols';
import { type Viewport, WORLD } from './mercator';
import { meshKey, meshRemarks } from './mesh-key';
import { mapContent } from './map-content.svelte';
import { plannerMap } from './planner-map.svelte';
import { colourKey } from './colour-key';
import { Screen } from './screen';

const RATIO = 2;

/**
 * The map as it is shown, with its scale and its credit, and without selection or controls.
 * A `background` leaves out the network, the areas and the survey.
 */
export function mapPicture(extent: 'all' | 'background' = 'all'): HTMLCanvasElement {
  const { map } = plannerMap;
  map.renderSync();
  const element = map.getViewport() as HTMLElement;
  const [colours, screen, frame] = [paperPalette(), plannerMap.screen(), element.getBoundingClientRect()];
  const { width, height } = screen.viewport;
  const context = blankCanvas(width, height, RATIO, colours.ground);
  drawBackdrop(context, screen.viewport, colours, plannerMap.outlines);
  const layers = extent === 'all' ? 'canvas:not(.redrawn)' : 'canvas:not(.redrawn, .surroundings)';
  for (const canvas of element.querySelectorAll<HTMLCanvasElement>(layers)) {
    const box = canvas.getBoundingClientRect();
    if (canvas.width > 0) context.drawImage(canvas, box.x - frame.x, box.y - frame.y, box.width, box.height);
  }
  if (extent === 'all') drawNetwork(context, new Screen(screen.scene, screen.viewport), colours);

  const plate = (text: string, left: number, wide: number, top = height - 18): void => {
    context.fillStyle = colours.paper;
    context.fillRect(left, top, wide, 18);
    context.fillStyle = colours.ink;
    context.fillText(text, left + wide / 2, top + 9);
  };
  context.textAlign = 'center';
  const scale = element.querySelector('.ol-scale-line-inner') as HTMLElement;
  plate(scale.textContent ?? '', 8, scale.offsetWidth);
  context.fillRect(8, height - 19, scale.offsetWidth, 2);
  const creditPx = context.measureText(plannerMap.credit).width + 12;
  if (plannerMap.credit) plate(plannerMap.credit, width - creditPx, creditPx);
  let left = 0;
  const keys = coverage.colouring?.keys ?? [];
  for (const { label, colour } of keys.length > 0
    ? [{ label: COVERAGE_VIEWS[coverage.colouredBy].name, colour: colours.paper }, ...keys]
    : []) {
    const wide = context.measureText(label).width + 16;
    plate(label, left, wide, 0);
    context.fillStyle = colour;
    context.fillRect(left, 18, wide, 6);
    left += wide;
  }
  // The picture has no legend to say these.
  const { leftOut, scenario, gauge, missed, mesh } = screen.scene;
  const key = screen.isCrowded ? colourKey(screen.scene, true) : undefined;
  const remarks = [
    shift.position > 0 && `After ${formatDuration(shift.timeS)} of the shift`,
    leftOut,
    ...(mesh ? meshRemarks(mesh, acronym((design.preview ?? view).criterion)) : []),
    key ? `${key.label}: ${key.ends.join(' (orange) to ')} (blue)` : scenario !== 'steady' && gauge?.label,
    missed.remarks.length > 0 && `▲ ${MISS_LABEL}: ${missed.remarks.join(', ')}`,
  ];
  (extent === 'all' ? remarks : [])
    .filter((remark) => typeof remark === 'string')
    .forEach((remark, i) =>
      plate(remark, 0, context.measureText(remark).width + 16, (keys.length > 0 ? 24 : 0) + 18 * i),
    );
  let [x, y] = [scale.offsetWidth + 20, height - (plannerMap.credit ? 36 : 18)];
  for (const { symbol, label } of mesh && extent === 'all' ? meshKey(screen.scene) : []) {
    const wide = context.measureText(label).width + 10;
    if (x + KEY_PX.width + wide > width) [x, y] = [scale.offsetWidth + 20, y - 18];
    plate('', x, KEY_PX.width, y);
    drawKeySymbol(context, symbol, colours, x, y + 2);
    plate(label, (x += KEY_PX.width), wide, y);
    x += wide;
  }
  return context.canvas;
}

/** The size at which labels can still be read across a page. */
const PAGE = { width: '800px', height: '420px' };
const PATIENCE_MS = 8000;

function describeBackground(viewport: Viewport): string {
  const { contourM } = plannerMap;
  const stepM = baseMap.source.kind === 'grid' && gridStepM(viewport);
  return [
    stepM && `A square of the grid is ${formatDistance(stepM)} wide.`,
    terrain.files.length > 0 &&
      `Shading shows the relief${contourM ? `, with a contour every ${formatDistance(contourM)}` : ''}, and any amber line is the edge of the terrain.`,
    editor.project.sitePlan && 'The site plan lies under the network.',
    coverage.shown && 'The coverage has its key at the top left.',
  ]
    .filter(Boolean)
    .join(' ');
}

/** The whole network, wherever the user is looking. The map shows it for as long as its tiles take. */
export async function reportPicture(): Promise<Omit<MapPicture, 'credit'>> {
  // The report is of the plan as it stands.
  design.showsBefore = true;
  await coverage.settled();
  const { map } = plannerMap;
  const { style } = map.getTargetElement() as HTMLElement;
  const { center, resolution } = camera.view.getState();
  try {
    Object.assign(style, PAGE);
    map.updateSize();
    plannerMap.fit();
    if (coverage.shown) {
      const { west, south, east, north } = boundsOf(coverage.shown.cells.job.grid);
      camera.fit([...mapContent.scene.project.devices, { lat: south, lon: west }, { lat: north, lon: east }]);
    }
    await new Promise((resolve) => {
      map.once('rendercomplete', resolve);
      map.render();
      setTimeout(resolve, PATIENCE_MS);
    });
    await tick();
    await plannerMap.shaded;
    // The report draws the plan itself, so that it agrees with its key and its tables whatever the window shows.
    const image = mapPicture('background').toDataURL();
    const { viewport } = plannerMap.screen();
    const { width, height } = viewport;
    return {
      image,
      caption: describeBackground(viewport),
      centre: camera.centre(),
      pixelsADegree: WORLD / 360 / camera.resolution(),
      width,
      height,
    };
  } finally {
    Object.assign(style, { width: '', height: '' });
    map.updateSize();
    camera.view.setCenter(center);
    camera.view.setResolution(resolution);
  }
}
