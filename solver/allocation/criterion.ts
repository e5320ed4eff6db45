import type { Feasibility } from './feasibility';
import type { Allocation, Problem } from './problem';
import type { PowerRule } from './whole/fixed-share';

export interface Optimum {
  readonly allocation: Allocation;
  /** Relative distance from the objective that was optimised to a bound on its optimum. */
  readonly gap: number;
}

/** The criterion as a sum over links, for a search in whole subcarriers. */
export interface LinkRule {
  readonly power: PowerRule;
  utility(k: number, goodputBps: number, txPowerW: number, powerW: number): number;
  /** The size of the terms in `utility`, where they may cancel. */
  scale?(k: number, share: number): number;
  /** Makes the least utility count, and then the next, in place of the sum. Gives the share up to which a link's rises. */
  maxMinPeak?(k: number): number;
  /** The rule is Dinkelbach's, for the objective reached so far. */
  readonly usesObjective?: boolean;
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
  linkRule(problem: Problem, objective: number): LinkRule;
}
