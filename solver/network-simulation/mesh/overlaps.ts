// The capture rule for all the nodes that hear one packet. In a large mesh most packets on the air are far away, and weighing each
// at each node would take most of the time. So they are sorted into near and far once, by a bound that holds at all those nodes.
import { dbToRatio, ratioToDb } from '../../text/units';
import { type Channel, Packet, Span } from '../channel';
import { drawAt, fadeOf, fadeTable } from '../fades';
import { CAPTURE_DB, SLIGHT } from '../interference';
import { Leg } from '../scenario';
import type { MeshScenario } from './scenario';

const CAPTURE = dbToRatio(CAPTURE_DB);

/** A bound is kept in a byte, as so many steps above the lowest. The last step is no bound at all. */
const [LOWEST_DB, STEP_DB, UNBOUNDED] = [-60, 0.25, 255];
const BOUNDS = Float64Array.from({ length: UNBOUNDED + 1 }, (_, step) =>
  step < UNBOUNDED ? dbToRatio(LOWEST_DB + step * STEP_DB) : Infinity,
);
/** Where nodes have so many hearers that the bounds would take more comparisons than this, few packets are far anyway. */
const MOST_COMPARISONS = 2e8;

const hearersOf = ({ hearers, legs }: MeshScenario, node: number): Uint32Array =>
  hearers.device.subarray(
    legs[node * Leg.Fields + Leg.FirstHearer],
    legs[node * Leg.Fields + Leg.EndOfHearers],
  );

/** By node: a place in which neighbours lie side by side, so that their levels come from memory together. */
function columnsOf(scenario: MeshScenario): Int32Array {
  const columns = new Int32Array(scenario.txMw.length).fill(-1);
  let next = 0;
  const place = (node: number): void => void (columns[node] < 0 && (columns[node] = next++));
  columns.forEach((column, node) => {
    if (column >= 0) return;
    place(node);
    for (const near of hearersOf(scenario, node)) place(near);
  });
  return columns;
}

/** All levels here are ratios to the sensitivity of the node at which they arrive. */
export class Overlaps {
  private readonly count: number;
  private readonly fades: Float64Array;
  private readonly columns: Int32Array;
  /** By sender and then by column: the mean level. */
  private readonly levels: Float32Array;
  /** By sender and then by other node: the most level that the other's packets can have at any hearer of the sender. */
  private readonly bounds: Uint8Array;
  /** The packet in hand, and those that overlap it, the near ones first: what the level of each counts for, and the most that it can add. */
  private packet = -1;
  private readonly others: number[] = [];
  private readonly weights: number[] = [];
  private readonly mosts: number[] = [];
  private nearCount = 0;
  private otherCount = 0;
  /** The most that all far ones can add. */
  private far = 0.5;

  constructor(
    scenario: MeshScenario,
    private readonly channel: Channel,
  ) {
    const { gains, txMw, sensitivityMw, hearers, fading } = scenario;
    const count = (this.count = txMw.length);
    const columns = (this.columns = columnsOf(scenario));
    const levels = (this.levels = new Float32Array(count * count));
    this.fades = fadeTable(fading);
    this.bounds = new Uint8Array(count * count).fill(UNBOUNDED);
    const mostFade = 1.001 * this.fades[this.fades.length - 1];
    const heard = Array.from(txMw, (_, node) => hearersOf(scenario, node).map((near) => columns[near]));
    for (let other = 0, row = 0; other < count; other++, row += count) {
      for (let node = 0; node < count; node++)
        levels[row + columns[node]] = (txMw[other] * gains[row + node]) / sensitivityMw[node];
      if (hearers.device.length * count > MOST_COMPARISONS) continue;
      for (let sender = 0; sender < count; sender++) {
        let most = 0;
        for (const column of heard[sender]) most = Math.max(most, levels[row + column]);
        const step = Math.ceil((ratioToDb(mostFade * most) - LOWEST_DB) / STEP_DB);
        this.bounds[sender * count + other] = Math.max(0, Math.min(UNBOUNDED, step));
      }
    }
  }

  /** With the packet's own fade there. */
  levelOf(packet: number, node: number): number {
    const { packets, mask } = this.channel;
    const row = (packet & mask) * Packet.Fields;
    return (
      this.levels[packets[row + Packet.Sender] * this.count + this.columns[node]] *
      fadeOf(this.fades, drawAt(packets[row + Packet.Key], node))
    );
  }

  private gather(packet: number): void {
    const { bounds, others, weights, mosts } = this;
    const { packets, spans, latest, mask } = this.channel;
    const own = packet & mask;
    const startS = spans[own * Span.Fields + Span.StartS];
    const endS = spans[own * Span.Fields + Span.EndS];
    const weightPerS = CAPTURE / (endS - startS);
    const row = packets[own * Packet.Fields + Packet.Sender] * this.count;
    let count = 0;
    let nearCount = 0;
    let far = 0;
    for (let at = latest[0] & mask; ; at = (at - 1) & mask) {
      const span = at * Span.Fields;
      const fromS = spans[span + Span.StartS];
      const untilS = spans[span + Span.EndS];
      const weight = weightPerS * ((untilS < endS ? untilS : endS) - (fromS > startS ? fromS : startS));
      if (weight > 0 && at !== own) {
        const most = weight * BOUNDS[bounds[row + packets[at * Packet.Fields + Packet.Sender]]];
        let place = count++;
        if (most < SLIGHT) far += most;
        else if (nearCount++ < place) {
          others[place] = others[nearCount - 1];
          weights[place] = weights[nearCount - 1];
          mosts[place] = mosts[nearCount - 1];
          place = nearCount - 1;
        }
        others[place] = at;
        weights[place] = weight;
        mosts[place] = most;
      }
      if (spans[span + Span.EarlierEndS] <= startS) break;
    }
    this.packet = packet;
    this.nearCount = nearCount;
    this.otherCount = count;
    this.far = far;
  }

  /** At the end of a packet that `node` has locked on to, and so gets at a level of 1 or more. */
  survives(packet: number, node: number): boolean {
    if (packet !== this.packet) this.gather(packet);
    const { others, weights, mosts, nearCount, otherCount } = this;
    let { far } = this;
    if (nearCount === 0 && far < 1) return true;
    let left = this.levelOf(packet, node);
    // The far ones are weighed only for as long as the outcome depends on them.
    for (let i = 0; i < otherCount && left >= 0 && (i < nearCount || left < far); i++) {
      left -= weights[i] * this.levelOf(others[i], node);
      if (i >= nearCount) far -= mosts[i];
    }
    return left >= 0;
  }
}
