// Diffraction over terrain, as in ITU-R P.1812-8.
import { EFFECTIVE_RADIUS_M, Ray } from './ray';
import { sphericalLossDb } from './spherical';

export interface TerrainPath {
  /** Above sea level, at even steps from one end to the other. `null` is unknown, and is no obstacle. */
  readonly groundM: readonly (number | null)[];
  readonly lengthM: number;
  /** The antennas, above sea level. */
  readonly fromM: number;
  readonly toM: number;
  readonly wavelengthM: number;
  readonly radiusM?: number;
}

/** How far the Earth rises above the chord, `alongM` from one end. */
export function bulgeM(alongM: number, lengthM: number, radiusM: number = EFFECTIVE_RADIUS_M): number {
  return (alongM * (lengthM - alongM)) / (2 * radiusM);
}

export const horizonM = (heightM: number): number => Math.sqrt(2 * EFFECTIVE_RADIUS_M * heightM);

export function fresnelRadiusM(alongM: number, lengthM: number, wavelengthM: number): number {
  return Math.sqrt((wavelengthM * Math.max(0, alongM * (lengthM - alongM))) / lengthM);
}

export function knifeEdgeDb(depth: number): number {
  return depth > -0.78
    ? 6.9 + 20 * Math.log10(Math.sqrt((depth - 0.1) * (depth - 0.1) + 1) + depth - 0.1)
    : 0;
}

/** On the ground itself, the formulas have no finite value. */
const LOWEST_M = 0.01;
/** Level ground without a profile counts as one of this many steps. */
const LEVEL_STEPS = 1024;

/** How far a smooth Earth stands above the ray between antennas that are `h1` and `h2` above it. */
export const levelOverRayM = (x: number, lengthM: number, h1: number, h2: number): number =>
  bulgeM(x, lengthM) - h1 - ((h2 - h1) * x) / lengthM;

/** The signed square of how far that Earth reaches into the Fresnel zone, but for a factor. */
function levelDepth(x: number, lengthM: number, h1: number, h2: number): number {
  const aboveM = levelOverRayM(x, lengthM, h1, h2);
  return (aboveM * Math.abs(aboveM)) / (x * (lengthM - x));
}

/**
 * Bullington's one knife edge, which stands in for all the points that it has taken. On a blocked path it is where the steepest rays
 * from the two ends cross. On a clear one it is the point that comes nearest to the ray.
 */
export class Edge {
  /** Against the direct ray. They stay 0 while the path is clear. */
  private fromSlope = 0;
  private toSlope = 0;
  /** The least of clearance² / (x (length - x)). */
  private clearance = Infinity;

  constructor(private readonly lengthM: number) {}

  /** A point `x` along the path, which stands `aboveM` above the direct ray. */
  take(x: number, aboveM: number): this {
    const restM = this.lengthM - x;
    if (aboveM > 0) {
      this.fromSlope = Math.max(this.fromSlope, aboveM / x);
      this.toSlope = Math.max(this.toSlope, aboveM / restM);
    } else this.clearance = Math.min(this.clearance, (aboveM * aboveM) / (x * restM));
    return this;
  }

  /** The points of a ray that has been aimed. */
  takeRay(ray: Ray, isQuick: boolean): this {
    if (ray.fromSlope > 0) {
      this.fromSlope = Math.max(this.fromSlope, ray.fromSlope);
      this.toSlope = Math.max(this.toSlope, ray.toSlope);
    } else if (this.fromSlope === 0) this.clearance = Math.min(this.clearance, ray.leastClearance(isQuick));
    return this;
  }

