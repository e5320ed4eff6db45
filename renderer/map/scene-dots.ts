import { type LifeScale, lifeScale } from '../../solver/presentation/map-lives';
import type { Geometry } from './geometry';
import { DOT, MARK, TONE, TONES } from './looks';
import type { Shown } from './scene';
import type { SceneDevices } from './scene-devices';

/** How the devices look in a crowd. Columns go by position in the project. */
export interface Dots {
  readonly shape: Uint8Array;
  readonly tone: Uint8Array;
  /** The scale of the tones, if they show the batteries. Otherwise a device has the tone of the worst link that it sends on. */
  readonly life?: LifeScale;
}

export interface LinkTones {
  /** By position in the project. */
  readonly tone: Uint8Array;
  /** By link slot, if the figure is known. */
  readonly slotTone?: Uint8Array;
}

export function dotsOf(
  { project, planned, scenario, slots, solved }: Shown,
  { from }: Geometry,
  links: LinkTones,
  { mark, misses, stranded }: SceneDevices,
  byLife: boolean,
): Dots {
  const life = byLife && planned && solved ? lifeScale(project, planned.plan, solved, scenario) : undefined;
  // This goes by the plan's own links, so a device keeps its colour while its new automatic link awaits results.
  const slotTone = new Uint8Array(planned?.plan.fleet.idleW.length ?? 0).fill(TONE.unsolved);
  if (life) {
    for (let i = 0; i < slotTone.length; i++)
      if (life.places[i] >= 0) slotTone[i] = Math.round((TONES - 1) * life.places[i]);
  } else if (planned && links.slotTone) {
    const { sender } = planned.plan.fleet;
    for (let k = 0; k < sender.length; k++)
      slotTone[sender[k]] = Math.min(slotTone[sender[k]], links.slotTone[k]);
  }
  const [shape, tone] = [new Uint8Array(mark.length), new Uint8Array(mark.length)];
  for (let at = 0; at < mark.length; at++) {
    const i = slots?.deviceSlots[at] ?? -1;
    tone[at] = mark[at] === MARK.off ? TONE.off : i < 0 ? TONE.unsolved : slotTone[i];
    if (!misses[at]) continue;
    shape[at] = DOT.misses;
    if (life && !life.allMiss) tone[at] = TONE.outOfReach;
  }
  for (let at = 0; at < from.length; at++)
    if (links.tone[at] === TONE.outOfReach) shape[from[at]] = DOT.cutOff;
  for (const at of stranded) shape[at] = DOT.cutOff;
  return { shape, tone, life };
}
