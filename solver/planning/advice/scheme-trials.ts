import type { CriterionId } from '../../allocation/criteria';
import { availableSchemes, setScheme } from '../../project/edits/update';
import { type Project, sharesBand } from '../../project/schema';
import type { PlanOptions } from '../plan';
import { judged, type Proposal } from '../proposal';

/** What a link would get with a scheme. */
export interface SchemeTrial {
  readonly scheme: string;
  /** Left out if the plan would be infeasible. */
  readonly goodputBps?: number;
  /** Of whichever of its two ends, or of its talk group's members, empties first. */
  readonly lifetimeS?: number;
}

export function trySchemes(
  project: Project,
  linkId: string,
  criterion: CriterionId,
  options: PlanOptions = {},
): Proposal<SchemeTrial>[] {
  if (!sharesBand(project)) return [];
  return availableSchemes(project).map((scheme) => {
    const trial = judged(
      { scheme: scheme.id, project: setScheme(project, [linkId], scheme) },
      [criterion],
      options,
    );
    const [solved, k] = [trial.promised?.solved, trial.after.linkSlot(linkId)];
    if (!solved || k < 0) return trial;
    const [{ lifetimeS }, { sender, receiver, members }] = [solved.battery.steady, trial.after.plan.fleet];
    const ends = [sender[k], receiver[k], ...(members?.device.filter((_, m) => members.link[m] === k) ?? [])];
    return {
      ...trial,
      goodputBps: solved.links.goodputBps[k],
      lifetimeS: Math.min(...ends.map((i) => lifetimeS[i])),
    };
  });
}
