// The options and the output of `run`, which is that of `d2d-planner run --json`.
import type { RouteOptions } from './design-types.js';
import type { Criterion, Missed, Result, Solution } from './types.js';

export interface RunOptions extends Pick<RouteOptions, 'terrain'> {
  onProgress?(stage: 'paths' | 'run', part: number): void;
  /** An `AbortSignal`. */
  readonly signal?: { readonly aborted: boolean };
  /** By default MPEE, MGO, MPO and MLT, and under LoRaWAN also ADR. */
  criteria?: readonly (Criterion | 'adr')[];
  /** By default, up to 1,000 messages of each flow. */
  durationS?: number;
  /** The same seed gives the same output. By default, 1. */
  seed?: number;
  /** Also finds how the delivery falls as the traffic grows. */
  growth?: boolean;
}

export interface SimulatedFlow {
  id: string;
  /** Counts of messages. Those that are not delivered are in `lost`. */
  sent: number;
  delivered: number;
  lost: { weak: number; collision: number; busy: number; queue: number };
  /** The mean over the delivered messages, and its standard error. */
  delayS: number | null;
  delayErrorS: number | null;
  /** The stretches in which the flow is left out. */
  gaps: [fromS: number, toS: number][];
}

export interface SimulatedDevice {
  id: string;
  /** All that it sent, acknowledgements too. */
  packets: number;
  /** The parts of the time for which it sent, and for which it sent or received. */
  onAir: number;
  channelUse: number;
  /** Its mean draw, and the standard error of that. */
  powerW: number;
  powerErrorW: number;
  /** `null` if it never runs out. */
  lifetimeS: number | null;
  /** Its charge at the end, as a part of a full battery, and when it ran out if that was before. */
  remaining: number;
  emptyAtS: number | null;
}

export interface SimulatedResult {
  criterion: Criterion | 'adr';
  /** That of the allocation. */
  status: Result['status'] | 'chosen';
  reason?: string;
  /** The events alone. */
  runMs: number;
  missed?: Missed;
  flows: SimulatedFlow[];
  devices: SimulatedDevice[];
  /** The part of all messages that is delivered, if every sender offers so many times its traffic, and where the first reaches its duty cycle. */
  growth?: { factors: number[]; delivered: number[]; dutyFactor?: number };
}

export interface Simulation {
  /** They are `null` if there was nothing to simulate. */
  durationS: number | null;
  seed: number | null;
  /** Of an infeasible plan: why it is so, and what the simulation went without. */
  shortfall?: Solution['shortfall'];
  without?: { flows: string[]; links: string[] };
  results: SimulatedResult[];
}
