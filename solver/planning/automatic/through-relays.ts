// Automatic routes for the senders that reach no gateway, where a route has one relay at most and a relay only so many seats.
import { type Claim, RelaySeats } from '../../routing/relay-seats';
import { type Asking, cheapest, type Gap, type Hop, type Hops, WaysTo } from '../../routing/within-reach';
import type { Reading } from './path-memory';

/** Positions in the project's devices, from the sender to the receiver. With a `gap`, that hop of it is out of reach. */
export interface Stops {
  readonly stops: readonly number[];
  /** Only of a way that was searched for. */
  readonly lossDb?: number;
  readonly gap?: Gap;
  /** With a gap: a relay within reach that has no seat left. */
  readonly full?: number;
}

/** A flow whose sender reaches none of its gateways. */
export interface Stranded {
  readonly sender: number;
  readonly hops: Hops<Reading>;
  /** The hop to a gateway that comes closest. */
  readonly direct?: Stops;
  /** By relay: its hop to one of those gateways with the forwarded message, which may have a gap. */
  readonly onward: ReadonlyMap<number, Stops>;
}

export function* hopsOnward(
  hops: Hops<Reading>,
  relays: readonly number[],
  gateways: readonly number[],
): Asking<Reading, Stranded['onward']> {
  const ways = new WaysTo(hops, gateways, []);
  yield* ways.find(new Set(relays), 1);
  return new Map(relays.flatMap((relay) => (ways.from(relay) ? [[relay, ways.from(relay) as Stops]] : [])));
}

interface Option {
  readonly relay: number;
  readonly lossDb: number;
}

/** The relays within reach that reach a gateway, the least loss first. With `isBestOnly`, fewer paths are worked out. */
function* optionsOf({ sender, hops, onward }: Stranded, isBestOnly: boolean): Asking<Reading, Option[]> {
  const total = (relay: number, { lossDb, lackingDb }: Hop): number =>
    lackingDb <= 0 ? lossDb + (onward.get(relay)?.lossDb as number) : Infinity;
  const bound = (relay: number): number => total(relay, hops.least(sender, relay));
  function* cost(relay: number): Asking<Reading, number> {
    return total(relay, yield* hops.exact(sender, relay));
  }
  const relays = [...onward.keys()].filter((relay) => !onward.get(relay)?.gap);
  if (isBestOnly) {
    const best = yield* cheapest(relays, bound, cost);
    return best ? [{ relay: best[0], lossDb: best[1] }] : [];
  }
  const options: Option[] = [];
  for (const relay of relays)
    if (bound(relay) < Infinity) options.push({ relay, lossDb: yield* cost(relay) });
  return options.filter(({ lossDb }) => lossDb < Infinity).sort((a, b) => a.lossDb - b.lossDb);
}

/** Of the ways whose relay has a seat, and the direct one: that whose single failing hop lacks least. It takes the seat. */
function* nearestMiss(flow: Stranded, seats: RelaySeats): Asking<Reading, Stops | undefined> {
  const { sender, hops, direct, onward } = flow;
  const lackOf = (relay: number, { lackingDb }: Hop): number => {
    const gap = onward.get(relay)?.gap;
    const ownDb = !gap ? lackingDb : lackingDb <= 0 ? gap.lackingDb : Infinity;
    return ownDb < (direct?.gap?.lackingDb ?? Infinity) ? ownDb : Infinity;
  };
  const best = yield* cheapest(
    [...onward.keys()].filter((relay) => seats.hasRoom(relay, sender)),
    (relay) => lackOf(relay, hops.least(sender, relay)),
    function* (relay) {
      return lackOf(relay, yield* hops.exact(sender, relay));
    },
  );
  if (!best) return direct;
  const [relay, lackingDb] = best;
  seats.take({ sender, relays: [relay] });
  const { stops, gap } = onward.get(relay) as Stops;
  // Moves of others may have left a seat within reach.
  return {
    stops: [sender, ...stops],
    gap: gap ?? (lackingDb > 0 ? { from: sender, to: relay, lackingDb } : undefined),
  };
}

/**
 * A way for each of `flows`, beside the claims that are `held` by a Via. A relay goes to those with the least loss through it, and
 * the others take their next relay. One that has no other gets the seat of one that has.
 */
export function* throughRelays(
  flows: readonly Stranded[],
  held: readonly Claim[],
  mostServed: number,
): Asking<Reading, (Stops | undefined)[]> {
  let seats = new RelaySeats(mostServed);
  let claims: (Claim & { readonly lossDb: number })[] = [];
  for (const isBestOnly of [true, false]) {
    [seats, claims] = [new RelaySeats(mostServed), []];
    for (const claim of held) seats.take(claim);
    for (const flow of flows) {
      const options = yield* optionsOf(flow, isBestOnly);
      claims.push({
        sender: flow.sender,
        relays: options.map(({ relay }) => relay),
        lossDb: options[0]?.lossDb,
      });
    }
    const waiting = claims.filter(({ relays }) => relays.length > 0).sort((a, b) => a.lossDb - b.lossDb || 0);
    if (waiting.filter((claim) => !seats.take(claim)).length === 0) break;
  }
  const fulls = claims.map(({ relays }) => relays.find((relay) => seats.isFull(relay)));
  const ways: (Stops | undefined)[] = [];
  for (const [i, flow] of flows.entries()) {
    const seated = flow.onward.get(seats.relayOf(claims[i]) ?? -1);
    const way = seated ? { stops: [flow.sender, ...seated.stops] } : yield* nearestMiss(flow, seats);
    ways.push(way?.gap && fulls[i] !== undefined ? { ...way, full: fulls[i] } : way);
  }
  return ways;
}
