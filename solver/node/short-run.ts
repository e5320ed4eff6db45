import { setFlagsFromString } from 'node:v8';

/** The bytecode that a function runs before V8 considers optimising it. This is about 20 times the default. */
const BUDGET_BYTES = 1_500_000;

/**
 * For work that ends within a few tenths of a second. V8 would spend a third of the processor's time on optimising functions
 * whose loops are over before the result is ready. Results do not depend on it.
 */
export function expectShortRun(): void {
  // Later versions of V8 have other flags, and would print an error.
  if (process.versions.node.startsWith('20.')) setFlagsFromString(`--interrupt-budget=${BUDGET_BYTES}`);
}
