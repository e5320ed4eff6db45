// The stages of the search for relays among one set of sites. Each choice that a stage judges is offered as the best so far.
import type { Mesh } from '../../routing/mesh';
import { RelayChoice } from '../../routing/relay-choice';
import { sitesForSeats } from '../../routing/relay-seats-bound';
import type { Work } from '../work';
import { type BestPlacing, LEAST_GAIN, servesBetter, type Tried } from './best-placing';
import { orderOf } from './judge';
import { lastingMesh } from './lasting';
import { RelayMoves } from './relay-moves';
import { RelayTrials } from './relay-trials';
import { neededBeside } from './rule-out';
import { improveRoutes, mayStop } from './search-routes';
import type { SearchSpace } from './search-space';
import { canLast, ceilingsBelow, type Proof } from './short-life';
import { spreadSites } from './spread';

/** Choices are asked to outlast the best so far by this much: on the way to a life that may be out of reach, and at the end. */
const [CLIMB, RAISE] = [1.25, 1.03];
/** Where a life is out of reach, the search aims at this part of the most that could be. */
const NEARLY = 0.98;
/** Three centuries. A battery with a panel may have no end. */
const LONGEST_S = 1e10;
const SPARES_DB = [1, 2, 3, 4, 6, 8, 11, 15, 20, 26];
/** Each even spread has so many times the relays of the last. */
const DENSER = 1.3;
/** With no more flows, it is cheap to start from a relay on every site. */
const FEW_FLOWS = 100;
/** From so many relays on, the cells of the sites are too coarse to space them well. */
const MANY_RELAYS = 16;

/** A few relays are moved before more are added. Of many, that would take all the work. */
const passesFor = ({ relays }: Tried): number => Number(relays.length < 6);

export class RelaySearch {
  proof: Proof;
  private readonly trials: RelayTrials;
  private readonly count: number;
  /** Both are there from the first steps of `reach` on. */
  private choice!: RelayChoice;
  private moves!: RelayMoves;

  constructor(
    readonly space: SearchSpace,
    private readonly asks: { readonly lifeS?: number; readonly count?: number },
    private readonly best: BestPlacing,
    private readonly work: Work,
    earlier?: RelaySearch,
  ) {
    this.trials = new RelayTrials(space, best, work, earlier?.trials.done);
    this.count = asks.count ?? Infinity;
    // More sites lift no ceiling but their own.
    const ceilings = earlier?.proof.ceilings.filter(({ cause }) => cause !== 'sites') ?? [];
    this.proof = { ceilings, atLeast: 0 };
  }

  private choiceOn(mesh: Mesh): RelayChoice {
    const { secondPath = false, isQuick } = this.space.brief.asks;
    return new RelayChoice(mesh, this.space.standing, secondPath, !isQuick);
  }

  private use(choice: RelayChoice): void {
    [this.choice, this.moves] = [choice, new RelayMoves(this.trials, choice)];
  }

  /** The choice among hops that can last `lifeS`, if those still connect all that can be. */
  private async lasting(lifeS: number): Promise<RelayChoice | undefined> {
    const { connectable } = this.trials;
    const choice = this.choiceOn(lastingMesh(this.space, lifeS, connectable));
    const own = await this.trials.run(choice.connectable());
    return connectable.every((isConnectable, d) => own[d] >= isConnectable) ? choice : undefined;
  }

  /** As few relays as `choice` finds while work is left, from `start` on, or as soon as they are no more than `enough`. */
  private async fewest(
    choice: RelayChoice,
    start: readonly number[],
    enough = 0,
  ): Promise<readonly number[]> {
    let relays = start;
    for (
      let fewer;
      relays.length > enough && (fewer = await this.trials.attempt(choice.fewer(relays.length, relays)));
    )
      relays = fewer;
    return relays;
  }

  /** Finds out what any relays could carry. */
  private async begin(): Promise<void> {
    const { space, trials } = this;
    const { lowest, areExact } = space.linkCosts;
    await space.getReady(() => this.work.step('paths', 0, mayStop(space, this.best.found)));
    if (areExact) await trials.run(space.prepare(lowest));
    this.use(this.choiceOn(lastingMesh(space, 0)));
    trials.connectable = await trials.run(this.choice.connectable());
    if (!trials.connectable.includes(0)) return;
    // A device whose own flow is too much for it may still relay others.
    this.use(this.choiceOn(lastingMesh(space, 0, trials.connectable)));
    trials.connectable = await trials.run(this.choice.connectable());
  }

