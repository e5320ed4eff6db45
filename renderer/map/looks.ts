// The codes by which a scene says how each link and device looks.
import { HOP_COLOURS } from '../../solver/presentation/map-spread';
import type { Palette } from '../ui/palette';
import { sampleRamp } from './ramp';

/** A tone is a step of the colour ramp, from 0, or one of these. */
export const TONES = 24;
export const TONE = {
  unsolved: TONES,
  off: TONES + 1,
  idle: TONES + 2,
  leftOut: TONES + 3,
  outOfReach: TONES + 4,
  /** Of the nodes of a mesh, while a message spreads. Those of its hops follow. */
  unreached: TONES + 5,
  sender: TONES + 6,
} as const;

export const hopTone = (hop: number): number => TONE.sender + hop;

export const MARK = { battery: 0, mains: 1, off: 2, firstEmpty: 3, leftOut: 4 } as const;

/** The shape of a device in a crowd. The later ones are drawn on top. */
export const DOT = { plain: 0, misses: 1, cutOff: 2 } as const;

const inks = new WeakMap<Palette, string[]>();

/** By tone. */
export function inksOf(colours: Palette): string[] {
  const { ramp, muted, edge, bad, paper, ink } = colours;
  if (!inks.has(colours))
    inks.set(colours, [
      ...sampleRamp(ramp, TONES),
      muted,
      edge,
      edge,
      muted,
      bad,
      paper,
      ink,
      ...HOP_COLOURS,
    ]);
  return inks.get(colours) as string[];
}
