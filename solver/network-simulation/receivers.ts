// Whether a packet is received: it must be above the sensitivity, find a demodulator free, meet a receiver that does not send
// meanwhile, and outweigh the packets that overlap it.
import { dbToRatio } from '../text/units';
import { type Channel, Packet, Span } from './channel';
import { drawAt, DRAWS, fadeOf, fadeTable } from './fades';
import { FreeList } from './free-list';
import { Leg, type Scenario, type SimulatedMode } from './scenario';
import { Device, Fate } from './tally';

/** By how much a packet must outweigh those of its own mode, and of any other that the table below does not have. */
const CAPTURE_DB = 6;

/** The same for a packet of the row's spreading factor against those of the column's, from SF7 on (Goursaud and Gorce, 2015). */
const LORA_CAPTURE_DB = [
  [6, -16, -18, -19, -19, -20],
  [-24, 6, -20, -22, -22, -22],
  [-27, -27, 6, -23, -25, -25],
  [-30, -30, -30, 6, -26, -28],
  [-33, -33, -33, -33, 6, -29],
  [-36, -36, -36, -36, -36, 6],
];

const captureDb = (
  { spreadingFactor: own }: SimulatedMode,
  { spreadingFactor: other }: SimulatedMode,
): number => (own && other ? LORA_CAPTURE_DB[own - 7][other - 7] : CAPTURE_DB);

export class Receivers {
  /** By reception: the receivers that its packet is meant for and that have locked on to it lie in `locked`, from `reception * stride` on. */
  readonly lockedCount: Int32Array;
  readonly locked: Int32Array;
  readonly stride: number = 1;
  /** By reception: why the others have not. */
  readonly unlockedFate: Uint8Array;
  /** A device has one reception at a time, and its protocol gives that back. */
  readonly receptions: FreeList;
  /** The demodulators of device `i` lie from `firstDemodulator[i]` up to the next one's. */
  private readonly firstDemodulator: Int32Array;
  private readonly heldUntilS: Float64Array;
  /** By hearer, in pairs: the device, and the least draw that is above its sensitivity. */
  private readonly hearers: Int32Array;
  private readonly listeners: number;
  private readonly fades: Float64Array;
  /** By a packet's mode and then the other's, as ratios. */
  private readonly capture: Float64Array;
  /** By mode: the energy that overlaps the packet in hand. */
  private readonly against: Float64Array;

  /** `devices` are the rows of the tally. */
  constructor(
    private readonly scenario: Scenario,
    private readonly channel: Channel,
    private readonly devices: Float64Array,
  ) {
    const { hearers, legs, modes, fading } = scenario;
    const { demodulators } = scenario.devices;
    const count = demodulators.length;
    for (let row = 0; row < legs.length; row += Leg.Fields)
      this.stride = Math.max(this.stride, legs[row + Leg.EndOfWanted] - legs[row + Leg.FirstHearer]) | 0;
    this.receptions = new FreeList(count);
    this.lockedCount = new Int32Array(count);
    this.locked = new Int32Array(count * this.stride);
    this.unlockedFate = new Uint8Array(count);
    this.firstDemodulator = new Int32Array(count + 1);
    for (let i = 0; i < count; i++) this.firstDemodulator[i + 1] = this.firstDemodulator[i] + demodulators[i];
    this.heldUntilS = new Float64Array(this.firstDemodulator[count]);
    this.hearers = new Int32Array(2 * hearers.device.length);
    hearers.device.forEach((device, h) => {
      this.hearers[2 * h] = device;
      this.hearers[2 * h + 1] = Math.min(DRAWS - 1, Math.round(hearers.failure[h] * DRAWS));
    });
    this.listeners = (scenario.gains.length / count) | 0;
    this.fades = fadeTable(fading);
    this.capture = Float64Array.from(
      modes.flatMap((own) => modes.map((other) => dbToRatio(captureDb(own, other)))),
    );
    this.against = new Float64Array(modes.length);
  }

  /** Reads a value from each line of the cache that a sender's hearers, and its first gains, lie in. */
  readAhead(sender: number, firstHearer: number, endOfHearers: number): number {
    const { hearers, listeners } = this;
    const { gains } = this.scenario;
    let read = hearers[2 * firstHearer] + hearers[2 * endOfHearers - 1];
    for (let at = 0; at < listeners && at < 128; at += 16) read += gains[sender * listeners + at];
    return read;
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
    let fate = Fate.Weak;
    for (let h = legs[leg * Leg.Fields + Leg.FirstHearer]; h < end; h++) {
      const device = hearers[2 * h];
      if (drawAt(key, device) < hearers[2 * h + 1]) continue;
      const beyond = firstDemodulator[device + 1];
      let d =
        devices[device * Device.Fields + Device.SendsUntilS] > startS ? beyond : firstDemodulator[device];
      while (d < beyond && heldUntilS[d] > startS) d++;
      if (d === beyond) {
        if (h < endOfWanted) fate = Fate.Busy;
        continue;
      }
      heldUntilS[d] = endS;
      this.use(device * Device.Fields, startS, endS);
      if (h < endOfWanted) this.locked[reception * this.stride + count++] = device;
    }
    this.lockedCount[reception] = count;
    this.unlockedFate[reception] = fate;
    return reception;
  }

  /** At the end of a packet that `device` has locked on to. An acknowledgement does not fade. */
  fateAt(packet: number, device: number, fades: boolean): Fate {
    const { against, capture } = this;
    const { packets, spans, latest, mask } = this.channel;
    const own = packet & mask;
    const startS = spans[own * Span.Fields + Span.StartS];
    const endS = spans[own * Span.Fields + Span.EndS];
    if (this.devices[device * Device.Fields + Device.SendsUntilS] > startS) return Fate.Busy;
    const row = packets[own * Packet.Fields + Packet.Mode] * against.length;
    let energy = -1;
    for (
      let at = latest[packets[own * Packet.Fields + Packet.Channel]] & mask;
      ;
      at = packets[at * Packet.Fields + Packet.Previous] & mask
    ) {
      const span = at * Span.Fields;
      const commonS = Math.min(endS, spans[span + Span.EndS]) - Math.max(startS, spans[span + Span.StartS]);
      if (commonS > 0 && at !== own) {
        if (energy < 0) {
          energy = (endS - startS) * this.levelMw(own, device, fades);
          for (let mode = 0; mode < against.length; mode++) against[mode] = 0;
        }
        const mode = packets[at * Packet.Fields + Packet.Mode];
        against[mode] += commonS * this.levelMw(at, device, true);
        if (against[mode] * capture[row + mode] > energy) return Fate.Collision;
      }
      if (spans[span + Span.EarlierEndS] <= startS) return Fate.Received;
    }
  }

  /** Of the packet at this position in the channel's ring. */
  private levelMw(at: number, device: number, fades: boolean): number {
    const { scenario, channel } = this;
    const sender = channel.packets[at * Packet.Fields + Packet.Sender];
    const column = scenario.listenerAt[device];
    return (
      channel.spans[at * Span.Fields + Span.Mw] *
      (column >= 0 ? scenario.gains[sender * this.listeners + column] : scenario.gainOf(sender, device)) *
      (fades ? fadeOf(this.fades, drawAt(channel.packets[at * Packet.Fields + Packet.Key], device)) : 1)
    );
  }
}
