import type { Fleet } from '../battery/fleet';
import type { ModeTiming } from './air-time';
import type { Windows } from './class-a';
import type { Fading } from './fading';

export interface PacketMode extends ModeTiming {
  readonly id: string;
  readonly sensitivityDbm: number;
  /** Under LoRaWAN. Without a region, it has no data rate. */
  readonly uplink?: {
    readonly dataRate?: number;
    readonly isWide?: boolean;
    readonly maxPayloadBytes: number;
    readonly windows: Windows;
  };
}

export interface PacketRadio {
  readonly rxMa: number;
  readonly headerBytes: number;
  readonly maxPayloadBytes: number;
  readonly ackBytes: number;
  readonly ackWaitS: number;
  /** Rising. In a LoRaWAN region, each has its power index. */
  readonly powers: readonly { readonly dbm: number; readonly mA: number; readonly index?: number }[];
  readonly modes: readonly PacketMode[];
}

/** One kind of device, at the end of a link. */
export interface End {
  readonly radio: PacketRadio;
  /** How many of the radio's power steps it may use, from the lowest on. */
  readonly steps: number;
  /** The most time on the air, a second. */
  readonly dutyCycle: number;
  readonly volts: number;
  readonly wakeMc: number;
  /** Its receiver's current is then part of its idle draw. */
  readonly listensAlways: boolean;
  /** A receiver that is no gateway is then a relay. */
  readonly lorawan?: { readonly isGateway: boolean; readonly isConfirmed: boolean };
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
  /** The part of the time for which its receiver, a relay, is on for its sake, whatever the traffic. */
  readonly watch?: number;
}

/** Links that each get a mode and a power step, and share the time on the air. */
export interface PacketProblem {
  readonly links: readonly LinkProblem[];
  readonly fleet: Fleet;
  readonly fading: Fading;
  /** The most time on the air, a second, by device and of all together. */
  readonly dutyCycles: Float64Array;
  readonly capacity: number;
  readonly oneMode: boolean;
  /** For the integer programs of one criterion together. */
  readonly timeLimitS: number;
}
