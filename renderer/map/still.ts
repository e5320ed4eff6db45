// A drag leaves most of a dense plan as it is. That part is drawn once, into a layer of its own.
import { indexById } from '../../solver/project/lookup';
import type { Screen } from './screen';

export interface Still {
  readonly screen: Screen;
  /** By device: 1 if it is dragged. */
  readonly moving: Uint8Array;
}

/** Whether all that is not dragged looks in `screen` as it does in `still`. */
function holds({ screen: before, moving }: Still, { scene, viewport, radius }: Screen): boolean {
  const { from, to, x, y } = scene.geometry;
  const { geometry, tone } = before.scene;
  if (!viewport.equals(before.viewport) || radius !== before.radius || from !== geometry.from) return false;
  for (let i = 0; i < x.length; i++)
    if (!moving[i] && (x[i] !== geometry.x[i] || y[i] !== geometry.y[i])) return false;
  for (let at = 0; at < from.length; at++)
    if (scene.tone[at] !== tone[at] && !moving[from[at]] && !moving[to[at]]) return false;
  return true;
}

/** It is `last` itself, for as long as that holds. */
export function stillOf(screen: Screen, dragged: ReadonlySet<string>, last?: Still): Still | undefined {
  if (!screen.isDense) return undefined;
  if (last && holds(last, screen)) return last;
  const { devices } = screen.scene.project;
  const [moving, index] = [new Uint8Array(devices.length), indexById(devices)];
  for (const id of dragged) moving[index.get(id) ?? -1] = 1;
  return { screen, moving };
}
