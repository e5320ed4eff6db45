import { join } from 'node:path';
import { textTable } from '../cli/output';
import { formatSeconds } from '../text/units';

/** The benchmarks run from dist/bench. */
export const ROOT = join(__dirname, '..', '..');
export const CLI = join(ROOT, 'dist/cli/d2d-planner.cjs');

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

/** The median time of each of two rivals. They run in turns, so that both meet the same load on the machine. */
export function mediansMs(turns: number, turn: () => [number, number]): number[] {
  const runs = Array.from({ length: turns }, turn);
  return [0, 1].map((side) => runs.map((run) => run[side]).sort((a, b) => a - b)[turns >> 1]);
}

export function show(title: string, rows: readonly (readonly string[])[]): void {
  console.log(`\n${title}\n${textTable(rows)}`);
}

/** Marks a figure that misses its aim, and makes the run fail. */
export function judged(figure: string, holds: boolean): string {
  if (!holds) process.exitCode = 1;
  return holds ? figure : `${figure} MISSED`;
}
