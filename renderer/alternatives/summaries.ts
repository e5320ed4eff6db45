import { viewOf } from '../../solver/presentation/access';
import {
  type AlternativeSummary,
  summariseAlternative,
} from '../../solver/presentation/alternative-summaries';
import type { Alternative } from '../../solver/project/schema';
import { editor } from '../state/editor.svelte';
import { lanes } from '../state/lane.svelte';
import { Question } from '../state/question.svelte';
import { results } from '../state/results.svelte';
import { terrain } from '../terrain/terrain.svelte';

/** The alternatives' figures. Those of an allocation come with the plan, and those of a mesh from its simulation. */
export class Summaries {
  readonly ofMeshes = new Question(
    lanes.advice,
    'meshAlternatives',
    () => {
      const project = results.atRest?.project;
      const hasMeshes = project?.alternatives?.some(({ plan }) => plan && !viewOf(plan).isAllocated);
      return project && hasMeshes ? { project, hasGround: !terrain.hindrance } : undefined;
    },
    'The alternatives could not be simulated.',
  );

  /** Nothing, until it has come. */
  of({ id, plan }: Alternative): Omit<AlternativeSummary, 'id'> | undefined {
    const among = (all?: readonly AlternativeSummary[]): AlternativeSummary | undefined =>
      all?.find((own) => own.id === id);
    if (viewOf(plan ?? editor.project).isAllocated) return among(results.advice.alternatives);
    if (plan) return among(this.ofMeshes.answer);
    // Just after another alternative was opened, the figures on show are still those of the last one.
    const { planned } = results;
    const isOwn = planned?.project.alternatives?.some((own) => own.id === id && !own.plan);
    return planned && isOwn && (results.shown?.solved || !results.awaitsSimulation)
      ? summariseAlternative(planned.project, planned.plan)
      : undefined;
  }
}
