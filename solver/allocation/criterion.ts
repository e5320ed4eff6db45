import type { Feasibility } from './feasibility';
import type { OperatingPoint } from './limited/point';
import type { Allocation, Problem } from './problem';
import type { PowerRule } from './whole/fixed-share';

export interface Optimum {
  readonly allocation: Allocation;
  /** Relative distance from the objective that was optimised to a bound on its optimum. */
  readonly gap: number;
}

/** What its goodput and its power are worth to a link. */
export interface Worth {
  utility(k: number, goodputBps: number, txPowerW: number, powerW: number): number;
  /** The share at which the utility rises by the point's price, whatever the link's limits. */
  bestShare(k: number, at: OperatingPoint): number;
  /** Sets the point's `gain` and `cost`. */
  margins(k: number, at: OperatingPoint): void;
}

/** The criterion as a sum over links, for a search within limits or in whole subcarriers. */
export interface LinkRule extends Worth {
  readonly power: PowerRule;
  /** Less a price on power, the utility is not known to have one peak. */
  readonly mayHavePeaks?: boolean;
  /** Power costs it nothing, so many splits of a pool are as good within the gap, though not for the batteries. */
  readonly isBlindToPower?: boolean;
  /** The size of the terms in `utility`, where they may cancel. */
  scale?(k: number, share: number): number;
  /** Makes the least utility count, and then the next, in place of the sum. Gives the share up to which a link's rises. */
  maxMinPeak?(k: number): number;
  /** The rule is Dinkelbach's, for the objective reached so far. */
  readonly usesObjective?: boolean;
}

/** How one criterion is optimised on a shared band. */
export interface Optimiser {
  objective(problem: Problem, allocation: Allocation): number;
  /** It ties the links through the batteries at their ends, and keeps to every limit by itself. */
  readonly isTied?: boolean;
  /** The problem must be feasible and have a link. Unless it is tied, it passes over least powers, least SNRs and pools. */
  optimise(problem: Problem, feasibility: Feasibility): Optimum;
  /** `objective` is that of `near`, the best allocation so far. */
  linkRule(problem: Problem, objective: number, near: Allocation): LinkRule;
}
