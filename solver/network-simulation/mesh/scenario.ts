// What the simulator of a Meshtastic mesh is given. Every node listens, leg `i` holds the hearers of node `i`, and a stream's first leg is its sender.
import type { Medium } from '../scenario';

export enum Role {
  Client,
  Router,
  LateRouter,
  Mute,
}

export const NOBODY = -1;

/** Whom a stream's messages are meant for, and how they are sent. */
export interface MeshStream {
  readonly sender: number;
  /** The receiver of a direct message. `NOBODY` for a broadcast. */
  readonly to: number;
  /** Of a broadcast, by node: the seat that it fills by receiving it, or `NOBODY`. A member's seat is itself, and gateways share one. */
  readonly seats?: Int32Array;
  readonly airS: number;
  /** Infinity if none is ever skipped. */
  readonly holdAbove: number;
}

export interface MeshScenario extends Medium {
  readonly meshStreams: readonly MeshStream[];
  readonly hopLimit: number;
  readonly symbolS: number;
  /** The SNR of a packet that arrives at the sensitivity. */
  readonly leastSnrDb: number;
  /** The airtime of an acknowledgement. */
  readonly ackS: number;
  /** By node. */
  readonly roles: Uint8Array;
  readonly txMw: Float64Array;
  readonly sensitivityMw: Float64Array;
}
