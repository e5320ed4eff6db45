// Direct messages, as the apps send text. The first one floods and is acknowledged, and the acknowledgement teaches the nodes on its
// way a next hop. Later ones are repeated by those nodes alone. The firmware has this in NextHopRouter and ReliableRouter.
import { QUEUE_LENGTH } from '../messages';
import { type Copy, Kind, LEAST_WINDOW, MOST_WINDOW, OWN, ROUTER_SLOTS } from './access';
import { Flooding } from './flooding';
import { Message } from './outcomes';
import { NOBODY } from './scenario';

/** How many times a packet is sent at most, by its sender and by a next hop. The last time, it floods. */
const [OWN_SENDS, RELAY_SENDS] = [3, 2];
/** What a retry allows for the receiver to answer, and for a client that heard the packet at a middling SNR. */
const PROCESSING_S = 4.5;
const CLIENT_SLOTS = ROUTER_SLOTS + (1 << ((LEAST_WINDOW + MOST_WINDOW) >> 1));
/** An acknowledgement may take so many hops more than its message did. */
const SPARE_HOPS = 2;

/** A packet that is sent again unless the node hears it repeated or acknowledged. */
interface Pending {
  readonly copy: Copy;
  sendsLeft: number;
  dueS: number;
  /** The time of its one event, which may have been postponed since. */
  eventS: number;
}

/** What a node remembers of a packet that it was to send. */
interface Memory {
  readonly wasAsked: boolean;
  readonly hopsLeft: number;
  /** Those that it has since heard sending it, with as many hops left or one fewer. */
  readonly relays: number[];
}

export class DirectMessages extends Flooding {
  private readonly pending: Pending[][] = this.queues.map(() => []);
  /** By node, and then by receiver. */
  private readonly nextHops: Map<number, number>[] = this.queues.map(() => new Map());
  private readonly memories: WeakMap<Message, Map<number, Memory>> = new WeakMap();
  /** The acknowledgements that only stop a neighbour's retries. Nothing acknowledges those. */
  private readonly unanswered: WeakSet<Message> = new WeakSet();

  protected override originate(message: Message): void {
    const { from, to, hopLimit, airS } = message;
    this.postpone(from, airS);
    if (to === NOBODY) return super.originate(message);
    const copy = { message, hopsLeft: hopLimit, nextHop: this.nextHop(from, to), window: OWN, lateS: 0 };
    this.memories.set(message, new Map([[from, { wasAsked: false, hopsLeft: hopLimit, relays: [] }]]));
    if (!this.unanswered.has(message)) this.expect(from, copy, OWN_SENDS - 1);
    this.submit(from, copy);
  }

  private nextHop(node: number, to: number): number {
    return this.nextHops[node].get(to) ?? NOBODY;
  }

  private expect(node: number, copy: Copy, sendsLeft: number): void {
    const waitS = 2 * copy.message.airS + ((1 << this.ownWindow(node)) + CLIENT_SLOTS) * this.slotS;
    const dueS = this.nowS + waitS + PROCESSING_S;
    // A node that is offered more than it can send gives up on its oldest packet.
    if (this.pending[node].push({ copy, sendsLeft, dueS, eventS: dueS }) > QUEUE_LENGTH)
      this.pending[node].shift();
    this.schedule(node, Kind.Retry, dueS);
  }

  /** While a node sends or receives another packet, it cannot hear what it waits for. */
  private postpone(node: number, airS: number): void {
    for (const pending of this.pending[node]) pending.dueS += airS;
  }

  protected override happen(kind: Kind, node: number): void {
    if (kind !== Kind.Retry) return super.happen(kind, node);
    const at = this.pending[node].findIndex(({ eventS }) => eventS <= this.nowS);
    if (at < 0) return;
    const found = this.pending[node][at];
    if (found.dueS > this.nowS) return this.schedule(node, Kind.Retry, (found.eventS = found.dueS));
    const [{ copy, sendsLeft }] = this.pending[node].splice(at, 1);
    if (sendsLeft === 1) this.nextHops[node].delete(copy.message.to);
    else this.expect(node, copy, sendsLeft - 1);
    this.submit(node, { ...copy, nextHop: this.nextHop(node, copy.message.to), lateS: 0 });
  }

