// Whether a packet outweighs those that overlap it at one receiver.
import { dbToRatio } from '../text/units';
import { type Channel, Packet, Span } from './channel';
import { drawAt, fadeOf, fadeTable } from './fades';
import type { Medium, SimulatedMode } from './scenario';

/** By how much a packet must outweigh those of its own mode, and of any other that the table below does not have. */
export const CAPTURE_DB = 6;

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

/** A packet that cannot use up more than this part of what another bears is weighed only if the outcome depends on it. */
export const SLIGHT = 0.25;

export class Interference {
  /** By device: the listener that hears it best. Those with the same one are a zone. */
  readonly zone: Int32Array;
  private readonly listeners: number;
  /** By listener and then by zone: the most gain that any packet from that zone can have, with its fade. */
  private readonly mostGain: Float32Array;
  private readonly fades: Float64Array;
  /** By a packet's mode and then the other's, as ratios. */
  private readonly capture: Float64Array;
  /** By mode: the energy that the packet in hand needs, to outweigh those of that mode. */
  private readonly needed: Float64Array;

  constructor(
    private readonly scenario: Medium,
    private readonly channel: Channel,
  ) {
    const { modes, fading, gains, listenerAt } = scenario;
    const listeners = (this.listeners = (gains.length / listenerAt.length) | 0);
    this.fades = fadeTable(fading);
    this.capture = Float64Array.from(
      modes.flatMap((own) => modes.map((other) => dbToRatio(captureDb(own, other)))),
    );
    this.needed = new Float64Array(modes.length);
    this.mostGain = new Float32Array(listeners * listeners);
    const mostFade = 1.001 * this.fades[this.fades.length - 1];
    this.zone = listenerAt.map((_, device) => {
      const own = gains.subarray(device * listeners, (device + 1) * listeners);
      const zone = own.reduce((best, gain, at) => (gain > own[best] ? at : best), 0);
      for (let at = 0; at < listeners; at++)
        this.mostGain[at * listeners + zone] = Math.max(
          this.mostGain[at * listeners + zone],
          mostFade * own[at],
        );
      return zone;
    });
  }

  /** Reads the gain that is likeliest to be needed of a sender. */
  readAhead(sender: number): number {
    return this.listeners && this.scenario.gains[sender * this.listeners + this.zone[sender]];
  }

  /**
   * For each mode, the packet's energy must be far enough above the sum of the others'. In a large network most of those are far
   * away, and the bound for their zone shows that they cannot matter. Where it does not, all are weighed, as they are if `isExact`.
   */
  survives(packet: number, device: number, fades: boolean, isExact: boolean): boolean {
    const { needed, capture, mostGain } = this;
    const { packets, spans, latest, mask } = this.channel;
    const own = packet & mask;
    const startS = spans[own * Span.Fields + Span.StartS];
    const endS = spans[own * Span.Fields + Span.EndS];
    let at = latest[packets[own * Packet.Fields + Packet.Channel]] & mask;
    if (at === own && spans[own * Span.Fields + Span.EarlierEndS] <= startS) return true;
    const energy = (endS - startS) * this.levelMw(own, device, fades);
    const row = packets[own * Packet.Fields + Packet.Mode] * needed.length;
    const zones = this.scenario.listenerAt[device] * this.listeners;
    const isBounded = !isExact && this.scenario.listenerAt[device] >= 0;
    let worst = 0;
    let unweighed = 0;
    for (; ; at = packets[at * Packet.Fields + Packet.Previous] & mask) {
      const span = at * Span.Fields;
      const commonS = Math.min(endS, spans[span + Span.EndS]) - Math.max(startS, spans[span + Span.StartS]);
      if (commonS > 0 && at !== own) {
        const mode = packets[at * Packet.Fields + Packet.Mode];
        const weightS = commonS * capture[row + mode];
        const most = isBounded
          ? weightS * spans[span + Span.Mw] * mostGain[zones + packets[at * Packet.Fields + Packet.Zone]]
          : Infinity;
        if (most < SLIGHT * energy) unweighed += most;
        else {
          if (worst === 0) for (let other = 0; other < needed.length; other++) needed[other] = 0;
          worst = Math.max(worst, (needed[mode] += weightS * this.levelMw(at, device, true)));
          if (worst > energy) return false;
        }
      }
      if (spans[span + Span.EarlierEndS] <= startS) break;
    }
    return worst + unweighed <= energy || this.survives(packet, device, fades, true);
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
