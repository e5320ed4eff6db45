// What a shift gives. Nothing here solves, so the page may use all of it.
import type { Timing } from '../../project/tracks';
import type { LossCause } from '../run/results';

export type Gap = readonly [fromS: number, toS: number];

/** Under one criterion. Its slots are those of the devices and flows that are switched on at the start. */
export interface Shift extends Timing {
  /** The whole shift, under all criteria. */
  readonly runMs: number;
  /** Of the simulations of packet radios. */
  readonly seed?: number;
  /** The bits of `WARNING` that any link has at any step. */
  readonly warningBits: number;
  /** By step, with one more for the end, and then by device slot: the charge at the step's start, as a part of a full battery. */
  readonly charges: Float64Array;
  readonly devices: {
    /** Infinity for a battery that lasts the shift. */
    readonly emptyAtS: Float64Array;
    /** When it is switched on and out of touch: some of its traffic is left out, or it is out of reach of its talk group. */
    readonly gaps: readonly (readonly Gap[])[];
    /** All that it sent, and the parts of the shift for which it sent, and sent or received. */
    readonly packets: Float64Array;
    readonly onAir: Float64Array;
    readonly channelUse: Float64Array;
    /** The standard error of its mean draw, where packets are simulated. */
    readonly powerErrorW: Float64Array;
  };
  /** Expected counts of messages. */
  readonly flows: {
    readonly sent: Float64Array;
    readonly delivered: Float64Array;
    readonly lost: Record<LossCause, Float64Array>;
    /** When it is left out. */
    readonly gaps: readonly (readonly Gap[])[];
    /** With packet radios: the messages that the steps' simulations sent, on which its losses rest. */
    readonly simulated?: Float64Array;
  };
}

export const secondsIn = (gaps: readonly Gap[]): number =>
  gaps.reduce((total, [fromS, toS]) => total + toS - fromS, 0);

/** By device slot: the part of the shift for which it is out of touch. */
export const awayParts = ({ devices, durationS }: Shift): number[] =>
  devices.gaps.map((gaps) => secondsIn(gaps) / durationS);

export const isInGap = (gaps: readonly Gap[], timeS: number): boolean =>
  gaps.some(([fromS, toS]) => fromS <= timeS && timeS < toS);

/** By device slot, at the start of `step`. The step after the last stands for the end. */
export function chargesAt({ charges, steps }: Shift, step: number = steps): Float64Array {
  const count = charges.length / (steps + 1);
  return charges.subarray(step * count, (step + 1) * count);
}
