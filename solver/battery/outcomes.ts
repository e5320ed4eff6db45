import type { Fleet, Load } from './fleet';
import { runSending, type SendingOutcome } from './sending';
import type { SteadyOutcome } from './steady';

export interface BatteryOutcomes {
  readonly steady: SteadyOutcome;
  /** Packet radios cannot send without pause, and have neither of these. */
  readonly batch?: SendingOutcome;
  readonly drain?: SendingOutcome;
}

export type Scenario = keyof BatteryOutcomes;

/** The two that send without pause cost more than most allocations, so each is run when it is first looked at. */
export function withScenarios(
  steady: SteadyOutcome,
  fleet: Fleet,
  load: Load,
  messages: number,
): Required<BatteryOutcomes> {
  let batch: SendingOutcome | undefined;
  let drain: SendingOutcome | undefined;
  return {
    steady,
    get batch() {
      return (batch ??= runSending(fleet, load, messages));
    },
    get drain() {
      return (drain ??= runSending(fleet, load, Infinity));
    },
  };
}
