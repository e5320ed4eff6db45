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
