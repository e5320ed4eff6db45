// What `run` does, on the command line and in the library.
import type { CriterionId } from '../../allocation/criteria';
import type { Project } from '../../project/schema';
import { timingOf } from '../../project/tracks';
import { Supplier } from '../automatic/supplier';
import { plan } from '../plan';
import { withRest } from '../rest';
import { Planned } from '../results';
import { checkRunnable, type RunOptions, runPlan } from '../run/run';
import type { Work } from '../work';
import { playShift } from './play';

/** Plays the shift of a project that has one, and otherwise simulates its packets. A stop throws, as `Work.step` does. */
export async function runAny(
  stored: Project,
  criteria: readonly CriterionId[],
  { durationS = stored.operation?.durationS, ...options }: RunOptions,
  work: Work,
): Promise<Planned> {
  const timing = timingOf(stored, durationS);
  if (timing) return new Planned(stored, await playShift(stored, timing, criteria, options, work));
  const project = await new Supplier().supply(stored, options.files);
  checkRunnable(project, durationS);
  const allocated = withRest(project, plan(project, criteria));
  return new Planned(project, await runPlan(project, allocated, { ...options, durationS }, work));
}
