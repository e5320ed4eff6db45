// Links that differ only in their gain answer a price along one curve in ln A. A few stand-ins on that curve find the price for
// all of them, and interpolation gives each its SNR. That is only a start: the links' own answers are what is checked and kept.
import { clearBand } from './clear-band';
import type { Optimum } from './criterion';
import { checkFeasibility } from './feasibility';
import { Market, type PriceRule } from './market';
import { createProblem, type Problem } from './problem';

/** Each unit of ln A has this many, at Chebyshev's nodes. Where the curve has no kink, they leave no step to take. */
const NODES = 12;
/** With fewer links for each stand-in, or more kinds of link, nothing is gained. */
const [LEAST_LINKS, MOST_KINDS] = [4, 32];
/** A link near a kink finds its own way at once, so that it does not hold up the others. */
const FIRST_TOLERANCE = 1e-6;

/** From this need on, the price is lost in rounding, and stand-ins would find another than the links'. */
const FULL = 1 - 1e-9;

/** T_m at node j is at `NODES × m + j`. */
const BASIS = Float64Array.from({ length: NODES * NODES }, (_, i) =>
  Math.cos((Math.PI * Math.floor(i / NODES) * ((i % NODES) + 0.5)) / NODES),
);
const scaleOf = (m: number): number => (m === 0 ? 1 : 2) / NODES;

/** The links that are like link `like`, and whose ln A lies from `low` to `low + width`. */
interface Piece {
  readonly like: number;
  readonly low: number;
  readonly width: number;
}

/** By link: its piece, and where it lies in it, from -1 to 1. */
interface Layout {
  readonly pieces: Piece[];
  readonly pieceOf: Uint32Array;
  readonly place: Float64Array;
}

function layOut(problem: Problem): Layout | undefined {
  const { count, curves, peakBps, minBps, maxW, amplifierEfficiency, circuitW, weight, snrPerW } = problem;
  if (count < LEAST_LINKS * NODES) return undefined;
  const isLike = (j: number, k: number): boolean =>
    curves[j] === curves[k] &&
    peakBps[j] === peakBps[k] &&
    minBps[j] === minBps[k] &&
    maxW[j] === maxW[k] &&
    amplifierEfficiency[j] === amplifierEfficiency[k] &&
    circuitW[j] === circuitW[k] &&
    weight[j] === weight[k];
  const [pieceOf, place] = [new Uint32Array(count), new Float64Array(count)];
  const kinds: { like: number; low: number; high: number }[] = [];
  for (let k = 0; k < count; k++) {
    let at = 0;
    while (at < kinds.length && !isLike(kinds[at].like, k)) at++;
    if (at === MOST_KINDS) return undefined;
    const lnGain = (place[k] = Math.log(snrPerW[k]));
    const kind = (kinds[at] ??= { like: k, low: lnGain, high: lnGain });
    if (lnGain < kind.low) kind.low = lnGain;
    if (lnGain > kind.high) kind.high = lnGain;
    pieceOf[k] = at;
  }
  const pieces: Piece[] = [];
  const spans = kinds.map(({ like, low, high }) => {
    const [first, parts] = [pieces.length, Math.max(1, Math.ceil(high - low))];
    const width = (high - low) / parts;
    for (let i = 0; i < parts; i++) pieces.push({ like, low: low + i * width, width });
    return { first, last: parts - 1, low, perWidth: width > 0 ? 1 / width : 0 };
  });
  if (count < LEAST_LINKS * NODES * pieces.length) return undefined;
  for (let k = 0; k < count; k++) {
    const { first, last, low, perWidth } = spans[pieceOf[k]];
    const along = (place[k] - low) * perWidth;
    const part = Math.min(last, along | 0);
    pieceOf[k] = first + part;
    place[k] = 2 * (along - part) - 1;
  }
  return { pieces, pieceOf, place };
}

/** By stand-in: the weight with which their sum of any polynomial is that of the links. */
function countsOf({ pieces, pieceOf, place }: Layout): Float64Array {
  const moments = new Float64Array(NODES * pieces.length);
  for (let k = 0; k < place.length; k++) {
    const [at, x] = [NODES * pieceOf[k], place[k]];
    for (let m = 0, term = 1, before = x; m < NODES; m++) {
      moments[at + m] += term;
      const next = 2 * x * term - before;
      before = term;
      term = next;
    }
  }
  const counts = new Float64Array(moments.length);
  for (let at = 0; at < counts.length; at += NODES)
    for (let m = 0; m < NODES; m++)
      for (let j = 0; j < NODES; j++) counts[at + j] += scaleOf(m) * moments[at + m] * BASIS[NODES * m + j];
  return counts;
}

/** From the stand-ins' `values` to the links', by Clenshaw's recurrence. */
function interpolate({ pieceOf, place }: Layout, values: Float64Array, into: Float64Array): void {
  const terms = new Float64Array(values.length);
  for (let at = 0; at < terms.length; at += NODES)
    for (let m = 0; m < NODES; m++)
      for (let j = 0; j < NODES; j++) terms[at + m] += scaleOf(m) * values[at + j] * BASIS[NODES * m + j];
  for (let k = 0; k < place.length; k++) {
    const [at, x] = [NODES * pieceOf[k], place[k]];
    let total = 0;
    let before = 0;
    for (let m = NODES - 1; m > 0; m--) {
      const next = terms[at + m] - before + 2 * x * total;
      before = total;
      total = next;
    }
    into[k] = terms[at] - before + x * total;
  }
}

/** Clears the band of `market`, from stand-ins where they pay. `ruleFor` makes its rule for other links. */
export function clearFromStandIns(
  market: Market,
  firstPrice: number,
  ruleFor: (problem: Problem) => PriceRule,
): Optimum {
  const { problem, feasibility, allocation } = market;
  const layout = feasibility.shareNeeded < FULL ? layOut(problem) : undefined;
  if (!layout) return { allocation, gap: clearBand(market, firstPrice) };
  const pieceAt = (i: number): Piece => layout.pieces[Math.floor(i / NODES)];
  const few = createProblem(NODES * layout.pieces.length, (i) => {
    const { like, low, width } = pieceAt(i);
    return {
      curve: problem.curves[like],
      snrPerW: Math.exp(low + (width * (1 + BASIS[NODES + (i % NODES)])) / 2),
      peakBps: problem.peakBps[like],
      minBps: problem.minBps[like],
      maxW: problem.maxW[like],
      amplifierEfficiency: problem.amplifierEfficiency[like],
      circuitW: problem.circuitW[like],
      weight: problem.weight[like],
    };
  });
  const { topOffset } = checkFeasibility(few);
  const standIns = new Market(few, { ...feasibility, topOffset }, ruleFor(few), countsOf(layout));
  for (let i = 0; i < few.count; i++) standIns.offset[i] = market.offset[pieceAt(i).like];
  clearBand(standIns, firstPrice);
  if (!Number.isFinite(standIns.price + standIns.demand))
    return { allocation, gap: clearBand(market, firstPrice) };
  interpolate(layout, standIns.offset, market.offset);
  return { allocation, gap: clearBand(market, standIns.price, undefined, FIRST_TOLERANCE) };
}
