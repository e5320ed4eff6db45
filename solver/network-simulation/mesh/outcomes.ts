// What becomes of each message at each node, counted as it happens.
import { Fate } from '../tally';
import { type MeshScenario, type MeshStream, NOBODY } from './scenario';

/** A stream's row begins with the seats that its messages missed, by their `Fate`. The seats that none came near are not counted. */
export enum MeshCount {
  Reached = 4,
  Sent,
  Skipped,
  /** Those that never left their sender, skipped ones too. */
  Unsent,
  /** Over the messages, with r seats reached and their delays adding up to d: the sums of d, r², d² and r d. */
  DelayS,
  ReachedSquared,
  DelaySquared,
  DelayByReached,
  Fields,
}

export enum NodeCount {
  Received,
  Repeats,
  Dropped,
  Fields,
}

/** The first time that a node received a message. */
export interface Step {
  readonly node: number;
  readonly from: number;
  readonly hop: number;
  readonly delayS: number;
  repeats: boolean;
}

const SEEN = 8;
/** So many of each node's messages are followed step by step. */
const SAMPLES = 9;

export class Message {
  /** By node: whether it has `SEEN` the message, plus the best `Fate` at that seat. */
  readonly fates: Uint8Array;
  hasLeft = false;
  reached = 0;
  delayS = 0;
  steps: Step[] | undefined = undefined;

  /** An acknowledgement has no stream, and `answers` another message. */
  constructor(
    nodes: number,
    readonly stream: number,
    readonly from: number,
    readonly to: number,
    readonly airS: number,
    readonly hopLimit: number,
    readonly bornS: number,
    readonly answers: Message | undefined = undefined,
  ) {
    this.fates = new Uint8Array(nodes);
    this.fates[from] = SEEN;
  }

  isSeenBy(node: number): boolean {
    return this.fates[node] >= SEEN;
  }
}

export class Outcomes {
  /** In rows. */
  readonly streams: Float64Array;
  readonly nodes: Float64Array;
  /** By node. Its direct messages are sampled only if it sends no broadcasts. */
  readonly samples: Message[][];
  /** By stream, and then by node: the messages that filled a seat there. They are counted only if this is set. */
  pairs: Uint32Array | undefined = undefined;
  private readonly broadcasts: Uint8Array;
  private readonly meshStreams: readonly MeshStream[];

  constructor(private readonly scenario: MeshScenario) {
    const { meshStreams, roles } = scenario;
    this.meshStreams = meshStreams;
    this.streams = new Float64Array(meshStreams.length * MeshCount.Fields);
    this.nodes = new Float64Array(roles.length * NodeCount.Fields);
    this.samples = Array.from(roles, () => []);
    this.broadcasts = new Uint8Array(roles.length);
    for (const { sender, seats } of meshStreams) if (seats) this.broadcasts[sender] = 1;
  }

  create(stream: number, nowS: number): Message {
    const { sender, to, airS, seats } = this.meshStreams[stream];
    const { roles, hopLimit } = this.scenario;
    const message = new Message(roles.length, stream, sender, to, airS, hopLimit, nowS);
    this.count(stream, MeshCount.Sent);
    this.count(stream, MeshCount.Unsent);
    if (this.samples[sender].length < SAMPLES && (seats || !this.broadcasts[sender])) message.steps = [];
    return message;
  }

  count(stream: number, field: MeshCount): void {
    this.streams[stream * MeshCount.Fields + field]++;
  }

  countAt(node: number, field: NodeCount): void {
    this.nodes[node * NodeCount.Fields + field]++;
  }

  /** `node` puts a copy on the air. */
  send(message: Message, node: number): void {
    if (node !== message.from) {
      this.countAt(node, NodeCount.Repeats);
      const step = message.steps?.find((own) => own.node === node);
      if (step) step.repeats = true;
    } else if (!message.hasLeft && !message.answers) {
      message.hasLeft = true;
      this.streams[message.stream * MeshCount.Fields + MeshCount.Unsent]--;
      if (message.steps) this.samples[node].push(message);
    }
  }

  /** A copy has come this far at `node`. Returns whether that fills a seat. */
  meet(message: Message, node: number, fate: Fate): boolean {
    if (message.answers) return false;
    const { seats } = this.meshStreams[message.stream];
    const seat = seats ? seats[node] : node === message.to ? node : NOBODY;
    if (seat === NOBODY) return false;
    const was = message.fates[seat] & (SEEN - 1);
    if (fate <= was) return false;
    message.fates[seat] += fate - was;
    this.streams[message.stream * MeshCount.Fields + was]--;
    this.streams[message.stream * MeshCount.Fields + fate]++;
    return fate === Fate.Received;
  }

  /** For the first time. `hop` is 1 if `node` has heard the sender itself. */
  receive(message: Message, node: number, from: number, hop: number, nowS: number): void {
    const delayS = nowS - message.bornS;
    message.fates[node] |= SEEN;
    message.steps?.push({ node, from, hop, delayS, repeats: false });
    if (!this.meet(message, node, Fate.Received)) return;
    const { streams } = this;
    const row = message.stream * MeshCount.Fields;
    this.countAt(node, NodeCount.Received);
    if (this.pairs) this.pairs[message.stream * message.fates.length + node]++;
    streams[row + MeshCount.DelayS] += delayS;
    streams[row + MeshCount.ReachedSquared] += 2 * message.reached + 1;
    streams[row + MeshCount.DelaySquared] += delayS * (2 * message.delayS + delayS);
    streams[row + MeshCount.DelayByReached] += message.delayS + (message.reached + 1) * delayS;
    message.reached++;
    message.delayS += delayS;
  }
}
