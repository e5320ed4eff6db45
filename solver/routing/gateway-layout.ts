// Which sites to take for a given number of gateways, so that the uplinks are short and heard more than once. It is a guess at what
// a simulation will find, by a local search that adds the best site and then swaps sites while that helps.

/** A level is the gain to a gateway, over the least with which the uplink works. */
export interface Levels {
  /** By uplink: the two highest among the gateways that stand, or 0. */
  readonly first: Float64Array;
  readonly second: Float64Array;
  /** By site: the uplinks that it would hear at all, with their levels. */
  readonly sites: readonly { readonly uplinks: Uint32Array; readonly levels: Float64Array }[];
  /** By uplink, if a second gateway must hear each: the least level at which it does. */
  readonly leastSecond?: Float64Array;
}

/** What an uplink costs that no gateway serves, and one that lacks its second. Any other costs its weight at most. */
const [UNSERVED, UNHEARD] = [1e8, 1e5];
const MOST_SWEEPS = 8;

export class GatewayLayout {
  /** By uplink. It may be raised for those that fare badly. */
  readonly weights: Float64Array;
  private readonly first: Float64Array;
  private readonly second: Float64Array;

  constructor(private readonly levels: Levels) {
    this.weights = levels.first.map(() => 1);
    this.first = levels.first.slice();
    this.second = levels.second.slice();
  }

  /** Under LoRa, each 3 dB that a path loses double the time on the air, and with it the collisions and the charge. */
  private cost(uplink: number, first: number, second: number): number {
    const { leastSecond } = this.levels;
    const spare = leastSecond ? second / leastSecond[uplink] : Infinity;
    return (
      (first < 1 ? UNSERVED * (2 - first) : 0) +
      (spare < 1 ? UNHEARD * (2 - spare) : 0) +
      this.weights[uplink] / Math.max(1, Math.min(first + second, spare))
    );
  }

  private open(chosen: readonly number[]): void {
    const { first, second } = this;
    first.set(this.levels.first);
    second.set(this.levels.second);
    for (const site of chosen) {
      const { uplinks, levels } = this.levels.sites[site];
      uplinks.forEach((u, i) => {
        second[u] = Math.max(second[u], Math.min(first[u], levels[i]));
        first[u] = Math.max(first[u], levels[i]);
      });
    }
  }

  private saving(site: number, costs: Float64Array): number {
    const { first, second } = this;
    const { uplinks, levels } = this.levels.sites[site];
    let saving = 0;
    for (let i = 0; i < uplinks.length; i++) {
      const u = uplinks[i];
      if (levels[i] > second[u])
        saving += costs[u] - this.cost(u, Math.max(first[u], levels[i]), Math.min(first[u], levels[i]));
    }
    return saving;
  }

  /** The site that saves most beside `chosen`, or -1 if none saves anything. Another must be clearly better than `held`. */
  private bestBeside(chosen: readonly number[], held = -1): number {
    this.open(chosen);
    const costs = this.first.map((first, u) => this.cost(u, first, this.second[u]));
    const heldSaving = held < 0 ? 0 : this.saving(held, costs);
    let [best, most] = [held, heldSaving * (1 + 1e-12) + 1e-6];
    for (let site = 0; site < this.levels.sites.length; site++) {
      const saving = site === held || chosen.includes(site) ? 0 : this.saving(site, costs);
      if (saving > most) [best, most] = [site, saving];
    }
    return best;
  }

  /** Up to `count` sites, from `start` on. It yields between steps. */
  *grown(start: readonly number[], count: number): Generator<void, number[]> {
    const chosen = [...start];
    for (let site; chosen.length < count && (site = this.bestBeside(chosen)) >= 0; yield) chosen.push(site);
    for (let sweep = 0, hasMoved = true; hasMoved && sweep < MOST_SWEEPS; sweep++) {
      hasMoved = false;
      for (const [at, held] of chosen.entries()) {
        chosen[at] = this.bestBeside(
          chosen.filter((site) => site !== held),
          held,
        );
        hasMoved ||= chosen[at] !== held;
        yield;
      }
    }
    return chosen.sort((a, b) => a - b);
  }

  /** The true path from `uplink` to the best of `chosen` does not work, though its estimate did. */
  bar(uplink: number, chosen: readonly number[]): void {
    const heard = chosen
      .map((site) => this.levels.sites[site])
      .map(({ uplinks, levels }) => ({ levels, at: uplinks.indexOf(uplink) }))
      .filter(({ levels, at }) => levels[at] >= 1);
    for (const { levels, at } of heard) levels[at] = 0.9;
  }
}
