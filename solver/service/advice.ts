import { type BandGain, bandGains } from '../planning/advice/band-gain';
import { findRemedies, planAfter } from '../planning/advice/remedies';
import type { Remedy } from '../planning/advice/remedy';
import type { SchemeTrial } from '../planning/advice/scheme-trials';
import { acrossAlternatives } from '../planning/alternatives';
import type { PlanOptions } from '../planning/plan';
import type { Plan } from '../planning/results';
import { type AlternativeSummary, summariseAlternative } from '../presentation/alternative-summaries';
import { remedyLabel, remedyLife } from '../presentation/remedies';
import type { Project } from '../project/schema';
import { deltaOf } from './delta';

/** What takes further solving, and is worked out only when it will be looked at. */
export interface Advice {
  /** `delta` is a `ProjectDelta`, as JSON. */
  readonly remedies?: readonly {
    readonly kind: Remedy['kind'];
    readonly label: string;
    readonly isBeyond: boolean;
    readonly delta: string;
    readonly life?: string;
  }[];
  readonly bandGains?: readonly BandGain[];
  readonly schemeTrials?: readonly SchemeTrial[];
  readonly alternatives?: readonly AlternativeSummary[];
}

const summariseAlternatives = acrossAlternatives(summariseAlternative);

export function advise(
  project: Project,
  outcome: Plan,
  wanted: readonly (keyof Advice)[],
  options: PlanOptions = {},
): Advice {
  const { shortfall } = outcome;
  const remedies =
    shortfall && wanted.includes('remedies') ? findRemedies(project, shortfall, options) : undefined;
  return {
    remedies: remedies?.map((remedy) => ({
      kind: remedy.kind,
      label: remedyLabel(remedy),
      isBeyond: remedy.beyond !== undefined,
      delta: JSON.stringify(deltaOf(remedy.project, project)),
      life: remedyLife(planAfter(remedy, outcome, options)),
    })),
    bandGains: !shortfall && wanted.includes('bandGains') ? bandGains(project, outcome, options) : undefined,
    alternatives: wanted.includes('alternatives') ? summariseAlternatives(project, outcome) : undefined,
  };
}
