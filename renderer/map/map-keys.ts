import { editor } from '../state/editor.svelte';
import { shift } from '../state/shift.svelte';
import { view } from '../state/view.svelte';
import { areaMovedBy } from './area-gestures';
import { camera } from './camera';
import { closeArea, linkAt, measureTo, movedBy, placeDevice } from './gestures';
import type { Point } from './mercator';
import { sketch } from './sketch.svelte';
import { finishTrack } from './track-gestures';

const DIRECTIONS: Record<string, [east: number, north: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
const STEP_PX = { pan: 48, move: 10, fine: 1 };

/** A key that is held down moves in one undo step. */
let held = Symbol();

/** What the pointer does on the map, by keyboard. */
export function handleMapKey(event: KeyboardEvent): void {
  const direction = DIRECTIONS[event.key];
  if (
    event.ctrlKey ||
    event.metaKey ||
    event.altKey ||
    view.dragging ||
    !(direction || event.key === 'Enter')
  )
    return;
  event.preventDefault();
  // Enter ends an area or a track that is drawn by pointer, or whose last corner is at the centre already.
  const isDrawn =
    view.cursor ||
    String(Object.values(sketch.ruler.at(-1) ?? {})) === String(Object.values(camera.centre()));
  view.cursor = undefined;
  if (!direction) {
    if (view.tool === 'device') placeDevice(camera.centre());
    if (view.tool === 'ruler') measureTo(camera.centre());
    if (view.tool === 'area' && !isDrawn) measureTo(camera.centre());
    else if (view.tool === 'area' && sketch.ruler.length > 2) closeArea();
    if (view.tool === 'track' && !isDrawn) measureTo(camera.centre());
    else if (view.tool === 'track') finishTrack();
    if (view.tool === 'link') linkAt(editor.devices[0]?.id);
    return;
  }
  const { area, devices } = editor;
  const moves = view.tool === 'select' && (area !== undefined || devices.length > 0);
  const [east, north] = direction.map(
    (unit) => unit * STEP_PX[event.shiftKey ? 'fine' : moves ? 'move' : 'pan'],
  );
  if (!moves) return camera.panBy(east, north);
  if (!event.repeat) held = Symbol();
  const step: Point = [east * camera.resolution(), north * camera.resolution()];
  if (area) return editor.edit('Move Area', (project) => areaMovedBy(project, area, step), held);
  editor.edit('Move', (project) => movedBy(project, devices, step), held);
  camera.reveal(shift.placeOf(editor.devices[0]));
}
