import { Aloha } from './aloha';
import type { Engine } from './engine';
import { Lorawan } from './lorawan';
import type { Scenario } from './scenario';
import type { Tally } from './tally';

const PROTOCOLS: Record<Scenario['protocol'], new (scenario: Scenario) => Engine> = {
  aloha: Aloha,
  lorawan: Lorawan,
};

/** Plays a scenario, and yields now and then the part of it that is done. `runMs` times the events alone. */
export function* simulate(scenario: Scenario): Generator<number, Tally & { readonly runMs: number }> {
  const engine = new PROTOCOLS[scenario.protocol](scenario);
  const runMs = yield* engine.play();
  return { ...engine.tally, runMs };
}