  /** Aims at the life, or where that is proven out of reach, at nearly the most that could be. */
  private async aimAt(lifeS: number): Promise<void> {
    const { space, trials, best } = this;
    await trials.run(space.prepare(space.linkCosts.lowest));
    const ceilings = await trials.run(ceilingsBelow(space, lifeS, trials.connectable));
    let aimS = Math.min(
      lifeS,
      ...ceilings.map(({ cause, mostS }) => (cause === 'shelf' ? 1 : NEARLY) * mostS),
    );
    let choice = await this.lasting(aimS);
    this.proof = { ceilings, atLeast: choice && ceilings.length === 0 ? 0 : Infinity };
    if (!choice) {
      let [low, high] = [Math.min(aimS, best.tried.lifeS || aimS / 1000), aimS];
      while (low < NEARLY * high) {
        const middle = Math.sqrt(low * high);
        const own = await this.lasting(middle);
        [low, high, choice] = own ? [middle, high, own] : [low, middle, choice];
      }
      aimS = low;
    }
    if (choice) this.use(choice);
    // What was judged before is not given up for a lower aim.
    best.enoughS = Math.min(lifeS, Math.max(aimS, best.tried.lifeS));
    if (space.brief.requirements?.lifeS) await this.aimTheOthersAt(lifeS, aimS);
  }

  /** A required life counts for each battery. Those that cannot reach it are aimed at `lowerS`, and all others still at `lifeS`. */
  private async aimTheOthersAt(lifeS: number, lowerS: number): Promise<void> {
    const { space, trials, best } = this;
    const { connectable } = trials;
    const canRelaysLast = space.sites.some((site) => canLast(space, site, lifeS));
    const short = new Set(
      this.proof.ceilings.flatMap(({ devices }) => devices.map((id) => space.nodeOf(id))),
    );
    const lifeAt = (node: number): number =>
      short.has(node) || !(space.standing[node] || canRelaysLast) ? lowerS : lifeS;
    // A sender that has no way over hops that last is given up too, and the hops are then looked at once more.
    for (let round = 0; round < 2 && lowerS < lifeS; round++) {
      const choice = this.choiceOn(lastingMesh(space, lifeS, connectable, lifeAt));
      const own = await trials.run(choice.connectable());
      const cutOff = space.mesh.demands.filter((_, d) => own[d] < connectable[d]);
      if (cutOff.length === 0) {
        this.use(choice);
        break;
      }
      for (const { from } of cutOff) short.add(from);
    }
    best.allowed = { shortLives: short.size, canRelaysLast };
  }

  /** The `count` relays that connect most senders over hops that can last the required life. */
  private async withMostLasting(count: number, lifeS: number): Promise<void> {
    const { space, trials } = this;
    await trials.run(space.prepare(space.linkCosts.lowest));
    const choice = this.choiceOn(lastingMesh(space, lifeS, trials.connectable));
    let relays = this.best.tried.chosen;
    trials.allow(1);
    await trials.attempt(choice.most(count, relays, (better) => (relays = better)));
    await trials.judge(await trials.run(this.choice.completed(relays, count)));
  }

  private async noteBound(relays: number): Promise<void> {
    await this.trials.run(this.choice.solveBelow(relays));
    const { space, trials } = this;
    const forSeats =
      space.rules.mostServed === Infinity
        ? 0
        : sitesForSeats(space.meshUnder(space.linkCosts.lowest), space.standing, trials.connectable);
    this.proof = { ...this.proof, atLeast: Math.max(this.proof.atLeast, this.choice.atLeast, forSeats) };
  }

  /** The fewest relays have the longest hops. Those may be too weak or too slow for the traffic, so ever shorter ones are asked for. */
  private async withShorterHops(): Promise<Tried | undefined> {
    const { space, trials } = this;
    for (const spareDb of SPARES_DB) {
      const near = await trials.attempt(this.choiceOn(space.meshSparing(spareDb)).fewer(Infinity, []));
      const relays = near && (await trials.attempt(this.choice.completed(near)));
      if (!relays || relays.length > this.count) return undefined;
      const tried = await trials.judge(relays);
      if (trials.suffices(tried)) return tried;
    }
    return undefined;
  }

