import { adjacencyOf } from '../numerics/adjacency';
import { InputError } from '../text/input-error';

/** Directed links between nodes. */
export interface Graph {
  /** By node. */
  readonly relays: Uint8Array;
  readonly isGateway: Uint8Array;
  /** By link. */
  readonly from: Uint32Array;
  readonly to: Uint32Array;
  readonly lossDb: Float64Array;
}

/** The end of a journey that any gateway may take. */
export const ANY_GATEWAY = -1;

/** Any other negative node is one that is not there. */
export interface Journey {
  readonly from: number;
  readonly to: number;
  /** Every node between the two, if it is not free to choose them. */
  readonly via?: readonly number[];
  /** It is free again where those are no route. */
  readonly yields?: boolean;
}

/** Journey `f` takes `links[start[f]]` up to `links[start[f + 1]]`, if it is found. */
export interface Routes {
  readonly start: Uint32Array;
  readonly links: Uint32Array;
  readonly isFound: Uint8Array;
}

/** Links looked at, and links in all routes together. They keep a search to seconds. */
const MOST_VISITS = 3e8;
const MOST_HOPS = 1e7;

/** Breadth first from some nodes, along the links or against them. It goes no farther than it is asked. */
class Search {
  /** The links that leave node i are `leaving[first[i]]` up to `leaving[first[i + 1]]`. */
  private readonly first: Uint32Array;
  private readonly leaving: Uint32Array;
  /** By node: the search that last reached it, in how many hops, with what loss, and by which link. */
  private readonly seenIn: Uint32Array;
  private readonly hops: Uint32Array;
  private readonly lossDb: Float64Array;
  private readonly by: Uint32Array;
  private searches = 0;
  private frontier: readonly number[] = [];
  private depth = 0;
  visits = 0;
  /** Whether losses have ever decided between two ways. */
  hadChoice = false;

  constructor(
    private readonly graph: Graph,
    private readonly near: Uint32Array,
    private readonly far: Uint32Array,
  ) {
    const { length } = graph.relays;
    ({ start: this.first, links: this.leaving } = adjacencyOf(length, near));
    [this.seenIn, this.hops, this.by] = [0, 0, 0].map(() => new Uint32Array(length));
    this.lossDb = new Float64Array(length);
  }

  start(nodes: readonly number[]): void {
    this.searches++;
    this.frontier = nodes;
    this.depth = 0;
    for (const node of nodes) {
      this.seenIn[node] = this.searches;
      this.hops[node] = this.lossDb[node] = 0;
    }
  }

  private widen(): void {
    const { graph, first, leaving, far, seenIn, hops, lossDb, by, searches } = this;
    const depth = ++this.depth;
    const next: number[] = [];
    for (const node of this.frontier) {
      if (depth > 1 && !graph.relays[node]) continue;
      this.visits += first[node + 1] - first[node];
      for (let i = first[node]; i < first[node + 1]; i++) {
        const other = far[leaving[i]];
        const loss = lossDb[node] + graph.lossDb[leaving[i]];
        if (seenIn[other] !== searches) next.push(other);
        else if (hops[other] < depth) continue;
        else {
          this.hadChoice = true;
          if (lossDb[other] <= loss) continue;
        }
        seenIn[other] = searches;
        hops[other] = depth;
        lossDb[other] = loss;
        by[other] = leaving[i];
      }
    }
    this.frontier = next;
  }

  /** The links from `node` back to the start: the fewest, and of those the ones with the least loss. */
  back(node: number, mostHops: number): number[] | undefined {
    while (this.seenIn[node] !== this.searches && this.frontier.length > 0 && this.depth < mostHops)
      this.widen();
    if (this.seenIn[node] !== this.searches) return undefined;
    const links: number[] = [];
    for (let at = node; this.hops[at] > 0; at = this.near[this.by[at]]) links.push(this.by[at]);
    return links;
  }

