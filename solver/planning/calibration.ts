import type { Project } from '../project/schema';
import { wrapLongitude } from '../propagation/geodesy';
import { freeSpaceDb } from '../propagation/models/free-space';
import { leastSquares, mean } from '../link-simulation/statistics';
import { InputError } from '../text/input-error';
import { ratioToDb } from '../text/units';
import { linkMeasurements, type Measurement, pointOf } from './measurements';

export interface Calibration {
  readonly exponent: number;
  /** Its standard error, if the measurements were independent. */
  readonly exponentError: number;
  readonly offsetDb: number;
  /** The standard deviation of the measurements about the line. */
  readonly spreadDb: number;
  /** The RMS error in each part of the area, of a fit to the other parts. Left out if there are too few of those. */
  readonly unseenDb?: number;
  readonly parts: number;
  /** The RMS error of the model as it stands, and how much more loss was measured on average. */
  readonly beforeDb: number;
  readonly beforeBiasDb: number;
  readonly count: number;
  /** Distance in metres, and loss in dB. */
  readonly points: readonly { readonly x: number; readonly y: number }[];
  /** The line at the shortest and the longest of those. */
  readonly ends: Calibration['points'];
}

const LEAST_POINTS = 3;
const LEAST_RATIO = 1.2;
/** The area is cut into this many parts each way. */
const PARTS = 4;
type Points = Calibration['points'];

const spanOf = (values: readonly number[]): number[] =>
  [Math.min, Math.max].map((pick) => values.reduce((most, value) => pick(most, value)));

/** Least squares through the points that `counts`. It copies none, since a long survey is fitted many times over. */
export function lineThrough(
  points: Points,
  counts: (at: number) => boolean = () => true,
): ((metres: number) => number) | undefined {
  let [near, far] = [Infinity, 0];
  function* counted(): Generator<number[]> {
    for (let at = 0; at < points.length; at++) {
      if (!counts(at)) continue;
      const { x, y } = points[at];
      near = Math.min(near, x);
      far = Math.max(far, x);
      yield [ratioToDb(x), y];
    }
  }
  const { slope, meanX, meanY } = leastSquares(counted());
  if (far < LEAST_RATIO * near) return undefined;
  return (metres) => meanY + slope * (ratioToDb(metres) - meanX);
}

const rms = (errors: readonly number[]): number => Math.sqrt(mean(errors.map((db) => db * db)));

/** Neighbouring measurements share their obstacles, so a fair test leaves out whole parts of the area. */
function unseen(
  points: Points,
  measurements: readonly Measurement[],
): Pick<Calibration, 'unseenDb' | 'parts'> {
  const { lon: origin } = measurements[0].path.from;
  const [columns, rows] = [
    measurements.map(
      ({ path: { from, to } }) => wrapLongitude(from.lon - origin) + wrapLongitude(to.lon - origin),
    ),
    measurements.map(({ path: { from, to } }) => from.lat + to.lat),
  ].map((values) => {
    const [low, high] = spanOf(values);
    return values.map((value) =>
      Math.min(PARTS - 1, Math.floor((PARTS * (value - low)) / (high - low)) || 0),
    );
  });
  const partOf = rows.map((row, i) => PARTS * row + columns[i]);
  const parts = [...new Set(partOf)];
  if (parts.length < LEAST_POINTS) return { parts: parts.length };
  const errors = parts.flatMap((part) => {
    const lossAt = lineThrough(points, (at) => partOf[at] !== part);
    return points.filter((_, i) => partOf[i] === part).map(({ x, y }) => (lossAt ? y - lossAt(x) : NaN));
  });
  return { parts: parts.length, unseenDb: errors.includes(NaN) ? undefined : rms(errors) };
}

/** Least squares, after taking off what the planner would add to the model: diffraction, and the loss of obstacles. */
export function calibrate(
  project: Project,
  measurements: readonly Measurement[] = linkMeasurements(project),
  nouns = 'links',
): Calibration {
  if (measurements.length < LEAST_POINTS)
    throw new InputError(
      `A fit needs ${LEAST_POINTS} ${nouns} with a measured loss, and there are ${measurements.length}.`,
    );
  const points = measurements.map(pointOf);
  const errorsDb = measurements.map(({ path, lossDb }) => lossDb - path.modelDb);
  const lossAt = lineThrough(points);
  if (!lossAt)
    throw new InputError('The measured paths all have about the same length, so no exponent can be fitted.');
  const spreadDb =
    rms(points.map(({ x, y }) => y - lossAt(x))) * Math.sqrt(points.length / (points.length - 2));
  const middleDb = mean(points.map(({ x }) => ratioToDb(x)));
  return {
    exponent: (lossAt(10) - lossAt(1)) / 10,
    exponentError: spreadDb / rms(points.map(({ x }) => ratioToDb(x) - middleDb)) / Math.sqrt(points.length),
    offsetDb: lossAt(1) - freeSpaceDb(project.band.carrierHz, 1),
    spreadDb,
    ...unseen(points, measurements),
    beforeDb: rms(errorsDb),
    beforeBiasDb: mean(errorsDb),
    count: points.length,
    points,
    ends: spanOf(points.map(({ x }) => x)).map((x) => ({ x, y: lossAt(x) })),
  };
}
