// The route of each flow under automatic routing.
import { LIMITS } from '../../project/limits';
import { indexById, isOn } from '../../project/lookup';
import { DEFAULTS, type Flow, type Link, type Project } from '../../project/schema';
import { type Asking, type Gap, type Hops, WaysTo } from '../../routing/within-reach';
import { InputError } from '../../text/input-error';
import { formatCount } from '../../text/units';
import type { Reading } from './path-memory';
import type { PossibleLinks } from './possible-links';

/** Positions in the project's devices, from the sender to the receiver. With a `gap`, that hop of it is out of reach. */
export interface Way {
  readonly stops: readonly number[];
  /** Only of a way that was searched for. */
  readonly lossDb?: number;
  readonly gap?: Gap;
  /** The link that was supplied for a way of one hop. A way is kept through a drag only while that link stays as it is. */
  link?: Link;
}

/** The ways that the same flows had before some devices moved. `moved` is by position in the devices. */
export interface EarlierWays {
  readonly ways: readonly (Way | undefined)[];
  readonly moved: Uint8Array;
}

/** Hops that are looked at, over all flows. It keeps a search to seconds. */
const MOST_WEIGHED = 3e8;

const ANY_GATEWAY = -1;

export class AutomaticRoutes {
  private readonly index: ReadonlyMap<string, number>;
  private readonly gateways: number[] = [];
  private readonly relays: number[] = [];
  private readonly hops = new Map<number, Hops<Reading>>();

  /** The device at the position `without` is taken as switched off. */
  constructor(
    private readonly project: Project,
    private readonly links: PossibleLinks,
    private readonly without: number = -1,
  ) {
    this.index = indexById(project.devices);
    links.types.forEach(({ gateway, relays = DEFAULTS.relays }, node) => {
      if (gateway && this.isUp(node)) this.gateways.push(node);
      if (relays && this.isUp(node)) this.relays.push(node);
    });
  }

  private isUp(node: number): boolean {
    return node !== this.without && isOn(this.project.devices[node]);
  }

  private nodeOf(id: string | undefined): number {
    return id === undefined ? ANY_GATEWAY : (this.index.get(id) as number);
  }

  private takesPart(flow: Flow): boolean {
    const to = this.nodeOf(flow.to);
    return isOn(flow) && this.isUp(this.nodeOf(flow.from)) && (to === ANY_GATEWAY || this.isUp(to));
  }

  private hopsFor(flow: Flow): Hops<Reading> {
    const demand = this.links.demandOf(flow);
    let hops = this.hops.get(demand);
    if (!hops) this.hops.set(demand, (hops = this.links.hopsFor(flow)));
    return hops;
  }

  /** The devices that send or relay, times those that relay or receive. Flows with a Via of their own need no search. */
  get pairs(): number {
    const free = (this.project.flows ?? []).filter(
      (flow) => this.takesPart(flow) && (!flow.via || flow.locked === false),
    );
    const [senders, receivers] = [new Set(this.relays), new Set(this.relays)];
    for (const { from, to } of free) {
      senders.add(this.nodeOf(from));
      if (to !== undefined) receivers.add(this.nodeOf(to));
    }
    if (free.some(({ to }) => to === undefined)) for (const node of this.gateways) receivers.add(node);
    return free.length > 0 ? senders.size * receivers.size : 0;
  }

  /** A Via of the user's holds even where a hop of it is out of reach. One that a design gave holds only while it works. */
  private *along(flow: Flow, via: readonly string[]): Asking<Reading, Way | undefined> {
    const { types } = this.links;
    const hops = this.hopsFor(flow);
    const stops = [flow.from, ...via].map((id) => this.nodeOf(id));
    const last = stops[stops.length - 1];
    if (flow.to !== undefined) stops.push(this.nodeOf(flow.to));
    else if (!types[last].gateway) {
      const ways = new WaysTo(
        hops,
        this.gateways.filter((node) => !stops.includes(node)),
        [],
      );
      yield* ways.find(new Set([last]), 1);
      const gateway = ways.from(last)?.stops[1];
      if (gateway === undefined) return undefined;
      stops.push(gateway);
    }
    for (let i = 1; i < stops.length; i++) {
      const [from, to] = [stops[i - 1], stops[i]];
      if (!this.isUp(to) || (i > 1 && types[from].relays === false) || !this.links.mayLink(from, to))
        return undefined;
      if (flow.locked === false && (yield* hops.exact(from, to)).lackingDb > 0) return undefined;
    }
    return { stops };
  }

