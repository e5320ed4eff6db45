// The nodes that lie on every way of a journey: its dominators (Cooper, Harvey and Kennedy, 2001).
import { type Adjacency, adjacencyOf } from '../numerics/adjacency';
import { InputError } from '../text/input-error';
import { positionsBy } from './mesh';
import { ANY_GATEWAY, type Graph, type Journey } from './routes';

const MOST_VISITS = 5e7;

type Links = Omit<Graph, 'lossDb'>;

const linksAt = ({ start, links }: Adjacency, node: number): Uint32Array =>
  links.subarray(start[node], start[node + 1]);

class Dominators {
  private readonly leaving: Adjacency;
  private readonly entering: Adjacency;
  private visits = 0;

  constructor(private readonly graph: Links) {
    [this.leaving, this.entering] = [graph.from, graph.to].map((ends) =>
      adjacencyOf(graph.relays.length, ends),
    );
  }

  next(node: number): number[] {
    return Array.from(linksAt(this.leaving, node), (k) => this.graph.to[k]);
  }

  /** For each node that has a way to one of `ends`: the nearest node that lies on all of them, or `ANY_GATEWAY` for none. */
  towards(ends: readonly number[]): Map<number, number> {
    const { graph } = this;
    const isEnd = new Set(ends);
    const passes = (node: number): boolean => isEnd.has(node) || graph.relays[node] === 1;
    // Breadth first, a node comes after all that dominate it.
    const rank = new Map([ANY_GATEWAY, ...ends].map((node, at) => [node, at]));
    const nearest = new Map(ends.map((end) => [end, ANY_GATEWAY]));
    for (const node of nearest.keys())
      for (const k of passes(node) ? linksAt(this.entering, node) : [])
        if (!rank.has(graph.from[k])) {
          rank.set(graph.from[k], rank.size);
          nearest.set(graph.from[k], node);
        }
    const common = (a: number, b: number): number => {
      for (; a !== b; this.visits++)
        if ((rank.get(a) as number) > (rank.get(b) as number)) a = nearest.get(a) as number;
        else b = nearest.get(b) as number;
      return a;
    };
    for (let hasChanged = true; hasChanged; this.visits += nearest.size) {
      if (this.visits > MOST_VISITS)
        throw new InputError('Too many flows have different ends to test the failure of each device.');
      hasChanged = false;
      for (const [node, known] of nearest) {
        const found = isEnd.has(node)
          ? known
          : this.next(node)
              .filter((other) => rank.has(other) && passes(other))
              .reduce(common, known);
        hasChanged ||= found !== known;
        nearest.set(node, found);
      }
    }
    return nearest;
  }
}

/** By node: the starts of the journeys that have no way without it. A journey's own two ends do not count, and each has a way now. */
export function cutOffBy(graph: Links, journeys: readonly Journey[]): Map<number, Set<number>> {
  const dominators = new Dominators(graph);
  const gateways = [...graph.isGateway.keys()].filter((node) => graph.isGateway[node]);
  const cut = new Map<number, Set<number>>();
  for (const [to, members] of positionsBy(journeys, (journey) => journey.to)) {
    let nearest: Map<number, number> | undefined;
    for (const { from, via, yields } of members.map((f) => journeys[f])) {
      const onEveryWay: number[] = [];
      if (via && !yields) {
        const last = via.at(-1) ?? from;
        const ends = new Set(
          dominators
            .next(last)
            .filter((node) => graph.isGateway[node] && node !== from && !via.includes(node)),
        );
        onEveryWay.push(
          ...via,
          ...(to === ANY_GATEWAY && !graph.isGateway[last] && ends.size === 1 ? ends : []),
        );
      } else if (!dominators.next(from).includes(to)) {
        nearest ??= dominators.towards(to === ANY_GATEWAY ? gateways : [to]);
        for (
          let node = nearest.get(from) ?? to;
          node !== to && node !== ANY_GATEWAY;
          node = nearest.get(node) as number
        )
          onEveryWay.push(node);
      }
      for (const node of onEveryWay) cut.set(node, (cut.get(node) ?? new Set<number>()).add(from));
    }
  }
  return cut;
}
