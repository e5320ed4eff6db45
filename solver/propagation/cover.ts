// Clutter as ITU-R P.1812-8 has it: its height is added to the profile between the ends, and the antennas stay where they are.
import { Edge, levelOverRayM } from './bullington';
import type { Ray } from './ray';

/**
 * An antenna below the clutter looks up at the first point of the profile, so the method's loss grows by about 3 dB at each such end
 * whenever the step is halved. The clutter therefore starts one step of this length from each end, whatever the terrain's own step.
 * The length is our own choice.
 */
export const COVER_STEP_M = 150;
/** The method takes no profile of fewer steps, and no shorter path. */
const LEAST_STEPS = 4;
const SHORTEST_M = 250;

/** The clutter's height in the second step from each end, and between those. The first step is bare. */
export interface Cover {
  readonly fromM: number;
  readonly betweenM: number;
  readonly toM: number;
}

export const coverStepM = (lengthM: number): number => Math.min(COVER_STEP_M, lengthM / LEAST_STEPS);

/** The stretches that the clutter stands on, from the start of the path to its end. */
export function coveredStretches(
  cover: Cover,
  lengthM: number,
): [fromM: number, toM: number, heightM: number][] {
  const stepM = coverStepM(lengthM);
  return [
    [stepM, 2 * stepM, cover.fromM],
    [2 * stepM, lengthM - 2 * stepM, cover.betweenM],
    [lengthM - 2 * stepM, lengthM - stepM, cover.toM],
  ];
}

/** The clutter that counts in full at one place. None does on a path that is too short for the method. */
export function coverAtM({ fromM, betweenM, toM }: Cover, x: number, lengthM: number): number {
  const stepM = coverStepM(lengthM);
  if (lengthM < SHORTEST_M || x < stepM || x > lengthM - stepM) return 0;
  return x < 2 * stepM ? fromM : x > lengthM - 2 * stepM ? toM : betweenM;
}

/** The antennas above the ground, and the ray between them. Without one, the ground is level. */
export interface CoveredPath {
  readonly lengthM: number;
  readonly fromM: number;
  readonly toM: number;
  readonly ray?: Ray;
}

/**
 * What the clutter adds to the diffraction loss of the bare ground. The method's two smooth-Earth terms take no clutter, so that is
 * what it adds to Bullington's loss. On a path too short for the method it falls in proportion to the length, which is our own rule.
 */
export function coverLossDb(
  cover: Cover,
  { lengthM, fromM, toM, ray }: CoveredPath,
  wavelengthM: number,
  isQuick = false,
): number {
  const stepM = coverStepM(lengthM);
  const edge = new Edge(lengthM);
  const groundM = (x: number): number =>
    ray ? ray.groundOverRayM(x) : levelOverRayM(x, lengthM, fromM, toM);
  // The clutter's own corners join the bare profile too, so that a coarse one differs from it by nothing but the clutter.
  const corners = [stepM, 2 * stepM, lengthM - 2 * stepM, lengthM - stepM];
  const cornersM = corners.map(groundM);
  for (let i = 0; i < 4; i++) edge.take(corners[i], cornersM[i]);
  const bareDb = (ray ? edge.takeRay(ray, isQuick) : edge.takeEarth(fromM, toM)).lossDb(wavelengthM);

  edge
    .take(corners[0], cornersM[0] + cover.fromM)
    .take(corners[1], cornersM[1] + Math.max(cover.fromM, cover.betweenM))
    .take(corners[2], cornersM[2] + Math.max(cover.toM, cover.betweenM))
    .take(corners[3], cornersM[3] + cover.toM);
  ray?.eachPoint(corners[0], corners[1], (x, aboveM) => edge.take(x, aboveM + cover.fromM));
  ray?.eachPoint(corners[2], corners[3], (x, aboveM) => edge.take(x, aboveM + cover.toM));
  // To raise the ground is to lower the antennas.
  if (cover.betweenM > 0 && corners[1] < corners[2]) {
    if (ray) edge.takeRay(ray.lifted(-cover.betweenM, -cover.betweenM, 2 * stepM), isQuick);
    else edge.takeLevel(fromM - cover.betweenM, toM - cover.betweenM, 2 * stepM);
  }
  return (edge.lossDb(wavelengthM) - bareDb) * Math.min(1, lengthM / SHORTEST_M);
}
