import type { Fleet } from '../battery/fleet';
import type { ModeTiming } from './air-time';
import type { Fading } from './fading';

export interface PacketRadio {
  readonly rxMa: number;
  readonly headerBytes: number;
  readonly maxPayloadBytes: number;
  readonly ackBytes: number;
  readonly ackWaitS: number;
  /** Rising. */
  readonly powers: readonly { readonly dbm: number; readonly mA: number }[];
  readonly modes: readonly (ModeTiming & { readonly id: string; readonly sensitivityDbm: number })[];
}

/** One kind of device, at the end of a link. */
export interface End {
  readonly radio: PacketRadio;
  /** How many of the radio's power steps it may use, from the lowest on. */
  readonly steps: number;
  readonly volts: number;
  readonly wakeMc: number;
  /** Its receiver's current is then part of its idle draw. */
  readonly listensAlways: boolean;
}

export interface LinkProblem {
  readonly sender: End;
  readonly receiver: End;
  /** Both antennas, less all losses. */
  readonly gainDb: number;
  readonly maxRounds: number;
  readonly maxLoss: number;
  readonly minBps: number;
  readonly weight: number;
  /** The only mode that it may use. */
  readonly mode?: string;
  /** Never empty: a link without traffic is judged by a packet that it does not send. */
  readonly packets: readonly { readonly payloadBytes: number; readonly perS: number }[];
  readonly isSilent: boolean;
}

/** Links that each get a mode and a power step, and share the time on the air. */
export interface PacketProblem {
  readonly links: readonly LinkProblem[];
  readonly fleet: Fleet;
  readonly fading: Fading;
  /** The most time on the air, a second, of each device and of all together. */
  readonly dutyCycle: number;
  readonly capacity: number;
  readonly oneMode: boolean;
  /** For the integer programs of one criterion together. */
  readonly timeLimitS: number;
}
