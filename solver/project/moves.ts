import type { Device, Project } from './schema';

const MOVE = ['lat', 'lon', 'track'] as const;
const MOVE_OR_TURN = [...MOVE, 'bearingDeg'] as const;

function differsOnlyIn<Item extends object>(a: Item, b: Item, free: readonly (keyof Item)[]): boolean {
  const keys = Object.keys({ ...a, ...b }) as (keyof Item)[];
  return keys.every((key) => a[key] === b[key] || free.includes(key));
}

/** By position: 1 for each device that has moved or turned its antenna, if nothing else has changed. It compares objects by identity, as edits keep them. */
export function movedIn(before: Project, after: Project): Uint8Array | undefined {
  const { devices } = after;
  if (devices.length !== before.devices.length || !differsOnlyIn(before, after, ['devices']))
    return undefined;
  const moved = new Uint8Array(devices.length);
  for (let i = 0; i < devices.length; i++) {
    if (devices[i] === before.devices[i]) continue;
    // A first bearing is more than a turn, since it must be checked against the type.
    const free = before.devices[i].bearingDeg === undefined ? MOVE : MOVE_OR_TURN;
    if (!differsOnlyIn<Device>(devices[i], before.devices[i], free)) return undefined;
    moved[i] = 1;
  }
  return moved;
}
