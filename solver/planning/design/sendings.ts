// Under LoRaWAN, a longer message has fewer data rates and so a shorter reach. Each node's hops are therefore priced for what it sends.
import type { Flow } from '../../project/schema';
import type { Sending } from './link-cost';

/** A stream of traffic that starts at a node. */
export type Source = Pick<Flow, 'bytes'> & { readonly node: number };

export interface Sendings {
  /** By node. One with traffic of its own is priced as if what it forwards did not grow, which keeps the bounds true. */
  readonly own: Sending[];
  /** By node, for forwarded messages alone. */
  readonly forwarded: Sending[];
}

export function sendingsOf(relays: Uint8Array, sources: readonly Source[], addedBytes: number): Sendings {
  const shortest = sources.reduce((least, { bytes }) => Math.min(least, bytes), Infinity);
  const forwarded = new Array<Sending>(relays.length).fill({ leastBytes: shortest, addedBytes });
  const own = [...forwarded];
  const known = new Map<number, Sending>();
  for (const { node, bytes } of sources) {
    const leastBytes = relays[node] && shortest + addedBytes < bytes ? shortest : bytes;
    if (own[node] !== forwarded[node] && own[node].leastBytes <= leastBytes) continue;
    known.set(leastBytes, (own[node] = known.get(leastBytes) ?? { leastBytes, addedBytes: 0 }));
  }
  return { own, forwarded };
}
