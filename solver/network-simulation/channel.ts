// The packets that are on the air, and which of them overlap. It knows nothing of receivers or protocols.
import { FreeList } from './free-list';

/** The fields of an overlap, in `overlaps`. */
export enum Overlap {
  Sender,
  Key,
  Mode,
  Next,
  Fields,
}

export class Channel {
  /** By packet. A device sends one at a time, so there are no more of them than devices. */
  readonly sender: Int32Array;
  /** Random bits, from which its fades follow. */
  readonly key: Int32Array;
  readonly mode: Int32Array;
  readonly mw: Float64Array;
  readonly startS: Float64Array;
  readonly endS: Float64Array;
  /** The first of its overlaps, or -1. */
  readonly firstOverlap: Int32Array;
  private readonly channel: Int32Array;
  private readonly nextOnChannel: Int32Array;
  /** By channel: one of the packets on it, or -1. */
  private readonly firstOnChannel: Int32Array;
  private readonly packets: FreeList;

  /** By overlap: the other packet, which may have ended since, and its power times the time that the two have in common. */
  overlaps: Int32Array = new Int32Array(64 * Overlap.Fields);
  overlapEnergy: Float64Array = new Float64Array(64);
  private overlapCount = 0;
  private freeOverlap = -1;

  constructor(devices: number, channels: number) {
    this.sender = new Int32Array(devices);
    this.key = new Int32Array(devices);
    this.mode = new Int32Array(devices);
    this.mw = new Float64Array(devices);
    this.startS = new Float64Array(devices);
    this.endS = new Float64Array(devices);
    this.firstOverlap = new Int32Array(devices);
    this.channel = new Int32Array(devices);
    this.nextOnChannel = new Int32Array(devices);
    this.firstOnChannel = new Int32Array(channels).fill(-1);
    this.packets = new FreeList(devices);
  }

  /** Puts a packet on the air, and returns it. */
  begin(
    sender: number,
    key: number,
    mode: number,
    mw: number,
    channel: number,
    startS: number,
    endS: number,
  ): number {
    const packet = this.packets.take();
    this.sender[packet] = sender;
    this.key[packet] = key;
    this.mode[packet] = mode;
    this.mw[packet] = mw;
    this.startS[packet] = startS;
    this.endS[packet] = endS;
    this.firstOverlap[packet] = -1;
    this.channel[packet] = channel;
    for (let other = this.firstOnChannel[channel]; other >= 0; other = this.nextOnChannel[other]) {
      const commonS = Math.min(endS, this.endS[other]) - startS;
      this.noteOverlap(packet, other, commonS);
      this.noteOverlap(other, packet, commonS);
    }
    this.nextOnChannel[packet] = this.firstOnChannel[channel];
    this.firstOnChannel[channel] = packet;
    return packet;
  }

  private noteOverlap(packet: number, other: number, commonS: number): void {
    let at = this.freeOverlap;
    if (at >= 0) this.freeOverlap = this.overlaps[at * Overlap.Fields + Overlap.Next];
    else if ((at = this.overlapCount++) === this.overlapEnergy.length) this.grow();
    const { overlaps } = this;
    const row = at * Overlap.Fields;
    overlaps[row + Overlap.Sender] = this.sender[other];
    overlaps[row + Overlap.Key] = this.key[other];
    overlaps[row + Overlap.Mode] = this.mode[other];
    overlaps[row + Overlap.Next] = this.firstOverlap[packet];
    this.overlapEnergy[at] = this.mw[other] * commonS;
    this.firstOverlap[packet] = at;
  }

  private grow(): void {
    const { overlaps, overlapEnergy } = this;
    (this.overlaps = new Int32Array(2 * overlaps.length)).set(overlaps);
    (this.overlapEnergy = new Float64Array(2 * overlapEnergy.length)).set(overlapEnergy);
  }

  /** Takes a packet off the air, once it has been judged, and returns the channel that it was on. */
  end(packet: number): number {
    const { overlaps, nextOnChannel, firstOnChannel } = this;
    const channel = this.channel[packet];
    let before = firstOnChannel[channel];
    if (before === packet) firstOnChannel[channel] = nextOnChannel[packet];
    else {
      while (nextOnChannel[before] !== packet) before = nextOnChannel[before];
      nextOnChannel[before] = nextOnChannel[packet];
    }
    for (let at = this.firstOverlap[packet]; at >= 0;) {
      const next = overlaps[at * Overlap.Fields + Overlap.Next];
      overlaps[at * Overlap.Fields + Overlap.Next] = this.freeOverlap;
      this.freeOverlap = at;
      at = next;
    }
    return channel;
  }

  /** Lets another packet take its place in the columns. */
  forget(packet: number): void {
    this.packets.giveBack(packet);
  }
}
