import type { Elevation } from '../../ground/terrain/elevation';
import { withPlan } from '../../project/edits/alternatives';
import { hasSameValues } from '../../project/edits/update';
import type { Alternative, PlanFields, Project } from '../../project/schema';
import { needsSupply } from '../../project/talk';
import { InputError } from '../../text/input-error';
import { Supplier } from './supplier';

/** Those that are put away are not routed again while the open one is edited. */
const known = new WeakMap<PlanFields, PlanFields>();

async function supplied(
  project: Project,
  plan: PlanFields,
  files: readonly Elevation[],
): Promise<PlanFields> {
  const isSameGround = hasSameValues(plan.propagation.terrain?.files, project.propagation.terrain?.files);
  const { links, flows, schemes } = await new Supplier().supply(
    withPlan(project, plan),
    isSameGround ? files : [],
  );
  return { ...plan, links, flows, schemes };
}

/** With the automatic links of the alternatives that are put away. `files` are the terrain of the open one. */
export async function withSuppliedAlternatives(
  project: Project,
  files: readonly Elevation[],
): Promise<Project> {
  if (!project.alternatives?.some(({ plan }) => plan && needsSupply(plan))) return project;
  const alternatives: Alternative[] = [];
  for (const alternative of project.alternatives) {
    const { plan } = alternative;
    try {
      if (plan && needsSupply(plan) && !known.has(plan))
        known.set(plan, await supplied(project, plan, files));
      alternatives.push(plan ? { ...alternative, plan: known.get(plan) ?? plan } : alternative);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      alternatives.push({ ...alternative, unsupplied: error.message });
    }
  }
  return { ...project, alternatives };
}
