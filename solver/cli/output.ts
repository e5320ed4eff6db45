import type { Project } from '../project/schema';
import { hasTracks } from '../project/tracks';
export const EXIT = { done: 0, badInput: 1, infeasible: 2, missed: 2 } as const;

/** Names come from files, and a control character in one could drive the terminal. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, '\ufffd');
}

export function warn(message: string): void {
  process.stderr.write(`${printable(message)}\n`);
}

/** Waits for a slow reader, so that output never piles up in memory, and no later warning lands within it. */
export async function print(pieces: Iterable<string>): Promise<void> {
  for (const piece of pieces) await new Promise((taken) => process.stdout.write(piece, taken));
}

/** The first `textColumns` columns align left, and the rest right. */
export function textTable(rows: readonly (readonly string[])[], textColumns = 1): string {
  const widths = rows[0].map((_, i) => rows.reduce((widest, row) => Math.max(widest, row[i].length), 0));
  const pad = (cell: string, i: number): string =>
    i < textColumns ? cell.padEnd(widths[i]) : cell.padStart(widths[i]);
  return rows.map((row) => `${printable(row.map(pad).join('  ').trimEnd())}\n`).join('');
}

/** For a command that does not play the shift. */
export function noteStart(project: Project): void {
  if (hasTracks(project))
    warn('These figures are for the starting positions. d2d-planner run plays the whole shift.');
}
