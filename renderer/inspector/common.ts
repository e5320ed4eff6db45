/** The value that all items agree on, or `undefined`. */
export function common<Item, Value>(
  items: readonly Item[],
  valueOf: (item: Item) => Value,
): Value | undefined {
  if (items.length === 0) return undefined;
  const first = valueOf(items[0]);
  return items.every((item) => valueOf(item) === first) ? first : undefined;
}
