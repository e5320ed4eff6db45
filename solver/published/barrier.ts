import { BorderedSystem } from './bordered';
import { Jet, type Posynomial, type Powers, valueAt } from './posynomial';

/** weight × f(sum), where f is the identity, ln, or -ln(1 - ·). All three are convex in the variables. */
export interface Cost {
  readonly of: 'sum' | 'log' | 'barrier';
  readonly weight: number;
  readonly sum: Posynomial;
}

/** One link's part of a program. */
export interface Block {
  /** Each must stay below 1. */
  readonly limits: readonly Posynomial[];
  readonly costs?: readonly Cost[];
  /** A cost that is linear in the variables. */
  readonly slopes?: Powers;
  /** Added up over the blocks, it must stay below 1. */
  readonly band?: Posynomial;
  /** Added up over the blocks, its logarithm is a cost. */
  readonly pool?: Posynomial;
}

/** A convex program to minimise, with three variables a block. Its objective should be of the order of 1. */
export interface ConvexProgram {
  readonly blocks: readonly Block[];
  /** Whether the third variable is one and the same in all blocks. */
  readonly sharesThird?: boolean;
}

export interface Effort {
  /** Runs of the interior-point method, without those that only find a start. */
  solves: number;
  newtonSteps: number;
  /** A loop ran out of iterations before it settled. */
  stoppedEarly?: boolean;
}

/** The duality gap at which a run ends, unless it is told otherwise. */
const FINE_GAP = 1e-9;
const GROWTH = 20;
/** Newton decrements, squared: under the first, full steps are safe; under the second, the point is central. */
const [NEAR, CENTRAL] = [0.01, 1e-6];
const MOST_STEPS = 400;

/** The log-barrier method: minimises t × objective - Σ ln(slack) by Newton's method, for ever larger t. */
class Barrier {
  private readonly sums: ('band' | 'pool')[];
  private readonly system: BorderedSystem;
  private readonly gradient: Float64Array;
  private readonly total = new Jet();
  private readonly part = new Jet();
  private readonly limitCount: number;

  constructor(
    private readonly program: ConvexProgram,
    private readonly effort: Effort,
  ) {
    const { blocks, sharesThird } = program;
    this.sums = (['band', 'pool'] as const).filter((name) => blocks[0][name]);
    this.system = new BorderedSystem(blocks.length, this.sums.length + Number(sharesThird ?? false));
    this.gradient = new Float64Array(3 * blocks.length);
    this.limitCount = blocks.reduce((count, { limits }) => count + limits.length, 1);
  }

  private sumOf(name: 'band' | 'pool', point: Float64Array): number {
    return this.program.blocks.reduce(
      (total, block, k) => total + valueAt(block[name] ?? [], point, 3 * k),
      0,
    );
  }

  /** Not finite outside the feasible set. */
  private merit(point: Float64Array, t: number): number {
    let cost = this.sums.includes('pool') ? Math.log(this.sumOf('pool', point)) : 0;
    let barrier = -Math.log1p(-this.sumOf('band', point));
    this.program.blocks.forEach(({ limits, costs = [], slopes = [] }, k) => {
      for (const limit of limits) barrier -= Math.log1p(-valueAt(limit, point, 3 * k));
      for (const { of, weight, sum } of costs) {
        const value = valueAt(sum, point, 3 * k);
        cost += weight * (of === 'sum' ? value : of === 'log' ? Math.log(value) : -Math.log1p(-value));
      }
      slopes.forEach((slope, i) => (cost += slope * point[3 * k + i]));
    });
    return t * cost + barrier;
  }

  /** Leaves in `total` the derivatives of the terms that belong to block `k` alone. */
  private differentiateBlock(k: number, point: Float64Array, t: number): void {
    const { total, part } = this;
    const { limits, costs = [], slopes = [] } = this.program.blocks[k];
    total.clear();
    for (const limit of limits) {
      const perSlack = 1 / (1 - part.evaluate(limit, point, 3 * k).value);
      total.addChain(part, perSlack, perSlack * perSlack);
    }
    for (const { of, weight, sum } of costs) {
      const { value } = part.evaluate(sum, point, 3 * k);
      const slope = of === 'sum' ? 1 : of === 'log' ? 1 / value : 1 / (1 - value);
      const curvature = of === 'sum' ? 0 : of === 'log' ? -slope * slope : slope * slope;
      total.addChain(part, t * weight * slope, t * weight * curvature);
    }
    slopes.forEach((slope, i) => (total.gradient[i] += t * slope));
  }

