// The fewest sites that hold one of every row. HiGHS is held to a count of work and never to a time, so that answers repeat.
import type { Model } from 'highs';
import { loadHighs } from '../packet/highs';
import type { Pace, Steps } from './pace';
import { simplex } from './simplex';

/** A choice needs one of these sites: to serve `demand`, or without one, at all. */
export interface CoverRow {
  readonly sites: readonly number[];
  readonly demand?: number;
}

export interface Cover {
  readonly sites?: number[];
  readonly leftOut: ReadonlySet<number>;
  /** On the number of sites, or under a count, of demands left out. */
  readonly bound: number;
}

const coverSize = (rows: readonly CoverRow[]): number =>
  rows.reduce((total, { sites }) => total + sites.length, 0);

const MOST_SWAPS = 500;
/** What a solution may round by. */
const EASE = 1e-6;

/**
 * At most `most` sites that meet every row, if swapping one at a time from `start` finds them. A row weighs more for every step
 * that it goes unmet, which leads out of a dead end.
 */
export function swapCover(
  rows: readonly CoverRow[],
  start: readonly number[],
  most: number,
): { sites?: number[]; work: number } {
  const rowsOf: number[][] = [];
  rows.forEach(({ sites }, row) => sites.forEach((site) => (rowsOf[site] ??= []).push(row)));
  const [weights, counts] = [new Float64Array(rows.length).fill(1), new Int32Array(rows.length)];
  const [chosen, unmet, movedAt] = [new Set<number>(), new Set(rows.keys()), rowsOf.map(() => -Infinity)];
  let work = coverSize(rows);
  const move = (site: number, step: number): void => {
    const isDropped = chosen.delete(site);
    if (!isDropped) chosen.add(site);
    for (const row of rowsOf[site]) {
      counts[row] += isDropped ? -1 : 1;
      if (counts[row] > 0) unmet.delete(row);
      else unmet.add(row);
    }
    movedAt[site] = step;
  };
  /** Of those that were not just moved, the one that meets most weight, or alone holds least. Among equals, the longest unmoved. */
  const bestOf = (sites: Iterable<number>, step: number): number => {
    let [best, highest] = [-1, -Infinity];
    for (const site of sites) {
      const held = Number(chosen.has(site));
      let score = movedAt[site] >= step - 1 ? -1e12 : 0;
      for (const row of rowsOf[site]) if (counts[row] === held) score += held ? -weights[row] : weights[row];
      if (score > highest || (score === highest && movedAt[site] < movedAt[best]))
        [best, highest] = [site, score];
      work += rowsOf[site].length;
    }
    return best;
  };
  for (const site of start) if (rowsOf[site]) move(site, -2);
  for (let step = 0; step < MOST_SWAPS; step++) {
    while (chosen.size > 0 && chosen.size > most) move(bestOf(chosen, step), step);
    if (unmet.size === 0) return { sites: chosen.size <= most ? [...chosen] : undefined, work };
    for (const row of unmet) weights[row]++;
    const { sites } = rows[[...unmet][step % unmet.size]];
    if (sites.length === 0) break;
    move(bestOf(sites, step), step);
  }
  return { work };
}

/**
 * The whole solution of least cost below `below`, by branch and bound, depth first. HiGHS's own search cannot pause, and would keep
 * a stop waiting for seconds. Where the work runs out, the bound is the least of the branches that are left.
 */
function* branchAndBound(
  model: Model,
  size: number,
  below: number,
  pace: Pace,
  mostWork: number,
): Steps<{ values?: ArrayLike<number>; bound: number }> {
  const until = pace.done + mostWork;
  let values: ArrayLike<number> | undefined;
  let [least, bound] = [below, Infinity];
  function* search(inherited: number): Steps {
    if (inherited >= least) return;
    if (pace.done > until) return void (bound = Math.min(bound, inherited));
    const status = yield* simplex(model, size, pace);
    if (status !== 'optimal')
      return void (bound = Math.min(bound, status === 'infeasible' ? Infinity : inherited));
    const cost = Math.ceil(model.getObjectiveValue() - EASE);
    if (cost >= least) return;
    const { colValue } = model.getSolution();
    let split = -1;
    colValue.forEach((value, column) => {
      if (value > EASE && value < 1 - EASE && !(value <= colValue[split])) split = column;
    });
    if (split < 0) return void ([values, least] = [colValue, cost]);
    for (const value of [1, 0]) {
      model.changeColBounds(split, value, value);
      yield* search(cost);
    }
    model.changeColBounds(split, 0, 1);
  }
  yield* search(0);
  return { values, bound: Math.min(bound, least) };
}

/**
 * The fewest sites, if they are fewer than `below`. Given a `count`, that many sites that leave fewest demands out, if those are.
 * With no `mostWork` it solves only the program in which sites may be split, which most often settles the bound.
 */
export function* solveCover(
  rows: readonly CoverRow[],
  { below, mostWork, count }: { below: number; mostWork: number; count?: number },
  pace: Pace,
): Steps<Cover> {
  const leftOut = new Set<number>();
  if (rows.some(({ sites, demand }) => sites.length === 0 && demand === undefined))
    return { leftOut, bound: Infinity };
  if (rows.length === 0) return { leftOut, sites: [], bound: 0 };
  const sites = [...new Set(rows.flatMap((row) => row.sites))].sort((a, b) => a - b);
  const demands = [...new Set(rows.flatMap(({ demand }) => demand ?? []))];
  const columnOf = new Map(sites.map((site, column) => [site, column]));
  const model = loadHighs().createModel();
  try {
    model.options.set({ output_flag: false });
    for (const cost of [...sites.map(() => Number(count === undefined)), ...demands.map(() => 1)])
      model.addCol(cost, 0, 1, { indices: [], values: [] });
    const addRow = (least: number, most: number, indices: number[]): unknown =>
      model.addRow(least, most, { indices, values: indices.map(() => 1) });
    for (const { sites: own, demand } of rows) {
      const excuse = demand === undefined ? [] : [sites.length + demands.indexOf(demand)];
      addRow(1, Infinity, [...own.map((site) => columnOf.get(site) as number), ...excuse]);
    }
    if (count !== undefined) addRow(0, count, [...sites.keys()]);
    const size = rows.length + sites.length + coverSize(rows) / 10;
    pace.done += 500 * size;
    const { values, bound } = yield* branchAndBound(model, size, below, pace, mostWork);
    if (!values) return { leftOut, bound };
    return {
      sites: sites.filter((_, column) => values[column] > 0.5),
      leftOut: new Set(demands.filter((_, i) => values[sites.length + i] > 0.5)),
      bound,
    };
  } finally {
    model.dispose();
  }
}
