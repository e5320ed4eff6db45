// The steps from one choice of relays to another: to add some, to move one, and to drop some.
import { meanIntervalS } from '../../project/lookup';
import { Forest } from '../../routing/forest';
import { findCheapest } from '../../routing/lengthen';
import { openWith } from '../../routing/mesh';
import type { Steps } from '../../routing/pace';
import type { RelayChoice } from '../../routing/relay-choice';
import { lifePrices, limitPrices, siteGains } from '../../routing/site-gains';
import { servesBetter, type Tried, WORTH } from './best-placing';
import { isBetter, orderOf } from './judge';
import type { RelayTrials } from './relay-trials';
import { shapeOf } from './search-routes';
import { nearestSites } from './spread';

/** Of the sites that prices favour, so many are judged, and up to so many while none of them gains. */
const [SHORTLIST, LONGLIST] = [6, 24];
/** The sites that count as near to a relay. */
const NEAR = 6;
/** From so many relays on, several are added at a time: one for each so many that there are. */
const BATCH_EVERY = 6;

const improves = (a: Tried, b: Tried): boolean => (servesBetter(a, b) || Number(isBetter(a, b))) > 0;
const without = (relays: readonly number[], site: number): number[] =>
  relays.filter((other) => other !== site);

/** The relays, from the one that passes least traffic. */
function byLoad({ draft: { relays, routes }, space }: Tried): number[] {
  const perS = new Float64Array(space.standing.length);
  routes.forEach((stops, d) => stops?.forEach((node) => (perS[node] += 1 / meanIntervalS(space.free[d]))));
  return [...relays].sort((a, b) => perS[a] - perS[b]);
}

export class RelayMoves {
  /** `choice` knows which relays connect over hops that can last. */
  constructor(
    private readonly trials: RelayTrials,
    private readonly choice: RelayChoice,
  ) {}

  private unserved(relays: readonly number[]): Promise<number> {
    return this.trials.run(this.choice.unserved(relays));
  }

  /** The sites that would do most beside `others`, at the prices under `now`. */
  private *ranked(now: Tried, others: readonly number[]): Steps<number[]> {
    const { space } = this.trials;
    const { mesh } = space;
    const open = openWith(space.standing, now.draft.relays);
    const forest = new Forest(
      mesh,
      open,
      shapeOf(mesh, open, now.draft.routes, yield* findCheapest(mesh, open)),
    );
    const prices = this.trials.serves(now) ? lifePrices(forest) : limitPrices(forest);
    const beside = openWith(space.standing, others);
    const sites = space.sites.filter((site) => !open[site] && !beside[site]);
    const rough = { ...mesh, menuOf: (arc: number) => mesh.menuNear(arc, Math.ceil) };
    const gains = yield* siteGains(rough, forest, beside, sites, prices);
    const ranked = [...sites.keys()].sort((a, b) => gains[b] - gains[a]).map((s) => sites[s]);
    const [moved] = now.draft.relays.filter((site) => !beside[site]);
    if (moved === undefined) return ranked;
    // Prices hold for a small change, and favour a site that helps the weakest at any cost to the next. So near sites take turns.
    const near = new Set(nearestSites(space, [moved], sites, NEAR));
    const nearRanked = ranked.filter((site) => near.has(site));
    // First comes the middle between its neighbours, to which small steps may not lead.
    const neighbours = now.draft.routes.flatMap((stops = []) =>
      stops.filter((_, i) => stops[i - 1] === moved || stops[i + 1] === moved),
    );
    const middle = neighbours.length > 0 ? nearestSites(space, neighbours, sites, 1) : [];
    return [...new Set([...middle, ...ranked.flatMap((site, i) => [nearRanked[i] ?? site, site])])];
  }

