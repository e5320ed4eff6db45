// What a simulation counts, in rows.

/** What becomes of a packet or a message. Of several, the later one in this list counts, since the packet came further. */
export enum Fate {
  Weak,
  Busy,
  Collision,
  Queue,
  Received,
}

/** A stream's row begins with its lost messages, by their `Fate`. */
export enum StreamCount {
  Sent = 4,
  Delivered,
  DelayS,
  DelaySquared,
  Fields,
}

export enum LegCount {
  /** Those that its sender has finished with, their tries, the sum of each one's tries squared, and their time on the air. */
  Messages,
  Tries,
  TriesSquared,
  AirS,
  /** The acknowledgements that its receiver sent, and under LoRaWAN those that came in each window. */
  Acks,
  InRx1,
  InRx2,
  Fields,
}

/** A device's state, and what is counted of that which begins within the duration. */
export enum Device {
  /** Before when the protocol keeps it from sending, and before when its duty cycle does. */
  ReadyS,
  PaidUntilS,
  DutyCycle,
  /** The end of the last packet that it began to send. */
  SendsUntilS,
  Packets,
  AirS,
  /** For how long it has sent or received, and until when that is counted. */
  UsedS,
  UsedUntilS,
  Fields,
}

export interface Tally {
  readonly streams: Float64Array;
  readonly legs: Float64Array;
  readonly devices: Float64Array;
}
