// A plan's ids in the few characters that a server or a file system takes.
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';

const TAG_DIGITS = 6;

/** In lower case, and without accents. */
export const plainLetters = (text: string): string =>
  text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();

export const hyphenated = (text: string): string => text.replace(/[^a-z0-9]+/g, '-').replace(/^-|-$/g, '');

/** The start of `stem` and a digest of `id`, in at most `longest` characters. It is none of `taken`, and is added to them. */
export function tagged(id: string, stem: string, longest: number, taken: Set<string | undefined>): string {
  for (let digest = sha256(new TextEncoder().encode(id)); ; digest = sha256(digest)) {
    const start = stem.slice(0, longest - TAG_DIGITS - 1);
    const own = hyphenated(`${start}-${bytesToHex(digest).slice(0, TAG_DIGITS)}`);
    if (taken.has(own)) continue;
    taken.add(own);
    return own;
  }
}

const LONGEST_STEM = 48;

/** Windows takes these for devices, whatever their extension. */
const RESERVED = /^(con|prn|aux|nul|com\d|lpt\d)$/i;

/** No shell or file system gives it a meaning, and no program takes it for an option. */
const isPlainStem = (id: string): boolean =>
  id.length <= LONGEST_STEM && /^[A-Za-z0-9][\w-]*$/.test(id) && !RESERVED.test(id);

/**
 * A file's name for each id. They differ also where case does not count. An id that is not plain ends in its digest, and not in a
 * count, which would pass one device's file to another when the list changes.
 */
export function fileNames(ids: readonly string[], extension: string): Map<string, string> {
  const counts = new Map<string, number>();
  for (const id of ids) counts.set(id.toLowerCase(), (counts.get(id.toLowerCase()) ?? 0) + 1);
  const taken = new Set(counts.keys());
  const stemOf = (id: string): string =>
    isPlainStem(id) && counts.get(id.toLowerCase()) === 1
      ? id
      : tagged(id, hyphenated(plainLetters(id)), LONGEST_STEM, taken);
  return new Map(ids.map((id) => [id, `${stemOf(id)}.${extension}`]));
}
