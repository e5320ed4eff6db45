import { expect, it } from 'vitest';
import { chain, mesh } from '../planning/mesh/mesh.testkit';
import { example, withValue } from '../project/projects.testkit';
import { run, solve } from '.';

const project = { ...mesh(chain(6), [{}]), requirements: { delivered: 0.75 } };

it('solves a mesh by its simulation, under its own preset or those that are asked for', async () => {
  const presets = ['SHORT_FAST', 'long-fast'];
  const [solved, played] = [solve(project, { presets }), await run(project, { presets })];
  expect(
    played.results.map(({ preset, criterion, flows, missed }) => [
      preset,
      criterion,
      flows[0].reach,
      missed.delivered,
    ]),
  ).toEqual([
    ['short-fast', undefined, 0, ['f0']],
    ['long-fast', undefined, expect.closeTo(0.8, 12), []],
  ]);
  expect(solved.results).toMatchObject(played.results.map(({ runMs: _, ...result }) => result));
  expect(solved.results[1].flows[0].loss).toBeCloseTo(0.2, 12);
  expect(solve(project).results.map(({ preset }) => preset)).toEqual(['long-fast']);
});

it('refuses presets that a plan cannot have, and never leaves out a mesh’s hills', async () => {
  await expect(run(project, { presets: ['long-slow'] })).rejects.toThrow(/"long-slow" cannot be used/);
  expect(() => solve(example('vineyard'), { presets: ['all'] })).toThrow(/this plan is not one/);
  const hilly = withValue(project, 'propagation.terrain', { files: [{ name: 'N00E000.hgt', bytes: 8 }] });
  expect(() => solve(hilly)).toThrow(/Call run in place of solve/);
  await expect(run(hilly)).rejects.toThrow(/N00E000.hgt/);
});
