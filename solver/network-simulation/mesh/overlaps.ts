// The capture rule for all the nodes that hear one packet. In a large mesh most packets on the air are far away, and weighing each
// at each node would take most of the time. So they are sorted into near and far once, by a bound that holds at all those nodes.
import { dbToRatio, ratioToDb } from '../../text/units';
import { type Channel, Packet, Span } from '../channel';
import { CAPTURE_DB, type Interference, SLIGHT } from '../interference';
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

/** By sender and then by other node: the most level that the other's packets can have at a hearer of the sender, over its sensitivity. */
function boundsOf({ gains, hearers, legs, txMw, sensitivityMw }: MeshScenario, mostFade: number): Uint8Array {
  const count = txMw.length;
  const bounds = new Uint8Array(count * count).fill(UNBOUNDED);
  if (hearers.device.length * count > MOST_COMPARISONS) return bounds;
  const levels = new Float64Array(count);
  for (let other = 0; other < count; other++) {
    for (let node = 0; node < count; node++)
      levels[node] = (mostFade * txMw[other] * gains[other * count + node]) / sensitivityMw[node];
    for (let sender = 0, row = 0; sender < count; sender++, row += Leg.Fields) {
      let most = 0;
      for (let h = legs[row + Leg.FirstHearer]; h < legs[row + Leg.EndOfHearers]; h++)
        most = Math.max(most, levels[hearers.device[h]]);
      const step = Math.ceil((ratioToDb(most) - LOWEST_DB) / STEP_DB);
      bounds[sender * count + other] = Math.max(0, Math.min(UNBOUNDED, step));
    }
  }
  return bounds;
}

export class Overlaps {
  private readonly bounds: Uint8Array;
  private packet = -1;
  /** The near packets, and what the level of each counts for. A node can begin several within the longest. */
  private readonly near: number[] = [];
  private readonly weights: number[] = [];
  private nearCount = 0;
  /** The most that the far ones can add, over the sensitivity. */
  private far = 0.5;

  constructor(
    private readonly scenario: MeshScenario,
    private readonly channel: Channel,
    private readonly interference: Interference,
  ) {
    this.bounds = boundsOf(scenario, interference.mostFade);
  }

  private gather(packet: number): void {
    const { bounds, near, weights } = this;
    const { packets, spans, latest, mask } = this.channel;
    const own = packet & mask;
    const startS = spans[own * Span.Fields + Span.StartS];
    const endS = spans[own * Span.Fields + Span.EndS];
    const weightPerS = CAPTURE / (endS - startS);
    const row = packets[own * Packet.Fields + Packet.Sender] * this.scenario.txMw.length;
    let count = 0;
    let far = 0;
    for (let at = latest[0] & mask; ; at = (at - 1) & mask) {
      const span = at * Span.Fields;
      const fromS = spans[span + Span.StartS];
      const untilS = spans[span + Span.EndS];
      const weight = weightPerS * ((untilS < endS ? untilS : endS) - (fromS > startS ? fromS : startS));
      if (weight > 0 && at !== own) {
        const most = weight * BOUNDS[bounds[row + packets[at * Packet.Fields + Packet.Sender]]];
        if (most < SLIGHT) far += most;
        else {
          near[count] = at;
          weights[count++] = weight;
        }
      }
      if (spans[span + Span.EarlierEndS] <= startS) break;
    }
    this.packet = packet;
    this.nearCount = count;
    this.far = far;
  }

  /** At the end of a packet that `node` has locked on to, and so gets at the sensitivity or above. */
  survives(packet: number, node: number): boolean {
    if (packet !== this.packet) this.gather(packet);
    const { interference, near, weights, nearCount, far } = this;
    if (nearCount === 0 && far < 1) return true;
    let leftMw = interference.levelMw(packet, node, true);
    for (let i = 0; i < nearCount && leftMw >= 0; i++)
      leftMw -= weights[i] * interference.levelMw(near[i], node, true);
    if (leftMw < 0) return false;
    return (
      leftMw >= far * this.scenario.sensitivityMw[node] || interference.survives(packet, node, true, true)
    );
  }
}
