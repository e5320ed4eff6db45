import type { Fleet, Load } from './fleet';
import { type Incidence, runSending, type SendingOutcome } from './sending';
import { runSteady, type SteadyOutcome } from './steady';

export interface BatteryOutcomes {
  readonly steady: SteadyOutcome;
  readonly batch: SendingOutcome;
  readonly drain: SendingOutcome;
}

export type Scenario = keyof BatteryOutcomes;

export function runScenarios(
  fleet: Fleet,
  load: Load,
  messages: number,
  incidence?: Incidence,
): BatteryOutcomes {
  return {
    steady: runSteady(fleet, load),
    batch: runSending(fleet, load, messages, incidence),
    drain: runSending(fleet, load, Infinity, incidence),
  };
}
