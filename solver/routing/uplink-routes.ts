// Routes over drawn links that go to a gateway, straight or through one relay that has a seat for their sender.
import { adjacencyOf } from '../numerics/adjacency';
import { type Claim, RelaySeats } from './relay-seats';
import {
  ANY_GATEWAY,
  type Graph,
  type Journey,
  routeOf,
  type Routes,
  routesFrom,
  shortestRoutes,
} from './routes';

/** Gives a journey's pairs of links through each relay, the least loss first. */
function detoursIn(graph: Graph): (journey: Journey) => number[][] {
  const { to, lossDb, relays, isGateway } = graph;
  const { start, links } = adjacencyOf(relays.length, graph.from);
  const leaving = (node: number): number[] => [...links.subarray(start[node], start[node + 1])];
  const totalDb = ([first, second]: number[]): number => lossDb[first] + lossDb[second];
  return (journey) => {
    const ends = (k: number): boolean =>
      journey.to === ANY_GATEWAY ? isGateway[to[k]] === 1 : to[k] === journey.to;
    return leaving(journey.from)
      .filter((first) => relays[to[first]])
      .flatMap((first) =>
        leaving(to[first])
          .filter(ends)
          .map((second) => [first, second]),
      )
      .sort((a, b) => totalDb(a) - totalDb(b));
  };
}

/**
 * As `shortestRoutes`, of two hops at most. The journeys that are held to a relay get its seats first. Among the others, those
 * that are listed first do, so the losses decide only which relay a sender takes.
 */
export function uplinkRoutes(
  graph: Graph,
  journeys: readonly Journey[],
  mostServed: number,
): Routes & { hadChoice: boolean } {
  const shortest = shortestRoutes(graph, journeys, 2);
  const relayed = [...journeys.keys()].filter((f) => shortest.start[f + 1] - shortest.start[f] === 2);
  if (relayed.length === 0) return shortest;
  const isHeld = (f: number): boolean => journeys[f].via !== undefined && !journeys[f].yields;
  const [seats, detoursOf] = [new RelaySeats(mostServed), detoursIn(graph)];
  const claims = relayed
    .sort((f, g) => Number(isHeld(g)) - Number(isHeld(f)) || f - g)
    .map((f): Claim & { f: number; ways: number[][] } => {
      const ways = [[...routeOf(shortest, f)], ...(isHeld(f) ? [] : detoursOf(journeys[f]))];
      return { f, ways, sender: journeys[f].from, relays: ways.map(([first]) => graph.to[first]) };
    });
  for (const claim of claims) seats.take(claim);
  const routes = journeys.map((_, f) => (shortest.isFound[f] ? [...routeOf(shortest, f)] : undefined));
  for (const claim of claims) routes[claim.f] = claim.ways[claim.relays.indexOf(seats.relayOf(claim) ?? -1)];
  // The first way of a claim that is free comes again among its detours.
  return {
    ...routesFrom(routes),
    hadChoice: shortest.hadChoice || claims.some(({ ways }) => ways.length > 2),
  };
}