  /** Tells whether a flow's earlier way is still the best: it is one hop whose ends have stayed, and no gateway that moved could do as well. */
  private keeper({ ways, moved }: EarlierWays): (flow: Flow, f: number) => boolean {
    const rivals = this.gateways.filter((node) => moved[node]);
    return (flow, f) => {
      const way = ways[f];
      if (way?.lossDb === undefined || way.gap || way.stops.length !== 2 || flow.via) return false;
      const from = way.stops[0];
      if (moved[from] || moved[way.stops[1]]) return false;
      if (flow.to !== undefined) return true;
      const hops = this.hopsFor(flow);
      for (const gateway of rivals) {
        const least = hops.least(from, gateway);
        if (least.lackingDb <= 0 && least.lossDb <= way.lossDb) return false;
      }
      return true;
    };
  }

  /** By position in `flows`. A flow that takes no part, or that no link could ever carry, has none. */
  *of(flows: readonly Flow[], earlier?: EarlierWays): Asking<Reading, (Way | undefined)[]> {
    const found = new Array<Way | undefined>(flows.length).fill(undefined);
    /** Flows with the same receiver and demand share a search. */
    const groups = new Map<number, Map<number, number[]>>();
    const keeps = earlier && this.keeper(earlier);
    for (let f = 0; f < flows.length; f++) {
      const flow = flows[f];
      if (keeps?.(flow, f)) {
        found[f] = earlier?.ways[f];
        continue;
      }
      if (!this.takesPart(flow)) continue;
      if (flow.via && ((found[f] = yield* this.along(flow, flow.via)) || flow.locked !== false)) continue;
      const [to, demand] = [this.nodeOf(flow.to), this.links.demandOf(flow)];
      const byDemand = groups.get(to) ?? new Map<number, number[]>();
      groups.set(to, byDemand);
      if (!byDemand.get(demand)?.push(f)) byDemand.set(demand, [f]);
    }
    for (const [to, byDemand] of groups)
      for (const members of byDemand.values()) {
        const senders = members.map((f) => this.nodeOf(flows[f].from));
        const ways = new WaysTo(
          this.hopsFor(flows[members[0]]),
          to === ANY_GATEWAY ? this.gateways : [to],
          this.relays,
        );
        yield* ways.find(new Set(senders), LIMITS.hops);
        members.forEach((f, i) => (found[f] = ways.from(senders[i])));
        if (this.links.weighed > MOST_WEIGHED)
          throw new InputError(
            `Too many flows have different receivers or rates to route them all automatically. ${INSTEAD}`,
          );
      }
    return found;
  }
}

const INSTEAD = 'Set the routing to drawn, and then draw the links or use Find Routes.';

/** Refuses before any path is worked out. */
export function checkPairs(pairs: number, isOverTerrain: boolean): void {
  const limit = isOverTerrain ? LIMITS.pairsOverTerrain : LIMITS.pairs;
  if (pairs > limit)
    throw new InputError(
      `Automatic links would have to be chosen among ${formatCount(pairs)} pairs of devices, and the limit${isOverTerrain ? ' over terrain' : ''} is ${formatCount(limit)}. ` +
        `The devices that send or relay count against those that relay or receive, so switch off Can relay (relays in the file) for the types that need not relay. ${INSTEAD.replace('Set', 'Or set')}`,
    );
}
