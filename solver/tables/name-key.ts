/** Without what the eye cannot tell apart: kinds of space, characters of no width, and ways to write an accent. */
export function visible(text: string): string {
  return /^[!-~]*$/.test(text)
    ? text
    : text
        .normalize()
        .replace(/[\u00ad\u200b\u200e\u200f\u2060\ufeff]/g, '')
        .replace(/\s+/g, ' ')
        .trim();
}

/** Names with the same key are one name to the import. */
export const nameKey = (name: string): string => visible(name).toLowerCase();
