// The hops that could be drawn between the devices of a search space, priced under one link cost.
import { isOn } from '../../project/lookup';
import { DEFAULTS, type DeviceType, type Link } from '../../project/schema';
import { earthCentredM, groundDistanceM } from '../../propagation/geodesy';
import {
  AMOUNTS,
  arcBetween,
  type Arcs,
  arcsOf,
  HEAR_W,
  type HopMenu,
  type Mesh,
  SEND_W,
} from '../../routing/mesh';
import type { Pace, Steps } from '../../routing/pace';
import { siteLossDbOf } from '../antenna';
import { marginForDb } from '../chance';
import type { Brief } from './brief';
import type { Gains } from '../gains';
import type { Ends, LinkCost, Rates, Sending } from './link-cost';

/** What the hops with the same two types and the same settings have in common. */
interface Kind {
  readonly ends: Ends;
  readonly rates: Rates;
  /** With the margin, for the least traffic. */
  readonly neededDb: number;
  /** Without the losses of the path, of the two sites and of the antennas' aim, which differ from hop to hop. */
  readonly gainDb: number;
  /** By whole dB of gain: what no hop of that gain or less goes below. */
  readonly floors: Map<number, [sendW: number, hearW: number]>;
  /** By rounded gain. */
  readonly menus: Map<number, HopMenu>;
  /** The settings without path loss. */
  best?: number[][];
}

/** The part of a mesh that is about its arcs. */
export interface PricedArcs extends Arcs, Pick<Mesh, 'leastSendW' | 'leastHearW' | 'works' | 'menuOf'> {
  /** The menu that `arc` would have with its gain rounded up, or down, to a whole dB. Many arcs share it, which is far quicker. */
  menuNear(arc: number, round: (db: number) => number): HopMenu;
  /** The gain that an arc that works has beyond its need. */
  spareDb(arc: number): number;
  /** The same arcs, after the paths between these pairs have changed. These stay as they are, for any search that holds them. */
  renewed(pairs: readonly (readonly number[])[]): PricedArcs;
}

/** What a pair takes, its least loss, its whole path over level ground and over terrain, and each figure of a menu. */
const WORK = { pair: 5, leastLoss: 100, path: 500, terrain: 3000, terrainPerM: 1, amount: 12 };

/** A loss may dip with distance where a model changes its form, but by less than this. No farther pair is then in reach. */
const FAR_OUT_DB = 6;

/** Rounding the gain up keeps the bounds valid. */
const roughly = (db: number): number => Math.ceil(50 * db) / 50;

const NO_MENU: HopMenu = new Float64Array(0);

/** Less the settings that another matches or beats in every amount. */
function menuFrom(settings: readonly number[][]): HopMenu {
  const isNoWorse = (a: readonly number[], b: readonly number[]): boolean => {
    for (let i = 0; i < a.length; i++) if (a[i] > b[i]) return false;
    return true;
  };
  let kept: number[][] = [];
  for (const setting of settings)
    if (!kept.some((other) => isNoWorse(other, setting)))
      kept = [...kept.filter((other) => !isNoWorse(setting, other)), setting];
  const menu = new Float64Array(kept.length * (kept[0]?.length ?? 0));
  kept.forEach((setting, s) => menu.set(setting, s * setting.length));
  return menu;
}

export class Hops {
  private readonly kinds = new Map<Link | number, Kind>();
  /** By node: a position in the project's types, and the same number for all that have one type and send alike. */
  private readonly typeAt: readonly number[];
  private readonly senderAt: readonly number[];

  /**
   * `sendings` go by node. Those that are alike are the same object. With `sharesMenus`, arcs within 0.02 dB have one menu, for a search
   * that prices nearly all of them.
   */
  constructor(
    private readonly brief: Brief,
    private readonly gains: Gains,
    private readonly linkCost: LinkCost,
    private readonly pace: Pace,
    private readonly sendings: readonly Sending[] = [],
    private readonly sharesMenus = false,
  ) {
    this.typeAt = gains.types.map((type) => brief.project.deviceTypes.indexOf(type));
    const alike = new Map([...new Set(sendings)].map((sending, at) => [sending, at]));
    this.senderAt = this.typeAt.map(
      (at, node) => at + brief.project.deviceTypes.length * (alike.get(sendings[node]) ?? 0),
    );
  }

