// The paper's criteria, over a finite menu of settings.
import type { OptimisedId } from '../allocation/criteria';
import { anyChoice, cheapest, type Search } from './cheapest';
import { bySetting, type Choice, type Menu, ownBest, totalOf } from './menu';
import type { PacketProblem } from './problem';
import { fits, joinRows, sumRow } from './rows';

/** A search that is known to have an answer. */
export interface Open extends Search {
  readonly known: Choice;
}

export interface Chosen {
  readonly choice: Choice;
  readonly objective: number;
  /** No choice has a better objective. */
  readonly bound: number;
  /** Each link has the setting that it would choose by itself. */
  readonly isOwn?: boolean;
}

/** The relative gap that is aimed at. */
export const AIMED_GAP = 2e-9;
/** What energy is worth where it only breaks a tie. */
const TIE_GAP = 1e-6;

function leastEnergy(search: Open): Choice {
  const { energyW } = search.menu;
  return cheapest(search, energyW, TIE_GAP * totalOf(energyW, search.known)).choice as Choice;
}

/** The least sum of `cost`, and of the choices that tie for it the one of least energy. `size` is what its gap is relative to. */
function leastSum(search: Open, cost: Float64Array, size: number): Chosen {
  const tolerance = AIMED_GAP * size;
  const { choice: first = search.known, bound, rivals, isOwn } = cheapest(search, cost, tolerance);
  let choice = first;
  if (rivals) {
    const { menu } = search;
    const best = ownBest(menu, cost, rivals).choice;
    const excess = bySetting(menu, (s, k) => cost[s] - cost[best[k]]);
    const rows = joinRows(search.rows, sumRow(menu, excess, totalOf(excess, first) + tolerance));
    choice = leastEnergy({ ...search, rows, allowed: rivals, known: first });
  }
  return { choice, objective: totalOf(cost, choice), bound, isOwn };
}

function mostSum(search: Open, gain: Float64Array): Chosen {
  const least = leastSum(
    search,
    gain.map((value) => -value),
    totalOf(gain, search.known),
  );
  return { ...least, objective: -least.objective, bound: -least.bound };
}

/** Bisects the least efficiency that every link must have. */
function mostLeastEfficiency(search: Open): Chosen {
  const { menu } = search;
  const { bitsPerJoule } = menu;
  const leastOf = (choice: Choice): number =>
    choice.reduce((least, s) => Math.min(least, bitsPerJoule[s]), Infinity);
  const own = ownBest(
    menu,
    bitsPerJoule.map((value) => -value),
  ).choice;
  let [known, bound] = [search.known, leastOf(own)];
  if (fits(search.rows, own)) return { choice: own, objective: bound, bound, isOwn: true };
  const from = (least: number): Uint8Array =>
    Uint8Array.from(bitsPerJoule, (value) => Number(value >= least));
  const levels = bitsPerJoule.filter((value) => value > leastOf(search.known) && value <= bound).sort();
  const air = bySetting(menu, (s) => menu.senderAir[s] + menu.receiverAir[s]);
  for (let low = -1, high = levels.length, at = high - 1; at > low; at = (low + high) >> 1) {
    const answer = anyChoice({ ...search, allowed: from(levels[at]), known: undefined }, air);
    if (answer.choice) [known, low] = [answer.choice, at];
    else high = at;
    if (answer.bound === Infinity) bound = at > 0 ? levels[at - 1] : leastOf(known);
  }
  const choice = leastEnergy({ ...search, allowed: from(leastOf(known)), known });
  return { choice, objective: leastOf(choice), bound };
}

export const MOST_ROUNDS = 50;

export function networkEfficiency({ goodputBps, bitsPerJoule }: Menu, choice: Choice): number {
  return (
    totalOf(goodputBps, choice) / choice.reduce((watts, s) => watts + goodputBps[s] / bitsPerJoule[s], 0)
  );
}

/** Dinkelbach's method: the ratio is the best once no choice makes a profit at it. */
function mostNetworkEfficiency(search: Open): Chosen {
  const { menu } = search;
  const { goodputBps, bitsPerJoule } = menu;
  const drawnW = goodputBps.map((bps, s) => bps / bitsPerJoule[s]);
  const leastW = ownBest(menu, drawnW).bound;
  const ratioOf = (choice: Choice): number => networkEfficiency(menu, choice);
  let { known } = search;
  for (let round = 1; ; round++) {
    const ratio = ratioOf(known);
    const cost = drawnW.map((watts, s) => ratio * watts - goodputBps[s]);
    const { choice, bound } = leastSum({ ...search, known }, cost, (ratio * leastW) / 2);
    if (ratioOf(choice) <= ratio * (1 + 1e-14) || round === MOST_ROUNDS)
      return { choice, objective: ratioOf(choice), bound: ratio + Math.max(0, -bound) / leastW };
    known = choice;
  }
}

const weighted = (
  menu: Menu,
  { links }: PacketProblem,
  value: (bitsPerJoule: number) => number,
): Float64Array => bySetting(menu, (s, k) => links[k].weight * value(menu.bitsPerJoule[s]));

export const CHOOSERS: Record<
  Exclude<OptimisedId, 'mlt'>,
  (search: Open, problem: PacketProblem) => Chosen
> = {
  mpee(search, problem) {
    const weight = problem.links.reduce((total, link) => total + link.weight, 0);
    const least = leastSum(
      search,
      weighted(search.menu, problem, (value) => -Math.log(value)),
      weight,
    );
    return {
      ...least,
      objective: Math.exp(-least.objective / weight),
      bound: Math.exp(-least.bound / weight),
    };
  },
  mgo: (search) => mostSum(search, search.menu.goodputBps),
  mpo: (search) => leastSum(search, search.menu.txW, ownBest(search.menu, search.menu.txW).bound),
  msee: (search, problem) =>
    mostSum(
      search,
      weighted(search.menu, problem, (value) => value),
    ),
  mmee: mostLeastEfficiency,
  mgee: mostNetworkEfficiency,
};
