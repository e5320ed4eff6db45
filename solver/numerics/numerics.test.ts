import fc from 'fast-check';
import { expect, it } from 'vitest';
import { adjacencyOf } from './adjacency';
import { bisectLog } from './bisect';

it('an adjacency list holds the links at each node, in order', () => {
  fc.assert(
    fc.property(fc.array(fc.nat(5)), (ends) => {
      const { start, links } = adjacencyOf(6, Uint32Array.from(ends));
      for (let node = 0; node < 6; node++)
        expect([...links.subarray(start[node], start[node + 1])]).toEqual(
          ends.flatMap((end, link) => (end === node ? [link] : [])),
        );
    }),
    { seed: 1 },
  );
});

it.each([1e-9, 0.3, 7e8])('bisection on a log scale brackets %d, in as many steps at any size', (edge) => {
  let steps = 0;
  const [low, high] = bisectLog((value) => (steps++, value <= edge), 1e-12, 1e12, 1.001);
  expect([low <= edge, edge < high, high <= 1.001 * low]).toEqual([true, true, true]);
  expect(steps).toBe(Math.ceil(Math.log2(Math.log(1e24) / Math.log(1.001))));
});
