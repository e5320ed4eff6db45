// The optimum where the price method's answer breaks a least power, a least SNR or a pool.
import type { Optimiser, Optimum, Worth } from '../criterion';
import type { Feasibility } from '../feasibility';
import {
  type Allocation,
  columns,
  drawnW,
  lowestOffset,
  meetsLimits,
  type Problem,
  type Sale,
} from '../problem';
import { TOLERANCE } from '../tolerances';
import { Answers } from './answers';
import { Auction } from './auction';
import { OperatingPoint } from './point';

const MOST_ROUNDS = 40;
/** Near its highest r/P, the power that a link needs is lost in rounding. A pool's level stays this far below. */
const CLEARANCE = 1e-12;

/** The links' utilities added up, and the size of their terms. */
function totals(problem: Problem, worth: Worth, allocation: Allocation): { utility: number; size: number } {
  const at = new OperatingPoint();
  let [utility, size] = [0, 0];
  for (let k = 0; k < problem.count; k++) {
    at.bps = allocation.goodputBps[k];
    at.txW = allocation.txPowerW[k];
    at.drawnW = drawnW(problem, allocation, k);
    worth.margins(k, at);
    utility += worth.utility(k, at.bps, at.txW, at.drawnW);
    size += Math.max(at.gain, at.cost);
  }
  return { utility, size };
}

/** For a criterion that is a sum over links, if need be inside Dinkelbach's method. `near` is the answer without the limits. */
function maximiseSum(
  problem: Problem,
  criterion: Optimiser,
  { topOffset }: Feasibility,
  near: Allocation,
  last?: Sale,
): Optimum {
  const auction = new Auction(new Answers(problem, topOffset));
  let objective = criterion.objective(problem, near);
  const lot = last
    ? auction.resume(last)
    : auction.bandLot(Math.log(totals(problem, criterion.linkRule(problem, objective, near), near).size));
  for (let round = 1; ; round++) {
    const rule = (auction.answers.worth = criterion.linkRule(problem, objective, near));
    const { utility: estimate, slack } = auction.sell(lot);
    const allocation = auction.allocation();
    // An answer must not depend on where its search starts, and a free band leaves no price to start from.
    if (!rule.mayHavePeaks && !rule.isBlindToPower && !rule.usesObjective && lot.slope > 0)
      problem.sales.set(criterion, { ...auction.searchesOf(lot), allocation });
    const { utility, size } = totals(problem, rule, allocation);
    const reached = criterion.objective(problem, allocation);
    const residual = rule.usesObjective ? Math.abs(1 - objective / reached) : 0;
    if (residual <= TOLERANCE.aimedGap || round === MOST_ROUNDS)
      return { allocation, gap: residual + Math.max(0, estimate + slack - utility) / size };
    objective = reached;
  }
}

/**
 * Raises the r/P of all links together. A link stays behind at the most that it can reach, and so do the links of a pool that runs
 * out of power. The others go on until the least band on which they all reach their levels is the whole band.
 */
function maximiseLevels(
  problem: Problem,
  criterion: Optimiser,
  { topOffset }: Feasibility,
  near: Allocation,
): Optimum {
  const { count, curves, pools, circuitW, maxW, minW, minBps, amplifierEfficiency } = problem;
  // A watt goes farthest at the lowest SNR.
  const [bpsPerW, highest, levels] = columns(3, count);
  for (let k = 0; k < count; k++) {
    curves[k].moveTo(lowestOffset(problem, k));
    bpsPerW[k] = (problem.peakBps[k] * curves[k].efficiency * problem.snrPerW[k]) / curves[k].snr;
    highest[k] = (bpsPerW[k] * maxW[k]) / (maxW[k] / amplifierEfficiency[k] + circuitW[k]);
  }
  const leastW = (k: number, level: number): number => {
    const forLevel =
      level < highest[k] ? (level * circuitW[k]) / (bpsPerW[k] - level / amplifierEfficiency[k]) : maxW[k];
    return Math.max(minW[k], minBps[k] / bpsPerW[k], circuitW[k] > 0 ? forLevel : 0);
  };
  for (const { links, maxW: poolW } of pools) {
    let [low, high] = [-700, Math.log(links.reduce((most, k) => Math.max(most, highest[k]), 0)) + 1];
    for (let halving = 0; halving < 64; halving++) {
      const middle = (low + high) / 2;
      if (links.reduce((watts, k) => watts + leastW(k, Math.exp(middle)), 0) > poolW) high = middle;
      else low = middle;
    }
    for (const k of links) highest[k] = Math.min(highest[k], Math.exp(low - CLEARANCE));
  }

  const auction = new Auction(new Answers(problem, topOffset));
  auction.levels = levels;
  const lot = auction.bandLot(-Math.log(criterion.objective(problem, near)), (joulesPerBit) => {
    for (let k = 0; k < count; k++) levels[k] = Math.min(highest[k], 1 / joulesPerBit);
    return auction.bid(1);
  });
  auction.sell(lot, 0, 0);
  const allocation = auction.allocation();
  const bound = highest.reduce((a, b) => Math.min(a, b), Math.exp(-auction.band.low));
  return { allocation, gap: Math.max(0, bound / criterion.objective(problem, allocation) - 1) };
}

/** The criterion's own method answers first, and stands wherever it keeps to the limits. Where it did not a moment ago, it is not asked. */
export function optimiseWithin(problem: Problem, criterion: Optimiser, feasibility: Feasibility): Optimum {
  const last = problem.earlierSales?.get(criterion);
  if (last) return maximiseSum(problem, criterion, feasibility, last.allocation, last);
  const free = criterion.optimise(problem, feasibility);
  const { allocation: near } = free;
  if (criterion.isTied || meetsLimits(problem, near, TOLERANCE.limit)) return free;
  const rule = criterion.linkRule(problem, criterion.objective(problem, near), near);
  if (rule.maxMinPeak) return maximiseLevels(problem, criterion, feasibility, near);
  if (!rule.mayHavePeaks || problem.pools.length === 0)
    return maximiseSum(problem, criterion, feasibility, near);
  // A link's answer to a price on power may be a local peak, which proves no bound. The optimum without pools does.
  const unpooled = maximiseSum({ ...problem, pools: [] }, criterion, feasibility, near);
  if (meetsLimits(problem, unpooled.allocation, TOLERANCE.limit)) return unpooled;
  const { allocation } = maximiseSum(problem, criterion, feasibility, near);
  const ratio = criterion.objective(problem, unpooled.allocation) / criterion.objective(problem, allocation);
  return { allocation, gap: Math.max(0, ratio * (1 + unpooled.gap) - 1) };
}

/** The least share of each link, with the pools' power put where it saves the most band. All links must be in reach. */
export function leastShares(problem: Problem, { topOffset }: Feasibility): Float64Array {
  const auction = new Auction(new Answers(problem, topOffset));
  auction.answers.offset.set(topOffset);
  auction.bid(1);
  return auction.share;
}
