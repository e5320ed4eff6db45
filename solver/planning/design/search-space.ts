// A project's devices and traffic, with any sites for relays, in the terms of the searches.
import { netIdleW } from '../../battery/fleet';
import { RELAY_WATCH } from '../../packet/class-a';
import { flowBps, isLocked, isOn, meanIntervalS, ownBps } from '../../project/lookup';
import { canRelay, mayCarry, type RouteRules, routeRulesOf } from '../../project/route-rules';
import {
  DEFAULTS,
  type Device,
  type DeviceType,
  type Flow,
  type Link,
  type Project,
  sharesBand,
} from '../../project/schema';
import { arcBetween, hasManyGoals, type Mesh } from '../../routing/mesh';
import { finish, Pace, type Steps } from '../../routing/pace';
import { InputError } from '../../text/input-error';
import { formatCount } from '../../text/units';
import { batteriesOf } from '../batteries';
import { flowRulesOf } from '../flow-rules';
import { endOf, isWoken } from '../packet/ends';
import { bandLinkCosts } from './band-link-cost';
import type { Brief } from './brief';
import { Hops, type PricedArcs } from './hops';
import { packetLinkCosts } from './packet-link-cost';
import { Gains } from '../gains';
import type { LinkCost, LinkCosts } from './link-cost';
import { type Sendings, sendingsOf } from './sendings';
import { type Targets, underTargets } from './targets';
import type { Land } from '../land';
import { type Pause, through } from '../work';

/** Devices that send or relay, times those that relay or receive; and devices times destinations. */
const MOST_PAIRS = 6_500_000;
export const MOST_WAYS = 1_000_000;
/** What a true profile takes, in arcs looked at. */
const PROFILE_WORK = 2e4;
/** And what it takes to weigh a relay's hop to a gateway. */
const GATEWAY_WORK = 100;

/** The nodes that a flow passes, with both ends. */
export type Stops = readonly number[];

/** What a type draws to look for wake-on-radio frames, once it serves as a LoRaWAN relay. */
function watchW(project: Project, type: DeviceType): number {
  const end = sharesBand(project) ? undefined : endOf(project, type);
  return end && isWoken(end) ? 1e-3 * end.volts * end.radio.rxMa * RELAY_WATCH : 0;
}

export class SearchSpace {
  readonly gains: Gains;
  readonly linkCosts: LinkCosts;
  readonly pace = new Pace();
  readonly rules: RouteRules;
  /** The most of any route, by the protocol and by what is asked. */
  readonly mostHops: number;
  /** By node: 1 for the project's own devices. The sites come after them. */
  readonly standing: Uint8Array;
  readonly sites: readonly number[];
  /** The flows that may take any route, as the demands of every mesh, and those that may not. */
  readonly free: readonly Flow[];
  readonly locked: readonly Flow[];
  /** As the plan stands. */
  readonly stops: ReadonlyMap<Flow, Stops>;
  private readonly nodes: Pick<Mesh, 'idleW' | 'energyJ' | 'relays' | 'goals'>;
  private readonly goalOf: ReadonlyMap<string | undefined, number>;
  private readonly sunny: readonly number[];
  /** Those that take part whatever the routes. */
  private readonly ownLinks: readonly Link[];
  private readonly messageBytes: number;
  /** The costs without any targets, and the widest of those under each set of targets that was asked about. */
  private readonly plainCosts: LinkCosts;
  private readonly costsKeeping = new Map<string, LinkCost>();
  private readonly sendings?: Sendings;
  private readonly hops = new Map<LinkCost, Hops>();
  private readonly onwardHops = new Map<LinkCost, Hops>();
  private readonly meshes = new Map<LinkCost, Mesh & PricedArcs>();
  /** Of a mesh from before the last true profiles: its arcs, and the pairs whose paths have changed since. */
  private readonly outdated = new Map<LinkCost, { arcs: PricedArcs; pairs: Stops[] }>();

