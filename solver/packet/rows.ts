// The limits that tie links together: sums over their chosen settings.
import type { Choice, Menu } from './menu';

/** Each link adds the `amount` of its setting to the row that `rowOf` gives for it. No link adds twice to one row. */
export interface RowTerm {
  readonly rowOf: Uint32Array;
  readonly amount: Float64Array;
}

export interface Rows {
  readonly terms: readonly RowTerm[];
  /** By row: the most that its amounts may add up to. */
  readonly room: Float64Array;
}

/** What adding up may round by. */
export const EASE = 1e-12;

/** One row for all links. */
export function sumRow({ start }: Menu, amount: Float64Array, room: number): Rows {
  return { terms: [{ rowOf: new Uint32Array(start.length - 1), amount }], room: Float64Array.of(room) };
}

export function joinRows(first: Rows, second: Rows): Rows {
  const room = new Float64Array(first.room.length + second.room.length);
  room.set(first.room);
  room.set(second.room, first.room.length);
  const moved = second.terms.map(({ rowOf, amount }) => ({
    rowOf: rowOf.map((row) => row + first.room.length),
    amount,
  }));
  return { terms: [...first.terms, ...moved], room };
}

export function usage({ terms, room }: Rows, choice: Choice): Float64Array {
  const used = new Float64Array(room.length);
  for (const { rowOf, amount } of terms)
    for (let k = 0; k < choice.length; k++) used[rowOf[k]] += amount[choice[k]];
  return used;
}

export const exceeds = (used: number, room: number): boolean => used > room + EASE * Math.abs(room);

export function fits(rows: Rows, choice: Choice): boolean {
  return usage(rows, choice).every((used, row) => !exceeds(used, rows.room[row]));
}

export interface Extremes {
  /** By term, and then by link. */
  readonly each: Float64Array[];
  /** By row. */
  readonly used: Float64Array;
}

/** The least amounts among the allowed settings, or with a `sign` of -1 the greatest. */
export function extremes(
  { start }: Menu,
  { terms, room }: Rows,
  allowed: Uint8Array,
  sign: 1 | -1 = 1,
): Extremes {
  const used = new Float64Array(room.length);
  const each = terms.map(({ rowOf, amount }) => {
    const values = new Float64Array(rowOf.length);
    for (let k = 0; k < values.length; k++) {
      let least = Infinity;
      for (let s = start[k]; s < start[k + 1]; s++)
        if (allowed[s] && sign * amount[s] < least) least = sign * amount[s];
      used[rowOf[k]] += values[k] = sign * least;
    }
    return values;
  });
  return { each, used };
}

const MOST_PASSES = 8;

/** Forbids each setting that breaks a row even if all other links spare it. Returns false if that proves that no choice fits. */
export function narrow({ start }: Menu, { terms, room }: Rows, allowed: Uint8Array): boolean {
  const count = start.length - 1;
  /** By term, and then by link: the least and the greatest amount that is still allowed. */
  const [least, most] = [0, 0].map(() => terms.map(() => new Float64Array(count)));
  /** By link: whether those have to be worked out anew. */
  const isNarrowed = new Uint8Array(count).fill(1);
  for (let pass = 0; isNarrowed.includes(1); pass++) {
    const used = new Float64Array(room.length);
    terms.forEach(({ rowOf, amount }, t) => {
      for (let k = 0; k < count; k++) {
        if (isNarrowed[k]) {
          let low = Infinity;
          let high = -Infinity;
          for (let s = start[k]; s < start[k + 1]; s++) {
            if (allowed[s] && amount[s] < low) low = amount[s];
            if (allowed[s] && amount[s] > high) high = amount[s];
          }
          least[t][k] = low;
          most[t][k] = high;
        }
        used[rowOf[k]] += least[t][k];
      }
    });
    if (used.some((total, row) => total === Infinity || exceeds(total, room[row]))) return false;
    if (pass === MOST_PASSES) break;
    isNarrowed.fill(0);
    terms.forEach(({ rowOf, amount }, t) => {
      for (let k = 0; k < count; k++) {
        const row = rowOf[k];
        const limit = least[t][k] + Math.max(0, room[row] + EASE * Math.abs(room[row]) - used[row]);
        if (most[t][k] <= limit) continue;
        isNarrowed[k] = 1;
        for (let s = start[k]; s < start[k + 1]; s++) if (amount[s] > limit) allowed[s] = 0;
      }
    });
  }
  return true;
}
