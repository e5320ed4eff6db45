// Choices of relays, each judged by the routes that it allows, and the work that is left for more.
import { openWith } from '../../routing/mesh';
import type { Steps } from '../../routing/pace';
import { Separators } from '../../routing/separators';
import { through, type Work } from '../work';
import type { BestPlacing, Tried } from './best-placing';
import type { Draft } from './draw';
import { type Judged, worksBetter } from './judge';
import { onTrueProfiles, relieved } from './mend-draft';
import { mayStop, tryRoutes } from './search-routes';
import type { SearchSpace } from './search-space';

/** An allowance of work in arcs looked at: for each device and relay, and the least and the most. */
const ALLOWANCE = { perDevice: 1.5e6, least: 2.5e7, most: 1.5e8 };
const QUICK_ALLOWANCE = { perDevice: 1e5, least: 2e6, most: 1e7 };
/** The longest searches take about so many allowances, since a stage may overrun its own. The progress is a part of these. */
const MOST_ALLOWANCES = 60;
/** How often a choice is routed, when true profiles keep undoing what worked on estimates. */
const MOST_TRIES = 3;

export class RelayTrials {
  /** By demand: 1 if some choice could carry it. */
  connectable: Uint8Array = new Uint8Array(0);
  private readonly tried = new Map<string, Tried>();
  private until = 0;
  private secondPaths?: Separators;

  /** `doneBefore` is the work of a search among other sites. */
  constructor(
    readonly space: SearchSpace,
    readonly best: BestPlacing,
    private readonly work: Work,
    private readonly doneBefore = 0,
  ) {}

  get done(): number {
    return this.doneBefore + this.space.pace.done;
  }

  get hasWorkLeft(): boolean {
    return this.done < this.until;
  }

  private allowanceWith(relays: number): number {
    const { brief, standing, sites } = this.space;
    const { perDevice, least, most } = brief.asks.isQuick ? QUICK_ALLOWANCE : ALLOWANCE;
    return Math.max(least, Math.min(most, perDevice * (standing.length - sites.length + relays)));
  }

  /** Each stage of the search gets its own allowances, however much those before it took. */
  allow(allowances: number): void {
    this.until = this.done + allowances * this.allowanceWith(this.best.found?.relays.length ?? 0);
  }

  readonly pause = (): Promise<void> =>
    this.work.step(
      'relays',
      Math.min(1, this.done / (MOST_ALLOWANCES * this.allowanceWith(0))),
      mayStop(this.space, this.best.found),
    );

  run<Result>(steps: Steps<Result>): Promise<Result> {
    return through(steps, this.pause);
  }

  /** The same, but it gives up when no work is left. */
  async attempt<Result>(steps: Steps<Result>): Promise<Result | undefined> {
    const isOver = (): boolean => !this.hasWorkLeft;
    function* limited(): Steps<Result | undefined> {
      try {
        for (; !isOver(); yield) {
          const step = steps.next();
          if (step.done) return step.value;
        }
        return undefined;
      } finally {
        steps.return(undefined as Result);
      }
    }
    return this.run(limited());
  }

  /** Whether it works, and carries every flow that any relays could. */
  serves({ fault, draft, unserved }: Tried): boolean {
    return fault === 0 && unserved === 0 && draft.routes.every((stops, d) => stops || !this.connectable[d]);
  }

  /** Whether it also has the life. */
  readonly suffices = (tried: Tried): boolean => this.serves(tried) && this.best.lastsEnough(tried);

  private async unservedBy(relays: readonly number[]): Promise<number> {
    const { space } = this;
    if (!space.brief.asks.secondPath) return 0;
    this.secondPaths ??= new Separators(space.mesh, true);
    const needs = await this.run(this.secondPaths.unmet(openWith(space.standing, relays)));
    return new Set(needs.map(({ demand }) => demand)).size;
  }

  /** Routes the flows over these relays, from the `known` routes on. What beats the best so far takes its place. */
  async judge(relays: readonly number[], known: Draft['routes'] = []): Promise<Tried> {
    const chosen = [...relays].sort((a, b) => a - b);
    let tried = this.tried.get(String(chosen));
    if (tried) await this.pause();
    else this.tried.set(String(chosen), (tried = await this.route(chosen, known)));
    this.space.pace.done += 1e4;
    return tried;
  }

  private async route(chosen: readonly number[], known: Draft['routes']): Promise<Tried> {
    const { space, best, pause } = this;
    const unserved = await this.unservedBy(chosen);
    const asTried = (judged: Judged): Tried => ({ ...judged, space, chosen, unserved });
    for (let tries = 1; ; tries++) {
      const estimated = asTried(await tryRoutes(space, chosen, known, pause));
      if (!best.wants(estimated)) return estimated;
      const tried = asTried(await onTrueProfiles(space, estimated, pause));
      if (worksBetter(estimated, tried) > 0 && tries < MOST_TRIES) continue;
      best.offer(tried);
      if (!best.tried.isFeasible) best.offer(asTried(await relieved(space, tried, pause)));
      return tried;
    }
  }
}
