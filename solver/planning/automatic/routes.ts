// The route of each flow under automatic routing.
import { LIMITS } from '../../project/limits';
import { indexById, isOn } from '../../project/lookup';
import { canRelay, type RouteRules, routeRulesOf } from '../../project/route-rules';
import type { Flow, Link, Project } from '../../project/schema';
import { type Claim, RelaySeats } from '../../routing/relay-seats';
import { type Asking, type Hops, WaysTo } from '../../routing/within-reach';
import { InputError } from '../../text/input-error';
import { formatCount } from '../../text/units';
import { type FlowRules, flowRulesOf } from '../flow-rules';
import type { Reading } from './path-memory';
import type { PossibleLinks } from './possible-links';
import { hopsOnward, type Stops, type Stranded, throughRelays } from './through-relays';

export interface Way extends Stops {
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
  private readonly rules: RouteRules;
  private readonly faults: FlowRules;

  /** The device at the position `without` is taken as switched off. */
  constructor(
    private readonly project: Project,
    private readonly links: PossibleLinks,
    private readonly without: number = -1,
  ) {
    this.index = indexById(project.devices);
    [this.rules, this.faults] = [routeRulesOf(project), flowRulesOf(project)];
    links.types.forEach((type, node) => {
      if (type.gateway && this.isUp(node)) this.gateways.push(node);
      if (canRelay(project, type) && this.isUp(node)) this.relays.push(node);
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
    return (
      isOn(flow) &&
      this.isUp(this.nodeOf(flow.from)) &&
      (to === ANY_GATEWAY || this.isUp(to)) &&
      !this.faults.ofFlow(flow)
    );
  }

  private hopsFor(flow: Flow): Hops<Reading> {
    const demand = this.links.demandOf(flow);
    let hops = this.hops.get(demand);
    if (!hops) this.hops.set(demand, (hops = this.links.hopsFor(flow)));
    return hops;
  }

  /** For the hops after the first. */
  private onwardHopsFor(flow: Flow): Hops<Reading> {
    return this.hopsFor({ ...flow, bytes: flow.bytes + this.rules.forwardingBytes });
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
    if (this.faults.ofVia(flow)) return undefined;
    const hopsAt = (i: number): Hops<Reading> => (i > 1 ? this.onwardHopsFor(flow) : this.hopsFor(flow));
    const stops = [flow.from, ...via].map((id) => this.nodeOf(id));
    const last = stops[stops.length - 1];
    if (flow.to !== undefined) stops.push(this.nodeOf(flow.to));
    else if (!types[last].gateway) {
      const ways = new WaysTo(
        hopsAt(stops.length),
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
      if (flow.locked === false && (yield* hopsAt(i).exact(from, to)).lackingDb > 0) return undefined;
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

  /** The claims of the Vias that hold. The user's come first. A design's that gets no seat is given up, and taken out of `found`. */
  private heldBy(flows: readonly Flow[], found: (Way | undefined)[], named: readonly number[]): Claim[] {
    const seats = new RelaySeats(this.rules.mostServed);
    const yields = (f: number): number => Number(flows[f].locked === false);
    return named
      .filter((f) => found[f]?.stops.length === 3)
      .sort((f, g) => yields(f) - yields(g))
      .flatMap((f) => {
        const [sender, relay] = (found[f] as Way).stops;
        const claim = { sender, relays: [relay] };
        if (seats.take(claim)) return claim;
        if (yields(f)) found[f] = undefined;
        return [];
      });
  }

  /** By position in `flows`. A flow that takes no part, or that no link could ever carry, has none. */
  *of(flows: readonly Flow[], earlier?: EarlierWays): Asking<Reading, (Way | undefined)[]> {
    const { isUplinkOnly, mostHops, mostServed } = this.rules;
    const found = new Array<Way | undefined>(flows.length).fill(undefined);
    const keeps = earlier && this.keeper(earlier);
    const open: number[] = [];
    for (let f = 0; f < flows.length; f++) {
      const flow = flows[f];
      if (keeps?.(flow, f)) found[f] = earlier?.ways[f];
      else if (this.takesPart(flow) && open.push(f) && flow.via) found[f] = yield* this.along(flow, flow.via);
    }
    const held = isUplinkOnly ? this.heldBy(flows, found, open) : [];
    /** Flows with the same receiver and demand share a search. */
    const groups = new Map<number, Map<number, number[]>>();
    for (const f of open) {
      const flow = flows[f];
      if (flow.via && (found[f] || flow.locked !== false)) continue;
      const [to, demand] = [this.nodeOf(flow.to), this.links.demandOf(flow)];
      const byDemand = groups.get(to) ?? new Map<number, number[]>();
      groups.set(to, byDemand);
      if (!byDemand.get(demand)?.push(f)) byDemand.set(demand, [f]);
    }
    const stranded: (Stranded & { f: number })[] = [];
    for (const [to, byDemand] of groups)
      for (const members of byDemand.values()) {
        const senders = members.map((f) => this.nodeOf(flows[f].from));
        const [hops, goals] = [this.hopsFor(flows[members[0]]), to === ANY_GATEWAY ? this.gateways : [to]];
        const ways = new WaysTo(hops, goals, isUplinkOnly ? [] : this.relays);
        yield* ways.find(new Set(senders), mostHops);
        members.forEach((f, i) => (found[f] = ways.from(senders[i])));
        const far =
          isUplinkOnly && this.relays.length > 0 ? members.filter((f) => !found[f] || found[f].gap) : [];
        if (far.length > 0) {
          const onward = yield* hopsOnward(this.onwardHopsFor(flows[far[0]]), this.relays, goals);
          for (const f of far)
            stranded.push({ f, sender: this.nodeOf(flows[f].from), hops, direct: found[f], onward });
        }
        if (this.links.weighed > MOST_WEIGHED)
          throw new InputError(
            `Too many flows have different receivers or rates to route them all automatically. ${INSTEAD}`,
          );
      }
    // The order of the groups depends on which ways were kept, and the seats must not.
    stranded.sort((a, b) => a.f - b.f);
    (yield* throughRelays(stranded, held, mostServed)).forEach((way, i) => (found[stranded[i].f] = way));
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
