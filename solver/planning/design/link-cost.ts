// What a design asks of a kind of radio: what a hop needs, and what traffic costs on it.
import type { DeviceType, Link } from '../../project/schema';
import type { MessageRate } from '../../routing/mesh';

/** What a device sends, where the length of a message decides which hops work. */
export interface Sending {
  /** Of its shortest message, and what each of its messages has grown by. */
  readonly leastBytes: number;
  readonly addedBytes: number;
}

export interface Ends {
  readonly link: Omit<Link, 'id' | 'from' | 'to'>;
  readonly from: DeviceType;
  readonly to: DeviceType;
  /** The margin that the link must keep. */
  readonly marginDb: number;
  readonly sending?: Sending;
}

export interface Rates {
  /** The least gain with which the link carries so much, without its margin. Infinity if none will do. */
  neededDb(bps: number): number;
  /** For each setting that works at this gain, what a menu holds of it. */
  settings(gainDb: number): number[][];
}

export interface LinkCost {
  readonly sizes: number;
  trafficOf(bytes: number, perS: number): MessageRate;
  ratesOf(ends: Ends): Rates;
}

export interface LinkCosts {
  /** Under it, a hop works if it does under any other. */
  readonly widest: LinkCost;
  /** Routes are sought under each. */
  readonly tried: readonly LinkCost[];
  /** Every allocation costs at least what one of these says. */
  readonly bounding: readonly LinkCost[];
  /** The same, as one. */
  readonly lowest: LinkCost;
  /** Whether the costs of a hop depend on its own traffic alone. Otherwise they are a guess at the allocation. */
  readonly areExact: boolean;
  /** Whether they guess at the waking of relays, which all devices of a relay share. */
  readonly guessWaking?: boolean;
}
