// Aiming the selected device's antenna by its handle.
import { updateDevices } from '../../solver/project/edits/update';
import type { Device } from '../../solver/project/schema';
import { editor } from '../state/editor.svelte';
import { view } from '../state/view.svelte';
import { type Aimable, aimableOf, bearingTo, isOnHandle } from './beams';
import type { Gesture, Pointer } from './gesture';

/** The device that shows a handle: the only one selected, if its type is directional. */
export function selectedAimable(): Aimable | undefined {
  const { devices, project } = editor;
  return view.tool === 'select' && devices.length === 1 ? aimableOf(project, devices[0]) : undefined;
}

/** The device whose handle a press would take hold of. */
export function aimGripAt({ screen, pixel, extending }: Pointer): Device | undefined {
  const device = extending ? undefined : selectedAimable()?.device;
  return device && isOnHandle(device, screen.viewport, pixel) ? device : undefined;
}

export function aimGesture(device: Device): Gesture {
  const gesture = Symbol();
  return {
    cancel: editor.checkpoint(),
    drag({ screen, pixel }) {
      const bearingDeg = bearingTo(device, screen.viewport, pixel);
      editor.edit(
        'Aim Antenna',
        (project) => updateDevices(project, [device.id], () => ({ bearingDeg })),
        gesture,
      );
    },
  };
}
