import type { Elevation } from '../../ground/terrain/elevation';
import { withPlan } from '../../project/edits/alternatives';
import { hasSameValues } from '../../project/edits/update';
import { isAutomatic, type PlanFields, type Project } from '../../project/schema';
import { InputError } from '../../text/input-error';
import { Supplier } from './supplier';

/** Those that are put away are not routed again while the open one is edited. */
const known = new WeakMap<PlanFields, PlanFields>();

/**
 * With the automatic links of the alternatives that are put away. `files` are the terrain of the open one, so one that stands on
 * other terrain, or has too many devices, is left without them.
 */
export async function withSuppliedAlternatives(
  project: Project,
  files: readonly Elevation[],
): Promise<Project> {
  if (!project.alternatives?.some(({ plan }) => plan && isAutomatic(plan))) return project;
  const alternatives = [];
  for (const alternative of project.alternatives) {
    const { plan } = alternative;
    if (plan && isAutomatic(plan) && !known.has(plan)) {
      const isSameGround = hasSameValues(plan.propagation.terrain?.files, project.propagation.terrain?.files);
      try {
        const { links, flows, schemes } = await new Supplier().supply(
          withPlan(project, plan),
          isSameGround ? files : [],
        );
        known.set(plan, { ...plan, links, flows, schemes });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }
    alternatives.push(plan ? { ...alternative, plan: known.get(plan) ?? plan } : alternative);
  }
  return { ...project, alternatives };
}
