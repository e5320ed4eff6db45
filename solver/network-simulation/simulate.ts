import { Aloha } from './aloha';
import type { Engine } from './engine';
import { Lorawan } from './lorawan';
import type { Scenario } from './scenario';
import type { Tally } from './tally';

const PROTOCOLS: Record<Scenario['protocol'], new (scenario: Scenario) => Engine> = {
  aloha: Aloha,
  lorawan: Lorawan,
};

const EVENTS_A_STEP = 50_000;

/** Plays a scenario, and yields now and then the part of it that is done. `runMs` times the events alone. */
export function* simulate(scenario: Scenario): Generator<number, Tally & { readonly runMs: number }> {
  const engine = new PROTOCOLS[scenario.protocol](scenario);
  for (let runMs = 0; ;) {
    const startMs = performance.now();
    const hasMore = engine.advance(EVENTS_A_STEP, scenario.isGlimpse ? scenario.durationS : Infinity);
    runMs += performance.now() - startMs;
    if (!hasMore) return { ...engine.tally, runMs };
    yield Math.min(1, engine.nowS / scenario.durationS);
  }
}
