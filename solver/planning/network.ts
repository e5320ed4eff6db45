import { columns } from '../allocation/problem';
import type { Fleet } from '../battery/fleet';
import { flowBps, indexById, isOn, meanBps, ownBps, typeOf } from '../project/lookup';
import { movedIn } from '../project/moves';
import { DEFAULTS, type Flow, isMeshtastic, type Project, sharesBand } from '../project/schema';
import { type Roles, rolesIn } from '../project/talk';
import { DistanceCache } from '../propagation/geodesy';
import { netGainDbiOf, ownLossDb } from './antenna';
import { batteriesOf } from './batteries';
import { addLoads, flowRouter, type Traffic } from './flows';
import { totalDb } from './path-loss';
import { gainOverDb, heightOf, pathOf } from './paths';
import { isSame, NO_SLOTS, numberSlots, picked, type Slots } from './slots';
import { membersOfTalks, talkNeedBps } from './talk/load';
import { withWeakestPair } from './talk/pairs';

export interface Paths {
  readonly distanceM: Float64Array;
  /** With diffraction, clutter and obstacles. */
  readonly pathLossDb: Float64Array;
}

/** Which devices and links take part, and where. Every column of a plan is indexed by these slots. */
export interface Layout extends Paths {
  /** By position in the project: the slot, or -1 for what is switched off or idle. */
  readonly deviceSlots: Int32Array;
  readonly linkSlots: Int32Array;
  /** The links that are switched on, but have neither traffic nor a minimum. They have slots of their own. */
  readonly idle: Paths & { readonly slots: Int32Array; readonly warningBits: Uint32Array };
  readonly traffic: Traffic;
  /** By link slot: what it must bear. That is the whole rates of its flows, where the fleet has their means. */
  readonly neededBps: Float64Array;
  /** What the senders offer, by flow slot, and by link slot beside the flows. A link's load holds both, at every hop. */
  readonly sentBps: { readonly flows: Float64Array; readonly links: Float64Array };
}

/** All that a plan's radios have to work with, whatever their kind. */
export interface Network<Of extends Project = Project> {
  readonly layout: Layout;
  readonly fleet: Fleet;
  /** By device slot. */
  readonly types: Of['deviceTypes'];
  /** By flow slot. */
  readonly flows: readonly Flow[];
  /** By link slot. */
  readonly links: Of['links'];
  /** Those of the links that stand for talk groups. */
  readonly talks: ReadonlyMap<number, Roles>;
  /** From the power that is sent to the power that arrives: both antennas, less all losses. */
  readonly gainDb: Float64Array;
  /** What chooses between routes of as many hops: the path loss, with both ends' site and off-axis losses. */
  readonly routeLossDb: Float64Array;
  /** Bits of `WARNING`. */
  readonly pathWarningBits: Uint32Array;
}

type Unplaced<Of extends Project> = Omit<
  Network<Of>,
  'layout' | 'gainDb' | 'routeLossDb' | 'pathWarningBits'
> & {
  readonly layout: Omit<Layout, keyof Paths | 'idle'> & { readonly idle: Pick<Layout['idle'], 'slots'> };
};

/** By slot of the links that are switched on, busy or idle. */
interface PathColumns extends Paths {
  readonly gainDb: Float64Array;
  readonly routeLossDb: Float64Array;
  readonly warningBits: Uint32Array;
}

const PATH_COLUMNS = ['distanceM', 'pathLossDb', 'gainDb', 'routeLossDb', 'warningBits'] as const;

/** The network of a project that differs only in its links, its flows, and the places of the devices that have `moved`. */
interface Earlier {
  readonly builder: NetworkBuilder<Project>;
  readonly moved: Uint8Array;
}

/** Works out a project's network, and then those of the same project with devices elsewhere, in which only the paths that moved are new. */
export class NetworkBuilder<Of extends Project> {
  network: Network<Of>;
  /** By position in the project. */
  private readonly types: readonly Of['deviceTypes'][number][];
  /** The project's, with each talk group's between its weakest pair. */
  private readonly links: Of['links'];
  /** By slot of `onLinks`. */
  private readonly talks = new Map<number, Roles>();
  private readonly onDevices: Slots;
  private readonly onLinks: Slots;
  /** By slot of `onLinks`: the positions of its ends in the project, and their slots. */
  private readonly ends: Record<'fromAt' | 'toAt' | 'from' | 'to', Uint32Array>;
  private paths: PathColumns;
  private readonly route: (lossDb: Float64Array) => { traffic: Traffic; flows: Flow[] };
  private traffic: Traffic;
  private busy: Slots = NO_SLOTS;
  private idle: Slots = NO_SLOTS;