  /** A link that is switched off bars its hop. */
  private kindOf(a: number, b: number, own: Link | undefined, back: Link | undefined): Kind | undefined {
    const { brief, gains, typeAt, senderAt } = this;
    if (own && !isOn(own)) return undefined;
    const key =
      own ?? (back ? -1 - gains.keyOf(a, b) : senderAt[a] * brief.project.deviceTypes.length + typeAt[b]);
    let kind = this.kinds.get(key);
    if (kind) return kind;
    const [from, to]: DeviceType[] = [gains.types[a], gains.types[b]];
    const chance = own && brief.kept.has(own.id) ? undefined : brief.asks.chance;
    const marginDb = marginForDb(brief.project, chance, (own ?? back)?.pathLossDb !== undefined);
    const ends = { link: own ?? brief.newLink, from, to, marginDb, sending: this.sendings[a] };
    const rates = this.linkCost.ratesOf(ends);
    const gainDb = gains.axisGainDb(a, b);
    kind = {
      ends,
      rates,
      neededDb: rates.neededDb(brief.leastBps) + marginDb,
      gainDb,
      floors: new Map(),
      menus: new Map(),
    };
    this.kinds.set(key, kind);
    return kind;
  }

  private kindAt(a: number, b: number): Kind | undefined {
    return this.kindOf(a, b, this.gains.linkOf(a, b), this.gains.linkOf(b, a));
  }

  /** The gain that a hop lacks for so much traffic. It may answer Infinity in place of anything from `limitDb` on. */
  lackingDb(a: number, b: number, bps: number, limitDb = Infinity): number {
    const { gains } = this;
    const kind = this.kindAt(a, b);
    if (!kind) return Infinity;
    const withoutPathDb = kind.rates.neededDb(bps) + kind.ends.marginDb - gains.fixedGainDb(a, b);
    const isKnown = gains.linkBetween(a, b);
    return isKnown ||
      (withoutPathDb + gains.leastLossDb(a, b) < limitDb &&
        withoutPathDb + gains.leastOverLandDb(a, b) < limitDb)
      ? withoutPathDb + gains.lossDb(a, b)
      : Infinity;
  }

  /** The least that `a` draws for one message a second to any of `receivers`, were there no path loss. */
  leastWithoutLossW(a: number, receivers: readonly number[], size: number): number {
    let least = Infinity;
    for (const kind of new Set(receivers.map((b) => this.kindAt(a, b))))
      for (const setting of kind ? (kind.best ??= kind.rates.settings(kind.gainDb)) : [])
        least = Math.min(least, setting[AMOUNTS * size + SEND_W]);
    return least;
  }

  private floorsOf({ floors, rates, ends }: Kind, gainDb: number): [sendW: number, hearW: number] {
    let floor = floors.get(Math.ceil(gainDb));
    if (floor) return floor;
    const settings = rates.settings(Math.ceil(gainDb));
    const [sendW, hearW] = [SEND_W, HEAR_W].map((amount) =>
      Math.min(...settings.map((setting) => setting[amount])),
    );
    // With less gain, fewer packets are acknowledged.
    floors.set(Math.ceil(gainDb), (floor = [sendW, hearW * (1 - (ends.link.maxLoss ?? DEFAULTS.maxLoss))]));
    return floor;
  }

