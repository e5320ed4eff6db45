import type { ListedId, OptimisedId } from '../allocation/criteria';
import { shortOf } from '../allocation/solve';
import { adrSetting } from './adr';
import { CHOOSERS, type Chosen, MOST_ROUNDS, networkEfficiency, type Open } from './criteria';
import { longestLife } from './longest-life';
import { buildMenu, type Choice, COST_TIE, ownBest, totalOf } from './menu';
import { airLimitsOf, deadlineOf, type ModeOption, Options } from './options';
import { everySetting, mostProfitable } from './pickers';
import type { PacketProblem } from './problem';
import { fits } from './rows';
import { Trial } from './trial';

export interface PacketOptimum {
  /** By link: a position in its trial's modes, and a power step. */
  readonly modes: Uint32Array;
  readonly steps: Uint32Array;
  /** Left out under MLT and ADR, where it is the batteries that give it. */
  readonly objective?: number;
  readonly gap: number;
}

/** The choice from the search at position `at`. */
type Best = Pick<Chosen, 'choice' | 'isOwn'> & Pick<PacketOptimum, 'objective' | 'gap'> & { at: number };

/** What the links need, each at its least time on the air. */
export interface Needs {
  /** The mode in which they come closest, where all must use one. */
  readonly mode?: string;
  readonly outOfReach: readonly number[];
  /** By device, and of all together. */
  readonly onAir: Float64Array;
  readonly load: number;
  /** Of a link in reach: a position in its trial's modes, and a power step. */
  settingOf(k: number): [mode: number, step: number];
}

/** Sets the radios of one problem under any criterion. */
export class PacketSolver {
  readonly trials: readonly Trial[];
  /** Under `oneMode`, those that every link has. */
  readonly commonModes?: readonly string[];
  private readonly options: Options;
  readonly isFeasible: boolean;

  /** The problem of `earlier` differs only in its links. Those that have not changed are the same objects. */
  constructor(
    readonly problem: PacketProblem,
    earlier?: PacketSolver,
  ) {
    const { links, fading, oneMode } = problem;
    const { trials: before = [] } = earlier ?? {};
    const known = new Map(before.length === links.length ? [] : before.map((trial) => [trial.link, trial]));
    const trials = (this.trials = links.map((link, k) =>
      before[k]?.link === link ? before[k] : (known.get(link) ?? new Trial(link, fading)),
    ));
    const lists = oneMode ? [...new Set(trials.map(({ modes }) => modes))] : [];
    if (lists.length > 0)
      this.commonModes = lists[0]
        .map(({ id }) => id)
        .filter((id) => lists.every((modes) => modes.some((mode) => mode.id === id)));
    this.options = new Options(problem, trials, this.commonModes, earlier?.options);
    this.isFeasible = this.options.haveChoice();
  }