  /** Ever denser spreads from `count` relays on, until one suffices. */
  private async withSpreads(count: number): Promise<Tried | undefined> {
    const { space, trials } = this;
    const most = Math.min(this.count, space.free.length, space.sites.length);
    for (let size = count; trials.hasWorkLeft; size = Math.ceil(DENSER * size)) {
      const spread = await trials.run(spreadSites(space, Math.min(size, most)));
      const tried = await trials.judge(await trials.run(this.choice.completed(spread, this.count)));
      if (trials.suffices(tried)) return tried;
      if (size >= most) break;
    }
    return undefined;
  }

  /** With a relay on every site. If prices prove that even those fall short, no choice will do. */
  private async withAll(): Promise<Tried> {
    const { space, trials } = this;
    const all = await trials.judge(space.sites);
    if (!trials.suffices(all) && this.proof.atLeast < Infinity) {
      const needed = await trials.attempt(neededBeside(space, all, this.asks.lifeS ?? 0, trials.connectable));
      if (needed) this.proof = { ...this.proof, atLeast: Infinity };
    }
    return all;
  }

  /** Where the fewest that connect do not suffice, it finds enough in several ways, and drops what it can of each. */
  private async findEnough(fewest: Tried): Promise<void> {
    const { trials, moves, best } = this;
    const { isQuick } = this.space.brief.asks;
    const ways = [
      async () => moves.grow(await moves.settle(fewest, passesFor(fewest), trials.suffices), Infinity),
      () => this.withSpreads(fewest.relays.length + 1),
      () => this.withShorterHops(),
      () =>
        isQuick || (trials.suffices(best.tried) && this.space.free.length > FEW_FLOWS)
          ? undefined
          : this.withAll(),
    ];
    for (const way of ways) {
      if (trials.suffices(best.tried) && (isQuick || best.tried.relays.length <= fewest.relays.length))
        return;
      trials.allow(1);
      const enough = await way();
      trials.allow(1);
      if (enough && trials.suffices(enough)) await moves.thin(enough, trials.suffices);
    }
    if (trials.suffices(best.tried)) return;
    // Where none suffices, the best is not left with relays that do nothing for it.
    const reached = best.tried;
    trials.allow(1);
    await moves.thin(
      reached,
      (tried) => (servesBetter(tried, reached) || orderOf(tried.lifeS, reached.lifeS)) >= 0,
    );
  }

  /** The longest life for which no more than `count` relays connect over hops that can last it. */
  private async withLongerLives(): Promise<void> {
    const { space, trials, best, count } = this;
    if (!trials.serves(best.tried)) return;
    await trials.run(space.prepare(space.linkCosts.lowest));
    for (
      let [low, high] = [best.tried.lifeS, Infinity];
      low > 0 && low * (1 + LEAST_GAIN) < high && low < LONGEST_S;
    ) {
      const lifeS = high < Infinity ? Math.sqrt(low * high) : CLIMB ** 2 * low;
      trials.allow(0.4);
      const choice = await this.lasting(lifeS);
      const start = choice && (await trials.attempt(choice.fewer(Infinity, [])));
      const relays = start && (await this.fewest(choice, start, count));
      const tried = relays && relays.length <= count ? await trials.judge(relays) : undefined;
      // Where the relays themselves empty first, longer hops are not what is wrong.
      if (tried && tried.lifeS < lifeS / CLIMB && tried.lifeS < best.tried.lifeS) return;
      if (tried) low = Math.max(lifeS, tried.lifeS);
      else high = lifeS;
    }
  }

  private async makeTheBestOf(count: number, fewest: readonly number[]): Promise<void> {
    const { trials, moves, best } = this;
    if (fewest.length > count) {
      let relays = best.tried.chosen;
      trials.allow(1);
      await trials.attempt(this.choice.most(count, relays, (better) => (relays = better)));
      return void (await trials.judge(relays));
    }
    const start = await trials.judge(fewest);
    trials.allow(1);
    if (!trials.serves(start)) await this.withShorterHops();
    trials.allow(3);
    await moves.grow(await moves.settle(best.tried, passesFor(best.tried)), count);
    trials.allow(1);
    await this.withSpreads(count);
    if (!this.space.brief.asks.isQuick) await this.withLongerLives();
    const { lifeS } = this.space.brief.requirements ?? {};
    if (lifeS && best.tried.shortLives > 0) await this.withMostLasting(count, lifeS);
    trials.allow(1);
    await moves.grow(best.tried, count);
  }

