import type { Plan } from '../planning/results';
import { runIfPossible, type RunOptions } from '../planning/run/run';
import { Work } from '../planning/work';
import { STAGES } from '../presentation/design';
import type { Project } from '../project/schema';
import { progressLines, warn } from './output';

/** Does `task` with a `Work` that shows its progress. */
export function withProgress<Result>(task: (work: Work) => Promise<Result>): Promise<Result> {
  const progress = progressLines();
  return task(new Work({ onProgress: (stage, part) => progress.show(STAGES[stage], part) })).finally(
    progress.end,
  );
}

/** The plan as the window shows it: for packet radios, with the simulation's figures. */
export function simulated(project: Project, allocated: Plan, options: RunOptions): Promise<Plan> {
  return withProgress((work) =>
    runIfPossible(project, allocated, options, work, (reason) =>
      warn(`Warning: The plan is not simulated, so its figures are before collisions. ${reason}`),
    ),
  );
}
