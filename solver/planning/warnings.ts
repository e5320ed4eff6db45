// What makes a path loss uncertain, or a sound allocation unfit for real radios. The bounds are our own.

/** A link's warnings, a bit each, of the 31 that fit. Those from `snr` to `busy`, and `current`, depend on the criterion. */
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
  current: 16384,
} as const;

/** Radios drift apart by more than this: 0.1 ppm at 1 GHz. */
export const NARROW_HZ = 100;
export const HIGH_LOSS = 0.1;

/** The warnings that depend on the criterion and have a mend, and what those mends set. */
export const MEND_KINDS = ['narrow', 'loss', 'busy'] as const;
/** Those that the JSON output calls cautions. */
export const CAUTIONS = [...MEND_KINDS, 'current'] as const;
export const MENDED_HZ = 1000;
export const MENDED_LOSS = 0.01;
