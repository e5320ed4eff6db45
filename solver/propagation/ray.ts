import { Hull } from './hull';

/** Four thirds of the Earth's: the usual allowance for refraction. */
export const EFFECTIVE_RADIUS_M = (4 / 3) * 6_371_000;

/** Of a clear path, a quick look takes this many points at each end, and twice as many between. */
const QUICK_POINTS = 12;

/**
 * The ground in one direction from an antenna, taken in point by point. It carries along all that diffraction needs, so that
 * `aim` at the next place costs a few bisections, and not a pass over the profile. Heights are kept from the antenna's own.
 */
export class Ray {
  private readonly alongM = [NaN];
  private readonly groundM = [NaN];
  private count = 0;
  private antennaM = NaN;
  /** Of the ground as it is, and as it falls away with the Earth. */
  private readonly flat = new Hull();
  private readonly round = new Hull();
  private flatRise = NaN;
  private roundRise = NaN;
  /** Twice the area under the ground, and six times its moment. */
  private area = NaN;
  private moment = NaN;

  /** What `aim` leaves. The steepest slopes from each end to the ground, against the direct ray, are positive if it is blocked. */
  lengthM = NaN;
  fromSlope = NaN;
  toSlope = NaN;
  /** Of the far antenna over this one. */
  riseM = NaN;
  /** The antennas above the smooth ground of ITU-R P.1812. */
  fromSmoothM = NaN;
  toSmoothM = NaN;
  private endM = NaN;
  private clearance = NaN;

  /** What `lifted` keeps from one place to the next: its ray, what that was made for, and the first point that it lacks. */
  private twin?: Ray;
  private twinLiftM = NaN;
  private twinMarginM = NaN;
  private twinNext = NaN;

  constructor(readonly radiusM: number = EFFECTIVE_RADIUS_M) {}

  /** Both are above sea level. */
  start(groundM: number, antennaM: number): this {
    this.antennaM = antennaM;
    this.alongM[0] = this.area = this.moment = 0;
    this.groundM[0] = groundM - antennaM;
    this.count = 1;
    this.twinLiftM = NaN;
    this.flatRise = this.roundRise = -Infinity;
    this.flat.clear();
    this.round.clear();
    return this;
  }

  /** Between the points of known ground. */
  get steps(): number {
    return this.count;
  }

  private areaTo(x: number, y: number): number {
    return this.area + (x - this.alongM[this.count - 1]) * (y + this.groundM[this.count - 1]);
  }

  private momentTo(x: number, y: number): number {
    const lastX = this.alongM[this.count - 1];
    return this.moment + (x - lastX) * (y * (2 * x + lastX) + this.groundM[this.count - 1] * (x + 2 * lastX));
  }

  private dropM(x: number): number {
    return (x * x) / (2 * this.radiusM);
  }

  /** A point of known ground between the two ends. */
  push(x: number, groundM: number): void {
    const y = groundM - this.antennaM;
    this.area = this.areaTo(x, y);
    this.moment = this.momentTo(x, y);
    this.alongM[this.count] = x;
    this.groundM[this.count++] = y;
    this.flat.push(x, y);
    this.round.push(x, y - this.dropM(x));
    this.flatRise = Math.max(this.flatRise, y / x);
    this.roundRise = Math.max(this.roundRise, (y - this.dropM(x)) / x);
  }

  /** At an antenna beyond the last point. */
  aim(lengthM: number, groundM: number, antennaM: number): this {
    const rise = (this.riseM = antennaM - this.antennaM);
    const end = (this.endM = groundM - this.antennaM);
    this.lengthM = lengthM;
    this.clearance = NaN;
    // The ends of the line of least squares.
    const area = this.areaTo(lengthM, end) * lengthM;
    const moment = this.momentTo(lengthM, end);
    let fromM = (2 * area - moment) / (lengthM * lengthM);
    let toM = (moment - area) / (lengthM * lengthM);
    this.fromSlope = this.toSlope = -Infinity;
    if (this.count > 1) {
      const sunk = rise - this.dropM(lengthM);
      this.fromSlope = this.roundRise - sunk / lengthM;
      this.toSlope = this.round.riseFrom(lengthM, sunk) + sunk / lengthM;
      const fromSlope = this.flatRise - rise / lengthM;
      if (fromSlope > 0) {
        // An obstacle lowers that line, most at the end from which it looks steepest.
        const toSlope = this.flat.riseFrom(lengthM, rise) + rise / lengthM;
        const share = this.flat.heightOver(rise / lengthM) / (fromSlope + toSlope);
        fromM -= share * fromSlope;
        toM -= share * toSlope;
      }
    }
    this.fromSmoothM = -Math.min(fromM, this.groundM[0]);
    this.toSmoothM = rise - Math.min(toM, end);
    return this;
  }

