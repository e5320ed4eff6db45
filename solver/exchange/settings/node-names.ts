// The two names by which a Meshtastic node is known to the others.
import type { Named } from '../../project/lookup';
import { oneLine } from './readme';

/** In UTF-8. */
export const [LONG_BYTES, SHORT_BYTES] = [24, 4];

const bytesOf = (text: string): number => new TextEncoder().encode(text).length;

/** It keeps an accent with its letter, and an emoji whole. */
const characters = new Intl.Segmenter('en');

/** As many whole characters as fit. */
function cut(text: string, mostBytes: number): string {
  let kept = '';
  for (const { segment } of characters.segment(text)) {
    if (bytesOf(kept + segment) > mostBytes) break;
    kept += segment;
  }
  return kept.trimEnd();
}

/** Without what is no character, which a YAML reader refuses. */
const cleaned = (text: string): string =>
  oneLine(text.replace(/[\p{Cs}\p{NChar}\ufeff]/gu, ''))
    .normalize()
    .trim();

/** The name, or else the id. The firmware takes no empty one. */
function longName({ id, name = '' }: Named): string {
  return [name, id].map((text) => cut(cleaned(text), LONG_BYTES)).find(Boolean) ?? 'Node';
}

/** "Mill" stays, "Alice" becomes "Alic", "Old mill" "OM", and "Hill router 12" "HR12". */
function abbreviated(name: string): string {
  if (bytesOf(name) <= SHORT_BYTES) return name;
  const [, start, number] = /^(.*?)(\d{0,3})$/su.exec(name) as string[];
  const words = start.match(/[\p{L}\p{N}][\p{L}\p{M}\p{N}]*/gu) ?? [];
  const initials = words.map((word) => String.fromCodePoint(word.codePointAt(0) as number).toUpperCase());
  const letters = words.length > 1 || number ? initials.join('') : (words[0] ?? start);
  return cut(letters, SHORT_BYTES - number.length) + number || 'Node';
}

export interface NodeNames {
  readonly longName: string;
  readonly shortName: string;
}

/** By id. The short names differ, also in lower case: one that an earlier node has ends in a count. */
export function nodeNames(nodes: readonly Named[]): Map<string, NodeNames> {
  const wanted = nodes.map((node) => abbreviated(cleaned(node.name ?? '') || longName(node)));
  const taken = new Set(wanted.map((name) => name.toLowerCase()));
  const lastCounts = new Map<string, number>();
  const distinct = (name: string): string => {
    const key = name.toLowerCase();
    let [own, count] = [name, lastCounts.get(key)];
    while (count !== undefined && taken.has(own.toLowerCase())) {
      // In base 36, four characters count further than a project has devices.
      const tail = (++count).toString(36).toUpperCase();
      own = cut(name, SHORT_BYTES - tail.length) + tail;
    }
    lastCounts.set(key, count ?? 1);
    taken.add(own.toLowerCase());
    return own;
  };
  return new Map(
    nodes.map((node, i) => [node.id, { longName: longName(node), shortName: distinct(wanted[i]) }]),
  );
}
