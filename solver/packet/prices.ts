import { bisectLog } from '../numerics/bisect';
import { type Choice, type Menu, ownBest } from './menu';
import { exceeds, fits, type Rows, usage } from './rows';

export interface Priced {
  /** By setting: its cost, with what its amounts cost at the prices. */
  readonly cost: Float64Array;
  /** No choice that fits costs less. */
  readonly bound: number;
  /** Those that have a price. */
  readonly rows: readonly number[];
  /** The links' own answers to the prices, if they fit. */
  readonly choice?: Choice;
}

const MOST_SWEEPS = 4;

/**
 * Gives each row in turn the least price at which the links' own cheapest settings keep to it. Any prices give a bound, and with
 * one row that binds these give the best, and a choice that is off by part of one link. `allowed` must have been narrowed.
 */
export function priceRows(menu: Menu, rows: Rows, cost: Float64Array, allowed: Uint8Array): Priced {
  const { start } = menu;
  const { terms, room } = rows;
  const prices = new Float64Array(room.length);
  const priced = cost.slice();
  const reprice = (s: number, k: number): number => {
    let total = cost[s];
    for (const { rowOf, amount } of terms) total += prices[rowOf[k]] * amount[s];
    return total;
  };
  /** By row: each link that adds to it, followed by the number of its term. */
  const members = new Map<number, number[]>();

  const settle = (row: number): void => {
    const list = members.get(row) as number[];
    const setPrice = (price: number): void => {
      prices[row] = price;
      for (let i = 0; i < list.length; i += 2)
        for (let k = list[i], s = start[k]; s < start[k + 1]; s++) priced[s] = reprice(s, k);
    };
    const isKept = (price: number): boolean => {
      let used = 0;
      for (let i = 0; i < list.length; i += 2) {
        const { amount } = terms[list[i + 1]];
        let [least, chosen] = [Infinity, 0];
        for (let s = start[list[i]]; s < start[list[i] + 1]; s++) {
          const value = priced[s] + price * amount[s];
          if (value >= least || !allowed[s]) continue;
          least = value;
          chosen = s;
        }
        used += amount[chosen];
      }
      return !exceeds(used, room[row]);
    };
    setPrice(0);
    if (isKept(0)) return;
    const [, high] = bisectLog((price) => !isKept(price), 1e-60, 1e60, 1 + 1e-6);
    // A row that no sane price keeps is left to the integer program.
    if (high < 1e59) setPrice(high * (1 + 1e-6));
  };

  let { choice } = ownBest(menu, cost, allowed);
  for (let sweep = 0; sweep < MOST_SWEEPS && !fits(rows, choice); sweep++) {
    const used = usage(rows, choice);
    const fresh = new Set(
      [...room.keys()].filter((row) => !members.has(row) && exceeds(used[row], room[row])),
    );
    for (const row of fresh) members.set(row, []);
    terms.forEach(({ rowOf }, t) =>
      rowOf.forEach((row, k) => fresh.has(row) && members.get(row)?.push(k, t)),
    );
    for (const row of members.keys()) settle(row);
    ({ choice } = ownBest(menu, priced, allowed));
  }
  const owed = prices.reduce((total, price, row) => (price > 0 ? total + price * room[row] : total), 0);
  return {
    cost: priced,
    rows: [...members.keys()].filter((row) => prices[row] > 0),
    bound: ownBest(menu, priced, allowed).bound - owed,
    choice: fits(rows, choice) ? choice : undefined,
  };
}
