// What a simulation of a plan gives. Nothing here simulates, so the page may use all of it.
import type { LINK_USES, Packets } from '../allocator';
import { isSame } from '../slots';
import type { MeshRun } from './mesh-results';

export type LossCause = 'weak' | 'collision' | 'busy' | 'queue';

/** By stream: counts of messages, and the mean delay of those that are delivered, which is NaN if none is. */
export interface StreamCounts {
  readonly sent: Float64Array;
  readonly delivered: Float64Array;
  readonly lost: Record<LossCause, Float64Array>;
  readonly delayS: Float64Array;
  /** The standard error of that mean. */
  readonly delayErrorS: Float64Array;
}

/** The part of all messages that is delivered if every sender offers `factors` times as many, with the same settings. */
export interface Growth {
  readonly factors: readonly number[];
  readonly delivered: readonly number[];
  /** The factor at which the first device reaches its duty cycle, if one has any. */
  readonly dutyFactor?: number;
}

export interface Run {
  readonly durationS: number;
  readonly seed: number;
  /** The events alone. */
  readonly runMs: number;
  /** By flow slot, and by link slot for the traffic that a link has of its own. */
  readonly flows: StreamCounts;
  readonly links: StreamCounts;
  /** By device slot. */
  readonly devices: {
    /** All that it sent, acknowledgements too. */
    readonly packets: Float64Array;
    /** The parts of the time for which it sent, and for which it sent or received. */
    readonly onAir: Float64Array;
    readonly channelUse: Float64Array;
    /** What its packets add to its idle draw, and the standard error of their sum. */
    readonly usesW: Record<(typeof LINK_USES)[number], Float64Array>;
    readonly powerErrorW: Float64Array;
  };
  /** Under LoRaWAN, by link slot: how far above the sensitivity the second best gateway gets its packets. NaN for a link to a relay. */
  readonly secondMarginDb?: Float64Array;
  /** The plan has terrain, and its files were not at hand. Paths without a link then had no hills, and no gateway listened over them. */
  readonly lacksTerrain: boolean;
  readonly growth?: Growth;
  readonly mesh?: MeshRun;
}

/** Radios that are set alike have the same simulation. */
export const areSetAlike = (a: Packets, b: Packets): boolean =>
  isSame(a.modeIds, b.modeIds) && isSame(a.mode, b.mode) && isSame(a.txPowerDbm, b.txPowerDbm);
