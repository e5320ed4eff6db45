// How a Meshtastic node takes the channel: its queue, its random waits, its carrier sense and its duty cycle.
// The firmware has these in RadioInterface and RadioLibInterface.
import { Clock, DUTY_WINDOW_S } from '../clock';
import { QUEUE_LENGTH } from '../messages';
import { Device, Fate } from '../tally';
import { type Message, NodeCount, Outcomes } from './outcomes';
import { Overlaps } from './overlaps';
import { RecentAirtime } from './recent';
import { type MeshScenario, Role } from './scenario';

/** A message in one node's queue. */
export interface Copy {
  readonly message: Message;
  readonly hopsLeft: number;
  /** The only node that may repeat it, or `NOBODY` if any may. */
  readonly nextHop: number;
  /** The contention window that follows from the SNR at which it was received, or `OWN`. */
  readonly window: number;
  /** Of a late router that has heard another repeat it: before when it is not sent. Otherwise 0. */
  lateS: number;
}

export const OWN = 0;

export enum Kind {
  WaitEnds,
  PacketEnds,
  Retry,
}

enum Node {
  /** When its wait ends. An event for any other time is one that has been called off. */
  DueS,
  /** It senses a packet before `EarlierUntilS`, and from `SensesFromS` until `SensesUntilS`. */
  EarlierUntilS,
  SensesFromS,
  SensesUntilS,
  Fields,
}

/** A contention window of w has 2^w slots. */
export const [LEAST_WINDOW, MOST_WINDOW] = [3, 8];
/** Clients wait so many slots first, which are the routers' own. */
export const ROUTER_SLOTS = 2 * MOST_WINDOW;
/** A slot is the time to sense the channel, and to turn from receiving to sending. */
const [SLOT_SYMBOLS, TURNAROUND_S] = [2.5, 0.0076];
const USE_WINDOW_S = 60;
const [LEAST_SNR_DB, MOST_SNR_DB] = [-20, 10];
/** A packet that began exactly one slot ago is sensed, however the two times have been rounded. */
const ALMOST = 0.999;

const windowAt = (place: number): number =>
  LEAST_WINDOW + Math.floor((MOST_WINDOW - LEAST_WINDOW) * Math.min(1, Math.max(0, place)));

export abstract class Access extends Clock<MeshScenario> {
  readonly outcomes: Outcomes;
  protected readonly slotS: number;
  /** By node. Late copies lie behind all others. */
  protected readonly queues: Copy[][];
  private readonly nodes: Float64Array;
  /** By node: the copy that it has on the air, its packet, and the reception of that. */
  private readonly sending: Copy[] = [];
  private readonly packet: Int32Array;
  private readonly reception: Int32Array;
  private readonly overlaps: Overlaps;
  private readonly used: RecentAirtime;
  private readonly sent: RecentAirtime;

  constructor(scenario: MeshScenario) {
    const count = scenario.roles.length;
    const longestS = scenario.meshStreams.reduce((most, { airS }) => Math.max(most, airS), scenario.ackS);
    super(scenario, longestS, Infinity);
    this.outcomes = new Outcomes(scenario);
    this.slotS = SLOT_SYMBOLS * scenario.symbolS + TURNAROUND_S;
    this.queues = Array.from({ length: count }, () => []);
    this.sending.length = count;
    this.nodes = new Float64Array(count * Node.Fields);
    this.packet = new Int32Array(count);
    this.reception = new Int32Array(count);
    this.overlaps = new Overlaps(scenario, this.channel);
    this.used = new RecentAirtime(count, USE_WINDOW_S);
    this.sent = new RecentAirtime(count, DUTY_WINDOW_S);
  }

  /** The rows of `Device`. */
  get deviceRows(): Float64Array {
    return this.devices;
  }

  /** Whether it could change anything if `node` received this message. Most copies are of one that it is done with. */
  protected abstract matters(node: number, message: Message): boolean;

  /** `node` has received whole the `packet` in which `from` sent `copy`. */
  protected abstract receive(node: number, from: number, copy: Copy, packet: number): void;

  protected channelUse(node: number): number {
    return this.used.secondsOf(node, this.nowS) / USE_WINDOW_S;
  }

  protected ownWindow(node: number): number {
    return windowAt(this.channelUse(node));
  }

  /** The weaker a packet, the sooner it is repeated, so that far nodes go first. */
  protected windowAfter(packet: number, node: number): number {
    const snrDb = this.scenario.leastSnrDb + 10 * Math.log10(this.overlaps.levelOf(packet, node));
    return windowAt((snrDb - LEAST_SNR_DB) / (MOST_SNR_DB - LEAST_SNR_DB));
  }

  /** The longest that a client waits to repeat it. */
  protected longestWaitS({ window }: Copy): number {
    return (ROUTER_SLOTS + (1 << window)) * this.slotS;
  }

  /** The node starts to wait for it only once `wait` is called. Returns whether it is now the first. */
  protected enqueue(node: number, copy: Copy): boolean {
    const queue = this.queues[node];
    if (queue.length === QUEUE_LENGTH) {
      this.outcomes.countAt(node, NodeCount.Dropped);
      return false;
    }
    let at = queue.length;
    for (; copy.lateS === 0 && at > 0 && queue[at - 1].lateS > 0; at--) queue[at] = queue[at - 1];
    queue[at] = copy;
    return at === 0;
  }

  /** The position of a copy of it in the node's queue, or -1. */
  protected queued(node: number, message: Message): number {
    const queue = this.queues[node];
    for (let at = 0; at < queue.length; at++) if (queue[at].message === message) return at;
    return -1;
  }

