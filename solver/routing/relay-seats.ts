// Shares relays out among senders, where a relay serves only so many and is not itself served by another. It is a bipartite
// matching by augmenting paths (Kuhn's method), so a sender that has a seat may be moved, and never loses it.

/** One flow's need of a relay. */
export interface Claim {
  readonly sender: number;
  /** The best first. */
  readonly relays: readonly number[];
}

export class RelaySeats {
  /** By relay, and then by sender. All flows of a sender share its seat. */
  private readonly served = new Map<number, Map<number, Claim[]>>();
  private readonly seats = new Map<Claim, number>();
  private readonly relayed = new Set<number>();
  /** The relays at which no seat could be freed, since the last move. */
  private readonly tried = new Set<number>();

  constructor(private readonly mostServed: number) {}

  relayOf(claim: Claim): number | undefined {
    return this.seats.get(claim);
  }

  isFull(relay: number): boolean {
    return (this.served.get(relay)?.size ?? 0) >= this.mostServed;
  }

  private wouldChain(relay: number, sender: number): boolean {
    return this.relayed.has(relay) || this.served.has(sender);
  }

  hasRoom(relay: number, sender: number): boolean {
    return !this.wouldChain(relay, sender) && (!this.isFull(relay) || !!this.served.get(relay)?.has(sender));
  }

  /** Seats the claim at its best relay that has room, or else where moving others makes room. It says whether it has a seat. */
  take(claim: Claim): boolean {
    const isSeated = this.move(claim);
    if (isSeated) this.tried.clear();
    return isSeated;
  }

  private move(claim: Claim): boolean {
    const { sender } = claim;
    const others = claim.relays.filter((relay) => relay !== this.seats.get(claim));
    const relay =
      others.find((own) => this.hasRoom(own, sender)) ?? others.find((own) => this.makesRoom(own, sender));
    if (relay !== undefined) this.put(claim, relay);
    return relay !== undefined;
  }

  /** The sender that came last is asked first to move. */
  private makesRoom(relay: number, sender: number): boolean {
    if (this.tried.has(relay) || this.wouldChain(relay, sender)) return false;
    this.tried.add(relay);
    for (const claims of [...(this.served.get(relay)?.values() ?? [])].reverse())
      if (claims.every((claim) => this.move(claim))) break;
    return this.hasRoom(relay, sender);
  }

  private put(claim: Claim, relay: number): void {
    const { sender } = claim;
    const before = this.served.get(this.seats.get(claim) ?? -1);
    const left = before?.get(sender)?.filter((other) => other !== claim) ?? [];
    if (left.length > 0) before?.set(sender, left);
    else before?.delete(sender);
    const served = this.served.get(relay) ?? new Map<number, Claim[]>();
    this.served.set(relay, served.set(sender, [...(served.get(sender) ?? []), claim]));
    this.seats.set(claim, relay);
    this.relayed.add(sender);
  }
}
