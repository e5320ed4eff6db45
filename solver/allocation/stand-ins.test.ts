import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { HarqCurve } from '../harq/curve';
import { FAST_FADING } from '../harq/schemes';
import { checkFeasibility } from './feasibility';
import { createProblem } from './problem';
import { feasibleProblem, worstBreach } from './problems.testkit';
import { solve } from './solve';

const COPIES = 400;

/** Each link becomes many, whose gains spread over `span` in ln A. A `blur` makes each a kind of its own. */
const crowdOf = (few, span, blur) =>
  createProblem(
    COPIES * few.count,
    (i) => {
      const k = i % few.count;
      return {
        curve: few.curves[k],
        snrPerW: (few.snrPerW[k] / COPIES) * Math.exp(span * ((i * 0.618034) % 1)),
        peakBps: few.peakBps[k],
        minBps: few.minBps[k] / COPIES,
        maxW: few.maxW[k],
        amplifierEfficiency: few.amplifierEfficiency[k],
        circuitW: few.circuitW[k],
        weight: few.weight[k] * (1 + blur * i),
      };
    },
    few.mgoSlack,
  );

it('a start from stand-ins ends where one without them does', () => {
  const property = fc.property(feasibleProblem(3), fc.constantFrom(0, 0.3, 7), (few, span) => {
    const [crowd, unlike] = [0, 2 ** -52].map((blur) => crowdOf(few, span, blur));
    for (const id of ['mpee', 'mgo', 'msee', 'mmee']) {
      const [ours, plain] = [solve(crowd, id), solve(unlike, id)];
      expect(ours.status).toBe('optimal');
      expect(worstBreach(crowd, ours.allocation)).toBeLessThan(1e-9);
      expect(Math.abs(ours.objective / plain.objective - 1)).toBeLessThan(ours.gap + plain.gap + 1e-10);
    }
  });
  fc.assert(property, { seed: 19, numRuns: 40 });
});

it('where no link meets a limit, MPEE looks at each about once', () => {
  const curve = new HarqCurve(FAST_FADING);
  const link = {
    curve,
    peakBps: 5e9,
    minBps: 1e4,
    maxW: 10,
    amplifierEfficiency: 0.5,
    circuitW: 0.2,
    weight: 1,
  };
  const problem = createProblem(5000, (k) => ({ ...link, snrPerW: 0.1 * Math.exp(k / 1000) }));
  const feasibility = checkFeasibility(problem);
  const looks = vi.spyOn(curve, 'moveTo');
  expect(solve(problem, 'mpee', feasibility).gap).toBeLessThan(1e-11);
  expect(looks.mock.calls.length / problem.count).toBeLessThan(1.2);
});
