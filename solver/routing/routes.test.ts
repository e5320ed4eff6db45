import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ANY_GATEWAY, routeOf, shortestRoutes } from './routes';

const NODES = 7;
const node = fc.nat(NODES - 1);
const flags = (...choices) => fc.array(fc.constantFrom(...choices), { minLength: NODES, maxLength: NODES });

const graphOf = (links, relays, isGateway) => ({
  relays: Uint8Array.from(relays),
  isGateway: Uint8Array.from(isGateway),
  from: Uint32Array.from(links, ([from]) => from),
  to: Uint32Array.from(links, ([, to]) => to),
  lossDb: Float64Array.from(links, ([, , db]) => db),
});

/** Every way without a loop, as lists of links. */
function* ways(graph, at, isEnd, seen = [at]) {
  if (isEnd(at)) yield [];
  if (seen.length > 1 && !graph.relays[at]) return;
  for (const [k, to] of graph.to.entries())
    if (graph.from[k] === at && !seen.includes(to))
      for (const rest of ways(graph, to, isEnd, [...seen, to])) yield [k, ...rest];
}

it('a route has the fewest links, and of those the least loss, of all that pass only through relays', () => {
  const seen = { long: 0, none: 0 };
  const property = fc.property(
    fc.array(fc.tuple(node, node, fc.integer({ min: 60, max: 140 })), { minLength: 8, maxLength: 18 }),
    flags(1, 1, 1, 0),
    flags(0, 0, 0, 1),
    fc.array(fc.record({ from: node, to: fc.oneof(node, node, fc.constant(ANY_GATEWAY)) }), {
      maxLength: 12,
    }),
    (links, relays, gateways, journeys) => {
      const graph = graphOf(links, relays, gateways);
      const routes = shortestRoutes(graph, journeys, 1000);
      const cost = (route) => 1e4 * route.length + route.reduce((db, k) => db + graph.lossDb[k], 0);
      journeys.forEach(({ from, to }, f) => {
        const all = [...ways(graph, from, (at) => (to === ANY_GATEWAY ? gateways[at] : at === to))];
        expect(routes.isFound[f]).toBe(Number(all.length > 0));
        if (all.length === 0) return void seen.none++;
        const route = [...routeOf(routes, f)];
        expect(all).toContainEqual(route);
        expect(cost(route)).toBe(Math.min(...all.map(cost)));
        seen.long += Number(route.length > 2);
      });
    },
  );
  fc.assert(property, { seed: 14, numRuns: 400 });
  expect(Math.min(seen.long, seen.none)).toBeGreaterThan(40);
});

const SQUARE = graphOf(
  [
    [0, 3, 90],
    [0, 1, 80],
    [1, 3, 85],
    [1, 3, 70],
    [0, 2, 80],
    [2, 3, 80],
  ],
  [1, 1, 0, 1],
  [0, 0, 0, 1],
);

it.each([
  [{ to: 3, via: [1] }, [1, 3]],
  [{ to: ANY_GATEWAY, via: [1] }, [1, 3]],
  [{ to: ANY_GATEWAY, via: [1, 3] }, [1, 3]],
  [{ to: 3, via: [] }, [0]],
  [{ to: 3, via: [2] }, undefined],
  [{ to: 2, via: [1] }, undefined],
  [{ to: 3, via: [-2] }, undefined],
  [{ to: -2 }, undefined],
])('%j takes the links %j', (journey, links) => {
  const routes = shortestRoutes(SQUARE, [{ from: 0, ...journey }], 1000);
  expect(routes.isFound[0] ? [...routeOf(routes, 0)] : undefined).toEqual(links);
});

it('routes keep to the limits on hops, one by one and together', () => {
  const chain = graphOf(
    Array.from({ length: 1001 }, (_, i) => [i, i + 1, 80]),
    Array(1002).fill(1),
    Array(1002).fill(0),
  );
  const journeys = [
    { from: 1, to: 1001 },
    { from: 0, to: 1001 },
  ];
  expect([...shortestRoutes(chain, journeys, 1000).isFound]).toEqual([1, 0]);
  expect(() => shortestRoutes(chain, Array(10_001).fill(journeys[0]), 1000)).toThrow('10 million hops');
});
