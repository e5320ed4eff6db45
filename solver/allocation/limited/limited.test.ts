import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BandSolver } from '../../planning/band/solver';
import { CRITERIA, CRITERION_IDS } from '../criteria';
import { OPTIMISERS } from '../criteria/optimisers';
import { checkFeasibility } from '../feasibility';
import { LIFE_SLACK } from '../lifetime/drains';
import { assign, createAllocation, meetsLimits, sum } from '../problem';
import { limitedProblem, worstBreach } from '../problems.testkit';

const check = (numRuns, ...args) => fc.assert(fc.property(...args), { seed: 2018, numRuns });

/** How much better `rival` is than `solution` on the criterion's own objective, beyond its slack. */
function lead(problem, id, { objective }, rival) {
  const theirs = OPTIMISERS[id].objective(problem, rival);
  const slack = { mgo: problem.mgoSlack * Math.min(...problem.peakBps), mlt: LIFE_SLACK * theirs }[id] ?? 0;
  return theirs === objective
    ? 0
    : ((CRITERIA[id].sense === 'max' ? 1 : -1) * (theirs - objective) - slack) / objective;
}

describe('with pools, least powers and least SNRs, at extreme values', () => {
  it('every limit holds to 1e-9, convex criteria are optimal, and none is beaten by more than its gap', () => {
    const seen = { limited: 0, pooled: 0 };
    check(600, limitedProblem(), (given) => {
      const solver = new BandSolver(given);
      if (!solver.feasibility.feasible) return;
      const { allocation } = OPTIMISERS.mpee.optimise(given, checkFeasibility(given));
      seen.limited += Number(!meetsLimits(given, allocation, 1e-9));
      seen.pooled += given.pools.length;
      const solutions = CRITERION_IDS.map((id) => solver.solve(id));
      CRITERION_IDS.forEach((id, i) => {
        expect(worstBreach(given, solutions[i].allocation)).toBeLessThan(1e-9);
        if (id !== 'msee' || given.pools.length === 0) expect(solutions[i].status).toBe('optimal');
        // MLT eases each limit by 2e-10, which on a link with a margin of 1e-9 is worth more than a gap.
        const leads = solutions.slice(0, -1).map((rival) => lead(given, id, solutions[i], rival.allocation));
        expect(Math.max(...leads)).toBeLessThan(1e-8 + solutions[i].gap);
      });
    });
    expect(Math.min(seen.limited, seen.pooled)).toBeGreaterThan(300);
  });

  it('no allocation near the answer that keeps to the limits is better', () => {
    let tried = 0;
    const nudges = fc.array(fc.noBias(fc.integer({ min: -1000, max: 1000 })), {
      minLength: 80,
      maxLength: 80,
    });
    check(200, limitedProblem(2), nudges, (problem, nudge) => {
      const solver = new BandSolver(problem);
      if (!solver.feasibility.feasible) return;
      for (const id of CRITERION_IDS) {
        const solution = solver.solve(id);
        const { share, txPowerW } = solution.allocation;
        for (let trial = 0; trial < 60; trial++) {
          const size = 10 ** -(4 + (trial % 4));
          const shares = share.map((value, k) => value * (1 + size * nudge[trial + k]));
          const rival = createAllocation(problem.count);
          shares.forEach((value, k) => {
            const watts = Math.min(problem.maxW[k], txPowerW[k] * (1 + size * nudge[trial + k + 12]));
            assign(problem, rival, k, value / Math.max(1, sum(shares)), Math.max(problem.minW[k], watts));
          });
          if (!(worstBreach(problem, rival) < 1e-13) || rival.loss.some((loss) => loss >= 1)) continue;
          tried++;
          expect(lead(problem, id, solution, rival)).toBeLessThan(1e-8 + solution.gap);
        }
      }
    });
    expect(tried).toBeGreaterThan(10_000);
  });

  it('whole subcarriers keep to every limit too, and no criterion outlives MLT', () => {
    let solved = 0;
    check(300, limitedProblem(4), fc.constantFrom(13, 300, 100_000), (problem, subcarriers) => {
      const solver = new BandSolver(problem, subcarriers);
      if (!solver.feasibility.feasible) return;
      solved++;
      for (const id of CRITERION_IDS) {
        const { allocation, rounding } = solver.solve(id);
        expect(worstBreach(problem, allocation)).toBeLessThan(1e-9);
        expect([...allocation.share]).toEqual(
          [...rounding.counts].map((count) => Math.round(count) / subcarriers),
        );
        expect(lead(problem, 'mlt', solver.solve('mlt'), allocation)).toBeLessThanOrEqual(0);
      }
    });
    expect(solved).toBeGreaterThan(60);
  });

  it('a plan stops being feasible at just the band that it is said to need', () => {
    check(100, limitedProblem(4), (problem) => {
      const { shareNeeded } = new BandSolver(problem).feasibility;
      // The same links in a band of that width, and a little more.
      const factor = shareNeeded * (1 + 1e-6);
      const narrow = {
        ...problem,
        peakBps: problem.peakBps.map((bps) => bps * factor),
        snrPerW: problem.snrPerW.map((snr) => snr / factor),
      };
      const { allocation } = new BandSolver(narrow).solve('mpo');
      expect(worstBreach(narrow, allocation)).toBeLessThan(1e-9);
      expect(sum(allocation.share)).toBeGreaterThan(1 - 1.1e-6);
    });
  });
});
