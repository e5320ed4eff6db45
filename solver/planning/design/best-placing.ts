// Which of two placements is the better, and the best that has been judged on true profiles.
import { isBetter, type Judged, orderOf, worksBetter } from './judge';
import type { SearchSpace } from './search-space';

/** A choice of relays, with the routes that it allows. */
export interface Tried extends Judged {
  readonly space: SearchSpace;
  /** The sites that were on offer. The draft has those that the routes need. */
  readonly chosen: readonly number[];
  /** How many demands lack a second path that they could have. */
  readonly unserved: number;
}

/** A further relay must gain this part of the life. */
export const WORTH = 0.005;
/** Less than this part of the life is no reason for any. */
export const LEAST_GAIN = 0.001;

/** Positive if `a` works better than `b`. A second path that is overloaded is better than none. */
export const servesBetter = (a: Tried, b: Tried): number =>
  (a.isFeasible === b.isFeasible && a.unrouted.length === b.unrouted.length ? b.unserved - a.unserved : 0) ||
  worksBetter(a, b);

/** It gives way only to a placement that serves as well and lasts as long, or that has the life with fewer relays. */
export class BestPlacing {
  found?: Tried;
  /** The life that is enough. Beyond it, fewer relays count for more than a longer life. */
  enoughS: number;
  /** Under a required life: how many of the project's batteries cannot reach it, and whether the relays' own can. */
  allowed?: { readonly shortLives: number; readonly canRelaysLast: boolean };

  constructor(
    lifeS: number,
    private readonly count?: number,
  ) {
    this.enoughS = count === undefined ? lifeS : Infinity;
  }

  /** Once the first choice has been judged. */
  get tried(): Tried {
    return this.found as Tried;
  }

  lastsEnough({ lifeS, shortLives, missed }: Tried): boolean {
    const { enoughS, allowed } = this;
    return (
      lifeS >= enoughS &&
      (!allowed || (allowed.canRelaysLast ? missed.life.length : shortLives) <= allowed.shortLives)
    );
  }

  wants(tried: Tried, found = this.found): boolean {
    const { count = Infinity } = this;
    if (tried.relays.length > count) return false;
    const serves = found ? servesBetter(tried, found) : 1;
    if (!found || serves !== 0) return serves > 0;
    const more = tried.relays.length - found.relays.length;
    const [isEnough, wasEnough] = [this.lastsEnough(tried), this.lastsEnough(found)];
    if (isEnough !== wasEnough) return isEnough;
    if (more === 0) return isBetter(tried, found);
    if (isEnough) return more < 0;
    if (more < 0) return orderOf(tried.lifeS, found.lifeS) >= 0;
    // Under a count, the user has said that so many are worth having.
    return tried.lifeS > found.lifeS * (count < Infinity ? 1 + LEAST_GAIN : (1 + WORTH) ** more);
  }

  offer(tried: Tried): void {
    if (this.wants(tried)) this.found = tried;
  }
}