  /** From each of `senders` to each of `receivers`, which must rise, where the hop may work. Paths are worked out when first needed. */
  *arcs(senders: readonly number[], receivers: readonly number[]): Steps<PricedArcs> {
    const { gains } = this;
    const most = senders.length * receivers.length;
    const [from, to] = [new Uint32Array(most), new Uint32Array(most)];
    const [sendW, hearW] = [new Float64Array(most), new Float64Array(most)];
    let count = 0;
    const points = gains.devices.map(earthCentredM);
    const likes = new Map<string, number>();
    /** By node: the same number for those of one type, height and clutter. */
    const likeOf = gains.devices.map(({ type, heightM, clutter }) => {
      const key = `${heightM} ${clutter} ${type}`;
      return likes.get(key) ?? likes.set(key, likes.size).size - 1;
    });
    /** By that number: the square of a distance at which the sender in hand was far out of reach. */
    const tooFar = new Float64Array(likes.size);
    const gateways = receivers.filter((b) => gains.types[b].gateway);
    const addFrom = (a: number): void => {
      const [x, y, z] = points[a];
      const siteDb = siteLossDbOf(gains.devices[a]);
      tooFar.fill(Infinity);
      // What has been forwarded goes straight to a gateway.
      for (const b of this.sendings[a]?.addedBytes ? gateways : receivers) {
        const own = gains.linkOf(a, b);
        const back = gains.linkOf(b, a);
        const isLinked = (own ?? back) !== undefined;
        const square = (points[b][0] - x) ** 2 + (points[b][1] - y) ** 2 + (points[b][2] - z) ** 2;
        const kind =
          a === b || (!isLinked && square > tooFar[likeOf[b]]) ? undefined : this.kindOf(a, b, own, back);
        if (!kind) continue;
        this.pace.done += WORK.leastLoss;
        const axisDb = kind.gainDb - (isLinked ? gains.lossDb(a, b) : gains.leastLossDb(a, b));
        // A farther receiver may stand outdoors, or in the beam. Only the sender's site loss is sure to count there too.
        if (!isLinked && axisDb - siteDb < kind.neededDb - FAR_OUT_DB) tooFar[likeOf[b]] = square;
        if (!(axisDb >= kind.neededDb)) continue;
        const overLandDb = isLinked ? 0 : gains.leastOverLandDb(a, b);
        if (overLandDb > 0) this.pace.done += WORK.leastLoss;
        const gainDb = Math.min(axisDb, kind.gainDb - overLandDb) - gains.endsLossDb(a, b);
        if (!(gainDb >= kind.neededDb)) continue;
        from[count] = a;
        to[count] = b;
        [sendW[count], hearW[count++]] = this.floorsOf(kind, gainDb);
      }
    };
    for (const a of senders) {
      addFrom(a);
      if (this.pace.isDue(WORK.pair * receivers.length)) yield;
    }
    const arcs = arcsOf(gains.devices.length, from.slice(0, count), to.slice(0, count));
    const gainsDb = new Float64Array(count).fill(NaN);
    return this.priced(arcs, sendW.slice(0, count), hearW.slice(0, count), gainsDb, new Array(count));
  }

  private menuAt({ rates }: Kind, gainDb: number): HopMenu {
    const settings = rates.settings(gainDb);
    this.pace.done += WORK.amount * settings.length * (settings[0]?.length ?? 0);
    return menuFrom(settings);
  }

  /** A gain is NaN until its path has been worked out. */
  private priced(
    arcs: Arcs,
    leastSendW: Float64Array,
    leastHearW: Float64Array,
    gainsDb: Float64Array,
    menus: (HopMenu | undefined)[],
  ): PricedArcs {
    const { devices } = this.gains;
    const workOf = (a: number, b: number): number =>
      this.brief.project.propagation.terrain
        ? Math.max(WORK.terrain, WORK.terrainPerM * groundDistanceM(devices[a], devices[b]))
        : WORK.path;
    const kindOf = (arc: number): Kind => this.kindAt(arcs.from[arc], arcs.to[arc]) as Kind;
    const works = (arc: number): boolean => {
      if (Number.isNaN(gainsDb[arc])) {
        const kind = kindOf(arc);
        this.pace.done += workOf(arcs.from[arc], arcs.to[arc]);
        gainsDb[arc] = this.gains.gainDb(arcs.from[arc], arcs.to[arc]);
        [leastSendW[arc], leastHearW[arc]] =
          gainsDb[arc] >= kind.neededDb ? this.floorsOf(kind, gainsDb[arc]) : [Infinity, Infinity];
      }
      return leastSendW[arc] < Infinity;
    };
    const menuOf = (arc: number): HopMenu =>
      (menus[arc] ??= this.sharesMenus
        ? menuNear(arc, roughly)
        : works(arc)
          ? this.menuAt(kindOf(arc), gainsDb[arc])
          : NO_MENU);
    const menuNear = (arc: number, round: (db: number) => number): HopMenu => {
      if (!works(arc)) return NO_MENU;
      const [kind, gainDb] = [kindOf(arc), round(gainsDb[arc])];
      let menu = kind.menus.get(gainDb);
      if (!menu) kind.menus.set(gainDb, (menu = this.menuAt(kind, gainDb)));
      return menu;
    };
    const spareDb = (arc: number): number => gainsDb[arc] - kindOf(arc).neededDb;
    const renewed = (pairs: readonly (readonly number[])[]): PricedArcs => {
      const [ownDb, ownMenus] = [gainsDb.slice(), menus.slice()];
      const own = this.priced(arcs, leastSendW.slice(), leastHearW.slice(), ownDb, ownMenus);
      for (const arc of pairs.flatMap(([a, b]) => [arcBetween(arcs, a, b), arcBetween(arcs, b, a)])) {
        if (arc < 0) continue;
        ownDb[arc] = NaN;
        ownMenus[arc] = undefined;
        own.works(arc);
      }
      return own;
    };
    return { ...arcs, leastSendW, leastHearW, works, menuOf, menuNear, spareDb, renewed };
  }
}
