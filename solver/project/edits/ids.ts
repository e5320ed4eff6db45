import { findById, indexById, type Named, nameOf } from '../lookup';

function numbering(prefix: string, number: number, taken: { has(text: string): boolean }): () => string {
  return () => {
    do number++;
    while (taken.has(`${prefix}${number}`));
    return `${prefix}${number}`;
  };
}

/** Hands out `prefix1`, `prefix2` … that `items` does not use, starting after their count. */
export function idMaker(items: readonly Named[], prefix: string): () => string {
  return numbering(prefix, items.length, indexById(items));
}

/** Hands out `Noun 1`, `Noun 2` … that none of `items` is called. */
export function nameMaker(items: readonly Named[], noun: string): () => string {
  return numbering(`${noun} `, 0, new Set(items.map(({ name }) => name)));
}

/** `name`, or else the first of `name 2`, `name 3` … that is not taken. */
function freeName(name: string, isTaken: (name: string) => boolean, gap = ' '): string {
  let free = name;
  for (let number = 2; isTaken(free); number++) free = `${name}${gap}${number}`;
  return free;
}

/** A copy of `item` whose id and name no other in `items` has. */
export function distinct<Item extends Named>(items: readonly Item[], item: Item): Item {
  const id = freeName(item.id, (candidate) => findById(items, candidate) !== undefined, '-');
  if (item.name === undefined) return { ...item, id };
  return { ...item, id, name: freeName(item.name, (name) => items.some((other) => nameOf(other) === name)) };
}
