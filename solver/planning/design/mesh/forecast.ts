// A guess at how far messages flood with more nodes, by which candidate sites are picked for a simulation. It knows fades and the hop
// limit, and collisions only roughly.
import { Fading } from '../../../packet/fading';
import { getById, radioOf } from '../../../project/lookup';
import { hopLimitOf, meshModeOf, nodePower, roleOf } from '../../../project/mesh';
import { DEFAULTS, type Project } from '../../../project/schema';
import type { Steps } from '../../../routing/pace';
import { dbToRatio } from '../../../text/units';
import type { Gains } from '../../gains';

/** The streams of one sender, by the nodes of `Gains`. */
export interface Need {
  readonly sender: number;
  readonly receivers: readonly number[];
  /** What the whole reach is worth. */
  readonly weight: number;
}

/** Sites that are taken together, and the weighted reach that each of them adds. */
export interface Move {
  readonly sites: readonly number[];
  readonly gain: number;
}

/**
 * Of the packets that are strong enough, twice the channel use is taken to be lost, as under ALOHA, within these bounds. So a second
 * way is worth something too, but in a quiet mesh less than mending a weak hop.
 */
const [LEAST_DISTURBED, MOST_DISTURBED] = [0.02, 0.2];
/** A hop with a lower chance is left out. */
const LEAST_CHANCE = 0.02;
/** Several sites in a row are sought for receivers that no single site brings to this chance. */
const UNSERVED = 0.4;
/** In such a row, each new site costs as much as a hop with a chance of 1 / e. */
const A_SITE = 1;
const [MOST_ROW_SENDERS, MOST_ROWS] = [6, 40];

export class Forecast {
  /** By sender, and then by receiver: the chance of one packet. NaN until it is asked for. */
  private readonly chances: Float32Array[] = [];
  private readonly txDbm: number[];
  private readonly sensitivityDbm: number[];
  private readonly repeats: boolean[];
  private readonly fading: Fading;
  private readonly hops: number;
  private readonly undisturbed: number;

  /** The first `standing` nodes of `gains` are the mesh's, and the others are sites. `channelUse` is that of its busiest node. */
  constructor(
    project: Project,
    private readonly gains: Gains,
    private readonly standing: number,
    channelUse: number,
  ) {
    const { devices, types } = gains;
    const mode = meshModeOf(project)?.id ?? '';
    this.txDbm = devices.map((device, node) => nodePower(project, types[node], device).dbm);
    this.sensitivityDbm = types.map((type) => getById(radioOf(project, type).modes, mode).sensitivityDbm);
    this.repeats = devices.map((device, node) => node >= standing || roleOf(device) !== 'mute');
    this.fading = new Fading(project.band.ricianK ?? DEFAULTS.ricianK);
    this.hops = hopLimitOf(project) + 1;
    this.undisturbed = 1 - Math.min(MOST_DISTURBED, Math.max(LEAST_DISTURBED, 2 * channelUse));
  }

  chance(from: number, to: number): number {
    const row = (this.chances[from] ??= new Float32Array(this.txDbm.length).fill(NaN));
    if (Number.isNaN(row[to])) row[to] = from === to ? 0 : this.workOut(from, to);
    return row[to];
  }

  private workOut(from: number, to: number): number {
    const { gains } = this;
    const budgetDb = this.txDbm[from] + gains.fixedGainDb(from, to) - this.sensitivityDbm[to];
    const chanceAt = (lossDb: number): number =>
      this.undisturbed * (1 - this.fading.failure(dbToRatio(lossDb - budgetDb)));
    if (!gains.linkBetween(from, to) && chanceAt(gains.leastLossDb(from, to)) < LEAST_CHANCE) return 0;
    const chance = chanceAt(gains.lossDb(from, to));
    return chance < LEAST_CHANCE ? 0 : chance;
  }

  /** Takes the true profiles between `sites` and those of `nodes` that may hear them. */
  async sample(sites: readonly number[], nodes: readonly number[]): Promise<void> {
    const pairs = sites.flatMap((site) =>
      [...nodes, ...sites].flatMap((node) =>
        this.chance(site, node) + this.chance(node, site) > 0 ? [[site, node]] : [],
      ),
    );
    if (!(await this.gains.sample(pairs))) return;
    for (const [a, b] of pairs) this.chances[a][b] = this.chances[b][a] = NaN;
  }