  /** A smooth Earth, up to `marginM` from each end, in even `steps`. The antennas are `h1` and `h2` above it, or below it. */
  takeLevel(h1: number, h2: number, marginM: number, steps = LEVEL_STEPS): this {
    const { lengthM } = this;
    const stepM = (lengthM - 2 * marginM) / Math.max(1, steps);
    // From each end, the steepest ray is the one to the points around its horizon.
    for (let side = 0; side < 2; side++) {
      // With a single point, the step has no length.
      const towards = Math.floor((horizonM(Math.max(0, side ? h2 : h1)) - marginM) / stepM) || 0;
      const before = Math.max(-1, Math.min(steps, towards));
      for (let i = before; i <= before + 1; i++) {
        const alongM = marginM + stepM * Math.max(0, Math.min(steps, i));
        const x = side ? lengthM - alongM : alongM;
        this.take(x, levelOverRayM(x, lengthM, h1, h2));
      }
    }
    if (this.fromSlope > 0) return this;
    // A clear path comes nearest at one place, and draws away to both sides of it.
    let low = 0;
    for (let high = steps; low < high;) {
      const i = (low + high) >> 1;
      const x = marginM + i * stepM;
      if (levelDepth(x + stepM, lengthM, h1, h2) > levelDepth(x, lengthM, h1, h2)) low = i + 1;
      else high = i;
    }
    const x = marginM + low * stepM;
    return this.take(x, levelOverRayM(x, lengthM, h1, h2));
  }

  /** The bare smooth Earth. Like a profile, it has points only between its `steps`. */
  takeEarth(fromM: number, toM: number, steps = LEVEL_STEPS): this {
    return steps < 2
      ? this
      : this.takeLevel(Math.max(LOWEST_M, fromM), Math.max(LOWEST_M, toM), this.lengthM / steps, steps - 2);
  }

  lossDb(wavelengthM: number): number {
    const { lengthM, fromSlope, toSlope } = this;
    const square = fromSlope > 0 ? fromSlope * toSlope : -this.clearance;
    const edgeDb = knifeEdgeDb(Math.sign(square) * Math.sqrt((2 * lengthM * Math.abs(square)) / wavelengthM));
    return edgeDb && edgeDb + (1 - Math.exp(-edgeDb / 6)) * (10 + (0.02 * lengthM) / 1000);
  }
}

/** Of a ray that has been aimed. */
export function bullingtonDb(ray: Ray, wavelengthM: number, isQuick = false): number {
  return new Edge(ray.lengthM).takeRay(ray, isQuick).lossDb(wavelengthM);
}

/** The same over a smooth Earth, from the antennas' heights above it. */
export function levelBullingtonDb(
  lengthM: number,
  fromM: number,
  toM: number,
  wavelengthM: number,
  steps?: number,
): number {
  return new Edge(lengthM).takeEarth(fromM, toM, steps).lossDb(wavelengthM);
}

/** "Delta-Bullington": Bullington's loss, and what his method overlooks of a smooth Earth's. */
export function wholeDiffractionDb(ray: Ray, wavelengthM: number, isQuick = false): number {
  const { lengthM, steps } = ray;
  const h1 = Math.max(LOWEST_M, ray.fromSmoothM);
  const h2 = Math.max(LOWEST_M, ray.toSmoothM);
  const sphericalDb = sphericalLossDb(lengthM, h1, h2, wavelengthM);
  const overlookedDb =
    sphericalDb > 0 ? sphericalDb - levelBullingtonDb(lengthM, h1, h2, wavelengthM, steps) : 0;
  return bullingtonDb(ray, wavelengthM, isQuick) + Math.max(0, overlookedDb);
}

/** The same over level ground. */
export function levelDiffractionDb(lengthM: number, fromM: number, toM: number, wavelengthM: number): number {
  const sphericalDb = sphericalLossDb(
    lengthM,
    Math.max(LOWEST_M, fromM),
    Math.max(LOWEST_M, toM),
    wavelengthM,
  );
  return Math.max(sphericalDb, levelBullingtonDb(lengthM, fromM, toM, wavelengthM));
}

/** Takes in a whole profile, and aims at its far end. An end without data stands at the height of the nearest known ground. */
export function rayAlong({ groundM, lengthM, fromM, toM, radiusM }: Omit<TerrainPath, 'wavelengthM'>): Ray {
  const last = groundM.length - 1;
  let endM = groundM.find((metres) => metres !== null) ?? 0;
  const ray = new Ray(radiusM).start(endM, fromM);
  for (let i = 1; i <= last; i++) {
    const metres = groundM[i];
    if (metres !== null && i < last) ray.push((lengthM * i) / last, metres);
    endM = metres ?? endM;
  }
  return ray.aim(lengthM, endM, toM);
}
