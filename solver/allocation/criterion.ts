import type { Feasibility } from './feasibility';
import type { Allocation, Problem } from './problem';

export interface Optimum {
  readonly allocation: Allocation;
  /** Relative distance from the objective that was optimised to a bound on its optimum. */
  readonly gap: number;
}

export interface Criterion {
  /** The plain name shown beside the acronym. */
  readonly name: string;
  /** What it optimises and to what effect, in a sentence or two. */
  readonly explanation: string;
  /** From the Okabe-Ito palette, which stays distinct with colour blindness. */
  readonly colour: string;
  readonly unit: 'bit/J' | 'bit/s' | 'W';
  readonly sense: 'max' | 'min';
  objective(problem: Problem, allocation: Allocation): number;
  /** The problem must be feasible and have a link. */
  optimise(problem: Problem, feasibility: Feasibility): Optimum;
}
