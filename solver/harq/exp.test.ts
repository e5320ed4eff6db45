import { expect, it } from 'vitest';
import { exp } from './exp';

it('is within two units in the last place of Math.exp, and the same outside its range', () => {
  let worst = 0;
  for (let x = -710; x < 709; x += 0.00317) worst = Math.max(worst, Math.abs(exp(x) / Math.exp(x) - 1));
  expect(worst).toBeLessThanOrEqual(2 * Number.EPSILON);
  expect([0, -Infinity, Infinity, NaN].map(exp)).toEqual([1, 0, Infinity, NaN]);
});
