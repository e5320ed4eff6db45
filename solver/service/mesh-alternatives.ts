// A mesh has no figures but those of its simulation, so the alternatives that are put away need theirs too.
import type { Elevation } from '../ground/terrain/elevation';
import { plan } from '../planning/plan';
import type { Plan } from '../planning/results';
import { runPlan } from '../planning/run/run';
import type { Work } from '../planning/work';
import {
  type AlternativeSummary,
  summariseAlternative,
  unsolvedAlternative,
} from '../presentation/alternative-summaries';
import { describeUnsimulated } from '../presentation/mesh-verdict';
import { withPlan } from '../project/edits/alternatives';
import { hasSameValues } from '../project/edits/update';
import { ownPreset } from '../project/mesh';
import { isMeshtastic, type PlanFields, type Project } from '../project/schema';
import { InputError } from '../text/input-error';

/** They are not simulated again while the open one is edited. */
const known = new WeakMap<PlanFields, { readonly hasFiles: boolean; readonly played: Plan }>();

/** Of those that are put away and are meshes, each under its own preset. `files` are the terrain of the open one. */
export async function meshAlternatives(
  project: Project,
  files: readonly Elevation[],
  work: Work,
): Promise<AlternativeSummary[]> {
  async function summarised(fields: PlanFields): Promise<Omit<AlternativeSummary, 'id'>> {
    const [other, { terrain }] = [withPlan(project, fields), fields.propagation];
    if (terrain && !hasSameValues(terrain.files, project.propagation.terrain?.files))
      return unsolvedAlternative('It needs terrain files of its own.');
    const own = terrain ? files : [];
    let entry = known.get(fields);
    try {
      if (entry?.hasFiles !== own.length > 0) {
        const played = await runPlan(other, plan(other, [ownPreset(other)]), { files: own }, work);
        known.set(fields, (entry = { hasFiles: own.length > 0, played }));
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { figures: {}, texts: {}, outcomes: {}, verdict: describeUnsimulated(error.message) };
    }
    return summariseAlternative(other, entry.played);
  }

  const summaries: AlternativeSummary[] = [];
  for (const { id, plan: fields } of project.alternatives ?? [])
    if (fields && isMeshtastic(fields)) summaries.push({ id, ...(await summarised(fields)) });
  return summaries;
}
