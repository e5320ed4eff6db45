// Choices of relays, each judged by the routes that it allows.
import { Forest } from '../../routing/forest';
import { cheapestShape, strainPrices } from '../../routing/lengthen';
import { energyPrices, openWith } from '../../routing/mesh';
import type { RelayChoice } from '../../routing/relay-choice';
import { type Bound, levelAt, splitBound } from '../../routing/split-bound';
import { carriedBy } from './draw';
import type { SearchSpace } from './search-space';
import { isBetter, type Judged, orderOf, worksBetter } from './judge';
import { QUICK, searchRoutes, shapeOf } from './search-routes';
import type { Work } from '../work';

/** Of the sites that prices favour, so many are judged, and up to so many while none of them gains. */
const [SHORTLIST, LONGLIST] = [6, 24];
/** A further relay must gain this part of the life. */
const WORTH = 0.005;
/** Devices routed, and arcs priced, in one allowance. */
const [MOST_ROUTED, MOST_PRICED] = [8000, 1e9];
/** To connect, to grow, to reach the life, to do with fewer, and to outlast. */
const STAGES = 5;

export class RelayTrials {
  private readonly judged = new Map<string, Judged>();
  private readonly connectable: Uint8Array;
  private routed = 0;
  private priced = 0;
  private stage = 0;
  private until = 1;

  constructor(
    private readonly space: SearchSpace,
    private readonly choice: RelayChoice,
    private readonly work: Work,
    private readonly allowance: number,
  ) {
    this.connectable = cheapestShape(space.mesh, openWith(space.standing, space.sites)).carried;
  }

  private get spent(): number {
    return (
      (Math.max(this.routed / MOST_ROUTED, this.priced / MOST_PRICED) + this.choice.spent) / this.allowance
    );
  }

  get hasWorkLeft(): boolean {
    return this.spent < this.until && !this.work.isStopped;
  }

  /** Each of the `STAGES` gets its own allowance, however much those before it took. */
  nextStage(): void {
    [this.stage, this.until] = [this.stage + 1, this.spent + 1];
  }

  goesOn(): Promise<boolean> {
    return this.work.goesOn('relays', (this.stage + Math.min(1, this.spent + 1 - this.until)) / STAGES);
  }

  /** The last choice of a search, for as long as work is left. */
  async lastOf(steps: Iterable<number[] | undefined>): Promise<number[] | undefined> {
    let last: number[] | undefined;
    for (last of steps) if (!(await this.goesOn()) || !this.hasWorkLeft) break;
    return last;
  }

  /** Whether it works, and carries every flow that any relays could connect. */
  serves({ fault, draft }: Judged): boolean {
    return (
      fault === 0 &&
      draft.routes.every((stops, d) => stops || !this.connectable[d]) &&
      this.choice.unserved(draft.relays) === 0
    );
  }

  async judge(chosen: readonly number[]): Promise<Judged> {
    const { space } = this;
    const relays = [...chosen].sort((a, b) => a - b);
    let judged = this.judged.get(String(relays));
    if (judged) return judged;
    const devices = space.standing.length - space.sites.length + relays.length;
    // On a shared band even a small trial takes many allocations.
    this.routed += Math.max(space.linkCosts.areExact ? 20 : 100, Math.min(300, devices));
    judged = await searchRoutes(space, relays, [], QUICK, () => this.goesOn());
    this.judged.set(String(relays), judged);
    return judged;
  }

  /** The sites that would do most beside `others`, at the prices that the batteries have under `judged`. */
  private *ranked({ draft }: Judged, others: readonly number[], mostUnserved: number): Generator<number> {
    const { space, choice } = this;
    const { mesh } = space;
    const open = openWith(space.standing, draft.relays);
    const carried = carriedBy(draft.routes);
    const shape = shapeOf(mesh, open, draft.routes);
    const forest = new Forest(mesh, open, {
      ...shape,
      carried: carried.map((isCarried, d) => isCarried & shape.carried[d]),
    });
    const strained = strainPrices(forest, 4);
    // Every battery has some price, a new one's too, so that the least energy decides where the weakest does not.
    const floor = 0.02 * Math.max(...strained.perW) || 1;
    const prices = {
      ...strained,
      perW: energyPrices(mesh).perW.map((price, i) => strained.perW[i] + floor * price),
    };
    const ranked = space.sites
      .filter((site) => !open[site])
      .map((site) => ({
        site,
        level: levelAt(mesh, openWith(space.standing, [...others, site]), shape.carried, prices),
      }))
      .filter(({ level }) => level < Infinity)
      .sort((a, b) => a.level - b.level);
    this.priced +=
      (space.sites.length * mesh.from.length * (open.length - space.sites.length + others.length)) /
      open.length;
    for (const { site } of ranked) if (choice.unserved([...others, site]) <= mostUnserved) yield site;
  }

