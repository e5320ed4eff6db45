import { type BandGain, bandGains } from '../project/advice/band-gain';
import { findRemedies, type Remedy } from '../project/advice/remedies';
import type { Plan, PlanOptions } from '../project/plan';
import type { Project } from '../project/schema';
import { deltaOf, type ProjectDelta } from './delta';

/** What takes further solving, and is worked out only when it will be looked at. */
export interface Advice {
  readonly remedies?: readonly (Omit<Remedy, 'project'> & { readonly delta: ProjectDelta })[];
  readonly bandGains?: readonly BandGain[];
}

export function advise(
  project: Project,
  plan: Plan,
  wanted: readonly (keyof Advice)[],
  options: PlanOptions = {},
): Advice {
  if (!plan.shortfall)
    return wanted.includes('bandGains') ? { bandGains: bandGains(project, plan, options) } : {};
  if (!wanted.includes('remedies')) return {};
  const remedies = findRemedies(project, plan.shortfall, options);
  return {
    remedies: remedies.map(({ project: mended, ...remedy }) => ({
      ...remedy,
      delta: deltaOf(mended, project),
    })),
  };
}
