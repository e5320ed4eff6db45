import type { CriterionId } from '../allocation/criteria';
import type { Allocation, Problem } from '../allocation/problem';
import { alternatingOptimisation, type AlternationEffort } from './alternating';
import { leastEfficiency, leastTotalPower, productEfficiency } from './direct';
import { summedEfficiency } from './jong';
import { allocationAt, Refusal } from './link-terms';
import { successiveApproximation } from './sca';

/** `sca` and `ao` choose the algorithm for MGEE. For the other criteria they mean `published`. */
export const METHODS = ['fast', 'published', 'sca', 'ao'] as const;
export type Method = (typeof METHODS)[number];

interface Algorithm {
  readonly name: string;
  /** Whether it is proven to reach the global optimum. */
  readonly isExact: boolean;
  /** The most links that it finishes within a couple of minutes. */
  readonly mostLinks: number;
  run(problem: Problem, effort: AlternationEffort): Float64Array;
}

const interiorPoint = (run: Algorithm['run'], mostLinks = 2000): Algorithm => ({
  name: 'interior point',
  isExact: true,
  mostLinks,
  run,
});
const SCA: Algorithm = { name: 'SCA', isExact: false, mostLinks: 40, run: successiveApproximation };

const ALGORITHMS: Partial<Record<CriterionId, Algorithm>> = {
  mpee: interiorPoint(productEfficiency),
  mpo: interiorPoint(leastTotalPower),
  // With more links, the variable that they share makes Newton's steps too short to reach the centre.
  mmee: interiorPoint(leastEfficiency, 500),
  msee: { name: 'Jong', isExact: true, mostLinks: 40, run: summedEfficiency },
  mgee: { name: 'AO', isExact: false, mostLinks: 40, run: alternatingOptimisation },
};

export function algorithmFor(criterion: CriterionId, method: Exclude<Method, 'fast'>): Algorithm | undefined {
  return criterion === 'mgee' && method === 'sca' ? SCA : ALGORITHMS[criterion];
}

export interface Iterations {
  readonly algorithm: string;
  /** Runs of the interior-point method: the paper's N. For AO, rounds of Algorithm 3: its N_out. */
  readonly iterations: number;
  readonly newtonSteps: number;
  /** It ran out of iterations before it settled. */
  readonly stoppedEarly?: boolean;
  /** AO only. */
  readonly dinkelbachSteps?: number;
  readonly switchedToSca?: boolean;
}

export type PublishedSolution =
  | { readonly allocation: Allocation; readonly effort: Iterations }
  /** `unsupported`: the paper has no method. `refused`: it has one, which cannot take this problem. */
  | { readonly status: 'unsupported' | 'refused'; readonly reason: string };

/** Solves a feasible problem as the paper does, with continuous shares. */
export function solvePublished(
  problem: Problem,
  criterion: CriterionId,
  method: Exclude<Method, 'fast'>,
): PublishedSolution {
  const algorithm = algorithmFor(criterion, method);
  const subject = criterion.toUpperCase();
  if (!algorithm)
    return {
      status: 'unsupported',
      reason: `${subject} has no published method. The fast method solves it.`,
    };
  const { name, mostLinks, run } = algorithm;
  if (problem.count > mostLinks) {
    const reason = `The published method for ${subject} (${name}) takes at most ${mostLinks} links, and this plan has ${problem.count}.`;
    return { status: 'refused', reason };
  }
  const effort: AlternationEffort = {
    solves: 0,
    newtonSteps: 0,
    alternations: 0,
    dinkelbachSteps: 0,
    switchedToSca: false,
  };
  try {
    const allocation = allocationAt(problem, run(problem, effort));
    const { solves, newtonSteps, alternations, dinkelbachSteps, switchedToSca, stoppedEarly } = effort;
    const counts =
      alternations > 0
        ? { iterations: alternations, dinkelbachSteps, switchedToSca }
        : { iterations: solves };
    return { allocation, effort: { algorithm: name, newtonSteps, ...counts, stoppedEarly } };
  } catch (error) {
    if (error instanceof Refusal) return { status: 'refused', reason: error.message };
    throw error;
  }
}
