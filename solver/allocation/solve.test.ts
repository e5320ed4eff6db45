import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { CRITERIA, PAPER_CRITERIA } from './criteria';
import { OPTIMISERS } from './criteria/optimisers';
import { checkFeasibility, reachRatio } from './feasibility';
import { assign, createAllocation } from './problem';
import { feasibleProblem, goodputOf, worstBreach } from './problems.testkit';
import { solve } from './solve';

const check = (numRuns, ...args) => fc.assert(fc.property(...args), { seed: 2018, numRuns });

/** How much better `rival` is than `solution` on the criterion's own objective, beyond MGO's slack. */
function lead(problem, id, solution, rival) {
  const [{ objective }, { sense }] = [OPTIMISERS[id], CRITERIA[id]];
  const slack = id === 'mgo' ? problem.mgoSlack * Math.min(...problem.peakBps) : 0;
  return (
    ((sense === 'max' ? 1 : -1) * (objective(problem, rival) - solution.objective) - slack) /
    solution.objective
  );
}

describe('on unlike links with extreme values', () => {
  it('constraints hold to 1e-9, the gap is under 1e-8, and no criterion is beaten by another', () => {
    check(1500, feasibleProblem(), (problem) => {
      const solutions = PAPER_CRITERIA.map((id) => solve(problem, id));
      solutions.forEach((solution, i) => {
        expect(solution.status).toBe('optimal');
        expect(worstBreach(problem, solution.allocation)).toBeLessThan(1e-9);
        expect(solution.gap).toBeLessThan(1e-8);
        const leads = solutions.map(({ allocation }) =>
          lead(problem, PAPER_CRITERIA[i], solution, allocation),
        );
        expect(Math.max(...leads)).toBeLessThan(1e-8);
      });
    });
  });

  it('no feasible allocation near the answer is better', () => {
    let tried = 0;
    const nudges = fc.array(fc.noBias(fc.integer({ min: -1000, max: 1000 })), {
      minLength: 64,
      maxLength: 64,
    });
    check(150, feasibleProblem(3), nudges, (problem, nudge) => {
      for (const id of PAPER_CRITERIA) {
        const solution = solve(problem, id);
        const { share, txPowerW } = solution.allocation;
        for (let trial = 0; trial < 40; trial++) {
          const size = 10 ** -(4 + (trial % 4));
          const shares = share.map((value, k) => value * (1 + size * nudge[trial + k]));
          const total = Math.max(
            1,
            shares.reduce((a, b) => a + b),
          );
          const rival = createAllocation(problem.count);
          shares.forEach((value, k) =>
            assign(
              problem,
              rival,
              k,
              value / total,
              Math.min(problem.maxW[k], txPowerW[k] * (1 + size * nudge[trial + k + 12])),
            ),
          );
          if (
            !rival.goodputBps.every(
              (bps, k) => bps >= problem.minBps[k] && bps <= problem.peakBps[k] * rival.share[k],
            )
          )
            continue;
          tried++;
          expect(lead(problem, id, solution, rival)).toBeLessThan(1e-8);
        }
      }
    });
    expect(tried).toBeGreaterThan(5000);
  });
});

describe('feasibility', () => {
  it('turns at exactly the power that a link is said to need', () => {
    check(200, feasibleProblem(1), (problem) => {
      const leastW = problem.maxW[0] / reachRatio(problem, 0);
      const share = (problem.snrPerW[0] * leastW) / problem.curves[0].kneeSnr;
      expect(goodputOf(problem, 0, share, leastW) / problem.minBps[0]).toBeCloseTo(1, 9);
      for (const factor of [0.999, 1.001])
        expect(goodputOf(problem, 0, factor * share, leastW)).toBeLessThan(problem.minBps[0]);
      problem.maxW[0] = leastW * (1 - 1e-9);
      expect(checkFeasibility(problem).outOfReach).toEqual([0]);
      expect(solve(problem, 'mpee')).toEqual({ status: 'infeasible' });
    });
  });
});
