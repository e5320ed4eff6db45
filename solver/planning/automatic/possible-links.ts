// The link that there is, or would be, between any two devices of a project, and whether it is within reach.
import { canJoin } from '../../project/check-radios';
import { nextLinkSettings } from '../../project/edits/add';
import { withProbe } from '../../project/edits/flows';
import { withChanges } from '../../project/edits/update';
import { flowBps, indexById, isOn, typeOf } from '../../project/lookup';
import type { LinkSettings } from '../../project/new-project';
import {
  type DeviceType,
  type Flow,
  isLorawan,
  type Link,
  type Project,
  sharesBand,
} from '../../project/schema';
import type { Asking, Hop, Hops } from '../../routing/within-reach';
import { endGainDb, netGainDbiOf, siteLossDbOf } from '../antenna';
import { gainOverDb, profileFit } from '../paths';
import { Planner } from '../plan';
import type { PathMemory, Place, Reading } from './path-memory';

/** What is known of a path, which holds both ways. */
type Facts = Pick<Link, 'pathLossDb' | 'extraLossDb' | 'propagation'>;

const factsOf = ({ pathLossDb, extraLossDb, propagation }: Facts = {}): Facts =>
  withChanges<Facts>({}, { pathLossDb, extraLossDb, propagation });

const NO_LINK: Hop = { lossDb: Infinity, lackingDb: Infinity };

/** Its nodes are positions in the project's devices. */
export class PossibleLinks {
  readonly types: readonly DeviceType[];
  readonly settings: LinkSettings;
  private readonly typeAt: readonly number[];
  private readonly places: readonly Place[];
  /** By node: the most that it adds to any of its paths. */
  private readonly endDb: readonly number[];
  /** By `keyOf`. One that is switched on goes before one that is off. */
  private readonly drawn = new Map<number, Link>();
  private readonly hasDrawn: Uint8Array;
  private readonly hasMinimums: boolean;
  /** How many bounds have been asked for. */
  weighed = 0;

  /** `needsDb` may be kept for as long as only devices change. */
  constructor(
    private readonly project: Project,
    private readonly paths: PathMemory,
    private readonly needsDb: Map<string, number>,
  ) {
    const { devices, deviceTypes, links } = project;
    const [index, typeIndex] = [indexById(devices), indexById(deviceTypes)];
    this.types = devices.map((device) => typeOf(project, device));
    this.typeAt = devices.map(({ type }) => typeIndex.get(type) as number);
    this.places = paths.placesOf(devices, this.types);
    this.endDb = devices.map((device, node) => netGainDbiOf(this.types[node]) - siteLossDbOf(device));
    this.settings = nextLinkSettings(project);
    this.hasDrawn = new Uint8Array(devices.length);
    this.hasMinimums = links.some(({ minGoodputBps }) => minGoodputBps !== undefined);
    for (const link of links) {
      const [a, b] = [index.get(link.from) as number, index.get(link.to) as number];
      const known = this.drawn.get(this.keyOf(a, b));
      if (!known || (isOn(link) && !isOn(known))) this.drawn.set(this.keyOf(a, b), link);
      this.hasDrawn[a] = this.hasDrawn[b] = 1;
    }
  }

  keyOf(a: number, b: number): number {
    return a * this.types.length + b;
  }

  drawnLink(a: number, b: number): Link | undefined {
    return this.hasDrawn[a] && this.hasDrawn[b] ? this.drawn.get(this.keyOf(a, b)) : undefined;
  }

  /** A link that is switched off bars its hop. */
  mayLink(a: number, b: number): boolean {
    const { project, settings } = this;
    const own = this.drawnLink(a, b);
    return own ? isOn(own) : canJoin(project, project.devices[a], project.devices[b], settings.mode);
  }

  /** Flows with the same number have the same hops within reach. A packet radio's reach depends on its traffic only through a minimum goodput, or through the payloads of LoRaWAN's data rates. */
  demandOf(flow: Flow): number {
    return sharesBand(this.project)
      ? flowBps(flow)
      : this.hasMinimums || isLorawan(this.project)
        ? flow.bytes
        : 0;
  }

