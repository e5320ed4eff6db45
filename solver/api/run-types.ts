// The options and the output of `run`, which is that of `d2d-planner run --json`.
import type { RouteOptions } from './design-types.js';
import type { PacketResult } from './packet-types.js';
import type { Criterion, Missed, Result, Solution } from './types.js';

export interface RunOptions extends Pick<RouteOptions, 'terrain'> {
  onProgress?(stage: 'paths' | 'run' | 'shift', part: number): void;
  /** An `AbortSignal`. */
  readonly signal?: { readonly aborted: boolean };
  /** By default MPEE, MGO, MPO and MLT, and under LoRaWAN also ADR. */
  criteria?: readonly (Criterion | 'adr')[];
  /** For a Meshtastic mesh, in place of `criteria`: the ids of modes, or `all`. By default, the mesh's own preset. */
  presets?: readonly string[];
  /** By default, that of the shift, or else up to 1,000 messages of each flow. */
  durationS?: number;
  /** The same seed gives the same output. By default, 1. */
  seed?: number;
  /** Also finds how the delivery falls as the traffic grows. */
  growth?: boolean;
}

export interface SimulatedFlow {
  id: string;
  /** Counts of messages, which in a shift are expected counts. Those that are not delivered are in `lost`. One to a group is shared out among the other members. */
  sent: number;
  delivered: number;
  lost: { weak: number; collision: number; busy: number; queue: number };
  /** The mean over the delivered messages, and its standard error. */
  delayS: number | null;
  delayErrorS: number | null;
  /** The stretches in which the flow is left out. */
  gaps: [fromS: number, toS: number][];
  /** In a mesh: `delivered` over `sent`, its standard error, and those of `lost.queue` that `holdAbove` skipped. */
  reach?: number | null;
  reachError?: number | null;
  skipped?: number;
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
  /** In a shift: the stretches in which it is switched on and out of touch. */
  gaps?: [fromS: number, toS: number][];
  /** In a mesh: what it sends with, the mean reach of its own messages, and the part that it receives of those meant for it. */
  txPowerDbm?: number;
  reach?: number | null;
  receives?: number | null;
  /** In a mesh: the packets that it repeated for others, and those that it dropped for its duty cycle or a full queue. */
  repeats?: number;
  dropped?: number;
}

export interface SimulatedResult {
  /** A mesh has the `preset`, as the id of a mode, and any other plan the `criterion`. */
  criterion?: Criterion | 'adr';
  preset?: string;
  /** That of the allocation. A mesh has none, and is `simulated`. */
  status: Result['status'] | 'chosen' | 'simulated';
  reason?: string;
  /** The events alone. */
  runMs: number;
  missed?: Missed;
  flows: SimulatedFlow[];
  devices: SimulatedDevice[];
  /** The part of all messages that is delivered, if every sender offers so many times its traffic, and where the first reaches its duty cycle. */
  growth?: { factors: number[]; delivered: number[]; dutyFactor?: number };
}

/** What `solve` gives for a mesh: the figures of `run`, and the batteries as any plan has them. */
export interface MeshSolution extends Pick<Solution, 'links' | 'flows'> {
  results: (SimulatedResult &
    Pick<PacketResult, 'battery'> & { preset: string; flows: (SimulatedFlow & { loss: number | null })[] })[];
}

export interface Simulation {
  /** They are `null` if there was nothing to simulate. */
  durationS: number | null;
  seed: number | null;
  /** Only in a shift. */
  stepS?: number;
  /** Of an infeasible plan: why it is so, and what the simulation went without. */
  shortfall?: Solution['shortfall'];
  without?: { flows: string[]; links: string[] };
  results: SimulatedResult[];
}
