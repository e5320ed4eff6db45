// The least highest drain if traffic could split freely over hops and settings: a linear program (Chang and Tassiulas, 2004).
import type { Model } from 'highs';
import { loadHighs } from '../packet/highs';
import { Forest, type Shape } from './forest';
import { strainPrices } from './lengthen';
import {
  AMOUNTS,
  cheapestSetting,
  cheapestWays,
  HEAR_PART,
  HEAR_W,
  leastToSend,
  type Mesh,
  positionsBy,
  type Prices,
  SEND_PART,
  SEND_W,
  SHARED_PART,
  tollsAt,
} from './mesh';
import type { Steps } from './pace';
import { simplex } from './simplex';

export interface Bound {
  /** No routes have a lower highest drain. */
  readonly level: number;
  /** They prove it. */
  readonly prices: Prices;
}

/** Traffic of one size with one goal, or a fixed traffic, over one arc. */
type Visit = (commodity: number, size: number, arc: number, at: number) => void;

/**
 * Any prices give a bound: the highest drain is at least the priced mean of all drains, less the price of the limits, and
 * that is least when each demand takes its cheapest way. `visit` is told of the arcs of those ways.
 */
export function* levelAt(
  mesh: Mesh,
  open: Uint8Array,
  carried: Uint8Array,
  prices: Prices,
  visit?: Visit,
): Steps<number> {
  const { demands, fixed, sizes, idleW, energyJ } = mesh;
  let [total, weight] = [-prices.perShared, 0];
  prices.perW.forEach((price, i) => {
    total += price * idleW[i] - prices.perPart[i];
    if (price > 0) weight += price * energyJ[i];
  });
  fixed.forEach(({ arc, size, perS }, f) => {
    const { at, price } = cheapestSetting(mesh, arc, size, prices);
    total += perS * price;
    visit?.(-1 - f, size, arc, at);
  });
  const own = demands.filter((_, d) => carried[d]);
  const tollOf = tollsAt(mesh, prices);
  for (const [commodity, members] of positionsBy(own, ({ goal, size }) => goal * sizes + size)) {
    const { goal, size } = own[members[0]];
    const senders = members.map((d) => own[d].from);
    const { next, cost } = yield* cheapestWays(
      mesh,
      mesh.goals[goal],
      open,
      tollOf(size),
      undefined,
      senders,
    );
    for (const d of members) {
      total += own[d].perS * cost[own[d].from];
      for (let node = own[d].from, arc; visit && (arc = next[node]) >= 0; node = mesh.to[arc]) {
        visit(commodity, size, arc, cheapestSetting(mesh, arc, size, prices).at);
        next[node] = -1;
      }
    }
  }
  return weight > 0 ? total / weight : 0;
}

/** The highest drain that any sender has with its own demand alone, over its best hop. It is 0 unless that is above `level`. */
export function* levelAlone(mesh: Mesh, carried: Uint8Array, level: number): Steps<number> {
  const { demands, idleW, energyJ, pace } = mesh;
  let most = 0;
  for (const [d, { from, size, perS }] of demands.entries()) {
    if (!carried[d] || !(energyJ[from] > 0 && energyJ[from] < Infinity)) continue;
    const enoughW = (Math.max(level, most) * energyJ[from] - idleW[from]) / perS;
    const leastW = leastToSend(mesh, from, size, enoughW);
    if (leastW > enoughW) most = (idleW[from] + perS * leastW) / energyJ[from];
    if (pace.isDue(100)) yield;
  }
  return most;
}

/** What passing the limits costs the program, in drains. It is then never infeasible. */
const FINE = 1e4;

/** The program over the columns that have been found so far. Drains count in `level`, and traffic in its mean. */
class Master {
  private readonly columns = new Set<string>();
  /** By commodity and node: where what leaves, less what enters, is what starts there. */
  private readonly balances = new Map<number, number>();
  private readonly starting = new Map<number, number>();
  private readonly unitPerS: number;
  private readonly nodes: number;
  /** By node: from its watts to its row. 0 for one that cannot empty. */
  private readonly scale: Float64Array;

  constructor(
    private readonly model: Model,
    private readonly forest: Forest,
    private readonly level: number,
  ) {
    const { mesh, open, carried } = forest;
    const nodes = (this.nodes = open.length);
    const own = mesh.demands.filter((_, d) => carried[d]);
    this.unitPerS = [...own, ...mesh.fixed].reduce((mean, { perS }, _, all) => mean + perS / all.length, 0);
    const start = (key: number, perS: number): unknown =>
      this.starting.set(key, (this.starting.get(key) ?? 0) + perS / this.unitPerS);
    for (const { from, goal, size, perS } of own) start((goal * mesh.sizes + size) * nodes + from, perS);
    mesh.fixed.forEach(({ arc, perS }, f) => start((-1 - f) * nodes + mesh.from[arc], perS));
    this.scale = mesh.energyJ.map((joules, i) => (open[i] && joules > 0 ? 1 / (joules * level) : 0));
    const none = { indices: [], values: [] };
    this.scale.forEach((scale, i) => model.addRow(-Infinity, -scale * mesh.idleW[i], none));
    for (let row = 0; row <= nodes; row++) model.addRow(-Infinity, 1, none);
    const all = (first: number, length: number): { indices: number[]; values: number[] } => ({
      indices: Array.from({ length }, (_, i) => first + i),
      values: new Array(length).fill(-1),
    });
    model.addCol(1, 0, Infinity, all(0, nodes));
    model.addCol(FINE, 0, Infinity, all(nodes, nodes + 1));
  }

