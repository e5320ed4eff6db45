// Woods, buildings and a survey, as the map draws and picks them.
import { clamp, squaredSegmentDistance } from 'ol/math.js';
import { AREA_COLOURS } from '../../solver/presentation/map-key';
import type { Area, Survey } from '../../solver/project/schema';
import { wrapLongitude } from '../../solver/propagation/geodesy';
import { obstaclesIn } from '../../solver/propagation/obstacles';
import type { Palette } from '../ui/palette';
import { fromMercator, type Point, type Viewport } from './mercator';
import { sampleRamp } from './ramp';

const REACH_PX = 5;
const TONES = 16;

function areasIn(areas: readonly Area[], { centre, resolution, width, height }: Viewport): Area[] {
  if (areas.length === 0) return [];
  const [low, high] = [-0.5, 0.5].map((part) =>
    fromMercator([centre[0] + part * width * resolution, centre[1] + part * height * resolution]),
  );
  const [west, east] = [wrapLongitude(low.lon), wrapLongitude(low.lon) + high.lon - low.lon];
  return obstaclesIn(areas, east > 180 ? -180 : west, low.lat, east, high.lat);
}

const ringsOf = ({ rings }: Area, viewport: Viewport): Point[][] =>
  rings.map((ring) => viewport.pathOf([...ring, ring[0]].map(([lon, lat]) => ({ lat, lon }))));

/** By its edge, since a click inside a wood is as likely meant for the map. */
export function areaAt(areas: readonly Area[], viewport: Viewport, [x, y]: Point): Area | undefined {
  return areasIn(areas, viewport).find((area) =>
    ringsOf(area, viewport).some((ring) =>
      ring.some((end, i) => i > 0 && squaredSegmentDistance(x, y, ...ring[i - 1], ...end) <= REACH_PX ** 2),
    ),
  );
}

export function drawAreas(
  context: CanvasRenderingContext2D,
  viewport: Viewport,
  areas: readonly Area[],
  selected: Area | undefined,
  colours: Palette,
): void {
  for (const area of areasIn(areas, viewport)) {
    context.beginPath();
    for (const ring of ringsOf(area, viewport)) {
      context.moveTo(...ring[0]);
      for (const corner of ring) context.lineTo(...corner);
    }
    context.fillStyle = `${AREA_COLOURS[area.kind]}55`;
    context.fill('evenodd');
    context.strokeStyle = area === selected ? colours.accent : AREA_COLOURS[area.kind];
    context.lineWidth = area === selected ? 3 : 1;
    context.stroke();
  }
}

/** The ends of the scale, in dBm. A few packets from beside the receiver must not take all its colours. */
export function levelsOf({ points }: Survey): number[] {
  const levels = Float64Array.from(points, (point) => point[4]).sort();
  return [0.02, 0.98].map((part) => levels[Math.floor(part * levels.length)]);
}

export function drawSurvey(
  context: CanvasRenderingContext2D,
  viewport: Viewport,
  survey: Survey,
  colours: Palette,
): void {
  const [low, high] = levelsOf(survey);
  const tones = sampleRamp(colours.ramp, TONES);
  for (const [lat, lon, , , levelDbm] of survey.points) {
    const [x, y] = viewport.pixelOf({ lat, lon });
    context.fillStyle = tones[Math.round((TONES - 1) * clamp((levelDbm - low) / (high - low) || 0, 0, 1))];
    context.fillRect(x - 2.5, y - 2.5, 5, 5);
  }
}