  private stopRetries(node: number, message: Message): void {
    const at = this.pending[node].findIndex(({ copy }) => copy.message === message);
    if (at >= 0) this.pending[node].splice(at, 1);
  }

  private cancel(node: number, message: Message): void {
    for (let at; (at = this.queued(node, message)) >= 0;) this.takeOut(node, at);
  }

  protected override matters(node: number, message: Message): boolean {
    return super.matters(node, message) || message.to !== NOBODY || this.pending[node].length > 0;
  }

  protected override receive(node: number, from: number, copy: Copy, packet: number): void {
    const { message } = copy;
    if (this.pending[node].length > 0) {
      this.stopRetries(node, message);
      this.postpone(node, message.airS);
    }
    if (message.to === NOBODY) return super.receive(node, from, copy, packet);
    if (message.isSeenBy(node)) return this.receiveAgain(node, from, copy, packet);
    this.take(node, from, copy);
    if (message.answers) this.learn(node, from, copy, message.answers);
    if (node !== message.to) return this.passOn(node, copy, packet);
    if (!message.answers) this.acknowledge(message, message.hopLimit - copy.hopsLeft + SPARE_HOPS);
    // Its sender or its last relay would hear nobody repeat it.
    else if (from === message.from || copy.nextHop !== NOBODY) this.acknowledge(message);
  }

  private receiveAgain(node: number, from: number, copy: Copy, packet: number): void {
    const { message, hopsLeft } = copy;
    const memory = this.memories.get(message)?.get(node);
    if (memory && (hopsLeft === memory.hopsLeft || hopsLeft === memory.hopsLeft - 1))
      memory.relays.push(from);
    if (node === message.from) return this.cancel(node, message);
    if (from !== message.from) return memory?.wasAsked ? undefined : this.giveWay(node, message);
    // Its sender has heard no answer, and tries again.
    if (node === message.to) this.acknowledge(message);
    else if (this.queued(node, message) < 0) this.passOn(node, copy, packet);
  }

  private passOn(node: number, copy: Copy, packet: number): void {
    const wasAsked = copy.nextHop === node;
    if (!this.mayRepeat(node, copy) || !(wasAsked || copy.nextHop === NOBODY)) return;
    const own = this.repeated(node, copy, packet, wasAsked ? this.nextHop(node, copy.message.to) : NOBODY);
    this.memories.get(copy.message)?.set(node, { wasAsked, hopsLeft: own.hopsLeft, relays: [] });
    if (own.nextHop !== NOBODY) this.expect(node, own, RELAY_SENDS - 1);
    this.enqueue(node, own);
  }

  /** Without `hops`, only the neighbours are to hear it. */
  private acknowledge(message: Message, hops?: number): void {
    if (this.unanswered.has(message)) return;
    const { roles, ackS, hopLimit } = this.scenario;
    const { to, from } = message;
    const ack = new Message(
      roles.length,
      -1,
      to,
      from,
      ackS,
      Math.min(hopLimit, hops ?? 0),
      this.nowS,
      message,
    );
    if (hops === undefined) this.unanswered.add(ack);
    this.originate(ack);
  }

  /** An acknowledgement of `answered` has come from the neighbour `from`. Nobody need send that message any longer. */
  private learn(node: number, from: number, { message }: Copy, answered: Message): void {
    const relays = this.memories.get(answered)?.get(node)?.relays;
    if (relays && (relays.includes(from) || (from === message.from && relays.length === 0)))
      this.nextHops[node].set(message.from, from);
    this.stopRetries(node, answered);
    this.cancel(node, answered);
  }
}