  constructor(
    readonly brief: Brief,
    sites: readonly Device[] = [],
    private readonly land?: Land,
  ) {
    const { project, flows, routes, kept } = brief;
    this.rules = routeRulesOf(project);
    this.mostHops = Math.min(brief.asks.maxHops ?? Infinity, this.rules.mostHops);
    const own = project.devices.filter(isOn);
    const { devices, types, nodes } = (this.gains = new Gains(project, [...own, ...sites], land));
    this.standing = Uint8Array.from(devices, (_, node) => Number(node < own.length));
    this.sites = sites.map((_, s) => own.length + s);
    this.stops = new Map(
      flows.flatMap((flow, f) => {
        const ids = routes[f] && [flow.from, ...routes[f].map(({ to }) => to)];
        return ids ? [[flow, ids.map((id) => nodes.get(id) as number)]] : [];
      }),
    );
    const faults = flowRulesOf(project);
    const allowed = new Set(flows.filter((flow) => !faults.ofFlow(flow)));
    const isFixed = (flow: Flow): boolean =>
      !allowed.has(flow) || (isLocked(flow) && (flow.via !== undefined || this.stops.has(flow)));
    [this.free, this.locked] = [flows.filter((flow) => !isFixed(flow)), flows.filter(isFixed)];
    const destinations = [...new Set(this.free.map(({ to }) => to))];
    if (destinations.length * devices.length > MOST_WAYS)
      throw new InputError(
        `${formatCount(devices.length)} devices with ${formatCount(destinations.length)} destinations are too many to design. Switch some off, and design a part at a time.`,
      );
    this.goalOf = new Map(destinations.map((to, goal) => [to, goal]));
    const batteries = batteriesOf(project, devices, types);
    this.sunny = batteries.solar?.panels.map(({ device }) => device) ?? [];
    const relays = Uint8Array.from(types, (type, node) =>
      Number(canRelay(project, type) && batteries.energyJ[node] > 0),
    );
    const watchesW = new Map(project.deviceTypes.map((type) => [type, watchW(project, type)]));
    const watchAt = (node: number): number => (relays[node] && watchesW.get(types[node])) || 0;
    this.nodes = {
      // A relay is added only to carry traffic, and then keeps watch. A spare one carries none.
      idleW: netIdleW(batteries).map((watts, node) =>
        this.standing[node] || brief.asks.secondPath ? watts : watts + watchAt(node),
      ),
      energyJ: batteries.energyJ,
      relays,
      goals: destinations.map((to) =>
        [...devices.keys()].filter((node) =>
          to === undefined ? types[node].gateway : devices[node].id === to,
        ),
      ),
    };
    this.ownLinks = project.links.filter(
      (link) =>
        kept.has(link.id) &&
        !link.talk &&
        isOn(link) &&
        nodes.has(link.from) &&
        nodes.has(link.to) &&
        (link.minGoodputBps ?? link.offeredBps),
    );
    this.messageBytes = (project.traffic?.messageBits ?? DEFAULTS.messageBits) / 8;
    const sources = [
      ...[...allowed].map(({ from, bytes }) => ({ node: this.nodeOf(from), bytes })),
      ...this.ownLinks
        .filter(ownBps)
        .map(({ from }) => ({ node: this.nodeOf(from), bytes: this.messageBytes })),
    ];
    if (sources.length === 0)
      throw new InputError(
        'No flow is one that LoRaWAN can carry, so there is nothing to design for. Each must go from a device to a gateway, in one packet.',
      );
    if (this.rules.isUplinkOnly) this.sendings = sendingsOf(relays, sources, this.rules.forwardingBytes);
    const usualS = flows.length / flows.reduce((perS, flow) => perS + 1 / meanIntervalS(flow), 0);
    this.plainCosts = sharesBand(project)
      ? bandLinkCosts(project, new Set(flows.map(({ from }) => from)).size + this.ownLinks.length)
      : packetLinkCosts(
          project,
          sources.map(({ bytes }) => bytes),
          relays.some((_, node) => watchAt(node) > 0) ? usualS : undefined,
        );
    this.linkCosts = brief.targets
      ? underTargets(project, kept, this.plainCosts, brief.targets)
      : this.plainCosts;
  }

  /** The same devices and sites, as the same nodes, under other targets. */
  under(targets: Targets | undefined, maxHops = this.brief.asks.maxHops): SearchSpace {
    const { brief, sites, gains, land } = this;
    const devices = sites.map((site) => gains.devices[site]);
    return new SearchSpace({ ...brief, targets, asks: { ...brief.asks, maxHops } }, devices, land);
  }

