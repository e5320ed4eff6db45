import type { HarqCurve } from '../harq/curve';
import { TOLERANCE } from './tolerances';

/** A link's equation, evaluated at one SNR. Slopes are per unit of ln SNR unless they say otherwise. */
export class Quote {
  /** Rises with the SNR; its root is the link's answer. Close to linear, being the logarithm of a ratio. */
  residual = NaN;
  slope = NaN;
  /** Slope of the residual in the price variable. */
  priceSlope = NaN;
  share = NaN;
  /** Slope of ln share. */
  shareSlope = NaN;
  /** The Newton step that remained when `seekSnr` stopped. */
  step = NaN;
  /** Whether the root lies beyond an end of the link's range, so that the link rests at that end. */
  pinned = false;

  /** What `seekSnr` is asked: where to start, the highest offset allowed, and how near to come. Fields are not boxed, as arguments would be. */
  start = NaN;
  limit = NaN;
  tolerance: number = TOLERANCE.finestSnr;
}

export interface SnrEquation {
  /** Whether the residual falls to -∞ at the knee, as the logarithm of the offset does. */
  readonly singularAtKnee: boolean;
  /** Evaluates link `k` at the point where `curve` stands. */
  quote(k: number, curve: HarqCurve, into: Quote): void;
}

/** ln(ratio), by a Padé form near 1: it has the same root and slope there, and costs far less. */
export function lnRatio(ratio: number): number {
  return ratio > 0.9 && ratio < 1.1 ? (2 * (ratio - 1)) / (ratio + 1) : Math.log(ratio);
}

const MAX_STEPS = 200;
/** A flat residual would otherwise throw the offset into the subnormal numbers, where slopes overflow. */
const LONGEST_LOG_STEP = 3;

/**
 * Bracketed Newton search for the root of link `k`'s equation, at offsets from 0 to `quote.limit`.
 * Leaves `curve` and `quote` at the last point tried.
 */
export function seekSnr(equation: SnrEquation, k: number, curve: HarqCurve, quote: Quote): void {
  const { start, limit } = quote;
  curve.moveTo(start > 0 ? (start < limit ? start : limit) : 0);
  equation.quote(k, curve, quote);
  if (!hasSettled(quote, curve)) keepSeeking(equation, k, curve, quote);
}

function hasSettled(quote: Quote, { offset }: HarqCurve): boolean {
  const { residual, limit, tolerance } = quote;
  quote.pinned = residual > 0 ? offset === 0 : offset === limit;
  if (quote.pinned || Math.abs(residual) <= TOLERANCE.noise) {
    quote.step = 0;
    return true;
  }
  const step = -residual / quote.slope;
  quote.step = step;
  // A short step alone proves nothing just above the knee, where the slope has no bound.
  return (
    Math.abs(step) <= tolerance &&
    Math.abs(step * quote.shareSlope) <= tolerance &&
    Math.abs(residual) <= 8 * tolerance
  );
}

function keepSeeking(equation: SnrEquation, k: number, curve: HarqCurve, quote: Quote): void {
  const { limit } = quote;
  const singular = equation.singularAtKnee;
  // An end of the range is tried before it bounds the bracket, since the link may rest there.
  let low = singular ? 0 : -Infinity;
  let high = Infinity;
  let lastMove = Infinity;
  let moveBefore = Infinity;
  for (let steps = 0; steps < MAX_STEPS; steps++) {
    const { offset } = curve;
    const { step } = quote;
    const rising = !(quote.residual > 0);
    if (rising) low = offset;
    else high = offset;

    // Where the logarithm of the offset rules the residual, step in that logarithm.
    const logarithmic = singular && quote.slope * offset < 2 && Math.abs(step) > 0.05 * offset;
    let next = logarithmic ? offset * Math.exp(Math.max(step / offset, -LONGEST_LOG_STEP)) : offset + step;
    if (rising && high === Infinity) {
      if (!(next >= offset)) next = offset === 0 && singular ? 0.1 : limit;
      next = Math.min(next, limit);
    } else if (!rising && low === -Infinity) {
      if (!(next <= offset && next > 0)) next = 0;
    } else if (!(next >= low && next <= high && next > 0) || Math.abs(next - offset) > moveBefore / 2) {
      next = (low + high) / 2;
    }
    moveBefore = lastMove;
    lastMove = Math.abs(next - offset);
    if (lastMove <= Number.EPSILON * offset) {
      quote.step = 0;
      return;
    }
    curve.moveTo(next);
    equation.quote(k, curve, quote);
    if (hasSettled(quote, curve)) return;
  }
}
