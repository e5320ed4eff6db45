import { type BandGain, bandGains } from '../planning/advice/band-gain';
import type { SchemeTrial } from '../planning/advice/scheme-trials';
import { acrossAlternatives } from '../planning/alternatives';
import type { PlanOptions } from '../planning/plan';
import type { Plan } from '../planning/results';
import {
  type AlternativeSummary,
  summariseAlternative,
  unsolvedAlternative,
} from '../presentation/alternative-summaries';
import type { Project } from '../project/schema';

/** What takes further solving, and is worked out only when it will be looked at. */
export interface Advice {
  readonly bandGains?: readonly BandGain[];
  /** A caveat says why real radios could not follow the plan with that scheme. */
  readonly schemeTrials?: readonly (SchemeTrial & { readonly caveat?: string })[];
  readonly alternatives?: readonly AlternativeSummary[];
}

const summariseAlternatives = acrossAlternatives(summariseAlternative, unsolvedAlternative);

export function advise(
  project: Project,
  outcome: Plan,
  wanted: readonly (keyof Advice)[],
  options: PlanOptions = {},
): Advice {
  const { shortfall } = outcome;
  return {
    bandGains: !shortfall && wanted.includes('bandGains') ? bandGains(project, outcome, options) : undefined,
    alternatives: wanted.includes('alternatives') ? summariseAlternatives(project, outcome) : undefined,
  };
}
