// Chooses sites by the forecast: first at a sample of the shift's moments, and then, for the best choices, at all of them.
import type { Pause } from '../../work';
import { AMPLE_DB, type Team, type TouchForecast } from './touch-forecast';

export interface Choice {
  /** Nodes of the forecast. */
  readonly sites: readonly number[];
  /** By team: the node that it speaks through, if any. */
  readonly repeaters: readonly (number | undefined)[];
  /** The parts of the shift by which the devices are out of touch for longer than they may be, in sum. */
  readonly excess: number;
  /** How far the margins are from ample, as a mean over the time of the sum over the devices. It tells equal choices apart. */
  readonly wantDb: number;
}

/** Moments, each with the part of the shift that it stands for. */
type Sample = readonly (readonly [moment: number, part: number])[];

/** Of the moments at which somebody is out of touch, and of all. */
const [SAMPLED_GAPS, SAMPLED] = [32, 16];
/** So many choices are judged at all moments. */
const FINALISTS = 8;
/** Up to this many choices of one size, all are tried. */
const MOST_CHOICES = 40_000;
/** So often, the sample takes in moments at which its best choice failed. */
const MOST_ROUNDS = 4;
/** The plan's own devices that are tried as a repeater. */
const MOST_OWN = 12;
const ROUNDING = 1e-9;

type Score = Pick<Choice, 'excess' | 'wantDb'>;

const byMerit = (a: Score, b: Score): number =>
  Math.abs(a.excess - b.excess) > ROUNDING ? a.excess - b.excess : a.wantDb - b.wantDb;

const spread = (all: readonly number[], most: number): number[] =>
  all.length <= most
    ? [...all]
    : Array.from({ length: most }, (_, i) => all[Math.floor(((i + 0.5) * all.length) / most)]);

function* subsets(items: readonly number[], size: number, from = 0): Generator<number[]> {
  if (size === 0) yield [];
  else
    for (let i = from; i < items.length; i++)
      for (const rest of subsets(items, size - 1, i + 1)) yield [items[i], ...rest];
}

export class SiteChooser {
  /** No fewer sites did it, of all that were tried. */
  atLeast = 0;
  private readonly sites: number[];
  private readonly all: Sample;
  private sample: Sample = [];
  /** The best choice of the last size. */
  private last: readonly number[] = [];
  private readonly teamMargins = new Map<string, Float64Array[]>();
  private readonly teamScores = new WeakMap<Sample, Map<string, Score>>();
  /** By moment, without any site. */
  private readonly plainMargins: Float64Array[] = [];

  /** `gaps` are the moments at which somebody is out of touch now. A device may be for the part `allowed` of the shift. */
  constructor(
    private readonly forecast: TouchForecast,
    gaps: readonly number[],
    private readonly allowed: number,
    private readonly ownRepeaters: readonly number[],
    private readonly pause: Pause,
  ) {
    const { timesS, devices, standing } = forecast;
    this.sites = [...devices.keys()].slice(standing.length);
    this.all = timesS.map((_, moment) => [moment, 1 / timesS.length]);
    this.takeIn([...spread(gaps, SAMPLED_GAPS), ...spread([...timesS.keys()], SAMPLED)]);
  }

  /** Each moment of the sample stands for those that are nearest to it. */
  private takeIn(added: readonly number[]): void {
    const moments = [...new Set([...this.sample.map(([moment]) => moment), ...added])].sort((a, b) => a - b);
    const count = this.all.length;
    const edges = [-0.5, ...moments.slice(1).map((moment, i) => (moment + moments[i]) / 2), count - 0.5];
    this.sample = moments.map((moment, i) => [moment, (edges[i + 1] - edges[i]) / count]);
  }

  private marginsOfTeam(t: number, repeater: number | undefined, moment: number): Float64Array {
    const key = `${t} ${repeater}`;
    if (!this.teamMargins.has(key)) this.teamMargins.set(key, []);
    const known = this.teamMargins.get(key) as Float64Array[];
    return (known[moment] ??= this.forecast.teamMargins(moment, this.forecast.teams[t], repeater));
  }

  /** With `givesUp`, it ends at the first excess. */
  private scoreOf(sample: Sample, marginsAt: (moment: number) => Float64Array, givesUp = false): Score {
    const away: number[] = [];
    let wantDb = 0;
    for (const [moment, part] of sample) {
      const margins = marginsAt(moment);
      for (let i = 0; i < margins.length; i++) {
        wantDb += part * (AMPLE_DB - margins[i]);
        if (margins[i] < 0) away[i] = (away[i] ?? 0) + part;
        if (givesUp && away[i] > this.allowed + ROUNDING) return { excess: Infinity, wantDb };
      }
    }
    const excess = away.reduce((sum, own) => sum + Math.max(0, own - this.allowed), 0);
    return { excess: excess > ROUNDING ? excess : 0, wantDb };
  }

