// Each packet has a fade of its own at each receiver. It is a hash of the two, so it is the same whenever it is asked for, and is
// never stored.
import { scramble } from '../link-simulation/random';
import type { Fading } from '../packet/fading';

/** A draw is a whole number below this. The greater it is, the stronger the packet arrives. */
export const DRAWS = 2 ** 31;

export function drawAt(packetKey: number, receiver: number): number {
  return scramble((packetKey + Math.imul(receiver, 0x9e3779b9)) | 0) >>> 1;
}

/** The table has a step for each value of a draw's highest 10 bits. */
const STEPS = 1024;
/** The table ends at the fades that only so few packets fall below, or exceed. */
const TAIL = 1e-4;

/** The quantiles of the power that arrives over its mean. */
export function fadeTable(fading: Fading): Float64Array {
  return new Float64Array(STEPS + 1).map((_, i) =>
    fading.depthFor(Math.min(1 - TAIL, Math.max(TAIL, i / STEPS))),
  );
}

/** It serves to weigh packets against each other. Whether one is above the sensitivity is read from the draw itself, which is exact. */
export function fadeOf(table: Float64Array, draw: number): number {
  const step = draw >> 21;
  return table[step] + (table[step + 1] - table[step]) * ((draw & 0x1fffff) / 0x200000);
}