  /** The least gain with which such a link carries `flow` alone, from the planner's own margin. Infinity if none will do. */
  neededDb(flow: Flow, a: number, b: number, own: Partial<Link> & LinkSettings): number {
    const { project, types, needsDb } = this;
    const { scheme, mode, maxRounds, confirmed, maxLoss, minGoodputBps, offeredBps, maxPowerDbm } = own;
    const settings = { scheme, mode, maxRounds, confirmed, maxLoss, minGoodputBps, offeredBps, maxPowerDbm };
    const key = JSON.stringify([types[a].id, types[b].id, this.demandOf(flow), Object.values(settings)]);
    let neededDb = needsDb.get(key);
    if (neededDb !== undefined) return neededDb;
    const devices = [a, b].map((node, i) => ({ id: String(i), type: types[node].id, lat: 0, lon: 0 }));
    neededDb = Infinity;
    if (canJoin(project, devices[0], devices[1], mode)) {
      const link = { id: 'probe', from: '0', to: '1', ...settings, pathLossDb: 0 };
      const { network, allocator } = new Planner().prepare(withProbe({ ...project, devices }, link, flow));
      const [marginDb] = allocator.prospects().marginDb;
      if (marginDb >= 0) neededDb = network.gainDb[0] - marginDb;
    }
    needsDb.set(key, neededDb);
    return neededDb;
  }

  /** With all that the link from `a` to `b` says of its path, or else the link back. */
  private *lossDb(a: number, b: number): Asking<Reading, number> {
    const { paths, places } = this;
    const [from, to] = [places[a], places[b]];
    const own = this.drawnLink(a, b);
    const link = own ?? this.drawnLink(b, a);
    if (!link) return yield* paths.lossDb(from, to);
    const isHeld =
      paths.files.length === 0 || (link.profile && profileFit(link.profile, from.device, to.device));
    const profile = isHeld ? link.profile : yield* paths.profileOf(from, to);
    return paths.lossWith({ ...factsOf(link), profile }, from, to) + (link.extraLossDb ?? 0);
  }

  /** For flows of this one's demand. */
  hopsFor(flow: Flow): Hops<Reading> {
    const { project, types, typeAt, places, paths, endDb } = this;
    const { devices } = project;
    const marginDb = -gainOverDb(project, {}, 0, 0);
    const usualDb: number[] = [];
    const neededDb = (a: number, b: number): number => {
      const own = this.drawnLink(a, b);
      if (own) return isOn(own) ? this.neededDb(flow, a, b, own) : Infinity;
      return (usualDb[typeAt[a] * project.deviceTypes.length + typeAt[b]] ??= this.neededDb(
        flow,
        a,
        b,
        this.settings,
      ));
    };
    const least = { lossDb: NaN, lackingDb: NaN };
    const lossDb = this.lossDb.bind(this);
    return {
      least: (a, b) => {
        this.weighed++;
        const isLinked = this.drawnLink(a, b) ?? this.drawnLink(b, a);
        const ownDb = a === b ? Infinity : neededDb(a, b);
        if (ownDb === Infinity) return NO_LINK;
        least.lossDb = isLinked ? -Infinity : paths.leastDb(places[a], places[b]) - endDb[a] - endDb[b];
        least.lackingDb = least.lossDb + marginDb + ownDb;
        return least;
      },
      *exact(a, b) {
        const ownDb = neededDb(a, b);
        if (ownDb === Infinity) return NO_LINK;
        const endsDb =
          endGainDb(devices[a], types[a], devices[b]) + endGainDb(devices[b], types[b], devices[a]);
        const totalDb = (yield* lossDb(a, b)) - endsDb;
        return { lossDb: totalDb, lackingDb: totalDb + marginDb + ownDb };
      },
    };
  }

  /** The link to supply. It is `earlier` itself if that is still right, since a drag is told from other edits by what keeps its identity. */
  *supplied(id: string, a: number, b: number, earlier?: Link): Asking<Reading, Link> {
    const { paths, places, settings } = this;
    const { devices } = this.project;
    const isHeld = earlier?.profile && profileFit(earlier.profile, devices[a], devices[b]) === 1;
    const back = this.drawnLink(b, a);
    const profile =
      paths.files.length === 0 && back
        ? back.profile
        : isHeld
          ? earlier.profile
          : yield* paths.profileOf(places[a], places[b]);
    const { pathLossDb, extraLossDb, propagation } = back ?? {};
    const [from, to] = [devices[a].id, devices[b].id];
    return withChanges<Link>(earlier ?? { id, from, to, ...settings, automatic: true }, {
      from,
      to,
      pathLossDb,
      extraLossDb,
      propagation,
      profile,
    });
  }
}
