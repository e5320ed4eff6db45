// What the network simulator is given, as columns. A leg is one hop of one stream of messages.
import type { Fading } from '../packet/fading';

export interface SimulatedMode {
  /** Of LoRa, from 7 to 12. */
  readonly spreadingFactor?: number;
}

export interface Devices {
  /** The most time on the air, a second. For a LoRaWAN gateway, that of RX1. */
  readonly dutyCycle: Float64Array;
  readonly demodulators: Uint32Array;
  readonly isGateway: Uint8Array;
}

export interface Links {
  readonly sender: Uint32Array;
  readonly receiver: Uint32Array;
  /** A position in the scenario's modes. */
  readonly mode: Uint32Array;
  readonly channels: Uint32Array;
  readonly maxRounds: Uint32Array;
  readonly isAcknowledged: Uint8Array;
  readonly txMw: Float64Array;
  /** The acknowledgement: how long after the packet it begins, how long it takes, and its power. */
  readonly ackWaitS: Float64Array;
  readonly ackS: Float64Array;
  readonly ackMw: Float64Array;
  /** Under LoRaWAN: an acknowledgement in RX2, that window when it is empty, and the exchange that wakes a relay. */
  readonly ackRx2S: Float64Array;
  readonly emptyRx2S: Float64Array;
  readonly wakeS: Float64Array;
  readonly wakeAckS: Float64Array;
}

/** The receivers that may lock on to the packets of link `k` are those from `start[k]` up to `start[k + 1]`. */
export interface Hearers {
  readonly start: Uint32Array;
  /** By link: how many of them, from the first on, the packet is meant for. The first is the link's own receiver. */
  readonly wanted: Uint32Array;
  readonly device: Uint32Array;
  /** The chance that a packet fades below the sensitivity there. */
  readonly failure: Float64Array;
}

export interface Legs {
  readonly link: Uint32Array;
  /** Whether the stream ends here. Otherwise it goes on with the next leg. */
  readonly isLast: Uint8Array;
  /** A message is so many packets. All but the last take `fullS`. */
  readonly packets: Uint32Array;
  readonly fullS: Float64Array;
  readonly lastS: Float64Array;
}

export interface Streams {
  /** -1 for one whose sender is its own destination. */
  readonly firstLeg: Int32Array;
  readonly intervalS: Float64Array;
  /** At Poisson times, and not periodic. */
  readonly isRandom: Uint8Array;
}

export interface Scenario {
  readonly protocol: 'aloha' | 'lorawan';
  /** Messages are offered for so long. Those that are under way at the end are played out. */
  readonly durationS: number;
  readonly seed: number;
  readonly fading: Fading;
  readonly modes: readonly SimulatedMode[];
  readonly devices: Devices;
  readonly links: Links;
  readonly hearers: Hearers;
  readonly legs: Legs;
  readonly streams: Streams;
  /** Under LoRaWAN: the gateways' duty cycle in RX2, unless both windows share that of RX1. */
  readonly rx2DutyCycle?: number;
  /** By receiver, and then by sender: the mean power that arrives over the power that is sent. `gainOf` has the rows that are missing. */
  readonly gains: readonly (Float32Array | undefined)[];
  gainOf(sender: number, receiver: number): number;
}
