import { type Allocation, assign, columns, createAllocation, type Problem, type Sale } from '../problem';
import { type Answers, CLOSE } from './answers';
import { Bracket } from './bracket';

/** What some links take at given prices, in all. */
export interface Bid {
  readonly share: number;
  readonly txW: number;
  readonly utility: number;
  /** The size of the terms in `utility`. */
  readonly size: number;
  /** By how much the dual bound lies above their utility, less what they pay at the prices that are still open. */
  readonly slack: number;
}

/** Something that links share: the band, or the power of a pool. */
export interface Lot {
  readonly links: ArrayLike<number>;
  readonly limit: number;
  readonly use: 'share' | 'txW';
  /** Of the last sale. -Infinity if it was free. */
  lnPrice: number;
  slope: number;
  /** Leaves the answers in the auction's `share` and `txW`. */
  bid(price: number): Bid;
}

interface End extends Bid {
  readonly price: number;
}

/** Of the size of the utility: the gap at which a sale ends. */
const SETTLED = 1e-12;
/** A use this little over the limit is rounding. */
const ROUNDING = 4e-15;
const LN_PRICE_LIMIT = 250;

/** Answers are good to a part of their size. That counts where a link asks for many times the band. */
const roundingOf = ({ share, size }: Bid): number => (share > 2 ? CLOSE : 2 * Number.EPSILON) * size;

/**
 * Sells the band at one price, and at each such price the power of each pool at a price of its own.
 *
 * Every sale is a search between a price at which too much is taken and one at which too little is. It ends with the linear mix
 * of the two answers that just uses the limit. All limits are convex in share and power, so the mix keeps to them, also where demand jumps.
 */
export class Auction {
  readonly share: Float64Array;
  readonly txW: Float64Array;
  /** By link: the r/P that it has to reach. */
  levels?: Float64Array;
  /** The bracket of the band's last sale. */
  readonly band = new Bracket(1e-13);
  private readonly pools: Lot[];
  private readonly loose: number[] = [];
  /** The answers at the two ends of the bracket: of the band, and of a pool. */
  private readonly kept: Record<Lot['use'], Float64Array[]>;
  private readonly poolBracket = new Bracket(1e-13);
  private readonly problem: Problem;

  constructor(readonly answers: Answers) {
    const { count, pools } = (this.problem = answers.problem);
    [this.share, this.txW] = columns(2, count);
    this.kept = { share: columns(4, count), txW: columns(4, pools.length > 0 ? count : 0) };
    const isPooled = new Uint8Array(count);
    this.pools = pools.map(({ links, maxW }) => {
      for (const k of links) isPooled[k] = 1;
      return {
        links,
        limit: maxW,
        use: 'txW',
        lnPrice: -Infinity,
        slope: NaN,
        bid: (price) => this.bidOf(links, price),
      };
    });
    for (let k = 0; k < count; k++) if (!isPooled[k]) this.loose.push(k);
  }

  private bidOf(links: readonly number[], powerPrice: number): Bid {
    const { answers, levels } = this;
    const { point, worth } = answers;
    answers.powerPrice = powerPrice;
    let share = 0;
    let txW = 0;
    let utility = 0;
    let size = 0;
    for (const k of links) {
      answers.level = levels ? levels[k] : 0;
      answers.answer(k);
      share += this.share[k] = point.share;
      txW += this.txW[k] = point.txW;
      utility += worth.utility(k, point.bps, point.txW, point.drawnW);
      size += Math.max(point.gain, point.cost);
    }
    return { share, txW, utility, size, slack: 0 };
  }

  /** All links' answer to a price on band, with every pool sold. */
  bid(bandPrice: number): Bid {
    this.answers.bandPrice = bandPrice;
    let { share, txW, utility, size, slack } = this.bidOf(this.loose, 0);
    for (const pool of this.pools) {
      const bid = this.sell(pool, bandPrice);
      share += bid.share;
      txW += bid.txW;
      utility += bid.utility;
      size += bid.size;
      slack += bid.slack;
    }
    return { share, txW, utility, size, slack };
  }

  /** The band as a lot. Another `bid` makes its price stand for something else. */
  bandLot(lnPrice: number, bid: Lot['bid'] = (price) => this.bid(price)): Lot {
    const links = new Int32Array(this.problem.count).map((_, k) => k);
    return { links, limit: 1, use: 'share', lnPrice, slope: NaN, bid };
  }

  /** Where the sale of `band` has left every search. */
  searchesOf({ lnPrice, slope }: Lot): Omit<Sale, 'allocation'> {
    const { pools, answers } = this;
    return {
      band: [lnPrice, slope],
      pools: pools.map((pool) => [pool.lnPrice, pool.slope]),
      links: [answers.offset, answers.slope],
    };
  }

