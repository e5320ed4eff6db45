// The fewest sites that hold one of every row. HiGHS is held to a count of work and never to a time, so that answers repeat.
import { hasSolution, loadHighs } from '../packet/highs';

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
  readonly work: number;
}

export const coverSize = (rows: readonly CoverRow[]): number =>
  rows.reduce((total, { sites }) => total + sites.length, 0);

const MOST_SWAPS = 500;
const MOST_NODES = 100;

/**
 * At most `most` sites that meet every row, if swapping one at a time from `start` finds them. A row weighs more for every step
 * that it goes unmet, which leads out of a dead end.
 */
export function swapCover(
  rows: readonly CoverRow[],
  start: readonly number[],
  most: number,
): Pick<Cover, 'sites' | 'work'> {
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

/** Given a `count`, that many sites that leave fewest demands out. Without `isWhole`, sites may be split, which gives only a bound. */
export function solveCover(rows: readonly CoverRow[], isWhole: boolean, count?: number): Cover {
  const none = { leftOut: new Set<number>(), work: 0 };
  if (rows.some(({ sites, demand }) => sites.length === 0 && demand === undefined))
    return { ...none, bound: Infinity };
  if (rows.length === 0) return { ...none, sites: [], bound: 0 };
  const sites = [...new Set(rows.flatMap((row) => row.sites))].sort((a, b) => a - b);
  const demands = [...new Set(rows.flatMap(({ demand }) => demand ?? []))];
  const columnOf = new Map(sites.map((site, column) => [site, column]));
  const highs = loadHighs();
  return highs.withModel((model) => {
    model.options.set({
      output_flag: false,
      mip_max_nodes: MOST_NODES,
      mip_abs_gap: 0.99,
      mip_rel_gap: 0,
      mip_pscost_minreliable: 0,
    });
    [...sites.map(() => Number(count === undefined)), ...demands.map(() => 1)].forEach((cost, column) => {
      model.addCol(cost, 0, 1, { indices: [], values: [] });
      if (isWhole) model.changeColIntegrality(column, highs.constants.variableType.integer);
    });
    const addRow = (least: number, most: number, indices: number[]): unknown =>
      model.addRow(least, most, { indices, values: indices.map(() => 1) });
    for (const { sites: own, demand } of rows) {
      const excuse = demand === undefined ? [] : [sites.length + demands.indexOf(demand)];
      addRow(1, Infinity, [...own.map((site) => columnOf.get(site) as number), ...excuse]);
    }
    if (count !== undefined) addRow(0, count, [...sites.keys()]);
    model.run();
    const work = coverSize(rows) * (50 + Number(model.info.get('simplex_iteration_count')) / 10);
    const bound = Math.ceil(
      (isWhole ? Number(model.info.get('mip_dual_bound')) : model.getObjectiveValue()) - 1e-6,
    );
    if (!isWhole || !hasSolution(model)) return { ...none, bound, work };
    const { colValue } = model.getSolution();
    return {
      sites: sites.filter((_, column) => colValue[column] > 0.5),
      leftOut: new Set(demands.filter((_, i) => colValue[sites.length + i] > 0.5)),
      bound,
      work,
    };
  });
}
