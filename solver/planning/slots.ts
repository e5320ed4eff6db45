// Which items of a list take part, and where their figures stand.

export interface Slots {
  readonly slots: Int32Array;
  readonly members: number[];
}

export function numberSlots(count: number, takesPart: (i: number) => boolean): Slots {
  const slots = new Int32Array(count);
  const members: number[] = [];
  for (let i = 0; i < count; i++) slots[i] = takesPart(i) ? members.push(i) - 1 : -1;
  return { slots, members };
}

export const NO_SLOTS = numberSlots(0, () => false);

/** The members' entries of `column`. */
export function picked<Column extends Float64Array | Uint32Array>(
  { members }: Slots,
  column: Column,
): Column {
  if (members.length === column.length) return column;
  const own = column.slice(0, members.length) as Column;
  for (let k = 0; k < own.length; k++) own[k] = column[members[k]];
  return own;
}

export function isSame(a: ArrayLike<unknown>, b: ArrayLike<unknown>): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}
