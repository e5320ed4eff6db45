import { indexById, type Named } from '../lookup';

/** Hands out `prefix1`, `prefix2` … that `items` does not use, starting after their count. */
export function idMaker(items: readonly Named[], prefix: string): () => string {
  const taken = indexById(items);
  let number = items.length;
  return () => {
    do number++;
    while (taken.has(`${prefix}${number}`));
    return `${prefix}${number}`;
  };
}

/** Hands out `Noun 1`, `Noun 2` … that none of `items` is called. */
export function nameMaker(items: readonly Named[], noun: string): () => string {
  const taken = new Set(items.map(({ name }) => name));
  let number = 0;
  return () => {
    do number++;
    while (taken.has(`${noun} ${number}`));
    return `${noun} ${number}`;
  };
}