  /** A group that never loses anyone stays as it is, since a repeater doubles its links. */
  private repeaterFor(
    { group }: Team,
    t: number,
    sites: readonly number[],
    sample: Sample,
  ): number | undefined {
    if (!this.teamScores.has(sample)) this.teamScores.set(sample, new Map());
    const known = this.teamScores.get(sample) as Map<string, Score>;
    const scoreWith = (repeater?: number): Score => {
      const key = `${t} ${repeater}`;
      if (!known.has(key))
        known.set(
          key,
          this.scoreOf(sample, (moment) => this.marginsOfTeam(t, repeater, moment)),
        );
      return known.get(key) as Score;
    };
    const at = this.forecast.standing.findIndex(({ id }) => id === group.repeater);
    const now = at < 0 ? undefined : at;
    if (scoreWith(now).excess === 0) return now;
    return [undefined, ...this.ownRepeaters.slice(0, MOST_OWN), ...sites].reduce(
      (best, own) => (byMerit(scoreWith(own), scoreWith(best)) < 0 ? own : best),
      now,
    );
  }

  private marginsAt(moment: number, { sites, repeaters }: Pick<Choice, 'sites' | 'repeaters'>): Float64Array {
    const { forecast } = this;
    const plain = (this.plainMargins[moment] ??= forecast.flowMargins(moment, []));
    const margins =
      sites.length === 0 || plain.every((db) => db === AMPLE_DB)
        ? plain.slice()
        : forecast.flowMargins(moment, sites);
    forecast.teams.forEach(({ members }, t) =>
      this.marginsOfTeam(t, repeaters[t], moment).forEach(
        (db, m) => (margins[members[m]] = Math.min(margins[members[m]], db)),
      ),
    );
    return margins;
  }

  private async judged(sites: readonly number[], sample = this.sample, givesUp = false): Promise<Choice> {
    await this.pause();
    const repeaters = this.forecast.teams.map((team, t) => this.repeaterFor(team, t, sites, sample));
    return {
      sites,
      repeaters,
      ...this.scoreOf(sample, (moment) => this.marginsAt(moment, { sites, repeaters }), givesUp),
    };
  }

  /** The best site is added to the last choice, and then each in turn is swapped for the best, until none is. */
  private async grown(): Promise<Choice[]> {
    const tried = new Map<string, Choice>();
    const bestWith = async (kept: readonly number[]): Promise<Choice> => {
      const own: Choice[] = [];
      for (const site of this.sites.filter((node) => !kept.includes(node))) {
        const sites = [...kept, site].sort((a, b) => a - b);
        own.push(tried.get(String(sites)) ?? (await this.judged(sites)));
        tried.set(String(sites), own[own.length - 1]);
      }
      return own.sort(byMerit)[0];
    };
    let best = await bestWith(this.last);
    for (let at = 0, inVain = 0; inVain < best.sites.length; at++) {
      const own = await bestWith(best.sites.filter((_, i) => i !== at % best.sites.length));
      [best, inVain] = byMerit(own, best) < 0 ? [own, 0] : [best, inVain + 1];
    }
    return [...tried.values()].sort(byMerit);
  }

  /** The best choices of `size` sites, with the best first. The sizes are asked for in turn, from 0. */
  async ofSize(size: number): Promise<Choice[]> {
    const { sites } = this;
    const isWhole =
      Array.from({ length: size }).reduce<number>(
        (count, _, i) => (count * (sites.length - i)) / (i + 1),
        1,
      ) <= MOST_CHOICES;
    let finalists: Choice[] = [];
    for (let round = 0; round < MOST_ROUNDS; round++) {
      let found = size > 0 ? await this.grown() : [await this.judged([])];
      if (found[0].excess > 0 && size > 1 && isWhole) {
        const enough: Choice[] = [];
        for (const own of subsets(sites, size)) {
          const choice = await this.judged(own, this.sample, true);
          if (choice.excess === 0) enough.push(choice);
        }
        found = [...enough.sort(byMerit), ...found];
      }
      for (const own of found.slice(0, FINALISTS))
        if (!finalists.some((known) => String(known.sites) === String(own.sites)))
          finalists.push(await this.judged(own.sites, this.all));
      finalists = finalists.sort(byMerit);
      if (finalists[0].excess === 0 || found[0].excess > 0) break;
      const failing = this.all.filter(([moment]) => this.marginsAt(moment, found[0]).some((db) => db < 0));
      this.takeIn(
        spread(
          failing.map(([moment]) => moment),
          SAMPLED,
        ),
      );
    }
    if (finalists[0].excess > 0 && isWhole && this.atLeast === size) this.atLeast++;
    this.last = finalists[0].sites;
    return finalists;
  }
}
