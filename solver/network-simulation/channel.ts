// The packets that are on the air or lately were, by channel. It knows nothing of receivers or protocols.

/** A packet's two rows. */
export enum Packet {
  Sender,
  /** The group of senders that bounds its gains. */
  Zone,
  /** Random bits, from which its fades follow. */
  Key,
  Mode,
  Channel,
  /** The last that began on its channel before it. */
  Previous,
  Fields,
}

export enum Span {
  StartS,
  EndS,
  Mw,
  /** When the last of those that began before it on its channel ends. A search for overlaps can stop there. */
  EarlierEndS,
  Fields,
}

/** A packet goes by its serial number, and lies in a ring at `number & mask`. The ring grows until it holds all that can still matter. */
export class Channel {
  mask = 63;
  packets: Int32Array = new Int32Array(64 * Packet.Fields);
  spans: Float64Array = new Float64Array(64 * Span.Fields).fill(-Infinity);
  /** By channel: the last packet that began on it, and when it falls silent. */
  readonly latest: Int32Array;
  private readonly silentS: Float64Array;
  private next = 0;

  constructor(
    channels: number,
    private readonly longestS: number,
  ) {
    this.latest = new Int32Array(channels);
    this.silentS = new Float64Array(channels);
  }

  /** Puts a packet on the air, and returns its number. */
  begin(
    sender: number,
    zone: number,
    key: number,
    mode: number,
    mw: number,
    channel: number,
    startS: number,
    endS: number,
  ): number {
    const packet = this.next;
    this.next = (packet + 1) | 0;
    // One that began longer ago has ended before any that is on the air began.
    if (this.spans[(packet & this.mask) * Span.Fields + Span.StartS] >= startS - 2 * this.longestS)
      this.grow();
    const { packets, spans, silentS } = this;
    const row = (packet & this.mask) * Packet.Fields;
    const span = (packet & this.mask) * Span.Fields;
    packets[row + Packet.Sender] = sender;
    packets[row + Packet.Zone] = zone;
    packets[row + Packet.Key] = key;
    packets[row + Packet.Mode] = mode;
    packets[row + Packet.Channel] = channel;
    packets[row + Packet.Previous] = this.latest[channel];
    spans[span + Span.StartS] = startS;
    spans[span + Span.EndS] = endS;
    spans[span + Span.Mw] = mw;
    spans[span + Span.EarlierEndS] = silentS[channel];
    silentS[channel] = Math.max(silentS[channel], endS);
    return (this.latest[channel] = packet);
  }

  channelOf(packet: number): number {
    return this.packets[(packet & this.mask) * Packet.Fields + Packet.Channel];
  }

  /** With the ring twice in a row, each number finds its packet under the wider mask. The copies that no number finds are free. */
  private grow(): void {
    const { packets, spans, mask } = this;
    this.packets = new Int32Array(2 * packets.length);
    this.spans = new Float64Array(2 * spans.length);
    for (const half of [0, 1]) {
      this.packets.set(packets, half * packets.length);
      this.spans.set(spans, half * spans.length);
    }
    this.mask = 2 * mask + 1;
    for (let ahead = -1; ahead < mask; ahead++)
      this.spans[((this.next + ahead) & this.mask) * Span.Fields + Span.StartS] = -Infinity;
  }
}
