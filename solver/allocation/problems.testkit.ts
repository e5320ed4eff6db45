import fc from 'fast-check';
import { HarqCurve } from '../harq/curve';
import { BLOCK_FADING, FAST_FADING } from '../harq/schemes';
import { checkFeasibility } from './feasibility';
import { createProblem } from './problem';

const uniform = (low, high) =>
  fc.noBias(fc.integer({ min: 0, max: 1e9 })).map((n) => low + ((high - low) * n) / 1e9);
const decades = (low, high) => uniform(low, high).map((exponent) => 10 ** exponent);

const anyFit = fc
  .array(fc.tuple(uniform(-3, 4), fc.oneof(fc.constant(1), uniform(1, 25), uniform(1, 25))), {
    minLength: 1,
    maxLength: 5,
  })
  .map((rounds) => ({ g: rounds.map(([lnSnr, d]) => Math.exp(lnSnr * d)), d: rounds.map(([, d]) => d) }));

const anyCurve = fc.oneof(
  fc
    .tuple(fc.constantFrom(FAST_FADING, BLOCK_FADING), fc.integer({ min: 1, max: 3 }))
    .map(([fit, rounds]) => new HarqCurve(fit, rounds)),
  anyFit.map((fit) => new HarqCurve(fit)),
);

const anyLink = fc.record({
  curve: anyCurve,
  rateFactor: fc.oneof(fc.constant(1), fc.constantFrom(0.5, 1, 3), decades(-1, 1)),
  demand: decades(-5, 0),
  reach: fc.oneof(
    decades(0, 2),
    decades(0, 12),
    decades(-9, -1).map((margin) => 1 + margin),
  ),
  maxW: decades(-6, 2),
  amplifierEfficiency: uniform(0.02, 1),
  circuitW: fc.oneof(
    { weight: 6, arbitrary: decades(-4, 1) },
    { weight: 1, arbitrary: decades(-12, -4) },
    { weight: 1, arbitrary: fc.constant(0) },
  ),
  weight: fc.oneof(fc.constant(1), decades(-3, 3)),
  copies: fc.constantFrom(1, 1, 1, 2),
});

/** Feasible problems of unlike links, from a nearly empty band to one with a thousandth to spare. */
export const feasibleProblem = (maxLinks = 12) =>
  fc
    .record({
      links: fc.array(anyLink, { minLength: 1, maxLength: maxLinks }),
      bandwidthHz: decades(3, 9),
      load: fc.oneof(
        decades(-6, 0).map((load) => 0.999 * load),
        uniform(0.5, 0.999),
      ),
      mgoSlack: fc.constantFrom(1e-4, 1e-4, 0, 1e-9, 0.1),
    })
    .map(({ links: unique, bandwidthHz, load, mgoSlack }) => {
      const links = unique.flatMap((link) => Array(link.copies).fill(link));
      const build = (scale) =>
        createProblem(
          links.length,
          (k) => {
            const { curve, rateFactor, demand, reach, maxW } = links[k];
            const peakBps = bandwidthHz * rateFactor;
            const minBps = peakBps * demand * scale;
            const snrPerW = (reach * demand * scale * curve.kneeSnr) / (curve.kneeEfficiency * maxW);
            return { ...links[k], peakBps, minBps, snrPerW };
          },
          mgoSlack,
        );
      return build(load / checkFeasibility(build(1)).shareNeeded);
    });

/** The paper's equation (11), written out apart from the code under test. */
export function goodputOf(problem, k, share, txPowerW) {
  const { g, d } = problem.curves[k].fit;
  const errors = g.map((gain, m) => gain * ((problem.snrPerW[k] * txPowerW) / share) ** -d[m]);
  const rounds = errors.slice(0, -1).reduce((a, b) => a + b, 1);
  return (problem.peakBps[k] * share * (1 - errors.at(-1))) / rounds;
}

/** The largest relative breach of a constraint, or of the reported goodput. */
export function worstBreach(problem, { share, txPowerW, goodputBps }) {
  let worst = share.reduce((a, b) => a + b) - 1;
  for (let k = 0; k < problem.count; k++) {
    const goodput = goodputOf(problem, k, share[k], txPowerW[k]);
    const misreported = Math.abs(goodputBps[k] / goodput - 1);
    worst = Math.max(worst, 1 - goodput / problem.minBps[k], txPowerW[k] / problem.maxW[k] - 1, misreported);
  }
  return worst;
}
