import geographiclib from 'geographiclib-geodesic';

const { Geodesic } = geographiclib;

export interface LatLon {
  readonly lat: number;
  readonly lon: number;
}

const RADIANS = Math.PI / 180;
const { a: EQUATOR_M, f: FLATTENING } = Geodesic.WGS84;
const E2 = FLATTENING * (2 - FLATTENING);
/** Up to this length, `shortDistanceM` is as exact as the general method, which is to 15 nanometres, and far quicker. */
const SHORT_M = 20_000;

/** The straight chord between two places, bent to the ellipsoid's curvature in its middle and its direction. */
function shortDistanceM(from: LatLon, to: LatLon): number {
  const sinFrom = Math.sin(RADIANS * from.lat);
  const sinTo = Math.sin(RADIANS * to.lat);
  const normalFromM = EQUATOR_M / Math.sqrt(1 - E2 * sinFrom * sinFrom);
  const normalToM = EQUATOR_M / Math.sqrt(1 - E2 * sinTo * sinTo);
  const parallelFromM = normalFromM * Math.cos(RADIANS * from.lat);
  const parallelToM = normalToM * Math.cos(RADIANS * to.lat);
  const outM = parallelToM - parallelFromM;
  const upM = (1 - E2) * (normalToM * sinTo - normalFromM * sinFrom);
  const turn = Math.sin((RADIANS * wrapLongitude(to.lon - from.lon)) / 2);
  const square = outM * outM + upM * upM + 4 * (parallelFromM * parallelToM) * turn * turn;
  // Euler's curvature of a normal section, from the part of the chord that lies along the Earth's axis.
  const curvature = (2 * (1 + ((E2 / (1 - E2)) * upM * upM) / (square || 1))) / (normalFromM + normalToM);
  const bend = curvature * curvature * square;
  return Math.sqrt(square) * (1 + bend / 24 + (3 * bend * bend) / 640);
}

/** The WGS84 geodesic. */
export function groundDistanceM(from: LatLon, to: LatLon): number {
  const shortM = shortDistanceM(from, to);
  if (shortM <= SHORT_M) return shortM;
  return Geodesic.WGS84.Inverse(from.lat, from.lon, to.lat, to.lon, Geodesic.DISTANCE).s12 as number;
}

export function pathBetween(from: LatLon, to: LatLon): { bearingDeg: number; distanceM: number } {
  const { azi1, s12 } = Geodesic.WGS84.Inverse(from.lat, from.lon, to.lat, to.lon);
  return { bearingDeg: azi1 as number, distanceM: s12 as number };
}

export function destination(from: LatLon, bearingDeg: number, distanceM: number): LatLon {
  const { lat2, lon2 } = Geodesic.WGS84.Direct(from.lat, from.lon, bearingDeg, distanceM);
  return { lat: lat2 as number, lon: lon2 as number };
}

/** Up to this length and latitude, a cubic through four points of a geodesic stays within a micrometre of it. */
const CUBIC = { mostM: 8000, mostLat: 70 };

/** `count` points at even steps along the geodesic, the ends among them. */
export function pointsAlong(from: LatLon, to: LatLon, count: number): LatLon[] {
  const line = Geodesic.WGS84.InverseLine(from.lat, from.lon, to.lat, to.lon);
  const exactAt = (i: number): LatLon => {
    const { lat2, lon2 } = line.Position((line.s13 * i) / (count - 1));
    return { lat: lat2 as number, lon: lon2 as number };
  };
  const span = Math.min(count - 1, Math.floor((CUBIC.mostM * (count - 1)) / line.s13));
  const points = [exactAt(0)];
  // A profile has hundreds of points, and each exact one is costly.
  for (let first = 0; first < count - 1; first = points.length - 1) {
    const steps = Math.min(span, count - 1 - first);
    const knots = steps > 4 ? [1, 2, 3].map((third) => exactAt(first + (steps * third) / 3)) : [];
    const [a, b, c, d] = [points[first], ...knots];
    if (!d || Math.abs(a.lat) > CUBIC.mostLat || Math.abs(d.lon - a.lon) > 180) {
      for (let i = 1; i <= (steps || 1); i++) points.push(exactAt(first + i));
      continue;
    }
    const cubic = (key: keyof LatLon): ((t: number) => number) => {
      const [one, two, three] = [b[key] - a[key], c[key] - a[key], d[key] - a[key]];
      const [second, third] = [(two - 2 * one) / 2, (three - 3 * two + 3 * one) / 6];
      return (t) => a[key] + t * (one + (t - 1) * (second + (t - 2) * third));
    };
    const [latAt, lonAt] = [cubic('lat'), cubic('lon')];
    for (let i = 1; i < steps; i++) points.push({ lat: latAt((3 * i) / steps), lon: lonAt((3 * i) / steps) });
    points.push(d);
  }
  return points;
}

/** A line on a round Earth is within this ratio of the geodesic. */
export const ROUND_EARTH = 1.006;

/** On a round Earth, from its centre. */
export function earthCentredM({ lat, lon }: LatLon): number[] {
  const [north, east] = [(lat * Math.PI) / 180, (lon * Math.PI) / 180];
  const across = 6_371_000 * Math.cos(north);
  return [across * Math.cos(east), across * Math.sin(east), 6_371_000 * Math.sin(north)];
}

/** The same meridian, within ±180. */
export function wrapLongitude(lon: number): number {
  return Math.abs(lon) <= 180 ? lon : lon - 360 * Math.round(lon / 360);
}

/** Remembers one distance a slot, so that a drag measures only the links that moved. */
export class DistanceCache {
  /** Five numbers a slot: both ends, then the distance. */
  private slots = new Float64Array(0);

  distanceM(slot: number, from: LatLon, to: LatLon): number {
    const at = 5 * slot;
    if (at >= this.slots.length) {
      const grown = new Float64Array(2 * at + 5);
      grown.set(this.slots);
      this.slots = grown;
    }
    const { slots } = this;
    if (
      slots[at] !== from.lat ||
      slots[at + 1] !== from.lon ||
      slots[at + 2] !== to.lat ||
      slots[at + 3] !== to.lon
    ) {
      slots[at] = from.lat;
      slots[at + 1] = from.lon;
      slots[at + 2] = to.lat;
      slots[at + 3] = to.lon;
      slots[at + 4] = groundDistanceM(from, to);
    }
    return slots[at + 4];
  }
}