  /** The band as a lot, with every search where it was. */
  resume({ band, pools, links }: Sale): Lot {
    this.answers.offset.set(links[0]);
    this.answers.slope.set(links[1]);
    this.pools.forEach((pool, i) => ([pool.lnPrice, pool.slope] = pools[i]));
    return Object.assign(this.bandLot(band[0]), { slope: band[1] });
  }

  /** With `settled` at 0, it goes on until the two prices meet. */
  sell(lot: Lot, bandPrice = 0, settled: number = SETTLED): Bid {
    const { links, limit, use } = lot;
    const bracket = use === 'share' ? this.band : this.poolBracket;
    const kept = this.kept[use];
    const over = (bid: Bid): number => bid[use] - limit;
    const fits = (bid: Bid): boolean => over(bid) <= ROUNDING * limit;
    const net = (bid: Bid): number => bid.utility - bandPrice * bid.share;
    const bound = (end: End): number => net(end) + end.slack - end.price * over(end) + roundingOf(end);
    const allowed = (end: End): number => settled * (end.size + bandPrice * end.share);
    const ends: (End | undefined)[] = [];
    const ask = (price: number): End => {
      const end = { ...lot.bid(price), price };
      const at = fits(end) ? 2 : 0;
      for (let i = 0; i < links.length; i++) {
        kept[at][links[i]] = this.share[links[i]];
        kept[at + 1][links[i]] = this.txW[links[i]];
      }
      return (ends[at / 2] = end);
    };

    // A lot with a slope has been sold at a price before, and is seldom free now.
    let isFreeTried = (use === 'share' && Number.isNaN(lot.slope)) || lot.lnPrice === -Infinity;
    bracket.start(lot.lnPrice, 0.5, lot.slope);
    if (isFreeTried) {
      const free = ask(0);
      if (fits(free)) return free;
      if (lot.lnPrice === -Infinity)
        bracket.next = Math.log((free.size + bandPrice * free.share) / free[use]);
    }
    for (let asked = 0; ; asked++) {
      bracket.next = Math.max(-LN_PRICE_LIMIT, Math.min(bracket.next || 0, LN_PRICE_LIMIT));
      const end = ask(Math.exp((lot.lnPrice = bracket.next)));
      const hasMet = bracket.take(
        fits(end) ? Math.max(0, -Math.log(end[use] / limit)) : -Math.log(end[use] / limit),
      );
      lot.slope = bracket.slope;
      if (!ends[0] && !isFreeTried && asked > 1) {
        isFreeTried = true;
        const free = ask(0);
        if (fits(free)) {
          lot.lnPrice = -Infinity;
          return free;
        }
      }
      const [cheap, dear] = ends;
      const isLast = hasMet || (Math.abs(lot.lnPrice) === LN_PRICE_LIMIT && fits(end) === lot.lnPrice < 0);
      if (!cheap || !dear) {
        const unsold = -end.price * over(end);
        if (isLast || (dear && settled > 0 && unsold <= allowed(end) && over(end) >= -SETTLED * limit))
          return { ...end, slack: end.slack + Math.max(0, unsold) };
        continue;
      }
      const part = Math.max(0, -over(dear) / (over(cheap) - over(dear)));
      const mix = (of: (bid: End) => number): number => part * of(cheap) + (1 - part) * of(dear);
      const slack = Math.min(bound(cheap), bound(dear)) - mix(net);
      const gap = Math.min(slack - mix((bid) => bid.slack), (dear.price - cheap.price) * part * over(cheap));
      if (isLast || (settled > 0 && gap <= mix(allowed))) {
        for (let i = 0; i < links.length; i++) {
          const k = links[i];
          this.share[k] = part * kept[0][k] + (1 - part) * kept[2][k];
          this.txW[k] = part * kept[1][k] + (1 - part) * kept[3][k];
        }
        const [share, txW, utility, size] = (['share', 'txW', 'utility', 'size'] as const).map((key) =>
          mix((bid) => bid[key]),
        );
        return { share, txW, utility, size, slack };
      }
      // Where demand jumps, the dual function has a corner, which lies near where its tangents at the two ends cross.
      const crossing = Math.log((net(cheap) - net(dear)) / (over(cheap) - over(dear)));
      if (bracket.isHalving && asked % 4 < 3 && crossing > bracket.low && crossing < bracket.high)
        bracket.next = crossing;
    }
  }

  allocation(): Allocation {
    const { problem, share, txW } = this;
    const allocation = createAllocation(problem.count);
    for (let k = 0; k < problem.count; k++)
      assign(problem, allocation, k, share[k], Math.max(problem.minW[k], Math.min(txW[k], problem.maxW[k])));
    return allocation;
  }
}