  /** By need, and then by position in `nodes`: the chance that a message arrives, if each node's copies come independently. */
  private spreads(needs: readonly Need[], nodes: readonly number[]): Float64Array[] {
    const { length } = nodes;
    const chances = new Float32Array(length * length);
    for (let a = 0; a < length; a++)
      for (let b = 0; b < length; b++) chances[a * length + b] = this.chance(nodes[a], nodes[b]);
    const [sends, misses] = [new Float64Array(length), new Float64Array(length)];
    return needs.map(({ sender }) => {
      const has = new Float64Array(length);
      sends.fill(0)[sender] = has[sender] = 1;
      for (let hop = 0; hop < this.hops; hop++) {
        misses.fill(1);
        for (let a = 0; a < length; a++)
          if (sends[a] > LEAST_CHANCE)
            for (let b = 0; b < length; b++) misses[b] *= 1 - sends[a] * chances[a * length + b];
        for (let b = 0; b < length; b++) {
          const fresh = (1 - has[b]) * (1 - misses[b]);
          has[b] += fresh;
          sends[b] = this.repeats[nodes[b]] ? fresh : 0;
        }
      }
      return has;
    });
  }

  /** For each of `receivers`, the new sites on the likeliest way to it within the hop limit, by Bellman and Ford's method. */
  private *rowsTo(
    sender: number,
    receivers: readonly number[],
    taken: ReadonlySet<number>,
  ): Steps<number[][]> {
    const isNew = (node: number): boolean => node >= this.standing && !taken.has(node);
    const costs = this.txDbm.map(() => Infinity);
    const rows = this.txDbm.map((): number[] => []);
    costs[sender] = 0;
    let front = new Set([sender]);
    for (let hop = 0; hop < this.hops; hop++) {
      const starts = [...front].map((node) => ({ node, cost: costs[node], row: rows[node] }));
      front = new Set();
      for (const { node, cost, row } of starts) {
        yield;
        for (let next = 0; next < costs.length; next++) {
          const own = cost - Math.log(this.chance(node, next)) + (isNew(next) ? A_SITE : 0);
          if (own >= costs[next]) continue;
          [costs[next], rows[next]] = [own, isNew(next) ? [...row, next] : row];
          if (this.repeats[next]) front.add(next);
        }
      }
    }
    return receivers.map((node) => rows[node]);
  }

  /** What could be added to the sites that are `taken`, with the most gain for each site first. */
  *moves(needs: readonly Need[], taken: readonly number[]): Steps<Move[]> {
    const nodes = [...Array(this.standing).keys(), ...taken];
    const valueOf = (spreads: readonly Float64Array[]): number =>
      needs.reduce(
        (total, { receivers, weight }, at) =>
          total + (weight * receivers.reduce((sum, node) => sum + spreads[at][node], 0)) / receivers.length,
        0,
      );
    /** The most that any one move gives each receiver. */
    const best = this.spreads(needs, nodes);
    const now = valueOf(best);
    const moves: Move[] = [];
    const weigh = (sites: readonly number[]): void => {
      const spreads = this.spreads(needs, [...nodes, ...sites]);
      best.forEach((own, at) =>
        own.forEach((chance, node) => (own[node] = Math.max(chance, spreads[at][node]))),
      );
      moves.push({ sites, gain: (valueOf(spreads) - now) / sites.length });
    };
    for (let site = this.standing; site < this.txDbm.length; site++) {
      yield;
      if (!taken.includes(site) && nodes.filter((node) => this.chance(site, node) > 0).length > 1)
        weigh([site]);
    }

    const unserved = needs
      .map((need, at) => ({ ...need, receivers: need.receivers.filter((node) => best[at][node] < UNSERVED) }))
      .filter(({ receivers }) => receivers.length > 0);
    const rows = new Map<string, number[]>();
    for (const { sender, receivers } of evenly(unserved, MOST_ROW_SENDERS))
      for (const row of yield* this.rowsTo(sender, receivers, new Set(taken)))
        if (row.length > 1) rows.set(String([...row].sort()), row);
    for (const row of evenly([...rows.values()], MOST_ROWS)) {
      yield;
      weigh(row);
    }
    return moves.filter(({ gain }) => gain > 0).sort((a, b) => b.gain - a.gain);
  }
}

/** At most `most` of the items, at even steps. */
export const evenly = <Item>(items: readonly Item[], most: number): Item[] =>
  Array.from(
    { length: Math.min(most, items.length) },
    (_, at) => items[Math.floor((at * items.length) / Math.min(most, items.length))],
  );
