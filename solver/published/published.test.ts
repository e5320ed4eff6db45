import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { OPTIMISERS } from '../allocation/criteria/optimisers';
import { feasibleProblem, worstBreach } from '../allocation/problems.testkit';
import { solve } from '../allocation/solve';
import { bandProblem } from '../planning/band/problem';
import { plan } from '../planning/plan';
import { example } from '../project/projects.testkit';
import { paperNetwork } from '../project/random-deployment';
import { seededRandom } from '../link-simulation/random';
import { RUNS } from '../studies/cross-check';
import { algorithmFor, solvePublished } from '.';

function compare(problem, criterion, method) {
  const { allocation, effort } = solvePublished(problem, criterion, method);
  expect(worstBreach(problem, allocation)).toBeLessThan(1e-9);
  return {
    effort,
    ratio: OPTIMISERS[criterion].objective(problem, allocation) / solve(problem, criterion).objective,
  };
}

const paper = bandProblem(example('paper'));

describe('the published methods', () => {
  it.each(['mpee', 'mmee', 'mpo', 'msee'])('agree with the fast method to 1e-6: %s', (criterion) => {
    const agrees = (problem) =>
      void expect(Math.abs(compare(problem, criterion, 'published').ratio - 1)).toBeLessThan(1e-6);
    agrees(paper);
    fc.assert(fc.property(feasibleProblem(4), agrees), { seed: 11, numRuns: 100 });
  });

  it('never beat the global optimum of MGEE, and AO hands over to SCA where a link makes a loss', () => {
    let switched = 0;
    const property = fc.property(feasibleProblem(3), (problem) => {
      const { ratio, effort } = compare(problem, 'mgee', 'ao');
      switched += Number(effort.switchedToSca);
      expect(Math.max(ratio, compare(problem, 'mgee', 'sca').ratio)).toBeLessThan(1 + 1e-8);
    });
    fc.assert(property, { seed: 12, numRuns: 20 });
    expect(switched).toBeGreaterThan(0);
  });

  it('come close to it on the paper’s setup, AO in the paper’s three rounds', () => {
    expect(compare(paper, 'mgee', 'sca').ratio).toBeGreaterThan(1 - 1e-6);
    const { ratio, effort } = compare(paper, 'mgee', 'published');
    expect(ratio).toBeGreaterThan(0.99);
    expect(effort).toMatchObject({ algorithm: 'AO', iterations: 3, switchedToSca: false });
  });

  it('say what they cannot do', () => {
    expect(solvePublished(paper, 'mgo', 'published')).toEqual({
      status: 'unsupported',
      reason: expect.stringContaining('MGO has no published method'),
    });
    const large = bandProblem(paperNetwork(seededRandom(1), 41));
    expect(solvePublished(large, 'msee', 'published')).toEqual({
      status: 'refused',
      reason: expect.stringMatching(/MSEE \(Jong\) takes at most 40 links, and this plan has 41/),
    });
  });
});

it('the interior-point method reaches MMEE’s optimum at the largest size that it takes', () => {
  const project = paperNetwork(seededRandom(1), algorithmFor('mmee', 'published').mostLinks);
  expect(plan(project, ['mmee'], { method: 'published' }).results[0].status).toBe('optimal');
});

it.each(RUNS)('the cross-check names the algorithm that $criterion runs under $method', (run) => {
  expect(algorithmFor(run.criterion, run.method).name).toBe(run.name);
});