  /** Returns the Newton step, and leaves the gradient in `gradient`. */
  private newtonStep(point: Float64Array, t: number): Float64Array {
    const { system, sums, total, part, gradient } = this;
    const { blocks, sharesThird } = this.program;
    const { columns, corner } = system;
    const step = columns[corner.length];
    for (const row of corner) row.fill(0);
    // f(S) of a sum S over all blocks adds f′ × the blocks' Hessians, and f″ × ∇S ∇Sᵀ, which is a column of the border.
    const slopes = sums.map((name, c) => {
      const value = this.sumOf(name, point);
      corner[c][c] = name === 'band' ? -((1 - value) ** 2) : (value * value) / t;
      return name === 'band' ? 1 / (1 - value) : t / value;
    });
    const shared = sums.length;
    for (let k = 0; k < blocks.length; k++) {
      this.differentiateBlock(k, point, t);
      sums.forEach((name, c) => {
        total.addChain(part.evaluate(blocks[k][name] ?? [], point, 3 * k), slopes[c], 0);
        columns[c].set(part.gradient, 3 * k);
      });
      gradient.set(total.gradient, 3 * k);
      if (sharesThird) {
        [columns[shared][3 * k], columns[shared][3 * k + 1]] = [total.hessian[6], total.hessian[7]];
        corner[shared][shared] += total.hessian[8];
        corner[shared][shared + 1] -= total.gradient[2];
        total.hessian.fill(0, 6);
      }
      system.blocks.set(total.hessian, 9 * k);
      for (let i = 0; i < 3; i++) step[3 * k + i] = -total.gradient[i];
    }
    system.solve();
    if (sharesThird) for (let k = 0; k < blocks.length; k++) step[3 * k + 2] = corner[shared][shared + 1];
    return step;
  }

  private centre(point: Float64Array, t: number): void {
    const trial = new Float64Array(point.length);
    let lastDecrement = Infinity;
    for (let steps = 0; steps < MOST_STEPS; steps++) {
      const step = this.newtonStep(point, t);
      const decrement = -step.reduce((sum, move, i) => sum + move * this.gradient[i], 0);
      // Near the centre the decrement falls at every step, until rounding is all that is left of it.
      if (!(decrement > CENTRAL) || (decrement < NEAR && decrement > lastDecrement)) return;
      lastDecrement = decrement;
      this.effort.newtonSteps++;
      const merit = decrement < NEAR ? Infinity : this.merit(point, t);
      for (let length = 1; ; length /= 2) {
        if (length < 1e-14) return;
        for (let i = 0; i < point.length; i++) trial[i] = point[i] + length * step[i];
        if (this.merit(trial, t) < merit - 0.1 * length * decrement) break;
      }
      point.set(trial);
    }
    this.effort.stoppedEarly = true;
  }

  /** Moves a strictly feasible `point` along the central path, from one duality gap to another, or until `isEnough`. */
  follow(point: Float64Array, fromGap: number, toGap: number, isEnough?: () => boolean): void {
    for (let gap = fromGap; ; gap = Math.max(gap / GROWTH, toGap)) {
      this.centre(point, this.limitCount / gap);
      if (gap <= toGap || isEnough?.()) return;
    }
  }
}

const ROUGH_GAP = 1e-2;

/**
 * Returns the optimum. `start` must be strictly feasible, and is left on the central path well inside the
 * feasible set, from where a similar program is solved in fewer steps.
 */
export function minimise(
  program: ConvexProgram,
  start: Float64Array,
  effort: Effort,
  firstGap = 10,
): Float64Array {
  const barrier = new Barrier(program, effort);
  effort.solves++;
  barrier.follow(start, Math.max(firstGap, ROUGH_GAP), ROUGH_GAP);
  const point = start.slice();
  barrier.follow(point, ROUGH_GAP / GROWTH, FINE_GAP);
  return point;
}

/**
 * A point at which every limit holds strictly, if there is one. The third variable, which the limits must not
 * use, stands for the logarithm of the largest of them, and is pushed below zero. `guess` must respect the band.
 */
export function findInterior(
  blocks: readonly Block[],
  guess: Float64Array,
  effort: Effort,
): Float64Array | undefined {
  const relax = (limit: Posynomial): Posynomial =>
    limit.map(({ lnFactor, powers: [x, y] }) => ({ lnFactor, powers: [x, y, -1] }));
  const relaxed = blocks.map(({ limits, band }): Block => ({
    limits: limits.map(relax),
    band,
    slopes: [0, 0, 1 / blocks.length],
  }));
  const worst = (point: Float64Array): number =>
    blocks.reduce(
      (most, { limits }, k) => Math.max(most, ...limits.map((limit) => valueAt(limit, point, 3 * k))),
      0,
    );
  const start = Math.log(2 * worst(guess));
  const point = guess.map((value, i) => (i % 3 === 2 ? start : value));
  const isInside = (): boolean => worst(point) < 1;
  if (!isInside())
    new Barrier({ blocks: relaxed, sharesThird: true }, effort).follow(point, 10, FINE_GAP, isInside);
  return isInside() ? point : undefined;
}
