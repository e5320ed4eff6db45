import type { Plan } from '../planning/results';
import { runIfPossible, type RunOptions } from '../planning/run/run';
import type { Project } from '../project/schema';
import { warn } from './output';
import { withProgress } from './progress';

/** The plan as the window shows it: for packet radios, with the simulation's figures. */
export function simulated(project: Project, allocated: Plan, options: RunOptions): Promise<Plan> {
  return withProgress((work) =>
    runIfPossible(project, allocated, options, work, (reason) =>
      warn(`Warning: The plan is not simulated, so its figures are before collisions. ${reason}`),
    ),
  );
}
