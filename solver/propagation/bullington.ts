/** Four thirds of the Earth's: the usual allowance for refraction. */
const EFFECTIVE_RADIUS_M = (4 / 3) * 6_371_000;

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

export function fresnelRadiusM(alongM: number, lengthM: number, wavelengthM: number): number {
  return Math.sqrt((wavelengthM * Math.max(0, alongM * (lengthM - alongM))) / lengthM);
}

/** Bullington's diffraction loss, as in ITU-R P.1812: the terrain stands in as one knife edge. */
export function bullingtonLossDb({
  groundM,
  lengthM,
  fromM,
  toM,
  wavelengthM,
  radiusM,
}: TerrainPath): number {
  // Heights are taken above the direct ray. `depth` is the knife edge's ν.
  const depthAt = (alongM: number, aboveM: number): number =>
    (Math.SQRT2 * aboveM) / fresnelRadiusM(alongM, lengthM, wavelengthM);
  let [depth, fromSlope, toSlope] = [-Infinity, -Infinity, -Infinity];
  for (let i = 1; i < groundM.length - 1; i++) {
    const ground = groundM[i];
    if (ground === null) continue;
    const alongM = (lengthM * i) / (groundM.length - 1);
    const aboveM = ground + bulgeM(alongM, lengthM, radiusM) - fromM - ((toM - fromM) * alongM) / lengthM;
    depth = Math.max(depth, depthAt(alongM, aboveM));
    fromSlope = Math.max(fromSlope, aboveM / alongM);
    toSlope = Math.max(toSlope, aboveM / (lengthM - alongM));
  }
  if (fromSlope > 0) {
    // The path is blocked, and the edge stands where the steepest rays from the two ends cross.
    const alongM = (lengthM * toSlope) / (fromSlope + toSlope);
    depth = depthAt(alongM, fromSlope * alongM);
  }
  if (!(depth > -0.78)) return 0;
  const edgeDb = 6.9 + 20 * Math.log10(Math.hypot(depth - 0.1, 1) + depth - 0.1);
  return edgeDb + (1 - Math.exp(-edgeDb / 6)) * (10 + (0.02 * lengthM) / 1000);
}
