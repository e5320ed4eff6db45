import { expect, it } from 'vitest';
import { plan } from '../planning/plan';
import { line, withValue } from '../project/projects.testkit';
import { slowCriteria, withEarlier } from './lanes';

const BEFORE = line([0, 300, 600], ['ab', 'bc']);
const ALL = ['mpee', 'mlt', 'mpo'];
const earlier = plan(BEFORE, ['mlt']);
const joined = (project) => withEarlier(plan(project, ['mpee', 'mpo']), earlier, ALL).results;

it.each([
  [[1, 2, 0.2], 'mpee', []],
  [[1, 12, 0.2], 'mpee', ['mlt']],
  [[1, 12, 0.2], 'mlt', []],
  [[9, 130, 2], 'mlt', ['mpee', 'mlt']],
  [[100, 120, 90], 'mlt', ['mpo', 'mpee']],
])('of criteria that took %j ms, with %s on show, these lag: %j', (times, shown, slow) => {
  expect(slowCriteria(new Map(ALL.map((criterion, i) => [criterion, times[i]])), shown)).toEqual(slow);
});

it('an earlier result stands in its place, unless other links take part or the plan is infeasible', () => {
  expect(joined(withValue(BEFORE, 'devices.1.lat', 0.001))[1]).toBe(earlier.results[0]);
  expect(joined(withValue(BEFORE, 'links.1.enabled', false)).map(({ criterion }) => criterion)).toEqual([
    'mpee',
    'mpo',
  ]);
  expect(joined(withValue(BEFORE, 'devices.1.lat', 1))).toMatchObject(
    ALL.map((criterion) => ({ criterion, status: 'infeasible' })),
  );
});
