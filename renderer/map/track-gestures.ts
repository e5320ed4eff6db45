// Drawing a track for the selected devices, and reshaping the tracks that they have.
import {
  changeTracks,
  type Formation,
  formationsIn,
  middleOf,
  setTrack,
  stopsOn,
  timedTrack,
  withoutStop,
  withStop,
} from '../../solver/project/edits/tracks';
import { isTracked } from '../../solver/project/tracks';
import type { LatLon } from '../../solver/propagation/geodesy';
import { editor } from '../state/editor.svelte';
import { view } from '../state/view.svelte';
import { type Handle, handlesAlong, nearestHandle } from './area-handles';
import { isSecondClick } from './area-gestures';
import { groupAt } from './draw-teams';
import type { Gesture, Pointer } from './gesture';
import { fromMercator, shifted, stepBetween, type Viewport } from './mercator';
import { sketch } from './sketch.svelte';

const END_PX = 7;
/** With more, the handles of a recorded track would hide it. They show once the view holds fewer. */
const MOST_HANDLES = 200;

/** The selected devices, if they all go together. */
export function selectedFormation(): Formation | undefined {
  const { devices } = editor;
  if (view.tool !== 'select' || !devices.every(isTracked)) return undefined;
  const [formation, other] = formationsIn(devices);
  return other ? undefined : formation;
}

/** The first stop has none: it is where the devices stand, and moves with them. */
export function trackHandles({ track }: Formation, viewport: Viewport): Handle[] {
  const handles = handlesAlong(viewport.pathOf(stopsOn(track)), 0, viewport, false).filter(
    ({ at }) => at > 0,
  );
  return handles.length > MOST_HANDLES ? [] : handles;
}

export function stopGripAt({ screen, pixel, extending }: Pointer, formation?: Formation): Handle | undefined {
  return formation && !extending ? nearestHandle(trackHandles(formation, screen.viewport), pixel) : undefined;
}

export function stopGesture(press: Pointer, formation: Formation, grip: Handle): Gesture {
  const [gesture, before] = [Symbol(), editor.project];
  const start = grip.isNew ? fromMercator(press.point) : stopsOn(formation.track)[grip.at];
  return {
    click() {
      if (grip.isNew || !isSecondClick(formation.devices[0], grip)) return;
      editor.edit('Remove Stop', (project) =>
        changeTracks(project, [formation], (track) => withoutStop(track, grip.at)),
      );
    },
    cancel: editor.checkpoint(),
    drag({ point }) {
      const place = shifted(start, stepBetween(press.point, point));
      const { devices } = changeTracks(before, [formation], (track) =>
        withStop(track, grip.at, place, grip.isNew),
      );
      editor.edit(grip.isNew ? 'Add Stop' : 'Move Stop', (project) => ({ ...project, devices }), gesture);
    },
  };
}

/** Where the route that is being drawn begins. */
export const routeStart = (): LatLon | undefined =>
  view.tool === 'track' && editor.devices.length > 0 ? middleOf(editor.devices) : undefined;

export function finishTrack(): void {
  const [start, { devices }] = [routeStart(), editor];
  if (!start || sketch.ruler.length === 0) return;
  const track = timedTrack([start, ...sketch.ruler], sketch.speedMps);
  const standing = devices.map((device) => ({ ...device, track: undefined }));
  editor.edit('Draw Track', (project) => setTrack(project, standing, track, start));
  view.tool = 'select';
}

/** The first click may pick who goes. A second click on the last stop ends the route. */
export function trackGesture({ screen, pixel, point }: Pointer): Gesture {
  const last = sketch.ruler.at(-1);
  const [x, y] = last ? screen.viewport.pixelOf(last) : [NaN, NaN];
  const device = screen.deviceAt(pixel);
  const picked =
    editor.devices.length > 0 ? undefined : device ? [device.id] : (groupAt(screen, pixel)?.members ?? []);
  return {
    click() {
      if (picked) editor.select(picked);
      else if (Math.hypot(x - pixel[0], y - pixel[1]) < END_PX) finishTrack();
      else sketch.ruler = [...sketch.ruler, fromMercator(point)];
    },
  };
}
