import type { Row } from './format';
import { guessRoles, wordsOf } from './headings';

const MINUTES = /(^| )(m|mm|mins?|minutes?)$/;
const SECONDS = /(^| )(s|ss|secs?|seconds?)$/;
const HEMISPHERE = /(^| )(n ?s|e ?w|hemi\w*|north south|east west)$|(lat|lon|lng)\w* (dir|ref)\w*$/;
const LETTERS = { lat: /^(n|s|north|south)$/i, lon: /^(e|w|east|west)$/i };

/**
 * Some lists give degrees, minutes, seconds and hemisphere a column each. They are joined in the column of the degrees.
 * `parts` are the others.
 */
export function joinAngles(
  header: readonly string[],
  rows: readonly Row[],
): { rows: readonly Row[]; parts: ReadonlySet<number> } {
  const headings = header.map((heading) => wordsOf(heading.slice(0, 60)).join(' '));
  const parts = new Set<number>();
  const mostHold = (column: number, pattern: RegExp): boolean => {
    const sample = rows.slice(0, 100).flatMap(({ cells }) => cells[column] || []);
    return sample.filter((cell) => pattern.test(cell)).length > sample.length / 2;
  };
  const groups = header.flatMap((heading, at) => {
    const axis = /(lat|lon)$/i.exec(guessRoles([heading])[0] ?? '')?.[1].toLowerCase() as 'lat' | undefined;
    if (!axis || parts.has(at)) return [];
    const group = [at];
    // Under a merged heading, the later columns have none of their own.
    for (const pattern of [MINUTES, SECONDS]) {
      const next = at + group.length;
      const fits = headings[next] === '' || pattern.test(headings[next] ?? '');
      if (!fits || !mostHold(next - 1, /^[-+]?\d+\W?$/) || !mostHold(next, /^\d\d?([.,]\d+)?\W?$/)) break;
      group.push(next);
    }
    const beside = at + group.length;
    const letter = [beside, ...header.keys()].find(
      (i) =>
        !parts.has(i) &&
        (HEMISPHERE.test(headings[i] ?? '') ||
          (i === beside && (headings[i] === '' || (group.length > 1 && /^dir/.test(headings[i] ?? ''))))) &&
        mostHold(i, LETTERS[axis]),
    );
    if (letter !== undefined) group.push(letter);
    for (const part of group.slice(1)) parts.add(part);
    return group.length > 1 ? [{ group, letter }] : [];
  });
  const joined = (row: Row): Row => {
    const cells = [...row.cells];
    for (const { group, letter } of groups)
      if (cells[group[0]])
        cells[group[0]] = group
          .map((i) => cells[i] || (i === letter ? '' : '0'))
          .join(' ')
          .trim();
    return { ...row, cells };
  };
  return { rows: groups.length > 0 ? rows.map(joined) : rows, parts };
}
