import Interaction from 'ol/interaction/Interaction.js';
import MapBrowserEvent from 'ol/MapBrowserEvent.js';
import { wrapLongitude } from '../../solver/propagation/geodesy';
import { notices } from '../state/notices.svelte';
import { results } from '../state/results.svelte';
import { view } from '../state/view.svelte';
import { aimGripAt } from './aim-gesture';
import { gripAt } from './area-gestures';
import type { Gesture, Pointer } from './gesture';
import { startGesture } from './gestures';
import { fromMercator, type Point } from './mercator';
import type { Screen } from './screen';
import { sketch } from './sketch.svelte';
import { selectedFormation, stopGripAt } from './track-gestures';

/** A hand that clicks moves a little. */
const SLOP_PX = 3;

/** Turns the map's pointer events into gestures. What no gesture takes goes on to pan and zoom. */
export function pointerInput(screen: () => Screen): Interaction {
  let press: { pixel: Point; gesture: Gesture; moved: boolean } | undefined;

  function hover(pointer: Pointer): void {
    const { pixel, point, screen } = pointer;
    const { lat, lon } = fromMercator(point);
    view.cursor = { lat, lon: wrapLongitude(lon) };
    if (press && view.tool !== 'link') return;
    const grip =
      view.tool === 'select'
        ? (aimGripAt(pointer) ??
          gripAt(pointer) ??
          (screen.deviceAt(pixel) ? undefined : stopGripAt(pointer, selectedFormation())))
        : undefined;
    sketch.grip = typeof grip === 'object' ? 'handle' : grip;
    const hit =
      view.tool !== 'select'
        ? screen.deviceAt(pixel)
        : sketch.grip === 'handle'
          ? undefined
          : screen.hitAt(pixel);
    if (hit?.id !== sketch.hover?.id || hit?.list !== sketch.hover?.list) sketch.hover = hit;
  }

  function handleEvent(event: MapBrowserEvent): boolean {
    const { shiftKey, ctrlKey, metaKey, button } = event.originalEvent as PointerEvent;
    if (!event.type.startsWith('pointer')) return true;
    const pointer: Pointer = {
      pixel: event.pixel as unknown as Point,
      point: event.coordinate as unknown as Point,
      extending: shiftKey || ctrlKey || metaKey,
      get screen() {
        return screen();
      },
    };
    if (event.type === 'pointerdown' && button === 0) {
      press = { pixel: pointer.pixel, gesture: startGesture(pointer), moved: false };
    } else if (event.type === 'pointermove') {
      hover(pointer);
    } else if (event.type === 'pointerdrag' && press) {
      press.moved ||=
        Math.hypot(pointer.pixel[0] - press.pixel[0], pointer.pixel[1] - press.pixel[1]) > SLOP_PX;
      view.dragging = press.moved && press.gesture.drag !== undefined;
      if (press.moved) press.gesture.drag?.(pointer);
    } else if (event.type === 'pointerup' && press) {
      const { gesture, moved } = press;
      press = undefined;
      view.dragging = false;
      void notices.attempt('', () => (moved ? gesture.drop?.(pointer) : gesture.click?.()));
    }
    return !press?.gesture.drag;
  }

  function cancel(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || !view.dragging) return;
    event.preventDefault();
    event.stopPropagation();
    press?.gesture.cancel?.();
    press = undefined;
    view.dragging = false;
  }

  window.addEventListener('keydown', cancel, { capture: true });
  const interaction = new Interaction({ handleEvent });
  // A pointer move waits for the next frame. This comes at once, so an idle solver can answer in time for that frame.
  window.addEventListener('pointerrawupdate', (raw) => {
    const map = interaction.getMap();
    if (map && view.dragging && !results.stale)
      handleEvent(new MapBrowserEvent('pointerdrag', map, raw as PointerEvent));
  });
  return interaction;
}
