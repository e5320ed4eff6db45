import { textTable } from '../cli/output';
import { formatSeconds } from '../text/units';

export const formatMs = (ms: number): string => formatSeconds(ms / 1000);

/** The quickest of several batches, in milliseconds a call, after a warm-up. */
export function warmMs(work: () => unknown, budgetMs = 300): number {
  let calls = 0;
  for (const start = performance.now(); performance.now() - start < budgetMs; calls++) work();
  const batch = Math.ceil(calls / 20);
  let best = Infinity;
  for (let round = 0; round < Math.min(20, calls); round++) {
    const start = performance.now();
    for (let i = 0; i < batch; i++) work();
    best = Math.min(best, (performance.now() - start) / batch);
  }
  return best;
}

export function show(title: string, rows: readonly (readonly string[])[]): void {
  console.log(`\n${title}\n${textTable(rows)}`);
}

/** Marks a figure that misses its aim, and makes the run fail. */
export function judged(figure: string, holds: boolean): string {
  if (!holds) process.exitCode = 1;
  return holds ? figure : `${figure} MISSED`;
}
