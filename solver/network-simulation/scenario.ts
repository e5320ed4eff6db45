// What the network simulator is given. In a large network its time goes into fetching from memory, so the figures of one stream,
// leg or device lie together in a row, and an enum names the fields.
import type { Fading } from '../packet/fading';

export interface SimulatedMode {
  /** Of LoRa, from 7 to 12. */
  readonly spreadingFactor?: number;
}

/** The messages of one flow, or those that a link has of its own. */
export enum Stream {
  /** -1 for one whose sender is its own destination. */
  FirstLeg,
  IntervalS,
  /** At Poisson times, and not periodic. */
  IsRandom,
  Fields,
}

/** One hop of one stream. */
export enum Leg {
  Sender,
  Receiver,
  Link,
  /** The position of its row in the scenario's setups. */
  Setup,
  /** Whether the stream ends here. Otherwise it goes on with the next leg. */
  IsLast,
  /** Positions in the scenario's hearers. The packet is meant for those before `EndOfWanted`, of which the first is its receiver. */
  FirstHearer,
  EndOfWanted,
  EndOfHearers,
  Fields,
}

/** How a message is sent on a leg. Most legs share theirs with many others. */
export enum Setup {
  /** A position in the scenario's modes. */
  Mode,
  Channels,
  TxMw,
  MaxRounds,
  IsAcknowledged,
  /** A message is so many packets. All but the last take `FullS`. */
  Packets,
  FullS,
  LastS,
  /** The acknowledgement: how long after the packet it begins, how long it takes, and its power. */
  AckWaitS,
  AckS,
  AckMw,
  /** Under LoRaWAN: an acknowledgement in RX2, that window when it is empty, and the exchange that wakes a relay. */
  AckRx2S,
  EmptyRx2S,
  WakeS,
  WakeAckS,
  Fields,
}

/** The receivers that may lock on to the packets of some link. */
export interface Hearers {
  readonly device: Uint32Array;
  /** The chance that a packet fades below the sensitivity there. */
  readonly failure: Float64Array;
}

export interface Devices {
  /** The most time on the air, a second. For a LoRaWAN gateway, that of RX1. */
  readonly dutyCycle: Float64Array;
  readonly demodulators: Uint32Array;
  readonly isGateway: Uint8Array;
}

/** The devices, the air between them and their traffic, whatever the protocol. */
export interface Medium {
  /** Messages are offered for so long. */
  readonly durationS: number;
  /**
   * It stops at its duration, and messages that are under way then count as sent, but as neither delivered nor lost. No device starts
   * with duty cycle saved. So even a short one shows what a network can carry for good.
   */
  readonly isGlimpse?: boolean;
  readonly seed: number;
  readonly fading: Fading;
  readonly modes: readonly SimulatedMode[];
  readonly channels: number;
  readonly devices: Devices;
  readonly hearers: Hearers;
  /** In rows. */
  readonly legs: Int32Array;
  readonly streams: Float64Array;
  /** By device: its position among the listeners, which lock on to any packet that they hear, or -1. */
  readonly listenerAt: Int32Array;
  /** By sender, and then by listener: the mean power that arrives over the power that is sent. `gainOf` has those to other devices. */
  readonly gains: Float32Array;
  gainOf(sender: number, receiver: number): number;
}

/** Of a network whose packets follow routes. */
export interface Scenario extends Medium {
  readonly protocol: 'aloha' | 'lorawan';
  /** In rows. */
  readonly setups: Float64Array;
  /** Under LoRaWAN: the gateways' duty cycle in RX2, unless both windows share that of RX1. */
  readonly rx2DutyCycle?: number;
}
