// What the simulation of a Meshtastic mesh gives besides that of any plan. Nothing here simulates, so the page may use all of it.

/** Pairs of nodes of which at least one gets the other's packets at a mean level of the sensitivity or above. */
export interface Hearing {
  /** Device slots, with `a` below `b`. */
  readonly a: Uint32Array;
  readonly b: Uint32Array;
  /** How far above the sensitivity `b` gets the packets of `a`, and `a` those of `b`. One of the two may be negative. */
  readonly forthDb: Float64Array;
  readonly backDb: Float64Array;
}

/** How one message of each node spread. Of the first few that the node sent, it is the one with the median reach. */
export interface Spreads {
  /** By device slot: the message's flow slot, or -1 if the node sent none. Its steps lie from `start[i]` up to `start[i + 1]`. */
  readonly flow: Int32Array;
  readonly start: Uint32Array;
  /** By step, in the order of time: the node that first received it, and the one from which it did. */
  readonly node: Uint32Array;
  readonly from: Uint32Array;
  /** 1 for a node that heard the sender itself. */
  readonly hop: Uint8Array;
  readonly delayS: Float64Array;
  /** Whether that node repeated it. */
  readonly repeats: Uint8Array;
}

/**
 * A message to a group counts as delivered for the part of the other members that received it, and as lost for the others, by what
 * kept it from each. So the run's `delivered` and `lost` need not be whole numbers, and `delivered` over `sent` is a flow's reach.
 */
export interface MeshRun {
  /** By flow slot: the messages that were skipped for the channel use, which are among those lost in the queue. */
  readonly skipped: Float64Array;
  /** By flow slot: how many devices its messages are meant for, and the standard error of its reach. */
  readonly audience: Float64Array;
  readonly reachError: Float64Array;
  /** By device slot: the mean reach of the messages that it sends, and the part that it receives of those meant for it. NaN without any. */
  readonly reach: Float64Array;
  readonly receives: Float64Array;
  /** By device slot: the packets that it repeated for others, and those that it dropped for its duty cycle or a full queue. */
  readonly repeats: Float64Array;
  readonly dropped: Float64Array;
  readonly txPowerDbm: Float64Array;
  readonly hearing: Hearing;
  readonly spreads: Spreads;
  /** With `countsPairs`, by flow slot and then by device slot: the messages meant for that device that it received. */
  readonly pairs?: Uint32Array;
}