  /** Connects, and then looks for the life or makes the best of the count. */
  async reach(): Promise<void> {
    const { trials, best, count } = this;
    const { lifeS = 0 } = this.asks;
    await this.begin();
    let relays: readonly number[] = await trials.run(this.choice.completed([], count));
    if (!best.found) await trials.judge(relays);
    if (lifeS > 0 && count === Infinity) await this.aimAt(lifeS);
    relays = (await trials.run(this.choice.fewer(Infinity, []))) ?? relays;
    if (lifeS > 0 && relays.length <= count) await trials.judge(relays);
    trials.allow(1.5);
    relays = await this.fewest(this.choice, relays);
    await this.noteBound(relays.length);
    if (count < Infinity) await this.makeTheBestOf(count, relays);
    else await this.findEnough(await trials.judge(relays));
  }

  get needsFinerSites(): boolean {
    const { trials, best, proof } = this;
    if (this.space.brief.asks.isQuick) return false;
    // Finer sites may lift the ceiling that these sites set.
    const isShort = proof.atLeast === Infinity && proof.ceilings.every(({ cause }) => cause === 'sites');
    const isHeldBack = this.count === Infinity && (isShort || !trials.suffices(best.tried));
    return isHeldBack || best.tried.relays.length >= MANY_RELAYS;
  }

  /** Rules out the choice of `tried` for `lifeS`, and judges another of fewer than `below` relays, if there is one. */
  private async after(tried: Tried, lifeS: number, below: number): Promise<Tried | undefined> {
    const { space, trials, choice } = this;
    if (lifeS < Infinity) {
      const needed = await trials.attempt(neededBeside(space, tried, lifeS, trials.connectable));
      if (!trials.hasWorkLeft) return undefined;
      choice.require(
        needed ?? space.sites.filter((site) => !tried.chosen.includes(site)),
        needed !== undefined,
      );
    }
    const relays = await trials.attempt(choice.fewer(below, tried.chosen));
    return relays && trials.judge(relays);
  }

  /** Each choice that falls short rules out others, until one suffices or none is left. Then fewer relays are tried. */
  private async withFewer(): Promise<void> {
    const { trials, best } = this;
    let tried: Tried | undefined = best.tried;
    trials.allow(1);
    while (tried && !trials.suffices(best.tried))
      tried = await this.after(tried, Math.min(best.enoughS, CLIMB * best.tried.lifeS), Infinity);
    trials.allow(1);
    for (tried = best.tried; tried && trials.suffices(best.tried);)
      tried = await this.after(
        tried,
        trials.suffices(tried) ? Infinity : best.enoughS,
        best.tried.relays.length,
      );
    await this.noteBound(trials.suffices(best.tried) ? best.tried.relays.length : Infinity);
    trials.allow(2);
    await this.moves.squeeze(best.tried, this.proof.atLeast < Infinity ? this.proof.atLeast : 0);
  }

  /** Moving one relay at a time stalls where two devices are equally weak. So a longer life is asked of as many relays. */
  private async outlast(): Promise<void> {
    const { trials, best } = this;
    const most = this.count < Infinity ? this.count : best.tried.relays.length;
    let tried: Tried | undefined = best.tried;
    trials.allow(1);
    while (tried && most > 0 && trials.serves(best.tried) && best.tried.lifeS < Infinity)
      tried = await this.after(tried, RAISE * best.tried.lifeS, most + 1);
  }

  /** Does with fewer relays, moves them to where they do most, and searches the routes thoroughly. */
  async improve(): Promise<void> {
    const { space, trials, best } = this;
    const { isQuick } = space.brief.asks;
    if (!isQuick) await trials.run(space.prepare(space.linkCosts.lowest));
    if (!isQuick && this.count === Infinity) await this.withFewer();
    trials.allow(isQuick ? 3 : 1);
    await this.moves.settle(best.tried, isQuick ? 8 : 3);
    if (!isQuick) await this.outlast();
    const { draft, chosen, unserved } = best.tried;
    await improveRoutes(
      space,
      draft.relays,
      draft.routes,
      (part) => this.work.step('routes', part, mayStop(space, best.found)),
      (judged) => best.offer({ ...judged, space, chosen, unserved }),
    );
  }
}
