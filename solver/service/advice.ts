import { type BandGain, bandGains } from '../project/advice/band-gain';
import { findRemedies, type Remedy } from '../project/advice/remedies';
import type { SchemeTrial } from '../project/advice/scheme-trials';
import { type AlternativeSummary, summariseAlternatives } from '../project/alternative-summaries';
import type { Plan, PlanOptions } from '../project/plan';
import type { Project } from '../project/schema';
import { deltaOf } from './delta';

/** What takes further solving, and is worked out only when it will be looked at. */
export interface Advice {
  /** `delta` is a `ProjectDelta`, as JSON. */
  readonly remedies?: readonly (Omit<Remedy, 'project'> & { readonly delta: string })[];
  readonly bandGains?: readonly BandGain[];
  readonly schemeTrials?: readonly SchemeTrial[];
  readonly alternatives?: readonly AlternativeSummary[];
}

export function advise(
  project: Project,
  plan: Plan,
  wanted: readonly (keyof Advice)[],
  options: PlanOptions = {},
): Advice {
  const { shortfall } = plan;
  const remedies =
    shortfall && wanted.includes('remedies') ? findRemedies(project, shortfall, options) : undefined;
  return {
    remedies: remedies?.map(({ project: mended, ...remedy }) => ({
      ...remedy,
      delta: JSON.stringify(deltaOf(mended, project)),
    })),
    bandGains: !shortfall && wanted.includes('bandGains') ? bandGains(project, plan, options) : undefined,
    alternatives: wanted.includes('alternatives') ? summariseAlternatives(project, plan) : undefined,
  };
}