  get size(): number {
    return this.columns.size;
  }

  private balanceOf(commodity: number, node: number): number {
    const key = commodity * this.nodes + node;
    if (!this.balances.has(key)) {
      const starting = this.starting.get(key) ?? 0;
      this.model.addRow(starting, starting, { indices: [], values: [] });
      this.balances.set(key, 2 * this.nodes + 1 + this.balances.size);
    }
    return this.balances.get(key) as number;
  }

  readonly add: Visit = (commodity, size, arc, at) => {
    const key = `${commodity} ${arc} ${at}`;
    if (this.columns.has(key)) return;
    this.columns.add(key);
    const { nodes, scale, unitPerS } = this;
    const { mesh, trees } = this.forest;
    const [from, to] = [mesh.from[arc], mesh.to[arc]];
    const amounts = mesh.menuOf(arc).subarray(at + AMOUNTS * size);
    const ends = commodity < 0 || trees[Math.floor(commodity / mesh.sizes)].isEnd[to];
    const entries = [
      [from, unitPerS * amounts[SEND_W] * scale[from]],
      [to, unitPerS * amounts[HEAR_W] * scale[to]],
      [nodes + from, unitPerS * amounts[SEND_PART]],
      [nodes + to, unitPerS * amounts[HEAR_PART]],
      [2 * nodes, unitPerS * amounts[SHARED_PART]],
      [this.balanceOf(commodity, from), 1],
      ...(ends ? [] : [[this.balanceOf(commodity, to), -1]]),
    ].filter(([, value]) => Math.abs(value) > 1e-9);
    this.model.addCol(0, 0, Infinity, {
      indices: entries.map(([row]) => row),
      values: entries.map(([, value]) => Math.min(value, 1e9)),
    });
  };

  /** The least level over these columns, and the prices that go with it. */
  *solve(): Steps<Bound> {
    const { model, nodes, level } = this;
    yield* simplex(model, 2 * nodes + this.size, this.forest.mesh.pace);
    const duals = model.getSolution().rowDual.map((dual) => Math.max(0, -dual) * level);
    return {
      level: level * model.getObjectiveValue(),
      prices: {
        perW: this.scale.map((scale, i) => scale * duals[i]),
        perPart: duals.slice(nodes, 2 * nodes),
        perShared: duals[2 * nodes],
      },
    };
  }
}

function mixed(a: Prices, b: Prices, part: number): Prices {
  const mix = (x: number, y: number): number => x + part * (y - x);
  return {
    perW: a.perW.map((price, i) => mix(price, b.perW[i])),
    perPart: a.perPart.map((price, i) => mix(price, b.perPart[i])),
    perShared: mix(a.perShared, b.perShared),
  };
}

const MOST_ROUNDS = 200;
const STEP = 0.2;
/** HiGHS's code for the primal simplex method, whose basis stays feasible as columns are added. */
const PRIMAL = 4;

/**
 * Generates the program's columns, from those of `shape` on, until the bound is within `gap` of its optimum. The program's own
 * prices swing about, so columns are sought a `STEP` from the best so far towards them, which start alike for every battery. It yields each bound, with the gap left.
 */
export function* splitBound(
  mesh: Mesh,
  open: Uint8Array,
  shape: Shape,
  gap: number,
): Generator<[left: number, bound: Bound]> {
  const forest = new Forest(mesh, open, { ...shape, settings: undefined });
  const { level } = forest;
  const prices = strainPrices(forest, 0);
  const weight = prices.perW.reduce(
    (total, price, i) => (price > 0 ? total + price * mesh.energyJ[i] : total),
    0,
  );
  if (!(weight > 0)) return yield [0, { level: 0, prices }];
  const model = loadHighs().createModel();
  try {
    model.options.set({ output_flag: false, simplex_strategy: PRIMAL, simplex_scale_strategy: 0 });
    const master = new Master(model, forest, level);
    let best: Bound = { level: -Infinity, prices };
    let left = 1;
    /** At each pause it yields the bound so far. */
    function* told<Result>(steps: Steps<Result>): Generator<[left: number, bound: Bound], Result> {
      for (let step = steps.next(); ; step = steps.next()) {
        if (step.done) return step.value;
        yield [left, best];
      }
    }
    function* tryPrices(tried: Prices): Generator<[left: number, bound: Bound]> {
      const found = yield* told(levelAt(mesh, open, shape.carried, tried, master.add));
      if (found > best.level) best = { level: found, prices: tried };
    }
    mesh.demands.forEach(({ from, goal, size }, d) => {
      for (
        let hop = forest.trees[goal].next[from];
        hop && shape.carried[d];
        hop = forest.trees[goal].next[hop.to]
      )
        master.add(goal * mesh.sizes + size, size, hop.arc, hop.at);
    });
    yield* tryPrices({ ...prices, perW: prices.perW.map((price) => price / weight) });
    for (let round = 0, known = 0; round < MOST_ROUNDS && master.size > known; round++) {
      known = master.size;
      const solved = yield* told(master.solve());
      yield* tryPrices(mixed(best.prices, solved.prices, STEP));
      if (master.size === known) yield* tryPrices(solved.prices);
      left = solved.level > 0 ? 1 - best.level / solved.level : 0;
      yield [left, best];
      if (left <= gap) return;
    }
  } finally {
    model.dispose();
  }
}
