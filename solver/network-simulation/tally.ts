// What a simulation counts. The counts of one stream, or of one leg, lie together in a row.

/** Why a message is lost. Of several causes, the later one in this list is named, since the packet came further. */
export const LOSS_CAUSES = ['weak', 'busy', 'collision', 'queue'] as const;
export const [WEAK, BUSY, COLLISION, QUEUE, RECEIVED] = [0, 1, 2, 3, 4];

/** A stream's row begins with its lost messages, by cause. */
export const [SENT, DELIVERED, DELAY_S, DELAY_SQUARED, STREAM_FIELDS] = [4, 5, 6, 7, 8];

/**
 * A leg's row: the messages that its sender has finished with, their tries, the sum of each one's tries squared, and their time
 * on the air. Then the acknowledgements that its receiver sent, and under LoRaWAN those that came in each window.
 */
export const [MESSAGES, TRIES, TRIES_SQUARED, AIR_S, ACKS, IN_RX1, IN_RX2, LEG_FIELDS] = [
  0, 1, 2, 3, 4, 5, 6, 7,
];

export interface Tally {
  readonly streams: Float64Array;
  readonly legs: Float64Array;
  /** By device, of what began within the duration: the packets that it sent, their time on the air, and the time for which it sent or received. */
  readonly packets: Float64Array;
  readonly airS: Float64Array;
  readonly usedS: Float64Array;
}
