// The gains between all the devices of a plan, as far as a simulation asks for them.
import { LIMITS } from '../../project/limits';
import { radioOf } from '../../project/lookup';
import { isLorawan, isMeshtastic, type Project } from '../../project/schema';
import { InputError } from '../../text/input-error';
import { dbToRatio, formatCount } from '../../text/units';
import { Gains } from '../gains';
import type { Land } from '../land';
import type { Network } from '../network';
import { needsGround } from '../profiles';
import { activeDevices } from '../results';

/** A packet whose mean level is so far below every sensitivity is never received, and hardly disturbs. A bound on its loss will do. */
const FAINT_DB = 15;
/** So many gains to devices that are not listeners are remembered. */
const REMEMBERED = 2 ** 20;
const MOST_SAMPLED = 5000;

export class Paths {
  /** The slots of the devices that lock on to any packet that they hear, and not only to those that are meant for them. */
  readonly listeners: readonly number[];
  /** By device slot: its position among those, or -1. */
  readonly listenerAt: Int32Array;
  /** By sender's slot, and then by listener. */
  readonly table: Float32Array;
  readonly lacksTerrain: boolean;
  private readonly gains: Gains;
  /** By device slot: its highest power, and its best sensitivity. */
  private readonly mostDbm: Float64Array;
  private readonly leastDbm: Float64Array;
  private remembered?: { readonly keys: Float64Array; readonly gains: Float32Array };

  constructor(
    project: Project,
    private readonly network: Network,
    private readonly land?: Land,
  ) {
    const { types, fleet, layout } = network;
    const receivers = new Set(fleet.receiver);
    this.listeners = [...types.keys()].filter((i) =>
      isLorawan(project)
        ? types[i].gateway
        : isMeshtastic(project) || (receivers.has(i) && (types[i].gateway || types[i].listen === 'always')),
    );
    const [pairs, limit] = [
      types.length * this.listeners.length,
      land ? LIMITS.simulatedOverTerrain : LIMITS.pairs,
    ];
    if (pairs > limit)
      throw new InputError(
        `The simulation would need ${formatCount(pairs)} paths, from each device to each receiver that is always on. The limit is ${formatCount(limit)}${land ? ' over terrain' : ''}.`,
      );
    this.lacksTerrain = !land && needsGround(project);
    this.gains = new Gains(project, activeDevices(project, layout), land);
    this.table = new Float32Array(pairs);
    this.listenerAt = new Int32Array(types.length).fill(-1);
    this.listeners.forEach((i, at) => (this.listenerAt[i] = at));
    const radios = types.map((type) => radioOf(project, type));
    this.mostDbm = Float64Array.from(radios, ({ powers }) => powers[powers.length - 1].dbm);
    this.leastDbm = Float64Array.from(radios, ({ modes }) =>
      Math.min(...modes.map((mode) => mode.sensitivityDbm)),
    );
  }

  /** Works out the table, and yields after each listener the part that is done. */
  *fill(): Generator<number, void> {
    const { listeners, listenerAt, table, network } = this;
    for (const [at, to] of listeners.entries()) {
      for (let from = 0; from < listenerAt.length; from++)
        table[from * listeners.length + at] = this.workOut(from, to);
      yield (at + 1) / listeners.length;
    }
    const { sender, receiver } = network.fleet;
    network.gainDb.forEach((db, k) => {
      if (listenerAt[receiver[k]] >= 0)
        table[sender[k] * listeners.length + listenerAt[receiver[k]]] = dbToRatio(db);
    });
  }

  /** The ground in memory gives estimates. This takes the true profiles between listeners that may hear each other, unless they are too many. */
  async sampleAudible(): Promise<void> {
    const { listeners, table, mostDbm, leastDbm } = this;
    const at = (from: number, to: number): number => from * listeners.length + this.listenerAt[to];
    const mayHear = (from: number, to: number): boolean =>
      table[at(from, to)] > dbToRatio(leastDbm[to] - FAINT_DB - mostDbm[from]);
    const pairs: number[][] = [];
    for (const a of this.land ? listeners : [])
      for (const b of listeners)
        if (a < b && (mayHear(a, b) || mayHear(b, a)) && pairs.push([a, b]) > MOST_SAMPLED) return;
    await this.gains.sample(pairs);
    for (const [a, b] of pairs) [table[at(a, b)], table[at(b, a)]] = [this.workOut(a, b), this.workOut(b, a)];
  }

  /** Whether the path's loss is known well enough for a gateway to count on it. */
  isKnown(from: number, to: number): boolean {
    return !this.lacksTerrain || this.gains.linkBetween(from, to) !== undefined;
  }

  private workOut(from: number, to: number): number {
    const { gains } = this;
    if (from === to) return 0;
    if (gains.linkBetween(from, to)) return dbToRatio(gains.gainDb(from, to));
    const fixedDb = gains.fixedGainDb(from, to);
    const mostDb = fixedDb - gains.leastLossDb(from, to);
    const isFaint = this.mostDbm[from] + mostDb < this.leastDbm[to] - FAINT_DB;
    // Over terrain, the way back is worth remembering where it will be asked for.
    const isKept = this.land !== undefined && this.listenerAt[from] > this.listenerAt[to];
    return dbToRatio(isFaint ? mostDb : fixedDb - gains.lossDb(from, to, isKept));
  }

  gainOf(from: number, to: number): number {
    const { keys, gains } = (this.remembered ??= {
      keys: new Float64Array(REMEMBERED).fill(-1),
      gains: new Float32Array(REMEMBERED),
    });
    const key = from * this.listenerAt.length + to;
    const at = key % REMEMBERED;
    if (keys[at] !== key) [keys[at], gains[at]] = [key, this.workOut(from, to)];
    return gains[at];
  }
}
