import type { Model } from 'highs';
import { loadHighs } from '../packet/highs';
import type { Pace, Steps } from './pace';

/** In arcs looked at: what one run of HiGHS takes, and for each row and column the run and each iteration. */
const WORK = { run: 2e4, start: 50, iteration: 5 };
/** The work of one run, after which it pauses. */
const MOST_WORK = 1e7;
const LEAST_ITERATIONS = 100;

/** Solves a linear program of about `size` rows and columns, so many iterations at a time. Each run goes on from the last one's basis. */
export function* simplex(model: Model, size: number, pace: Pace): Steps<'optimal' | 'infeasible' | 'failed'> {
  const { optimal, infeasible, iterationLimit } = loadHighs().constants.modelStatus;
  const limit = Math.max(LEAST_ITERATIONS, Math.round(MOST_WORK / (WORK.iteration * size)));
  // A run that presolve had shortened would leave no basis to go on from.
  model.options.set({ presolve: 'off', simplex_iteration_limit: limit });
  for (;;) {
    model.run();
    const [status, iterations] = [model.getModelStatus(), Number(model.info.get('simplex_iteration_count'))];
    if (pace.isDue(WORK.run + size * (WORK.start + WORK.iteration * iterations))) yield;
    if (status === optimal) return 'optimal';
    if (status !== iterationLimit) return status === infeasible ? 'infeasible' : 'failed';
  }
}
