import { indexById, type Named } from '../lookup';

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
