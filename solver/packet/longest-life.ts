import { LIFE_SLACK } from '../allocation/lifetime/drains';
import { type Fleet, netIdleW } from '../battery/fleet';
import { anyChoice, cheapest } from './cheapest';
import { AIMED_GAP, type Open } from './criteria';
import { bySetting, type Choice, totalOf } from './menu';
import { solveProgram } from './program';
import { extremes, fits, joinRows, narrow, type Rows, usage } from './rows';

const MOST_PROBES = 40;
/** The sum of the drains only breaks a tie, and need not be exact. */
const TIE_GAP = 1e-6;
/** Energy on mains counts as if it came from a battery this many times the largest. */
const MAINS = 1e6;

/** The batteries that a choice can help, under one menu. A drain is mean watts over joules, less what the sun gives. */
class Lives {
  /** By device: 0 for one that no choice helps. */
  private readonly joules: Float64Array;
  private readonly idleW: Float64Array;
  /** By setting: what it adds to the sum of the drains. */
  readonly cost: Float64Array;

  constructor(
    readonly search: Open,
    private readonly fleet: Fleet,
  ) {
    const { sender, receiver, energyJ, offeredBps } = fleet;
    this.joules = new Float64Array(energyJ.length);
    for (let k = 0; k < sender.length; k++)
      for (const i of [sender[k], receiver[k]])
        if (offeredBps[k] > 0 && energyJ[i] < Infinity) this.joules[i] = energyJ[i];
    this.idleW = netIdleW(fleet);
    const perMains = 1 / (MAINS * this.joules.reduce((a, b) => Math.max(a, b), 1));
    const perJoule = this.joules.map((joules) => (joules > 0 ? 1 / joules : perMains));
    const { senderW, receiverW } = search.menu;
    this.cost = bySetting(
      search.menu,
      (s, k) => senderW[s] * perJoule[sender[k]] + receiverW[s] * perJoule[receiver[k]],
    );
  }

  /** No drain may exceed `level`. */
  private drainRows(level: number): Rows {
    const { senderW, receiverW } = this.search.menu;
    return {
      terms: [
        { rowOf: this.fleet.sender, amount: senderW },
        { rowOf: this.fleet.receiver, amount: receiverW },
      ],
      // The room is what is left of a larger figure, and is eased by that one's rounding.
      room: this.joules.map((joules, i) =>
        joules > 0 ? level * joules - this.idleW[i] + 1e-14 * Math.abs(this.idleW[i]) : Infinity,
      ),
    };
  }

  rowsAt(level: number): Rows {
    return joinRows(this.drainRows(level), this.search.rows);
  }

  /** A battery that never empties is no better for more sun, so the level ends at 0. */
  private highest(usedW: Float64Array): number {
    return this.joules.reduce(
      (level, joules, i) => (joules > 0 ? Math.max(level, (this.idleW[i] + usedW[i]) / joules) : level),
      0,
    );
  }

  levelOf(choice: Choice): number {
    return this.highest(usage(this.drainRows(0), choice));
  }

  /** The choice with the least highest drain, and a bound on that. */
  lowest(): { known: Choice; level: number; bound: number } {
    const { search, cost } = this;
    const { menu } = search;
    const allowed = new Uint8Array(cost.length).fill(1);
    let known = anyChoice({ ...search, deadlineMs: 0 }, cost).choice as Choice;
    let level = this.levelOf(known);
    let bound = this.highest(extremes(menu, this.drainRows(0), allowed).used);
    const isOpen = (): boolean => level - bound > 2 * AIMED_GAP * level;
    // Most often one battery decides, and its links can all spare it. Else narrowing and prices close in from both sides.
    for (let probe = 0; probe < MOST_PROBES && isOpen(); probe++) {
      const aim = probe === 0 ? bound : probe % 2 ? level * (1 - AIMED_GAP) : (bound + level) / 2;
      const answer = anyChoice({ menu, rows: this.rowsAt(aim), deadlineMs: 0 }, cost);
      if (answer.choice && this.levelOf(answer.choice) < level) level = this.levelOf((known = answer.choice));
      else if (answer.bound === Infinity) bound = aim;
      else if (probe % 2) break;
    }
    if (isOpen() && narrow(menu, this.rowsAt(level), allowed)) {
      const span = level - bound;
      const rows = this.rowsAt(bound);
      const stretch = rows.room.map((_, i) => span * (this.joules[i] ?? 0));
      const tolerance = (AIMED_GAP * level) / span;
      const { choice, bound: part } = solveProgram({
        ...search,
        rows,
        allowed,
        cost,
        stretch,
        tolerance,
        known,
      });
      bound += part * span;
      if (choice && fits(search.rows, choice) && this.levelOf(choice) < level)
        level = this.levelOf((known = choice));
    }
    return { known, level, bound };
  }
}

/** Among several searches, one for each mode. It gives up `LIFE_SLACK` of the longest life, to lower the sum of the drains. */
export function longestLife(
  searches: readonly Open[],
  fleet: Fleet,
): { at: number; choice: Choice; gap: number } {
  const all = searches.map((search) => new Lives(search, fleet));
  const lowest = all.map((lives) => lives.lowest());
  const level = Math.min(...lowest.map((found) => found.level));
  const bound = Math.min(...lowest.map((found) => found.bound));
  const most = level * (1 + 0.99 * LIFE_SLACK);
  const [{ at, choice }] = all
    .flatMap((lives, at) => {
      const { known } = lowest[at];
      if (lowest[at].level > most) return [];
      const { search, cost } = lives;
      const tolerance = Math.max(TIE_GAP * totalOf(cost, known), 1e-200);
      const choice = cheapest({ ...search, rows: lives.rowsAt(most), known }, cost, tolerance)
        .choice as Choice;
      return { at, choice, total: totalOf(cost, choice) };
    })
    .sort((a, b) => a.total - b.total);
  return { at, choice, gap: level > 0 ? Math.max(0, 1 - bound / level) : 0 };
}
