// Whether a packet is received: it must be above the sensitivity, find a demodulator free, meet a receiver that does not send
// meanwhile, and outweigh the packets that overlap it.
import { type Channel, Packet, Span } from './channel';
import { drawAt, DRAWS } from './fades';
import { FreeList } from './free-list';
import { Interference } from './interference';
import { Leg, type Medium } from './scenario';
import { Device, Fate } from './tally';

export class Receivers {
  /** By reception: the receivers that its packet is meant for and that have locked on to it lie in `locked`, from `reception * stride` on. */
  readonly lockedCount: Int32Array;
  readonly locked: Int32Array;
  readonly stride: number = 1;
  /** The same for those that heard it, but were sending or had no demodulator free. */
  readonly busyCount: Int32Array;
  readonly busy: Int32Array;
  /** A device has one reception at a time, and its protocol gives that back. */
  readonly receptions: FreeList;
  /** The demodulators of device `i` lie from `firstDemodulator[i]` up to the next one's. */
  private readonly firstDemodulator: Int32Array;
  private readonly heldUntilS: Float64Array;
  /** By hearer, in pairs: the device, and the least draw that is above its sensitivity. */
  private readonly hearers: Int32Array;
  readonly interference: Interference;

  /** `devices` are the rows of the tally. */
  constructor(
    private readonly scenario: Medium,
    private readonly channel: Channel,
    private readonly devices: Float64Array,
  ) {
    const { hearers, legs } = scenario;
    const { demodulators } = scenario.devices;
    const count = demodulators.length;
    for (let row = 0; row < legs.length; row += Leg.Fields)
      this.stride = Math.max(this.stride, legs[row + Leg.EndOfWanted] - legs[row + Leg.FirstHearer]) | 0;
    this.receptions = new FreeList(count);
    this.lockedCount = new Int32Array(count);
    this.locked = new Int32Array(count * this.stride);
    this.busyCount = new Int32Array(count);
    this.busy = new Int32Array(count * this.stride);
    this.firstDemodulator = new Int32Array(count + 1);
    for (let i = 0; i < count; i++) this.firstDemodulator[i + 1] = this.firstDemodulator[i] + demodulators[i];
    this.heldUntilS = new Float64Array(this.firstDemodulator[count]);
    this.hearers = new Int32Array(2 * hearers.device.length);
    hearers.device.forEach((device, h) => {
      this.hearers[2 * h] = device;
      this.hearers[2 * h + 1] = Math.min(DRAWS - 1, Math.round(hearers.failure[h] * DRAWS));
    });
    this.interference = new Interference(scenario, channel);
  }

  /** Reads what a packet of this sender will need. */
  readAhead(sender: number, firstHearer: number, endOfHearers: number): number {
    return (
      this.hearers[2 * firstHearer] + this.hearers[2 * endOfHearers - 1] + this.interference.readAhead(sender)
    );
  }

  private use(row: number, startS: number, endS: number): void {
    const { devices } = this;
    const untilS = devices[row + Device.UsedUntilS];
    if (endS <= untilS) return;
    if (startS < this.scenario.durationS) devices[row + Device.UsedS] += endS - Math.max(startS, untilS);
    devices[row + Device.UsedUntilS] = endS;
  }

  /** It loses whatever it was receiving. */
  beginSending(device: number, startS: number, endS: number): void {
    const { devices, firstDemodulator } = this;
    const row = device * Device.Fields;
    if (devices[row + Device.UsedUntilS] > startS)
      this.heldUntilS.fill(0, firstDemodulator[device], firstDemodulator[device + 1]);
    devices[row + Device.SendsUntilS] = endS;
    this.use(row, startS, endS);
  }

  /** At the start of a packet on `leg`: each receiver that hears it gives it a demodulator, if it has one free. Returns the reception. */
  lockOn(packet: number, leg: number): number {
    const { hearers, heldUntilS, firstDemodulator, channel, devices } = this;
    const { legs } = this.scenario;
    const reception = this.receptions.take();
    const key = channel.packets[(packet & channel.mask) * Packet.Fields + Packet.Key];
    const startS = channel.spans[(packet & channel.mask) * Span.Fields + Span.StartS];
    const endS = channel.spans[(packet & channel.mask) * Span.Fields + Span.EndS];
    const endOfWanted = legs[leg * Leg.Fields + Leg.EndOfWanted];
    const end = legs[leg * Leg.Fields + Leg.EndOfHearers];
    let count = 0;
    let busyCount = 0;
    for (let h = legs[leg * Leg.Fields + Leg.FirstHearer]; h < end; h++) {
      const device = hearers[2 * h];
      if (drawAt(key, device) < hearers[2 * h + 1]) continue;
      const beyond = firstDemodulator[device + 1];
      let d =
        devices[device * Device.Fields + Device.SendsUntilS] > startS ? beyond : firstDemodulator[device];
      while (d < beyond && heldUntilS[d] > startS) d++;
      if (d === beyond) {
        if (h < endOfWanted) this.busy[reception * this.stride + busyCount++] = device;
        continue;
      }
      heldUntilS[d] = endS;
      this.use(device * Device.Fields, startS, endS);
      if (h < endOfWanted) this.locked[reception * this.stride + count++] = device;
    }
    this.lockedCount[reception] = count;
    this.busyCount[reception] = busyCount;
    return reception;
  }

  /** Why the receivers that have not locked on to its packet have not. */
  unlockedFate(reception: number): Fate {
    return this.busyCount[reception] > 0 ? Fate.Busy : Fate.Weak;
  }

  /** Whether `device` has sent since the packet began, and so has lost it. */
  isInterrupted(packet: number, device: number): boolean {
    const { spans, mask } = this.channel;
    return (
      this.devices[device * Device.Fields + Device.SendsUntilS] >
      spans[(packet & mask) * Span.Fields + Span.StartS]
    );
  }

  /** At the end of a packet that `device` has locked on to. An acknowledgement does not fade. */
  fateAt(packet: number, device: number, fades: boolean): Fate {
    if (this.isInterrupted(packet, device)) return Fate.Busy;
    return this.interference.survives(packet, device, fades, false) ? Fate.Received : Fate.Collision;
  }
}
