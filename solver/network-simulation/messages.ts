// The messages that are under way, and the devices' queues. A copy is one message in one queue.
import { FreeList } from './free-list';
import { Fate, StreamCount } from './tally';

/** With the one that is being sent. */
export const QUEUE_LENGTH = 16;

export class Messages {
  readonly tally: Float64Array;
  /** By device: the copy that it is sending, or -1. */
  readonly head: Int32Array;
  /** By copy. */
  readonly message: Int32Array;
  readonly leg: Int32Array;
  private readonly behind: Int32Array;
  private readonly copies: FreeList;
  /** By message: `Fate.Received` once it is delivered, and until then the cause that it would be lost by. */
  private readonly fate: Uint8Array;
  private readonly stream: Int32Array;
  private readonly bornS: Float64Array;
  private readonly holders: Uint8Array;
  private readonly messages: FreeList;

  constructor(devices: number, streams: number) {
    const most = devices * QUEUE_LENGTH + 1;
    this.tally = new Float64Array(streams * StreamCount.Fields);
    this.head = new Int32Array(devices).fill(-1);
    this.message = new Int32Array(most);
    this.leg = new Int32Array(most);
    this.behind = new Int32Array(most);
    this.copies = new FreeList(most);
    this.fate = new Uint8Array(most);
    this.stream = new Int32Array(most);
    this.bornS = new Float64Array(most);
    this.holders = new Uint8Array(most);
    this.messages = new FreeList(most);
  }

  /** The caller holds the new message, and must `release` it. */
  create(stream: number, nowS: number): number {
    const message = this.messages.take();
    this.tally[stream * StreamCount.Fields + StreamCount.Sent]++;
    this.fate[message] = Fate.Weak;
    this.stream[message] = stream;
    this.bornS[message] = nowS;
    this.holders[message] = 1;
    return message;
  }

  /** Returns whether the device had nothing else to send. A full queue drops the message. */
  enqueue(device: number, message: number, leg: number): boolean {
    const { head, behind } = this;
    let last = -1;
    let length = 0;
    for (let copy = head[device]; copy >= 0; copy = behind[copy], length++) last = copy;
    if (length === QUEUE_LENGTH) {
      this.blame(message, Fate.Queue);
      return false;
    }
    const copy = this.copies.take();
    this.message[copy] = message;
    this.leg[copy] = leg;
    behind[copy] = -1;
    this.holders[message]++;
    if (last < 0) head[device] = copy;
    else behind[last] = copy;
    return last < 0;
  }

  /** Returns whether the device has more to send. */
  dequeue(device: number): boolean {
    const copy = this.head[device];
    this.copies.giveBack(copy);
    this.release(this.message[copy]);
    return (this.head[device] = this.behind[copy]) >= 0;
  }

  blame(message: number, cause: Fate): void {
    if (cause > this.fate[message]) this.fate[message] = cause;
  }

  isDelivered(message: number): boolean {
    return this.fate[message] === Fate.Received;
  }

  /** Only the first time counts. */
  deliver(message: number, nowS: number): void {
    if (this.isDelivered(message)) return;
    const row = this.stream[message] * StreamCount.Fields;
    const delayS = nowS - this.bornS[message];
    this.fate[message] = Fate.Received;
    this.tally[row + StreamCount.Delivered]++;
    this.tally[row + StreamCount.DelayS] += delayS;
    this.tally[row + StreamCount.DelaySquared] += delayS * delayS;
  }

  /** A message that nobody holds any longer is lost, unless it was delivered. */
  release(message: number): void {
    if (--this.holders[message] > 0) return;
    if (!this.isDelivered(message))
      this.tally[this.stream[message] * StreamCount.Fields + this.fate[message]]++;
    this.messages.giveBack(message);
  }
}
