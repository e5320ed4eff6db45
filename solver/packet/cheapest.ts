import { type Choice, type Menu, ownBest, totalOf } from './menu';
import { cheapestInOneRow } from './one-row';
import { priceRows } from './prices';
import { type Answer, solveProgram } from './program';
import { fits, narrow, type Rows } from './rows';

export interface Search {
  readonly menu: Menu;
  readonly rows: Rows;
  /** When integer programs must stop. */
  readonly deadlineMs: number;
  /** By setting. */
  readonly allowed?: Uint8Array;
  /** A choice that fits. */
  readonly known?: Choice;
}

export interface Cheapest extends Answer {
  /** Only where rows bind: the settings that a choice as cheap as this one can have. */
  readonly rivals?: Uint8Array;
  /** Each link has the setting that it would choose by itself. */
  readonly isOwn?: boolean;
}

/**
 * The choice that fits the rows at the least cost, to within `tolerance`. Most plans end at the first or second step: the
 * links' own best, before and after narrowing. Prices then give a bound, which rules out most settings. A knapsack, or else HiGHS, does the rest.
 */
export function cheapest(search: Search, cost: Float64Array, tolerance: number): Cheapest {
  const { menu, rows, deadlineMs } = search;
  const { start } = menu;
  const free = ownBest(menu, cost, search.allowed);
  if (free.bound < Infinity && fits(rows, free.choice)) return { ...free, isOwn: true };
  const allowed = search.allowed?.slice() ?? new Uint8Array(cost.length).fill(1);
  if (!narrow(menu, rows, allowed))
    return search.known ? { choice: search.known, bound: free.bound } : { bound: Infinity };
  const own = ownBest(menu, cost, allowed);
  if (fits(rows, own.choice)) return own;

  const priced = priceRows(menu, rows, cost, allowed);
  const better = (a?: Choice, b?: Choice): Choice | undefined =>
    a && (!b || totalOf(cost, a) <= totalOf(cost, b)) ? a : b;
  const known = better(search.known, priced.choice);
  const bound = Math.max(own.bound, priced.bound);
  if (known) {
    // A choice costs at least the prices' bound, plus what each of its settings costs beyond its link's cheapest at those prices.
    const gap = totalOf(cost, known) - priced.bound + 4 * tolerance;
    const { choice: best } = ownBest(menu, priced.cost, allowed);
    best.forEach((cheap, k) => {
      for (let s = start[k]; s < start[k + 1]; s++)
        if (priced.cost[s] - priced.cost[cheap] > gap && s !== known[k]) allowed[s] = 0;
    });
    if (totalOf(cost, known) - bound <= tolerance) return { choice: known, bound, rivals: allowed };
    const alone = cheapestInOneRow(menu, rows, cost, allowed, priced, totalOf(cost, known), tolerance);
    if (alone && fits(rows, alone.choice)) return alone;
  }
  const answer = solveProgram({ menu, rows, allowed, cost, tolerance, known, deadlineMs });
  const choice = better(answer.choice && fits(rows, answer.choice) ? answer.choice : undefined, known);
  return { choice, bound: Math.max(bound, answer.bound), rivals: allowed };
}

/** Any choice that fits, looked for among the cheap ones. */
export function anyChoice(search: Search, cost: Float64Array): Answer {
  const { choice } = ownBest(search.menu, cost);
  return cheapest(search, cost, 1e9 * Math.max(Math.abs(totalOf(cost, choice)), 1e-30));
}