  /** The link of least loss from `node` to a neighbour that fits. */
  hop(node: number, fits: (other: number) => boolean): number | undefined {
    const links = this.leaving.subarray(this.first[node], this.first[node + 1]);
    const { lossDb } = this.graph;
    this.visits += links.length;
    let best: number | undefined;
    for (const k of links) {
      if (!fits(this.far[k])) continue;
      this.hadChoice ||= best !== undefined;
      if (best === undefined || lossDb[k] < lossDb[best]) best = k;
    }
    return best;
  }
}

function pinned(graph: Graph, along: Search, { from, to, via = [] }: Journey): number[] | undefined {
  const endsInVia = to === ANY_GATEWAY && graph.isGateway[via.at(-1) ?? from];
  const stops = [from, ...via, ...(endsInVia ? [] : [to])];
  if (!stops.slice(1, -1).every((node) => graph.relays[node])) return undefined;
  const links = stops
    .slice(1)
    .map((stop, i) =>
      along.hop(stops[i], (other) =>
        stop === ANY_GATEWAY ? graph.isGateway[other] === 1 && !stops.includes(other) : other === stop,
      ),
    );
  return links.every((link) => link !== undefined) ? links : undefined;
}

/** Journeys with an end in common share a search from that end. Without `hadChoice`, any other losses give the same routes. */
export function shortestRoutes(
  graph: Graph,
  journeys: readonly Journey[],
  mostHops: number,
): Routes & { hadChoice: boolean } {
  const [along, against] = [new Search(graph, graph.from, graph.to), new Search(graph, graph.to, graph.from)];
  const gateways = [...graph.isGateway.keys()].filter((node) => graph.isGateway[node]);
  const [starting, ending] = [0, 0].map(() => new Uint32Array(graph.relays.length));
  for (const { from, to } of journeys)
    if (to >= 0) [starting[from], ending[to]] = [starting[from] + 1, ending[to] + 1];

  const routes: (number[] | undefined)[] = new Array(journeys.length);
  let hops = 0;
  const keep = (f: number, route: number[] | undefined): void => {
    hops += (routes[f] = route)?.length ?? 0;
    if (hops > MOST_HOPS)
      throw new InputError('The routes of all flows have more than the limit of 10 million hops.');
    if (along.visits + against.visits > MOST_VISITS)
      throw new InputError(
        'Too many flows have different ends to find all their routes. Send more of them to the same devices.',
      );
  };
  /** By twice the node that the search starts from, plus 1 if it runs against the links. */
  const groups = new Map<number, number[]>();
  journeys.forEach((journey, f) => {
    const { from, to, via, yields } = journey;
    if (to < ANY_GATEWAY) return;
    const route = via && pinned(graph, along, journey);
    if (route || (via && !yields)) return keep(f, route);
    const key = to === ANY_GATEWAY || ending[to] >= starting[from] ? 2 * to + 1 : 2 * from;
    if (!groups.get(key)?.push(f)) groups.set(key, [f]);
  });
  for (const [key, members] of groups) {
    const isAgainst = key % 2 !== 0;
    (isAgainst ? against : along).start(key < 0 ? gateways : [key >> 1]);
    for (const f of members)
      keep(
        f,
        isAgainst
          ? against.back(journeys[f].from, mostHops)
          : along.back(journeys[f].to, mostHops)?.reverse(),
      );
  }

  return { ...routesFrom(routes), hadChoice: along.hadChoice || against.hadChoice };
}

/** From the links of each journey, if it has any. */
export function routesFrom(routes: readonly (readonly number[] | undefined)[]): Routes {
  const found = {
    start: new Uint32Array(routes.length + 1),
    links: new Uint32Array(routes.reduce((hops, route) => hops + (route?.length ?? 0), 0)),
    isFound: new Uint8Array(routes.length),
  };
  for (let f = 0; f < routes.length; f++) {
    found.links.set(routes[f] ?? [], found.start[f]);
    found.start[f + 1] = found.start[f] + (routes[f]?.length ?? 0);
    found.isFound[f] = Number(routes[f] !== undefined);
  }
  return found;
}

export function routeOf({ start, links }: Routes, f: number): Uint32Array {
  return links.subarray(start[f], start[f + 1]);
}