  constructor(
    private project: Of,
    private readonly distances: DistanceCache = new DistanceCache(),
    earlier?: Earlier,
  ) {
    const { devices } = project;
    const roles = new Map<number, Roles>();
    const links = (this.links = project.groups
      ? project.links.map((link, at) =>
          link.talk
            ? withWeakestPair(project, link, roles.set(at, rolesIn(project, link.talk)).get(at))
            : link,
        )
      : project.links);
    const index = indexById(devices);
    this.types = devices.map((device) => typeOf(project, device));
    const { slots, members } = (this.onDevices = numberSlots(devices.length, (i) => isOn(devices[i])));
    const [fromAt, toAt, from, to] = [0, 0, 0, 0].map(() => new Uint32Array(links.length));
    let count = 0;
    this.onLinks = numberSlots(links.length, (at) => {
      from[count] = slots[(fromAt[count] = index.get(links[at].from) as number)];
      to[count] = slots[(toAt[count] = index.get(links[at].to) as number)];
      if (!isOn(links[at]) || slots[fromAt[count]] < 0 || slots[toAt[count]] < 0) return false;
      const own = links[at].talk && roles.get(at);
      if (own?.flows.length) this.talks.set(count, own);
      return own?.flows.length !== 0 && ++count > 0;
    });
    this.ends = { fromAt, toAt, from: from.subarray(0, count), to: to.subarray(0, count) };
    const [distanceM, pathLossDb, gainDb, routeLossDb] = columns(4, count);
    this.paths = { distanceM, pathLossDb, gainDb, routeLossDb, warningBits: new Uint32Array(count) };
    const known =
      earlier && new Map(earlier.builder.onLinks.members.map((at, k) => [earlier.builder.links[at], k]));
    for (let k = 0; k < count; k++) {
      const was = known?.get(links[this.onLinks.members[k]]);
      if (!earlier || was === undefined || earlier.moved[fromAt[k]] || earlier.moved[toAt[k]])
        this.measure(k);
      else for (const name of PATH_COLUMNS) this.paths[name][k] = earlier.builder.paths[name][was];
    }
    const onTypes = members.map((at) => this.types[at]);
    this.route = flowRouter(project, slots, onTypes, this.ends, this.talks);
    const { traffic, flows } = this.route(routeLossDb);
    this.traffic = traffic;
    this.network = this.loaded(flows, onTypes);
  }

  private measure(k: number): void {
    const { project, types, ends, paths } = this;
    const at = this.onLinks.members[k];
    const link = this.links[at];
    const from = project.devices[ends.fromAt[k]];
    const to = project.devices[ends.toAt[k]];
    const fromType = types[ends.fromAt[k]];
    const toType = types[ends.toAt[k]];
    const path = pathOf(
      project,
      link,
      { device: from, heightM: heightOf(from, fromType) },
      { device: to, heightM: heightOf(to, toType) },
      this.distances.distanceM(at, from, to),
    );
    const endsDb = netGainDbiOf(fromType) + netGainDbiOf(toType);
    paths.distanceM[k] = path.distanceM;
    paths.pathLossDb[k] = totalDb(path);
    paths.warningBits[k] = path.warningBits;
    paths.routeLossDb[k] = paths.pathLossDb[k] + ownLossDb(from, fromType, to) + ownLossDb(to, toType, from);
    paths.gainDb[k] = gainOverDb(project, link, endsDb, paths.routeLossDb[k]);
  }

  private batteries(types: Network['types']): ReturnType<typeof batteriesOf> {
    const { project, onDevices } = this;
    return batteriesOf(
      project,
      onDevices.members.map((at) => project.devices[at]),
      types,
    );
  }

