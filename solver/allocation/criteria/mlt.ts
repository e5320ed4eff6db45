import { runSteady } from '../../battery/steady';
import type { Optimiser } from '../criterion';
import { loadOf } from '../lifetime/drains';
import { maximiseLife } from '../lifetime/longest-life';
import { wholeLifeRule } from '../lifetime/whole-rule';
import { optimiseWithin } from '../limited/solve-limited';
import { mpee } from './mpee';

export const mlt: Optimiser = {
  isTied: true,

  objective: (problem, allocation) =>
    problem.batteries
      ? runSteady(problem.batteries.fleet, loadOf(problem, allocation)).firstEmptyS
      : Infinity,

  optimise: (problem, feasibility) =>
    maximiseLife(problem, feasibility, () => optimiseWithin(problem, mpee, feasibility).allocation),

  linkRule: (problem, _objective, near) => wholeLifeRule(problem, near),
};
