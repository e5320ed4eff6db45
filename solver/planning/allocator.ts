// What `plan()` asks of a kind of radio. Loads and link budgets come before it, and batteries after it.
import type { CriterionId } from '../allocation/criteria';
import type { Allocation } from '../allocation/problem';
import type { Load } from '../battery/fleet';
import type { Flow } from '../project/schema';
import type { Iterations } from '../published';
import type { Breach } from './flow-rules';
import type { Network } from './network';

/** By link slot. `share` is the part that the link takes of whatever the links share, be it band or time. */
export interface LinkFigures extends Allocation, Load {
  /** Drawn by both ends while on the air. */
  readonly powerW: Float64Array;
  readonly bitsPerJoule: Float64Array;
}

export const LINK_FIGURES = [
  'share',
  'txPowerW',
  'goodputBps',
  'meanRounds',
  'loss',
  'powerW',
  'bitsPerJoule',
  'senderW',
  'receiverW',
] as const;

/** What can hold a link back. `band` is whatever the links share. */
export const BINDINGS = ['none', 'power', 'goodput', 'both', 'band'] as const;

export interface Rounding {
  /** By link slot. */
  readonly counts: Float64Array;
  readonly continuousObjective: number;
  /** By what part of it the whole-number objective is worse. */
  readonly cost: number;
}

/** What a device's links add to its idle draw. */
export const LINK_USES = ['waking', 'sending', 'retries', 'listening'] as const;

/** What only packet radios have. */
export interface Packets {
  /** The ids of the modes in use. */
  readonly modeIds: readonly string[];
  /** By link slot: a position in `modeIds`, the power step, and how far the power that arrives lies above the sensitivity. */
  readonly mode: Uint16Array;
  readonly txPowerDbm: Float64Array;
  readonly marginDb: Float64Array;
  /** Under LoRaWAN, by link slot. They are NaN without a region. */
  readonly lorawan?: Record<'dataRate' | 'txPowerIndex', Float64Array>;
  /** By device slot: the part of the time for which it sends, and the watts of each use. */
  readonly onAir: Float64Array;
  readonly usesW: Record<(typeof LINK_USES)[number], Float64Array>;
}

export interface Allocated {
  readonly objective: number;
  readonly gap: number;
  readonly links: LinkFigures;
  /** By link slot: a position in `BINDINGS`. */
  readonly binding: Uint8Array;
  /** By link slot: the plan's warnings, and those about how the link works here. */
  readonly warningBits: Uint32Array;
  /** With whole subcarriers. */
  readonly rounding?: Rounding;
  readonly packets?: Packets;
  /** Under a published method. */
  readonly effort?: Iterations;
}

export interface Outcome {
  /** `chosen`: by ADR, which optimises nothing. `empty`: no link takes part. A mesh is `awaiting` its simulation, and then `simulated`. */
  readonly status:
    | 'awaiting'
    | 'simulated'
    | 'optimal'
    | 'approximate'
    | 'chosen'
    | 'infeasible'
    | 'empty'
    | 'unsupported'
    | 'refused';
  /** Why the method that was asked for gave no result. */
  readonly reason?: string;
  /** The allocation alone, with the feasibility check that all criteria share. */
  readonly solveMs: number;
  readonly allocated?: Allocated;
  /** The mean time on the air of a message over link slot `k`, where that is not its bits over the goodput. */
  readonly airS?: (k: number, bytes: number) => number;
  /** The most current that each end of link slot `k` draws, where that is not its draw while on the air. */
  readonly peakMa?: (k: number) => readonly [sender: number, receiver: number];
}

export const ADR_NEEDS_LORAWAN: Outcome = {
  status: 'unsupported',
  reason: 'ADR is what a LoRaWAN network server would choose, and this plan does not use LoRaWAN.',
  solveMs: 0,
};

export interface Shortfall {
  /** Links that miss their goodput or their loss target at full power, whatever their share or mode. */
  readonly outOfReach: readonly {
    readonly id: string;
    readonly lackingDb: number;
    /** The power at which it comes into reach, and the goodput. */
    readonly neededDbm: number;
    readonly reachableBps: number;
    /**
     * Where no gain would help a packet radio: its lowest power is above its limit, by `lackingDb`, or no mode is quick enough.
     * Under LoRaWAN, it may also have no data `rate` that carries its messages, or reach no power `index`, or be no `uplink`.
     * `lackingDb` is then Infinity.
     */
    readonly cause?: 'limit' | 'slow' | 'rate' | 'index' | 'uplink';
    /** Under LoRaWAN: the longest payload that a slower data rate would bring within reach, or under `rate` that any would carry. */
    readonly reachingBytes?: number;
    /** Of a talk group's link: the ids of the members without whom it is within reach. */
    readonly members?: readonly string[];
  }[];
  /** Devices whose links need more pooled power than they have, if there are any. Some of those links are out of reach. */
  readonly overloaded?: readonly {
    readonly id: string;
    readonly links: number;
    readonly neededDbm: number;
    readonly lackingDb: number;
  }[];
  /** The ids of the flows without a route, if there are any. */
  readonly unrouted?: readonly string[];
  /** Those of them that break a rule, if any do. */
  readonly breaches?: readonly Breach[];
  /** Packet radios that must be on the air for more than the duty cycle, with that part of the time, if there are any. */
  readonly overDuty?: readonly { readonly id: string; readonly neededDuty: number }[];
  /** Where all links must use one mode: the one in which they come closest, or `null` if they have none in common. */
  readonly mode?: string | null;
  /** The least that all other links need, as a part of the band, or of the time that the channels allow. */
  readonly shareNeededByTheRest: number;
  /** Of a shared band. */
  readonly bandwidthNeededHz?: number;
}

/** What the links can do, whatever the criterion. */
export interface Prospects {
  /** By link slot: how much more path loss the link could bear. Negative when it is out of reach. */
  readonly marginDb: Float64Array;
  /** By link slot: the most that it may send with. */
  readonly maxW: Float64Array;
  /** By link slot: bits of `WARNING`, about its path and its radio. */
  readonly warningBits: Uint32Array;
}

/** Sets the radios of one `Network`. All that it returns is plain data. */
export interface Allocator {
  readonly isFeasible: boolean;
  prospects(): Prospects;
  /** What the links lack, if anything, and what they need. */
  shortfall(): Shortfall;
  /**
   * What link slot `k` would need less without `flow`, or else without all that it carries: as parts of its sender's duty cycle, of its
   * receiver's, and of what all links share. The link must be in reach.
   */
  relief(k: number, flow?: Flow): readonly [sender: number, receiver: number, shared: number];
  allocate(criterion: CriterionId): Outcome;
  /**
   * For a network that differs only in its paths and its sun. It keeps what this one has worked out. With `mayResume`,
   * searches start where they ended, and so end within the gap of a fresh one, and not on the same digits.
   */
  withGains(network: Network, mayResume: boolean): Allocator;
}
