// Moving and reshaping the selected area.
import { cornersOf, moveArea, removeCorner, setCorner } from '../../solver/project/edits/areas';
import type { Area, Project } from '../../solver/project/schema';
import { editor } from '../state/editor.svelte';
import { type Handle, handlesOf, isOnArea, nearestHandle } from './area-handles';
import type { Gesture, Pointer } from './gesture';
import { fromMercator, type Point, shifted, stepBetween } from './mercator';

/** Puts the area this far from where it is in `area`. */
export function areaMovedBy(project: Project, area: Area, step: Point): Project {
  return moveArea(project, area, (corner) => shifted(corner, step));
}

/** What a press would take hold of: a handle of the selected area, or all of it. A device goes before the area that it stands in. */
export function gripAt({ screen, pixel, point, extending }: Pointer): Handle | 'whole' | undefined {
  const { area } = editor;
  if (!area || extending) return undefined;
  const handle = nearestHandle(handlesOf(area, screen.viewport), pixel);
  if (handle) return handle;
  return !screen.deviceAt(pixel) && isOnArea(area, screen.viewport, pixel, point) ? 'whole' : undefined;
}

const DOUBLE_CLICK_MS = 500;
/** The map's own double click will not do, since its first click may be the one that selects the area. */
let clicked: { of: object; handle: Handle; atMs: number } | undefined;

/** `of` is what the handle belongs to. */
export function isSecondClick(of: object, handle: Handle): boolean {
  const atMs = performance.now();
  const isSecond =
    clicked?.of === of &&
    clicked.handle.ring === handle.ring &&
    clicked.handle.at === handle.at &&
    atMs - clicked.atMs < DOUBLE_CLICK_MS;
  clicked = isSecond ? undefined : { of, handle, atMs };
  return isSecond;
}

/** `click` is what a click on the area's inside does. */
export function reshapeGesture(
  press: Pointer,
  area: Area,
  grip: Handle | 'whole',
  click: () => void,
): Gesture {
  const [gesture, cancel] = [Symbol(), editor.checkpoint()];
  if (grip === 'whole')
    return {
      click,
      cancel,
      drag: ({ point }) =>
        editor.edit(
          'Move Area',
          (project) => areaMovedBy(project, area, stepBetween(press.point, point)),
          gesture,
        ),
    };
  const start = grip.isNew ? fromMercator(press.point) : cornersOf(area)[grip.ring][grip.at];
  return {
    click() {
      if (!grip.isNew && isSecondClick(area, grip))
        editor.edit('Remove Corner', (project) => removeCorner(project, area, grip));
    },
    cancel,
    drag: ({ point }) =>
      editor.edit(
        grip.isNew ? 'Add Corner' : 'Move Corner',
        (project) =>
          setCorner(project, area, grip, shifted(start, stepBetween(press.point, point)), grip.isNew),
        gesture,
      ),
  };
}
