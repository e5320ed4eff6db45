// What makes a path loss uncertain, or a sound allocation unfit for real radios. The bounds are our own.
import type { Fleet } from '../battery/fleet';

/** A link's warnings, a bit each, of the 31 that fit. Those from `snr` to `busy` depend on the criterion. */
export const WARNING = {
  carrier: 1,
  distance: 2,
  height: 4,
  stale: 8,
  gaps: 16,
  unsampled: 32,
  packet: 64,
  snr: 128,
  narrow: 256,
  loss: 512,
  busy: 1024,
  ground: 2048,
  uncounted: 4096,
  clutter: 8192,
} as const;

/** Radios drift apart by more than this: 0.1 ppm at 1 GHz. */
export const NARROW_HZ = 100;
export const HIGH_LOSS = 0.1;

/** The warnings that depend on the criterion and have a mend, and what those mends set. */
export const MEND_KINDS = ['narrow', 'loss', 'busy'] as const;
export const MENDED_HZ = 1000;
export const MENDED_LOSS = 0.01;

/**
 * Adds the warnings that hold for any kind of radio. A device can serve several links at once, but cannot send while it receives.
 * Where it would have to, its outgoing links are marked.
 */
export function withWarnings(
  warningBits: Uint32Array,
  links: Record<'goodputBps' | 'loss', Float64Array>,
  { sender, receiver, offeredBps, idleW }: Fleet,
): Uint32Array {
  const [sending, receiving] = [0, 0].map(() => new Float64Array(idleW.length));
  for (let k = 0; k < warningBits.length; k++) {
    const airtime = offeredBps[k] / links.goodputBps[k];
    sending[sender[k]] = Math.max(sending[sender[k]], airtime);
    receiving[receiver[k]] = Math.max(receiving[receiver[k]], airtime);
  }
  return warningBits.map(
    (own, k) =>
      own |
      (links.loss[k] > HIGH_LOSS * (1 + 1e-6) ? WARNING.loss : 0) |
      (offeredBps[k] > 0 && sending[sender[k]] + receiving[sender[k]] > 1 + 1e-6 ? WARNING.busy : 0),
  );
}