  /** Whether the hop from `a` to `b` is in reach with these targets. */
  canKeep(a: number, b: number, targets: Targets): boolean {
    const { project, kept, leastBps } = this.brief;
    const key = `${targets.maxLoss} ${targets.minGoodputBps}`;
    let cost = this.costsKeeping.get(key);
    if (!cost)
      this.costsKeeping.set(key, (cost = underTargets(project, kept, this.plainCosts, targets).widest));
    return this.hopsUnder(cost).lackingDb(a, b, leastBps) <= 0;
  }

  nodeOf(id: string): number {
    return this.gains.nodes.get(id) as number;
  }

  /** With `isOnward`, for the hops after a route's first. */
  hopsUnder(linkCost: LinkCost = this.linkCosts.widest, isOnward = false): Hops {
    const { brief, gains, pace, sendings } = this;
    const known = isOnward && sendings ? this.onwardHops : this.hops;
    let hops = known.get(linkCost);
    if (!hops)
      known.set(
        linkCost,
        (hops = new Hops(
          brief,
          gains,
          linkCost,
          pace,
          sendings?.[isOnward ? 'forwarded' : 'own'],
          hasManyGoals(this.nodes),
        )),
      );
    return hops;
  }

  /** What each hop of a route lacks. */
  lacksOn(stops: Stops, bps: number): number[] {
    return hopsOf(stops).map(([a, b], i) => this.hopsUnder(undefined, i > 0).lackingDb(a, b, bps));
  }

  /** By node: whether it may relay, wherever it stands. */
  get relays(): Uint8Array {
    return this.nodes.relays;
  }

  /** The links with traffic or a minimum of their own that are out of reach, or that the protocol does not have. No route helps them. */
  brokenLinks(): { id: string; lackingDb: number }[] {
    const { brief, gains } = this;
    return this.ownLinks.flatMap((link) => {
      const [a, b] = [this.nodeOf(link.from), this.nodeOf(link.to)];
      const lackingDb = mayCarry(brief.project, gains.types[a], gains.types[b], ownBps(link) > 0)
        ? this.hopsUnder().lackingDb(a, b, ownBps(link))
        : Infinity;
      return lackingDb > 0 ? { id: link.id, lackingDb } : [];
    });
  }

  /** Of a locked flow, if each of its hops is in reach. */
  workingStops(flow: Flow): Stops | undefined {
    const stops = this.stops.get(flow);
    return stops && this.lacksOn(stops, flowBps(flow)).every((db) => db <= 0) ? stops : undefined;
  }

  /** Every hop that works at all. */
  get mesh(): Mesh & PricedArcs {
    return this.meshUnder(this.linkCosts.widest);
  }

  meshUnder(linkCost: LinkCost): Mesh & PricedArcs {
    return this.meshes.get(linkCost) ?? finish(this.prepare(linkCost));
  }

  /** The same in steps, since the first time weighs every pair. */
  *prepare(linkCost: LinkCost = this.linkCosts.widest): Steps<Mesh & PricedArcs> {
    let mesh = this.meshes.get(linkCost);
    if (!mesh) this.meshes.set(linkCost, (mesh = yield* this.build(linkCost)));
    return mesh;
  }

  /** Takes the true profiles of the locked routes, and weighs every pair. */
  async getReady(pause: Pause): Promise<void> {
    await this.sample(
      this.locked.flatMap((flow) => hopsOf(this.stops.get(flow) ?? [])),
      pause,
    );
    await through(this.prepare(), pause);
  }

  /** In which a hop to or from a site works only with so many dB to spare. */
  meshSparing(spareDb: number): Mesh {
    const { mesh, standing } = this;
    const works = (arc: number): boolean =>
      mesh.works(arc) &&
      (standing[mesh.from[arc]] + standing[mesh.to[arc]] === 2 || mesh.spareDb(arc) >= spareDb);
    return { ...mesh, works };
  }

