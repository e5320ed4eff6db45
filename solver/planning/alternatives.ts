import type { CriterionId } from '../allocation/criteria';
import { withPlan } from '../project/edits/alternatives';
import { ownPreset } from '../project/mesh';
import { isMeshtastic, type PlanFields, type Project } from '../project/schema';
import { plan } from './plan';
import type { Plan } from './results';

/** While a mesh is open, no criterion is on show, and the alternatives that are no meshes are planned under this one. */
const BESIDE_A_MESH: CriterionId = 'mlt';

/**
 * Makes a function that plans each alternative under the criteria of the open one, and keeps only what `digest` takes
 * from it. Those that are put away are not planned again while the open one is edited. Those that are meshes
 * await their simulation.
 */
export function acrossAlternatives<Digest extends object>(
  digest: (project: Project, planned: Plan) => Digest,
  unsolved: (reason: string) => Digest,
): (project: Project, planned: Plan) => (Digest & { readonly id: string })[] {
  const known = new WeakMap<PlanFields, { asked: string; digest: Digest }>();
  return (project, planned) => {
    const criteria = isMeshtastic(project)
      ? [BESIDE_A_MESH]
      : planned.results.map(({ criterion }) => criterion);
    const asked = JSON.stringify([criteria, project.requirements]);
    return (project.alternatives ?? []).map(({ id, plan: fields, unsupplied }) => {
      if (unsupplied) return { id, ...unsolved(unsupplied) };
      if (!fields) return { id, ...digest(project, planned) };
      let entry = known.get(fields);
      if (entry?.asked !== asked) {
        const other = withPlan(project, fields);
        known.set(
          fields,
          (entry = {
            asked,
            digest: digest(other, plan(other, isMeshtastic(other) ? [ownPreset(other)] : criteria)),
          }),
        );
      }
      return { id, ...entry.digest };
    });
  };
}
