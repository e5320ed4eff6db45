// How the delivery falls as every sender offers more, with the radios set as they are.
import { sum } from '../../allocation/problem';
import { type Scenario, Stream } from '../../network-simulation/scenario';
import { simulate } from '../../network-simulation/simulate';
import { streamCounts } from './figures';
import type { Growth, Run, StreamCounts } from './results';

/** The traffic is doubled until no more than this part is delivered, or it is so many times what it was. */
const [FULL, MOST_GROWTH] = [0.5, 4096];
const PACKETS = 40_000;
/** Above this delivery, a step that loses more than `STEEP` is halved, up to twice, so that the knee of the curve shows. */
const [KNEE, STEEP, HALVINGS] = [0.85, 0.02, 2];

function deliveredIn(counts: readonly StreamCounts[]): number {
  const total = (key: 'sent' | 'delivered'): number => counts.reduce((all, own) => all + sum(own[key]), 0);
  return total('delivered') / total('sent');
}

/** It ends with its duration, so that a queue which only grows shows at once. For that reason, nobody starts with duty cycle saved. */
function* deliveredAt(scenario: Scenario, packetsPerS: number, factor: number): Generator<number, number> {
  const streams = scenario.streams.map((own, at) =>
    at % Stream.Fields === Stream.IntervalS ? own / factor : own,
  );
  const steps = simulate({
    ...scenario,
    durationS: PACKETS / (factor * packetsPerS),
    streams,
    isGlimpse: true,
  });
  let step = steps.next();
  for (; !step.done; step = steps.next()) yield 1;
  return deliveredIn([streamCounts(step.value, 0, streams.length / Stream.Fields)]);
}

/** Today's point is that of the whole simulation. */
export function* growthOf(
  scenario: Scenario,
  packetsPerS: number,
  { flows, links }: Pick<Run, 'flows' | 'links'>,
  dutyFactor: number,
): Generator<number, Growth> {
  const [factors, delivered]: number[][] = [[], []];
  for (
    let factor = 0.25;
    factor <= 2 || (factor <= MOST_GROWTH && delivered[delivered.length - 1] > FULL);
    factor *= 2
  ) {
    delivered.push(
      factor === 1 ? deliveredIn([flows, links]) : yield* deliveredAt(scenario, packetsPerS, factor),
    );
    factors.push(factor);
  }
  for (let halving = 0; halving < HALVINGS; halving++)
    for (let at = factors.length - 1; at > 0; at--) {
      if (!(delivered[at - 1] > KNEE && delivered[at - 1] - delivered[at] > STEEP)) continue;
      const factor = Number(Math.sqrt(factors[at - 1] * factors[at]).toPrecision(2));
      delivered.splice(at, 0, yield* deliveredAt(scenario, packetsPerS, factor));
      factors.splice(at, 0, factor);
    }
  return { factors, delivered, ...(dutyFactor < Infinity && { dutyFactor }) };
}