  /** The same path between antennas that are higher by so much, without the ground within `marginM` of its ends. It is aimed. */
  lifted(fromLiftM: number, toLiftM: number, marginM = 0): Ray {
    const { alongM, groundM, count, lengthM } = this;
    const twin = (this.twin ??= new Ray(this.radiusM));
    if (fromLiftM !== this.twinLiftM || marginM !== this.twinMarginM) {
      twin.start(groundM[0], fromLiftM);
      [this.twinLiftM, this.twinMarginM, this.twinNext] = [fromLiftM, marginM, 1];
    }
    for (let i = this.twinNext; i < count && alongM[i] <= lengthM - marginM; this.twinNext = ++i)
      if (alongM[i] >= marginM) twin.push(alongM[i], groundM[i]);
    return twin.aim(lengthM, this.endM, this.riseM + toLiftM);
  }

  /** Of a clear path: the least of clearance² / (x (length - x)). A quick look skips points where the Fresnel zone is wide. */
  leastClearance(isQuick: boolean): number {
    const { alongM, groundM, count, lengthM, round } = this;
    if (count === 1) return Infinity;
    if (isQuick && this.clearance >= 0) return this.clearance;
    const slope = (this.riseM - this.dropM(lengthM)) / lengthM;
    let least = round.heightOver(slope) ** 2 / (round.x * (lengthM - round.x));
    const stride = isQuick ? Math.ceil(count / (2 * QUICK_POINTS)) : 1;
    const last = count - QUICK_POINTS;
    for (let i = 1; i < count; i = i < QUICK_POINTS || i >= last ? i + 1 : Math.min(i + stride, last)) {
      const x = alongM[i];
      const below = slope * x - groundM[i] + this.dropM(x);
      least = Math.min(least, (below * below) / (x * (lengthM - x)));
    }
    return (this.clearance = least);
  }

  /** The last point that is no farther than `x`. */
  private pointAt(x: number): number {
    let low = 0;
    for (let high = this.count - 1; low < high;) {
      const i = (low + high + 1) >> 1;
      if (this.alongM[i] <= x) low = i;
      else high = i - 1;
    }
    return low;
  }

  private overRayM(x: number, groundM: number): number {
    return groundM + (x * (this.lengthM - x)) / (2 * this.radiusM) - (this.riseM * x) / this.lengthM;
  }

  /** How far the ground stands above the direct ray. It runs straight from point to point. */
  groundOverRayM(x: number): number {
    const { alongM, groundM, count, lengthM } = this;
    const low = this.pointAt(x);
    const nextX = low + 1 < count ? alongM[low + 1] : lengthM;
    const nextY = low + 1 < count ? groundM[low + 1] : this.endM;
    return this.overRayM(
      x,
      groundM[low] + ((nextY - groundM[low]) * (x - alongM[low])) / (nextX - alongM[low]),
    );
  }

  /** Gives each point between two places, with how far it stands above the direct ray. */
  eachPoint(fromX: number, toX: number, take: (x: number, aboveM: number) => void): void {
    const { alongM, groundM, count } = this;
    for (let i = this.pointAt(fromX) + 1; i < count && alongM[i] < toX; i++)
      take(alongM[i], this.overRayM(alongM[i], groundM[i]));
  }

  /** How far above the ground the signal passes: along the direct ray, or where that is blocked, over the obstacle. */
  aboveGroundM(x: number): number {
    const lift = this.fromSlope > 0 ? Math.min(this.fromSlope * x, this.toSlope * (this.lengthM - x)) : 0;
    return lift - this.groundOverRayM(x);
  }
}
