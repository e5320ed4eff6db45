// Whether a packet is received: it must be above the sensitivity, find a demodulator free, meet a receiver that does not send
// meanwhile, and outweigh the packets that overlap it.
import { dbToRatio } from '../text/units';
import { type Channel, Overlap } from './channel';
import { drawAt, DRAWS, fadeOf, fadeTable } from './fades';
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
  /** By packet: the receivers that it is meant for and that have locked on to it lie in `locked`, from `packet * stride` on. */
  readonly lockedCount: Int32Array;
  readonly locked: Int32Array;
  readonly stride: number = 1;
  /** By packet: why the others have not. */
  readonly unlockedFate: Uint8Array;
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

  /** At the start of a packet on `leg`: each receiver that hears it gives it a demodulator, if it has one free. */
  lockOn(packet: number, leg: number): void {
    const { hearers, heldUntilS, firstDemodulator, channel, devices } = this;
    const { legs } = this.scenario;
    const key = channel.key[packet];
    const startS = channel.startS[packet];
    const endS = channel.endS[packet];
    const endOfWanted = legs[leg * Leg.Fields + Leg.EndOfWanted] | 0;
    const end = legs[leg * Leg.Fields + Leg.EndOfHearers] | 0;
    let count = 0;
    let fate = Fate.Weak;
    for (let h = legs[leg * Leg.Fields + Leg.FirstHearer] | 0; h < end; h++) {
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
      if (h < endOfWanted) this.locked[packet * this.stride + count++] = device;
    }
    this.lockedCount[packet] = count;
    this.unlockedFate[packet] = fate;
  }

  /** At the end of a packet that `device` has locked on to. An acknowledgement does not fade. */
  fateAt(packet: number, device: number, fades: boolean): Fate {
    const { channel, against, scenario } = this;
    const startS = channel.startS[packet];
    if (this.devices[device * Device.Fields + Device.SendsUntilS] > startS) return Fate.Busy;
    let at = channel.firstOverlap[packet];
    if (at < 0) return Fate.Received;
    const { overlaps, overlapEnergy } = channel;
    const { gains } = scenario;
    const { listeners } = this;
    const column = scenario.listenerAt[device];
    const own = channel.sender[packet];
    const energy =
      channel.mw[packet] *
      (channel.endS[packet] - startS) *
      (column >= 0 ? gains[own * listeners + column] : scenario.gainOf(own, device)) *
      (fades ? fadeOf(this.fades, drawAt(channel.key[packet], device)) : 1);
    const row = channel.mode[packet] * against.length;
    for (let mode = 0; mode < against.length; mode++) against[mode] = 0;
    for (; at >= 0; at = overlaps[at * Overlap.Fields + Overlap.Next]) {
      const sender = overlaps[at * Overlap.Fields + Overlap.Sender];
      const mode = overlaps[at * Overlap.Fields + Overlap.Mode];
      against[mode] +=
        overlapEnergy[at] *
        (column >= 0 ? gains[sender * listeners + column] : scenario.gainOf(sender, device)) *
        fadeOf(this.fades, drawAt(overlaps[at * Overlap.Fields + Overlap.Key], device));
      if (against[mode] * this.capture[row + mode] > energy) return Fate.Collision;
    }
    return Fate.Received;
  }
}
