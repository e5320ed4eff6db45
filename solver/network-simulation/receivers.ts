// Whether a packet is received: it must be above the sensitivity, find a demodulator free, meet a receiver that does not send
// meanwhile, and outweigh the packets that overlap it.
import { dbToRatio } from '../text/units';
import { type Channel, KEY, MODE, NEXT, OVERLAP_FIELDS, SENDER } from './channel';
import { drawAt, DRAWS, fadeOf, fadeTable } from './fades';
import type { Scenario, SimulatedMode } from './scenario';
import { BUSY, COLLISION, RECEIVED, WEAK } from './tally';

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
  readonly stride: number;
  /** By packet: why the others have not. */
  readonly unlockedCause: Uint8Array;
  /** By device: the end of the last packet that it began to send. */
  readonly sendsUntilS: Float64Array;
  /** By device: for how long it has sent or received, and until when that is counted. */
  readonly usedS: Float64Array;
  private readonly usedUntilS: Float64Array;
  /** The demodulators of device `i` lie from `firstDemodulator[i]` up to the next one's. */
  private readonly firstDemodulator: Int32Array;
  private readonly heldUntilS: Float64Array;
  /** By hearer, in pairs: the device, and the least draw that is above its sensitivity. */
  private readonly hearers: Int32Array;
  private readonly fades: Float64Array;
  /** By a packet's mode and then the other's, as ratios. */
  private readonly capture: Float64Array;
  /** By mode: the energy that overlaps the packet in hand. */
  private readonly against: Float64Array;

  constructor(
    private readonly scenario: Scenario,
    private readonly channel: Channel,
  ) {
    const { devices, hearers, modes, fading } = scenario;
    const count = devices.demodulators.length;
    this.stride = hearers.wanted.reduce((most, wanted) => Math.max(most, wanted), 1);
    this.lockedCount = new Int32Array(count);
    this.locked = new Int32Array(count * this.stride);
    this.unlockedCause = new Uint8Array(count);
    this.sendsUntilS = new Float64Array(count);
    this.usedS = new Float64Array(count);
    this.usedUntilS = new Float64Array(count);
    this.firstDemodulator = new Int32Array(count + 1);
    for (let i = 0; i < count; i++)
      this.firstDemodulator[i + 1] = this.firstDemodulator[i] + devices.demodulators[i];
    this.heldUntilS = new Float64Array(this.firstDemodulator[count]);
    this.hearers = new Int32Array(2 * hearers.device.length);
    hearers.device.forEach((device, h) => {
      this.hearers[2 * h] = device;
      this.hearers[2 * h + 1] = Math.min(DRAWS - 1, Math.round(hearers.failure[h] * DRAWS));
    });
    this.fades = fadeTable(fading);
    this.capture = Float64Array.from(
      modes.flatMap((own) => modes.map((other) => dbToRatio(captureDb(own, other)))),
    );
    this.against = new Float64Array(modes.length);
  }

  private use(device: number, startS: number, endS: number): void {
    const untilS = this.usedUntilS[device];
    if (endS <= untilS || startS >= this.scenario.durationS) return;
    this.usedS[device] += endS - Math.max(startS, untilS);
    this.usedUntilS[device] = endS;
  }

  /** It loses whatever it was receiving. */
  beginSending(device: number, startS: number, endS: number): void {
    const { heldUntilS, firstDemodulator } = this;
    for (let d = firstDemodulator[device]; d < firstDemodulator[device + 1]; d++) heldUntilS[d] = 0;
    this.sendsUntilS[device] = endS;
    this.use(device, startS, endS);
  }

  /** At the start of a packet of `link`: each receiver that hears it gives it a demodulator, if it has one free. */
  lockOn(packet: number, link: number): void {
    const { hearers, heldUntilS, firstDemodulator, channel } = this;
    const { start, wanted } = this.scenario.hearers;
    const [key, startS, endS] = [channel.key[packet], channel.startS[packet], channel.endS[packet]];
    const lastWanted = start[link] + wanted[link];
    const end = start[link + 1];
    let count = 0;
    let cause = WEAK;
    for (let h = start[link]; h < end; h++) {
      const device = hearers[2 * h];
      if (drawAt(key, device) < hearers[2 * h + 1]) continue;
      const beyond = firstDemodulator[device + 1];
      let d = this.sendsUntilS[device] > startS ? beyond : firstDemodulator[device];
      while (d < beyond && heldUntilS[d] > startS) d++;
      if (d === beyond) {
        if (h < lastWanted) cause = BUSY;
        continue;
      }
      heldUntilS[d] = endS;
      this.use(device, startS, endS);
      if (h < lastWanted) this.locked[packet * this.stride + count++] = device;
    }
    this.lockedCount[packet] = count;
    this.unlockedCause[packet] = cause;
  }

  /** At the end of a packet that `device` has locked on to: `RECEIVED`, or why it is lost there. An acknowledgement does not fade. */
  outcome(packet: number, device: number, fades = true): number {
    const { channel, against, scenario } = this;
    const startS = channel.startS[packet];
    if (this.sendsUntilS[device] > startS) return BUSY;
    let at = channel.firstOverlap[packet];
    if (at < 0) return RECEIVED;
    const { overlaps, overlapEnergy } = channel;
    const gains = scenario.gains[device];
    const own = channel.sender[packet];
    const energy =
      channel.mw[packet] *
      (channel.endS[packet] - startS) *
      (gains ? gains[own] : scenario.gainOf(own, device)) *
      (fades ? fadeOf(this.fades, drawAt(channel.key[packet], device)) : 1);
    const row = channel.mode[packet] * against.length;
    for (let mode = 0; mode < against.length; mode++) against[mode] = 0;
    for (; at >= 0; at = overlaps[at * OVERLAP_FIELDS + NEXT]) {
      const sender = overlaps[at * OVERLAP_FIELDS + SENDER];
      const mode = overlaps[at * OVERLAP_FIELDS + MODE];
      against[mode] +=
        overlapEnergy[at] *
        (gains ? gains[sender] : scenario.gainOf(sender, device)) *
        fadeOf(this.fades, drawAt(overlaps[at * OVERLAP_FIELDS + KEY], device));
      if (against[mode] * this.capture[row + mode] > energy) return COLLISION;
    }
    return RECEIVED;
  }
}
