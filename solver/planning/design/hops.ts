// The hops that could be drawn between the devices of a search space, priced under one link cost.
import { isOn } from '../../project/lookup';
import { DEFAULTS, type DeviceType, type Link } from '../../project/schema';
import { AMOUNTS, type Arcs, arcsOf, HEAR_W, type HopMenu, type Mesh, SEND_W } from '../../routing/mesh';
import { marginForDb } from '../chance';
import type { Brief } from './brief';
import type { Gains } from '../gains';
import type { Ends, LinkCost, Rates } from './link-cost';

/** What the hops with the same two types and the same settings have in common. */
interface Kind {
  readonly ends: Ends;
  readonly rates: Rates;
  /** With the margin, for the least traffic. */
  readonly neededDb: number;
  /** Without path loss. */
  readonly gainDb: number;
  /** By whole dB of gain: what no hop of that gain or less goes below. */
  readonly floors: Map<number, [sendW: number, hearW: number]>;
  /** The settings without path loss. */
  best?: number[][];
}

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
  /** By node: a position in the project's types. */
  private readonly typeAt: readonly number[];

  constructor(
    private readonly brief: Brief,
    private readonly gains: Gains,
    private readonly linkCost: LinkCost,
  ) {
    this.typeAt = gains.types.map((type) => brief.project.deviceTypes.indexOf(type));
  }

  /** A link that is switched off bars its hop. */
  private kindOf(a: number, b: number, own: Link | undefined, back: Link | undefined): Kind | undefined {
    const { brief, gains, typeAt } = this;
    if (own && !isOn(own)) return undefined;
    const key =
      own ?? (back ? -1 - gains.keyOf(a, b) : typeAt[a] * brief.project.deviceTypes.length + typeAt[b]);
    let kind = this.kinds.get(key);
    if (kind) return kind;
    const [from, to]: DeviceType[] = [gains.types[a], gains.types[b]];
    const chance = own && brief.kept.has(own.id) ? undefined : brief.asks.chance;
    const marginDb = marginForDb(brief.project, chance, (own ?? back)?.pathLossDb !== undefined);
    const ends = { link: own ?? brief.newLink, from, to, marginDb };
    const rates = this.linkCost.ratesOf(ends);
    const gainDb = gains.fixedGainDb(a, b);
    kind = { ends, rates, neededDb: rates.neededDb(brief.leastBps) + marginDb, gainDb, floors: new Map() };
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
    const withoutPathDb = kind.rates.neededDb(bps) + kind.ends.marginDb - kind.gainDb;
    const isKnown = gains.linkBetween(a, b);
    return isKnown || withoutPathDb + gains.leastLossDb(a, b) < limitDb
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
  arcs(
    senders: readonly number[],
    receivers: readonly number[],
  ): Arcs & Pick<Mesh, 'leastSendW' | 'leastHearW' | 'works' | 'menuOf'> {
    const { gains } = this;
    const most = senders.length * receivers.length;
    const [from, to] = [new Uint32Array(most), new Uint32Array(most)];
    const [sendW, hearW] = [new Float64Array(most), new Float64Array(most)];
    let count = 0;
    for (const a of senders)
      for (const b of receivers) {
        const own = gains.linkOf(a, b);
        const back = gains.linkOf(b, a);
        const kind = a === b ? undefined : this.kindOf(a, b, own, back);
        const gainDb = kind
          ? kind.gainDb - ((own ?? back) ? gains.lossDb(a, b) : gains.leastLossDb(a, b))
          : NaN;
        if (!kind || !(gainDb >= kind.neededDb)) continue;
        from[count] = a;
        to[count] = b;
        [sendW[count], hearW[count++]] = this.floorsOf(kind, gainDb);
      }
    const arcs = arcsOf(gains.devices.length, from.slice(0, count), to.slice(0, count));
    const [leastSendW, leastHearW] = [sendW.slice(0, count), hearW.slice(0, count)];
    const gainsDb = new Float64Array(count).fill(NaN);
    const menus = new Map<number, HopMenu>();
    const kindOf = (arc: number): Kind => this.kindAt(arcs.from[arc], arcs.to[arc]) as Kind;
    const works = (arc: number): boolean => {
      if (Number.isNaN(gainsDb[arc])) {
        const kind = kindOf(arc);
        gainsDb[arc] = gains.gainDb(arcs.from[arc], arcs.to[arc]);
        [leastSendW[arc], leastHearW[arc]] =
          gainsDb[arc] >= kind.neededDb ? this.floorsOf(kind, gainsDb[arc]) : [Infinity, Infinity];
      }
      return leastSendW[arc] < Infinity;
    };
    const menuOf = (arc: number): HopMenu => {
      let menu = works(arc) ? menus.get(arc) : NO_MENU;
      if (!menu) menus.set(arc, (menu = menuFrom(kindOf(arc).rates.settings(gainsDb[arc]))));
      return menu;
    };
    return { ...arcs, leastSendW, leastHearW, works, menuOf };
  }
}