  /** The routes give the links their loads, and so part the busy ones from the idle. */
  private loaded(flows: readonly Flow[], types: Network<Of>['types']): Network<Of> {
    const { project, onDevices, onLinks, ends, traffic } = this;
    const links = onLinks.members.map((at) => this.links[at]);
    const offeredBps = new Float64Array(links.length);
    for (let k = 0; k < links.length; k++) offeredBps[k] = ownBps(links[k]);
    const linksOwnBps = offeredBps.slice();
    addLoads(offeredBps, flows, traffic, meanBps);
    let neededBps = offeredBps;
    if (flows.some(({ activity }) => activity !== undefined) || this.talks.size > 0) {
      addLoads((neededBps = linksOwnBps.slice()), flows, traffic, flowBps);
      for (const [k, roles] of this.talks) neededBps[k] = talkNeedBps(roles.flows);
    }
    // In a mesh, a link only says what is known of its path.
    const floods = isMeshtastic(project);
    const isBusy = (k: number): boolean =>
      !floods && (offeredBps[k] > 0 || links[k].minGoodputBps !== undefined);
    const busy = (this.busy = numberSlots(links.length, isBusy));
    this.idle = numberSlots(links.length, (k) => !isBusy(k));
    const slotsOf = ({ slots }: Slots): Int32Array => onLinks.slots.map((k) => (k < 0 ? k : slots[k]));
    const loadBps = picked(busy, offeredBps);
    const talks = new Map([...this.talks].map(([k, roles]) => [busy.slots[k], { ...roles, link: links[k] }]));
    return this.placed({
      layout: {
        deviceSlots: onDevices.slots,
        linkSlots: slotsOf(busy),
        idle: { slots: slotsOf(this.idle) },
        traffic: { ...traffic, links: traffic.links.map((k) => busy.slots[k]) },
        neededBps: neededBps === offeredBps ? loadBps : picked(busy, neededBps),
        sentBps: { flows: Float64Array.from(flows, meanBps), links: picked(busy, linksOwnBps) },
      },
      fleet: {
        ...this.batteries(types),
        sender: picked(busy, ends.from),
        receiver: picked(busy, ends.to),
        offeredBps: loadBps,
        messageBits: project.traffic?.messageBits ?? DEFAULTS.messageBits,
        ...(talks.size > 0 &&
          sharesBand(project) && { members: membersOfTalks(project, talks, onDevices.slots) }),
      },
      talks,
      types,
      flows,
      links: busy.members.map((k) => links[k]),
    });
  }

  private placed({ layout, fleet, types, flows, links, talks }: Unplaced<Of>): Network<Of> {
    const { busy, idle, paths } = this;
    const pathsOf = (slots: Slots): Paths => ({
      distanceM: picked(slots, paths.distanceM),
      pathLossDb: picked(slots, paths.pathLossDb),
    });
    return {
      layout: {
        ...layout,
        ...pathsOf(busy),
        idle: { slots: layout.idle.slots, ...pathsOf(idle), warningBits: picked(idle, paths.warningBits) },
      },
      fleet,
      types,
      flows,
      links,
      talks,
      gainDb: picked(busy, paths.gainDb),
      routeLossDb: picked(busy, paths.routeLossDb),
      pathWarningBits: picked(busy, paths.warningBits),
    };
  }

  /** The network of `project`, if that differs only in where devices are and in its links and flows, as during a drag under automatic routing. */
  relinked(project: Project): NetworkBuilder<Project> | undefined {
    const moved = movedIn({ ...this.project, links: project.links, flows: project.flows }, project);
    return moved && new NetworkBuilder(project, this.distances, { builder: this, moved });
  }

  /**
   * Goes on to `project`, if it differs only in where devices are. While the routes stay as they were, the new network has the
   * very same list of `links`, which tells an allocator that only gains have changed. Earlier networks are left as they are.
   */
  follow(project: Project): boolean {
    const moved = movedIn(this.project, project);
    // A move may make another pair the weakest of its talk group.
    if (!moved || this.talks.size > 0) return false;
    this.project = project as Of;
    const { network, ends, paths, traffic } = this;
    this.paths = {
      distanceM: paths.distanceM.slice(),
      pathLossDb: paths.pathLossDb.slice(),
      gainDb: paths.gainDb.slice(),
      routeLossDb: paths.routeLossDb.slice(),
      warningBits: paths.warningBits.slice(),
    };
    for (let k = 0; k < ends.from.length; k++)
      if (moved[ends.fromAt[k]] || moved[ends.toAt[k]]) this.measure(k);
    this.traffic = this.route(this.paths.routeLossDb).traffic;
    const { fleet, flows, types } = network;
    // Routes keep their lengths, since those do not depend on losses. The sun depends on the latitude.
    this.network = isSame(this.traffic.links, traffic.links)
      ? this.placed(fleet.solar ? { ...network, fleet: { ...fleet, ...this.batteries(types) } } : network)
      : this.loaded(flows, types);
    return true;
  }
}

export function buildNetwork<Of extends Project>(project: Of, distances?: DistanceCache): Network<Of> {
  return new NetworkBuilder(project, distances).network;
}