  /**
   * MGEE gains from slowing a poor link down, which then counts for less, so no mode beats another. The links' own answers
   * are found without a menu, and only where those do not fit is every setting listed.
   */
  private forNetworkEfficiency(search: Open, mode?: string): Open {
    const { trials } = this;
    const choice = Uint32Array.from(trials, (_, k) => k);
    let ratio = networkEfficiency(search.menu, ownBest(search.menu, search.menu.energyW).choice);
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const menu = buildMenu(trials, mostProfitable(ratio, mode));
      const before = ratio;
      if ((ratio = networkEfficiency(menu, choice)) > before * (1 + 1e-14)) continue;
      const { rows } = airLimitsOf(this.problem, menu);
      if (fits(rows, choice)) return { ...search, menu, rows, known: choice };
      break;
    }
    const menu = buildMenu(trials, everySetting(mode));
    const known = search.known.map((was, k) => {
      let s = menu.start[k];
      while (menu.mode[s] !== search.menu.mode[was] || menu.step[s] !== search.menu.step[was]) s++;
      return s;
    });
    return { ...search, menu, rows: airLimitsOf(this.problem, menu).rows, known };
  }

  /** The least power in milliwatts at which link `k` keeps to its targets, in `mode` or else in the best that it may use. */
  neededMw(k: number, mode?: string): number {
    const { modes, neededMw } = this.trials[k];
    const usable = mode === undefined ? this.commonModes : [mode];
    return neededMw.reduce(
      (least, mw, m) => (usable?.length && !usable.includes(modes[m].id) ? least : Math.min(least, mw)),
      Infinity,
    );
  }

  needs(): Needs {
    const { fleet, dutyCycles, capacity } = this.problem;
    const { whole } = this.options;
    const options = whole.length > 0 ? whole : [this.options.of(undefined, 0)];
    const lacking = ({ mode, outOfReach }: Needs): number =>
      outOfReach.reduce((total, k) => total + Math.log(Math.min(1e30, this.neededMw(k, mode))), 0);
    const excess = ({ onAir, load }: Needs): number =>
      onAir.reduce((most, air, i) => Math.max(most, air / dutyCycles[i]), load / capacity);
    return options
      .map(({ mode, menu, air }): Needs => {
        const { choice } = ownBest(menu, air);
        const onAir = new Float64Array(fleet.energyJ.length);
        const outOfReach: number[] = [];
        let load = 0;
        choice.forEach((s, k) => {
          if (menu.start[k] === menu.start[k + 1]) return void outOfReach.push(k);
          onAir[fleet.sender[k]] += menu.senderAir[s];
          onAir[fleet.receiver[k]] += menu.receiverAir[s];
          load += air[s];
        });
        return {
          mode,
          outOfReach,
          onAir,
          load,
          settingOf: (k) => [menu.mode[choice[k]], menu.step[choice[k]]],
        };
      })
      .sort(
        (a, b) =>
          a.outOfReach.length - b.outOfReach.length || lacking(a) - lacking(b) || excess(a) - excess(b),
      )[0];
  }

  /** The problem must be feasible, and have a link. */
  solve(criterion: ListedId): PacketOptimum {
    if (criterion === 'adr') {
      const settings = this.trials.map((trial) => adrSetting(trial, this.problem.fading));
      const [modes, steps] = [0, 1].map((i) => Uint32Array.from(settings, (setting) => setting[i]));
      return { modes, steps, gap: NaN };
    }
    const short = this.options.short(criterion);
    const quick = short?.known && this.solveAmong([short], criterion);
    if (quick?.own) return quick.solution;
    const { solution, own } = this.solveAmong(this.options.whole, criterion);
    this.options.keepOwn(criterion, own);
    return solution;
  }

  /** `own` is the choice, if it gives each link its own best. */
  private solveAmong(
    options: readonly ModeOption[],
    criterion: OptimisedId,
  ): { solution: PacketOptimum; own?: Choice } {
    const deadlineMs = deadlineOf(this.problem);
    const searches = options.flatMap(({ mode, menu, rows, known }) => {
      if (!known) return [];
      const search = { menu, rows, known, deadlineMs };
      return criterion === 'mgee' ? this.forNetworkEfficiency(search, mode) : search;
    });
    const { at, choice, isOwn, ...evidence }: Best =
      criterion === 'mlt' ? longestLife(searches, this.problem.fleet) : this.best(criterion, searches);
    const { mode, step } = searches[at].menu;
    const solution = { ...evidence, modes: choice.map((s) => mode[s]), steps: choice.map((s) => step[s]) };
    return { solution, own: isOwn ? choice : undefined };
  }

  private best(criterion: keyof typeof CHOOSERS, searches: readonly Open[]): Best {
    const all = searches.map((search, at) => {
      const chosen = CHOOSERS[criterion](search, this.problem);
      return { ...chosen, at, energyW: totalOf(search.menu.energyW, chosen.choice) };
    });
    const [{ at, choice, objective, isOwn }] = all
      .filter((one) => all.every((other) => shortOf(criterion, one.objective, other.objective) <= COST_TIE))
      .sort((a, b) => a.energyW - b.energyW);
    return {
      at,
      choice,
      objective,
      isOwn,
      gap: Math.max(...all.map(({ bound }) => shortOf(criterion, objective, bound))),
    };
  }
}