  /** The best with one more relay beside `others`, if any serves as many as `now`. */
  private async bestBeside(
    now: Tried,
    others: readonly number[],
    isEnough: (best: Tried) => boolean,
  ): Promise<Tried | undefined> {
    const { trials } = this;
    const mostUnserved = await this.unserved(now.draft.relays);
    let best: Tried | undefined;
    let tried = 0;
    for (const site of (await trials.run(this.ranked(now, others))).slice(0, 3 * LONGLIST)) {
      if (best && (!trials.hasWorkLeft || tried >= (isEnough(best) ? SHORTLIST : LONGLIST))) break;
      if ((await this.unserved([...others, site])) > mostUnserved) continue;
      const judged = await trials.judge([...others, site], now.draft.routes);
      if (!best || improves(judged, best)) best = judged;
      tried++;
    }
    return best;
  }

  /** Moves one relay at a time to a better site, until it `isDone`. */
  async settle(
    start: Tried,
    mostPasses: number,
    isDone: (tried: Tried) => boolean = () => false,
  ): Promise<Tried> {
    let best = start;
    for (let pass = 0, before; pass < mostPasses && before !== best; pass++)
      for (const site of byLoad((before = best))) {
        if (!this.trials.hasWorkLeft || isDone(best)) return best;
        if (!best.draft.relays.includes(site)) continue;
        const moved = await this.bestBeside(best, without(best.draft.relays, site), () => true);
        if (moved && improves(moved, best)) best = moved;
      }
    return best;
  }

  /** Adds relays while there are fewer than `most`, they do not suffice, and more are worth it. */
  async grow(start: Tried, most: number): Promise<Tried> {
    const { trials } = this;
    let now = start;
    while (now.relays.length < most && !trials.suffices(now) && trials.hasWorkLeft) {
      const before = now;
      const helps = (one: Tried): boolean =>
        trials.suffices(one) ||
        (servesBetter(one, before) ||
          Math.max(
            orderOf(one.softLifeS, before.softLifeS, WORTH),
            orderOf(one.lifeS, before.lifeS, WORTH),
          )) > 0;
      const relays = [...now.draft.relays];
      const size = Math.min(most, relays.length + Math.floor(relays.length / BATCH_EVERY));
      for (
        let site;
        relays.length < size && ([site] = await trials.run(this.ranked(now, relays))).length > 0;
      )
        relays.push(site);
      let grown =
        relays.length > now.relays.length ? await trials.judge(relays, now.draft.routes) : undefined;
      if (!grown || !helps(grown)) grown = await this.bestBeside(now, now.draft.relays, helps);
      if (!grown || !helps(grown)) break;
      now = grown;
    }
    return now;
  }

  /** Drops the relays that pass least, many at a time and then ever fewer, for as long as the rest `hold`. */
  async thin(start: Tried, holds: (tried: Tried) => boolean): Promise<Tried> {
    const { trials } = this;
    const needed = new Set<number>();
    let now = start;
    for (let size = Math.ceil(now.relays.length / 4); trials.hasWorkLeft;) {
      const mostUnserved = await this.unserved(now.draft.relays);
      let kept = now.draft.relays;
      const dropped: number[] = [];
      for (const site of byLoad(now).filter((one) => !needed.has(one))) {
        if (dropped.length === size) break;
        if ((await this.unserved(without(kept, site))) <= mostUnserved) {
          kept = without(kept, site);
          dropped.push(site);
        } else if (dropped.length === 0) needed.add(site);
      }
      if (dropped.length === 0) break;
      const fewer = await trials.judge(kept, now.draft.routes);
      if (holds(fewer)) {
        // While it drops many at a time it is worth more work, and must soon end.
        if (dropped.length > 1 && !now.space.brief.asks.isQuick) trials.allow(1);
        now = fewer;
      } else if (dropped.length > 1) size = dropped.length >> 1;
      else needed.add(dropped[0]);
    }
    return now;
  }

  /** Drops a relay, and moves the others until they suffice again, for as long as that succeeds and there are more than `least`. */
  async squeeze(start: Tried, least: number): Promise<void> {
    const { trials } = this;
    for (let now = start; trials.suffices(now) && now.relays.length > least && trials.hasWorkLeft;) {
      const fewer = await trials.judge(without(now.draft.relays, byLoad(now)[0]), now.draft.routes);
      now = await this.settle(fewer, 3, trials.suffices);
    }
  }
}
