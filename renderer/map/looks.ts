// The codes by which a scene says how each link and device looks.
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
} as const;

export const MARK = { battery: 0, mains: 1, off: 2, firstEmpty: 3, leftOut: 4 } as const;

/** The shape of a device in a crowd. The later ones are drawn on top. */
export const DOT = { plain: 0, misses: 1, cutOff: 2 } as const;

const inks = new WeakMap<Palette, string[]>();

/** By tone. */
export function inksOf(colours: Palette): string[] {
  const { ramp, muted, edge, bad } = colours;
  if (!inks.has(colours)) inks.set(colours, [...sampleRamp(ramp, TONES), muted, edge, edge, muted, bad]);
  return inks.get(colours) as string[];
}
