import { netIdleW } from '../../battery/fleet';
import { meanDrawW } from '../../battery/steady';
import { exp } from '../../harq/exp';
import type { Optimum, Worth } from '../criterion';
import type { Feasibility } from '../feasibility';
import { Answers } from '../limited/answers';
import { type Allocation, assign, createAllocation, type Problem, sum } from '../problem';
import { Drains, LIFE_SLACK, loadOf } from './drains';
import { InteriorPoint } from './interior-point';
import { LifeModel } from './life-model';

const MOST_STEPS = 80;
/** Where bold steps jam, it starts over with more careful ones, and keeps the best point and bound that it passes. */
const BOLDNESS = [0.99, 0.9, 0.7];
const AIMED_GAP = 2e-9;
/** The mean drain is at most the highest, so this weight on it costs less than that part of the life. */
const TIE_BREAK = 0.99 * LIFE_SLACK;

const highest = (values: Float64Array): number => values.reduce((a, b) => Math.max(a, b), 0);

/** What a link's drains cost, at `prices` by battery. */
function worthAt(drains: Drains, prices: Float64Array): Worth {
  const [amplifiers, circuits] = [drains.amplifier, drains.circuit].map((own) => drains.byLink(own, prices));
  return {
    utility: (k, bps, txW) => -(amplifiers[k] * txW + circuits[k]) / bps,
    bestShare: (k, at) => Math.sqrt(circuits[k] / (at.bpsPerShare * at.price)),
    margins(k, at) {
      at.cost = (amplifiers[k] * at.txW) / at.bps;
      at.gain = at.cost + circuits[k] / at.bps;
    },
  };
}

/** No allocation does better than the links' own best answers to the method's prices, whether or not it has converged. */
function dualBound({ topOffset }: Feasibility, { model, tieBreak, limits: { dual } }: InteriorPoint): number {
  const { problem, drains, total, x } = model;
  const all = dual.subarray(0, total.length);
  const weight = sum(all.subarray(0, drains.count));
  const scale = weight / highest(total.subarray(0, drains.count));
  const prices = drains.idle.map((_, j) =>
    j < drains.count ? all[j] / weight + tieBreak / drains.count : 0,
  );
  const answers = new Answers(problem, topOffset);
  answers.worth = worthAt(drains, prices);
  answers.offset.set(x);
  answers.bandPrice = all[all.length - 1] / scale;
  let bound = sum(prices.map((price, j) => price * drains.idle[j])) - answers.bandPrice;
  const powerPrices = new Float64Array(problem.count);
  problem.pools.forEach(({ links, maxW }, i) => {
    const price = all[drains.count + 1 + i] / scale;
    bound -= price;
    for (const k of links) powerPrices[k] = price / maxW;
  });
  for (let k = 0; k < problem.count; k++) {
    answers.powerPrice = powerPrices[k];
    answers.answer(k);
    const { gain, share, txW } = answers.point;
    bound += gain + answers.bandPrice * share + powerPrices[k] * txW;
  }
  return bound;
}

/** Band in proportion to the square root of what a link's circuits drain, which would be best for the sum of the drains. */
function firstShares(
  problem: Problem,
  { shareNeeded, topOffset }: Feasibility,
  drains: Drains,
): Float64Array {
  const wants = drains.byLink(drains.circuit).map((circuits, k) => Math.sqrt(circuits / problem.peakBps[k]));
  const perWant = 1 / (sum(wants) || 1);
  return wants.map((want, k) => {
    problem.curves[k].moveTo(topOffset[k]);
    const least = problem.minBps[k] / (problem.peakBps[k] * problem.curves[k].efficiency);
    return least + (1 - shareNeeded) * (0.7 * want * perWant + 0.1 / problem.count);
  });
}

function allocationAt({ problem, x, y, total, band }: LifeModel): Allocation {
  const allocation = createAllocation(problem.count);
  // Takes back what the limits were eased by.
  const scale = 1 / Math.max(1, total[band]);
  for (let k = 0; k < problem.count; k++) {
    const share = scale * exp(y[k]);
    const watts = (share * problem.curves[k].kneeSnr * exp(x[k])) / problem.snrPerW[k];
    assign(problem, allocation, k, share, Math.max(problem.minW[k], Math.min(watts, problem.maxW[k])));
  }
  return allocation;
}

/** `part` is how much of the highest drain is left without its shift, at least. */
function lowerDrains(
  problem: Problem,
  feasibility: Feasibility,
  drains: Drains,
  part: number,
  fallback: () => Allocation,
): Optimum {
  if (drains.count === 0) return { allocation: fallback(), gap: 0 };
  const method = new InteriorPoint(new LifeModel(problem, drains), TIE_BREAK * part);
  let best = { allocation: undefined as Allocation | undefined, cost: Infinity };
  let bound = highest(drains.idle);
  const consider = (allocation: Allocation): Optimum => {
    const all = drains.under(allocation);
    const cost = highest(all) + (method.tieBreak * sum(all)) / all.length;
    if (cost < best.cost) best = { allocation, cost };
    bound = Math.max(bound, dualBound(feasibility, method) || 0);
    return { allocation: best.allocation ?? allocation, gap: Math.max(0, 1 - bound / best.cost) };
  };
  for (const boldness of BOLDNESS) {
    method.start(feasibility, firstShares(problem, feasibility, drains));
    if (!method.newton.isSolvable) break;
    const firstGap = method.gap;
    for (let steps = 0; steps < MOST_STEPS && method.gap < 100 * firstGap; steps++) {
      method.step(AIMED_GAP / 4, boldness);
      if (!method.isFeasible || (method.gap > AIMED_GAP && boldness === BOLDNESS[0])) continue;
      const optimum = consider(allocationAt(method.model));
      if (optimum.gap <= 2 * AIMED_GAP) return optimum;
    }
  }
  return consider(fallback());
}

/** Below this, the tie-break would be lost in the rounding. */
const LEAST_PART = 1e-4;

/**
 * `fallback` gives a feasible allocation, for where no battery can be helped or the method fails. A device whose panel covers its
 * idle draw is first taken to be on mains, and joins the others only once it turns out to drain faster: its shift costs digits.
 */
export function maximiseLife(
  problem: Problem,
  feasibility: Feasibility,
  fallback: () => Allocation,
): Optimum {
  const pressed = new Set<number>();
  for (let level = 0; ;) {
    const drains = new Drains(problem, pressed);
    const { shift } = drains;
    const part = shift > 0 ? Math.max(LEAST_PART, level / (level + shift)) : 1;
    const { allocation, gap } = lowerDrains(problem, feasibility, drains, part, fallback);
    const fleet = problem.batteries?.fleet;
    if (!fleet?.solar) return { allocation, gap };
    level = Math.max(0, highest(drains.under(allocation)) - shift);
    const drawW = meanDrawW(fleet, loadOf(problem, allocation), netIdleW(fleet));
    const before = pressed.size;
    for (const { device } of fleet.solar.panels)
      if (drawW[device] > level * fleet.energyJ[device]) pressed.add(device);
    if (pressed.size === before)
      return { allocation, gap: level > 0 ? Math.min(1, (gap * (level + shift)) / level) : 0 };
  }
}