  /** The best with one more relay beside `others`, if any serves as many as `now`. */
  private async bestBeside(
    now: Judged,
    others: readonly number[],
    isEnough: (best: Judged) => boolean = () => true,
  ): Promise<Judged | undefined> {
    let best: Judged | undefined;
    let tried = 0;
    for (const site of this.ranked(now, others, this.choice.unserved(now.draft.relays))) {
      if (best && (!this.hasWorkLeft || ++tried >= (isEnough(best) ? SHORTLIST : LONGLIST))) break;
      const judged = await this.judge([...others, site]);
      if (!best || isBetter(judged, best)) best = judged;
    }
    return best;
  }

  /** Moves one relay at a time to a better site. */
  private async settle(start: Judged, mostPasses: number): Promise<Judged> {
    let best = start;
    for (let pass = 0, before; pass < mostPasses && before !== best; pass++)
      for (const site of (before = best).draft.relays) {
        if (!this.hasWorkLeft) return best;
        const moved = await this.bestBeside(
          best,
          best.draft.relays.filter((other) => other !== site),
        );
        if (moved && isBetter(moved, best)) best = moved;
      }
    return best;
  }

  /** Adds relays while there are fewer than `most`, they do not suffice, and one more is worth it. Then it moves them, and drops what it can. */
  async grow(start: readonly number[], most: number, suffices: (judged: Judged) => boolean): Promise<Judged> {
    const gains = (a: Judged, b: Judged, life: 'lifeS' | 'softLifeS'): boolean =>
      (worksBetter(a, b) || orderOf(a[life], b[life], WORTH)) > 0;
    let now = await this.settle(await this.judge(start), 1);
    let best = now;
    while (
      now.relays.length < most &&
      !suffices(now) &&
      !this.work.isStopped &&
      this.spent < this.until + 2
    ) {
      const before = now;
      const helps = (one: Judged): boolean =>
        suffices(one) || gains(one, before, 'softLifeS') || gains(one, before, 'lifeS');
      const grown = await this.bestBeside(now, now.draft.relays, helps);
      if (!grown || !helps(grown)) break;
      now = grown;
      if (suffices(now) || gains(now, best, 'lifeS')) best = now;
    }
    best = await this.settle(best, 3);
    for (const site of suffices(best) ? best.draft.relays : []) {
      const others = best.draft.relays.filter((other) => other !== site);
      const fewer = this.hasWorkLeft && this.choice.unserved(others) === 0 && (await this.judge(others));
      if (fewer && suffices(fewer)) best = fewer;
    }
    return best;
  }

  /**
   * Tells the choice that these relays do not give the life. Where prices prove that, they prove it of many more: sites are added
   * for as long as the proof holds, and one of the rest is needed.
   */
  ruleOut({ draft: { relays, routes } }: Judged, lifeS: number): void {
    const { space, connectable } = this;
    const mesh = space.boundingMesh(space.linkCosts.lowest);
    const open = openWith(space.standing, relays);
    const others = space.sites.filter((site) => !open[site]);
    const proves = (level: number): boolean => level * lifeS > 1 + 1e-9;
    let bound: Bound | undefined;
    for ([, bound] of lifeS > 0 ? splitBound(mesh, open, shapeOf(mesh, open, routes), 1e-3) : []);
    // Prices on the relays themselves would prove nothing of a choice without them, unless those outlast the life when idle.
    const isSound = relays.every((site) => !proves(mesh.idleW[site] / mesh.energyJ[site]));
    if (!bound || !proves(bound.level) || !isSound) return this.choice.require(others, false);
    const { prices } = bound;
    const neededOf = (sites: readonly number[]): readonly number[] => {
      const wider = openWith(open, sites);
      this.priced += mesh.from.length;
      if (!proves(levelAt(mesh, wider, connectable, prices)))
        return sites.length < 2
          ? sites
          : [0, 1].flatMap((half) =>
              neededOf(sites.slice((half * sites.length) >> 1, ((half + 1) * sites.length) >> 1)),
            );
      open.set(wider);
      return [];
    };
    this.choice.require(neededOf(others), true);
  }
}