  /** For a bound. The sun gives more than its worst month, so a battery with a panel is not counted. */
  boundingMesh(linkCost: LinkCost): Mesh & PricedArcs {
    const energyJ = this.nodes.energyJ.slice();
    for (const node of this.sunny) energyJ[node] = Infinity;
    return { ...this.meshUnder(linkCost), energyJ };
  }

  /** Takes the true profiles of these hops, and says whether any was new. */
  async sample(hops: readonly Stops[], pause: Pause): Promise<boolean> {
    const pairs: Stops[] = [];
    for (const hop of hops) {
      if (!(await this.gains.sample([hop]))) continue;
      pairs.push(hop);
      if (this.pace.isDue(PROFILE_WORK)) await pause();
    }
    if (pairs.length === 0) return false;
    for (const [linkCost, arcs] of this.meshes) this.outdated.set(linkCost, { arcs, pairs: [] });
    for (const outdated of this.outdated.values()) outdated.pairs = outdated.pairs.concat(pairs);
    this.meshes.clear();
    return true;
  }

  /** Where a relay speaks straight to a gateway, only the nodes that reach one with a forwarded message can relay. */
  private *relaysUnder(linkCost: LinkCost): Steps<Uint8Array> {
    const { relays } = this.nodes;
    if (!this.rules.isUplinkOnly) return relays;
    const { types } = this.gains;
    const [hops, gateways] = [
      this.hopsUnder(linkCost, true),
      [...types.keys()].filter((node) => types[node].gateway),
    ];
    const reaching = relays.slice();
    for (const node of relays.keys()) {
      reaching[node] &&= Number(
        gateways.some((gateway) => hops.lackingDb(node, gateway, 0, Number.MIN_VALUE) <= 0),
      );
      if (this.pace.isDue(relays[node] * GATEWAY_WORK * gateways.length)) yield;
    }
    return reaching;
  }

  private *build(linkCost: LinkCost): Steps<Mesh & PricedArcs> {
    const { goals } = this.nodes;
    const relays = yield* this.relaysUnder(linkCost);
    const demands = this.free.map((flow) => ({
      from: this.nodeOf(flow.from),
      goal: this.goalOf.get(flow.to) as number,
      ...linkCost.trafficOf(flow.bytes, 1 / meanIntervalS(flow)),
    }));
    const fixed = [
      ...this.ownLinks.filter(ownBps).map((link) => ({
        ends: [this.nodeOf(link.from), this.nodeOf(link.to)],
        ...linkCost.trafficOf(this.messageBytes, ownBps(link) / (8 * this.messageBytes)),
      })),
      ...this.locked.flatMap((flow) =>
        hopsOf(this.workingStops(flow) ?? []).map((ends) => ({
          ends,
          ...linkCost.trafficOf(flow.bytes, 1 / meanIntervalS(flow)),
        })),
      ),
    ];
    const [senders, receivers] = [demands.map(({ from }) => from), goals.flat()].map((own, end) => {
      const named = new Set([...own, ...fixed.map(({ ends }) => ends[end])]);
      return [...relays.keys()].filter((node) => relays[node] || named.has(node));
    });
    if (senders.length * receivers.length > MOST_PAIRS)
      throw new InputError(
        `There are ${formatCount(senders.length * receivers.length)} pairs of devices to evaluate, and the limit is ${formatCount(MOST_PAIRS)}. Let fewer types relay, or design a part at a time.`,
      );
    const outdated = this.outdated.get(linkCost);
    const arcs =
      outdated?.arcs.renewed(outdated.pairs) ?? (yield* this.hopsUnder(linkCost).arcs(senders, receivers));
    return {
      ...this.nodes,
      relays,
      ...arcs,
      pace: this.pace,
      sizes: linkCost.sizes,
      demands,
      fixed: fixed.flatMap(({ ends: [a, b], ...traffic }) => {
        const arc = arcBetween(arcs, a, b);
        return arc >= 0 && arcs.works(arc) ? { arc, ...traffic } : [];
      }),
      mostHops: this.mostHops,
      ...(this.rules.mostServed < Infinity && { mostServed: this.rules.mostServed }),
    };
  }
}

export const hopsOf = (stops: Stops): Stops[] => stops.slice(1).map((to, i) => [stops[i], to]);
