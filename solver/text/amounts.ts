// Ways to state many values in a few words.
import { listSome } from './units';

/** "2.0 dB to 9.0 dB", or one value where the ends read the same. There must be at least one. */
export function describeSpan(values: readonly number[], format: (value: number) => string): string {
  const ends = [Math.min, Math.max].map((pick) => format(values.reduce((a, b) => pick(a, b))));
  return [...new Set(ends)].join(' to ');
}

/** Each text with how often it occurs, the commonest first. */
export function tally(texts: readonly string[]): [text: string, count: number][] {
  const counts = new Map<string, number>();
  for (const text of texts) counts.set(text, (counts.get(text) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a);
}

export const listTally = (
  texts: readonly string[],
  describe: (text: string, count: number) => string,
  most?: number,
): string => listSome(tally(texts), ([text, count]) => describe(text, count), most);

/** Those that apply, as the sentences of one cell. */
export const sentences = (...parts: (string | false | 0 | undefined)[]): string =>
  parts.filter(Boolean).join('. ');
