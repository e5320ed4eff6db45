import type { ErrorFit } from '../harq/curve';
import type { RoundPoints } from '../harq/schemes';
import { leastSquares, wilsonInterval } from './statistics';
import { InputError } from '../text/input-error';

export interface ErrorPoint {
  readonly snrDb: number;
  /** From 1. */
  readonly round: number;
  readonly errorRate: number;
  /** Where the rate was counted. */
  readonly failures?: number;
  readonly packets?: number;
}

export interface Fitted extends ErrorFit {
  readonly validSnrDb: readonly [low: number, high: number];
  readonly points: readonly RoundPoints[];
}

/** Points that no scheme can be made from. The message is for the user. */
export class FitError extends InputError {}

const LEAST_ERRORS = 10;
/** Above this the curve levels off towards 1, and says little of its slope. It is still bounded there. */
const HIGHEST_FITTED = 0.6;
/** Of rates that come without counts, a rise by less than this is taken for noise. */
const RISE = 1.5;
/** The solver needs a `d` of 1. Zero forcing tends to just that, so a slope this near it is taken as 1. */
const LEAST_SLOPE = 0.8;
/** What a project file holds. */
const STEEPEST = 100;
const WIDEST_LN_G = Math.log(1e60);

function bounds({ errorRate, failures, packets }: ErrorPoint): number[] {
  return failures !== undefined && packets
    ? wilsonInterval(failures, packets)
    : [errorRate / Math.sqrt(RISE), errorRate * Math.sqrt(RISE)];
}

/** A round's rate is that of all rounds so far failing, so it cannot lie above the one before. */
function checkBelow(points: readonly ErrorPoint[], before: readonly ErrorPoint[]): void {
  const ceilings = new Map(before.map((point) => [point.snrDb, bounds(point)[1]]));
  const above = points.find((point) => bounds(point)[0] > (ceilings.get(point.snrDb) ?? Infinity));
  if (above)
    throw new FitError(
      `At ${above.snrDb} dB, round ${above.round} fails more often than round ${above.round - 1}. Give the rate at which all rounds so far fail.`,
    );
}

function checkFalling(points: readonly ErrorPoint[]): void {
  let lowest = points[0];
  for (const point of points) {
    if (point.snrDb > lowest.snrDb && bounds(point)[0] > bounds(lowest)[1]) {
      const at = ({ errorRate, snrDb }: ErrorPoint): string =>
        `${Number(errorRate.toPrecision(3))} at ${snrDb} dB`;
      throw new FitError(
        `The error rate of round ${point.round} rises, from ${at(lowest)} to ${at(point)}. It must fall as the SNR grows.`,
      );
    }
    if (bounds(point)[1] < bounds(lowest)[1]) lowest = point;
  }
}

/** Least squares of ln rate on ln SNR, then raised until it passes over every point. */
function fitRound(round: number, counted: readonly ErrorPoint[]): { g: number; d: number } {
  const logs = (points: readonly ErrorPoint[]): number[][] =>
    points.map(({ snrDb, errorRate }) => [(snrDb * Math.LN10) / 10, Math.log(errorRate)]);
  const fitted = logs(counted.filter(({ errorRate }) => errorRate <= HIGHEST_FITTED));
  if (new Set(fitted.map(([x]) => x)).size < 2) {
    throw new FitError(
      `Round ${round} has too few errors to fit: it needs two SNRs with an error rate above 0 and at most ${HIGHEST_FITTED}, each from at least ${LEAST_ERRORS} errors.`,
    );
  }
  const slope = Number((-leastSquares(fitted).slope).toFixed(3));
  if (slope < LEAST_SLOPE)
    throw new FitError(
      `The error rate of round ${round} falls too slowly: d is ${slope}, and the solver needs at least 1, which is a factor of 10 per 10 dB.`,
    );
  const d = Math.max(1, slope);
  const lnG = logs(counted).reduce((most, [x, y]) => Math.max(most, y + d * x), -Infinity);
  if (d > STEEPEST || Math.abs(lnG) > WIDEST_LN_G)
    throw new FitError(
      `The error rate of round ${round} falls too steeply for a fading channel: d is ${d}. Measure it against the mean SNR, with fading.`,
    );
  // Rounded upwards, so that it still bounds them.
  return { g: Number((Math.exp(lnG) * (1 + 1e-4)).toPrecision(5)), d };
}

/** Only points within `range` count. The valid range is the part of it that they cover. */
export function fitErrors(
  all: readonly ErrorPoint[],
  range: readonly [number, number] = [-Infinity, Infinity],
): Fitted {
  const counted = all
    .filter(
      ({ snrDb, errorRate, failures = LEAST_ERRORS }) =>
        snrDb >= range[0] && snrDb <= range[1] && errorRate > 0 && failures >= LEAST_ERRORS,
    )
    .sort((a, b) => a.snrDb - b.snrDb);
  const rounds = Array.from({ length: all.reduce((most, { round }) => Math.max(most, round), 1) }, (_, m) =>
    counted.filter(({ round }) => round === m + 1),
  );
  const fits = rounds.map((points, m) => {
    checkFalling(points);
    checkBelow(points, rounds[m - 1] ?? []);
    return fitRound(m + 1, points);
  });
  // Of the points where nearly everything fails, only the last is worth keeping.
  const kept = rounds.map((points) => points.filter((_, i) => !(points[i + 1]?.errorRate > 0.95)));
  return {
    g: fits.map(({ g }) => g),
    d: fits.map(({ d }) => d),
    validSnrDb: [Math.min(...kept.map(([first]) => first.snrDb)), rounds[0][rounds[0].length - 1].snrDb],
    points: kept.map((points) => ({
      snrDb: points.map(({ snrDb }) => snrDb),
      errorRate: points.map(({ errorRate }) => Number(errorRate.toPrecision(4))),
    })),
  };
}