  protected takeOut(node: number, at: number): Copy {
    const queue = this.queues[node];
    const copy = queue[at];
    for (let i = at + 1; i < queue.length; i++) queue[i - 1] = queue[i];
    queue.pop();
    return copy;
  }

  /** Draws a new wait for the first copy in the node's queue. */
  protected wait(node: number): void {
    const { nowS, nodes } = this;
    const queue = this.queues[node];
    nodes[node * Node.Fields + Node.DueS] = -1;
    if (queue.length === 0 || this.devices[node * Device.Fields + Device.SendsUntilS] > nowS) return;
    const copy = queue[0];
    const slots =
      copy.window === OWN
        ? Math.floor(this.random() * (1 << this.ownWindow(node)))
        : this.scenario.roles[node] === Role.Router
          ? Math.floor(this.random() * 2 * copy.window)
          : ROUTER_SLOTS + Math.floor(this.random() * (1 << copy.window));
    let dueS = nowS + slots * this.slotS;
    if (copy.lateS > 0)
      dueS = copy.lateS = Math.min(
        Math.max(copy.lateS, nowS) + slots * this.slotS,
        nowS + 2 * this.longestWaitS(copy),
      );
    nodes[node * Node.Fields + Node.DueS] = dueS;
    this.schedule(node, Kind.WaitEnds, dueS);
  }

  protected happen(kind: Kind, node: number): void {
    if (kind === Kind.PacketEnds) this.endPacket(node);
    else if (this.nodes[node * Node.Fields + Node.DueS] === this.nowS) this.attempt(node);
  }

  private attempt(node: number): void {
    const { nodes, devices, nowS } = this;
    const row = node * Node.Fields;
    nodes[row + Node.DueS] = -1;
    const senses =
      nowS < nodes[row + Node.EarlierUntilS] ||
      (nodes[row + Node.SensesFromS] <= nowS && nowS < nodes[row + Node.SensesUntilS]);
    // A node that is receiving would draw one wait after another, and a new one at the packet's end in any case.
    if (senses && devices[node * Device.Fields + Device.UsedUntilS] > nowS) return;
    if (senses) return this.wait(node);
    const copy = this.takeOut(node, 0);
    if (this.takesDutyCycle(node, copy.message.airS)) return this.send(node, copy);
    this.outcomes.countAt(node, NodeCount.Dropped);
    this.wait(node);
  }

  /** Books the airtime, if the last hour has room for it. */
  private takesDutyCycle(node: number, airS: number): boolean {
    const { devices, nowS } = this;
    const row = node * Device.Fields;
    if (devices[row + Device.DutyCycle] >= 1) return true;
    if (
      this.sent.secondsOf(node, nowS) + airS > devices[row + Device.DutyCycle] * DUTY_WINDOW_S ||
      devices[row + Device.AirS] + airS > this.mostAirS(node)
    )
      return false;
    this.sent.add(node, nowS + airS, airS);
    return true;
  }

  private send(node: number, copy: Copy): void {
    const { receivers, outcomes, nowS } = this;
    const { message } = copy;
    const endS = nowS + message.airS;
    // The last floods end after the duration, and count whole, as their messages do.
    this.countAirtime(node, message.airS);
    outcomes.send(message, node);
    const packet = this.putOnAir(node, 0, this.scenario.txMw[node], 0, message.airS);
    const reception = receivers.lockOn(packet, node);
    const first = reception * receivers.stride;
    for (let i = first + receivers.lockedCount[reception] - 1; i >= first; i--)
      this.sense(receivers.locked[i], endS);
    for (let i = first + receivers.busyCount[reception] - 1; i >= first; i--) {
      this.sense(receivers.busy[i], endS);
      this.miss(message, receivers.busy[i], Fate.Busy);
    }
    this.sending[node] = copy;
    this.packet[node] = packet;
    this.reception[node] = reception;
    this.schedule(node, Kind.PacketEnds, endS);
  }

  private miss(message: Message, node: number, fate: Fate): void {
    if (!message.isSeenBy(node)) this.outcomes.meet(message, node, fate);
  }

  /** A packet that begins now is sensed from one slot later on. */
  private sense(node: number, endS: number): void {
    const { nodes } = this;
    const row = node * Node.Fields;
    const fromS = this.nowS + ALMOST * this.slotS;
    const untilS = nodes[row + Node.SensesUntilS];
    if (untilS < fromS) {
      nodes[row + Node.EarlierUntilS] = untilS;
      nodes[row + Node.SensesFromS] = fromS;
    }
    if (untilS < endS) nodes[row + Node.SensesUntilS] = endS;
  }

  private endPacket(sender: number): void {
    const { receivers, used, queues, nowS } = this;
    const copy = this.sending[sender];
    const packet = this.packet[sender];
    const reception = this.reception[sender];
    const { message } = copy;
    const first = reception * receivers.stride;
    for (let i = first, end = first + receivers.lockedCount[reception]; i < end; i++) {
      const node = receivers.locked[i];
      if (receivers.isInterrupted(packet, node)) {
        this.miss(message, node, Fate.Busy);
        continue;
      }
      used.add(node, nowS, message.airS);
      if (!this.matters(node, message)) {
        if (queues[node].length === 0) continue;
      } else if (this.overlaps.survives(packet, node)) this.receive(node, sender, copy, packet);
      else this.miss(message, node, Fate.Collision);
      this.wait(node);
    }
    receivers.receptions.giveBack(reception);
    used.add(sender, nowS, message.airS);
    this.wait(sender);
  }
}
