// How series are told apart without colour: points by their marker, and bars by the hatching that goes with it.
import type { CriterionId, ListedId } from '../../allocation/criteria';
import { type Box, type PathShape, type Place, round, segment, through } from './shapes';

interface Look {
  /** Around the origin, for a radius of 1. A circle has none. */
  readonly corners?: readonly Place[];
  /** The direction of each set of parallel lines, anticlockwise from the horizontal. */
  readonly hatchDegrees: readonly number[];
  readonly hatchGap?: number;
  readonly hatchWidth?: number;
  readonly hatchDash?: readonly number[];
}

/** Corners at these angles, clockwise from the top, whose distances from the middle take turns. */
const around = (degrees: readonly number[], ...radii: number[]): Place[] =>
  degrees.map((angle, i) => {
    const [radius, radians] = [radii[i % radii.length], (angle * Math.PI) / 180];
    return [radius * Math.sin(radians), -radius * Math.cos(radians)];
  });

const evenly = (count: number, first = 0): number[] =>
  Array.from({ length: count }, (_, i) => first + (360 * i) / count);

/** None points up or to the right, as an arrowhead does, and none is a cross, which marks what is infeasible. */
const LOOKS = {
  circle: { hatchDegrees: [] },
  square: { corners: around(evenly(4, 45), 1.3), hatchDegrees: [45] },
  triangle: { corners: around(evenly(3, 180), 1.4), hatchDegrees: [135] },
  diamond: { corners: around(evenly(4), 1.35), hatchDegrees: [0] },
  star: { corners: around(evenly(10), 1.55, 0.68), hatchDegrees: [45, 135], hatchGap: 5.5 },
  plus: {
    corners: around(
      evenly(4).flatMap((arm) => [arm - 17, arm + 17, arm + 45]),
      1.35,
      1.35,
      0.56,
    ),
    hatchDegrees: [0, 90],
    hatchGap: 5.5,
  },
  hourglass: {
    corners: around([-42, 42, 90, 138, 222, 270], 1.45, 1.45, 0.25),
    hatchDegrees: [45],
    hatchWidth: 1.4,
    hatchDash: [1.4, 2.6],
  },
  wedge: { corners: around(evenly(3, 270), 1.4), hatchDegrees: [135], hatchGap: 8, hatchWidth: 2.5 },
} satisfies Record<string, Look>;

export type Marker = keyof typeof LOOKS;

const MARKERS = Object.keys(LOOKS) as Marker[];

/** For the series at this position in a list. */
export const markerAt = (position: number): Marker => MARKERS[position % MARKERS.length];

const OF_CRITERIA: Readonly<Record<ListedId, Marker>> = {
  mpee: 'circle',
  mgo: 'square',
  mpo: 'triangle',
  mlt: 'diamond',
  msee: 'star',
  mmee: 'plus',
  mgee: 'hourglass',
  adr: 'wedge',
};

/** A mesh's presets are charted one at a time, so they need no markers of their own. */
export const markerOf = (criterion: CriterionId): Marker => OF_CRITERIA[criterion as ListedId] ?? 'circle';

const DASHES: Readonly<Record<Marker, readonly number[] | undefined>> = {
  circle: undefined,
  square: [5, 2],
  triangle: [1.4, 1.8],
  diamond: [9, 2.5],
  star: [5, 1.6, 1.4, 1.6],
  plus: [2.8, 2.8],
  hourglass: [5, 1.5, 1.2, 1.5, 1.2, 1.5],
  wedge: [1.4, 4],
};

/** In print, the line that has this marker has these dashes. */
export const dashOf = (marker: Marker = 'circle'): readonly number[] | undefined => DASHES[marker];

export function markerPath(marker: Marker, [x, y]: Place, radius: number): string {
  const { corners }: Look = LOOKS[marker];
  if (corners) return `${through(corners.map(([dx, dy]) => [x + radius * dx, y + radius * dy]))}Z`;
  const half = (across: number): string => `a${radius} ${radius} 0 0 0 ${across} 0`;
  return `M${round(x - radius)} ${round(y)}${half(2 * radius)}${half(-2 * radius)}Z`;
}

/** The parts within the box of parallel lines, which lie `gap` apart and are centred on it. */
function linesAcross({ left, top, right, bottom }: Box, degrees: number, gap: number): string {
  const [dx, dy] = [Math.cos((degrees * Math.PI) / 180), -Math.sin((degrees * Math.PI) / 180)];
  const [halfWidth, halfHeight] = [(right - left) / 2, (bottom - top) / 2];
  const count = Math.floor((halfWidth * Math.abs(dy) + halfHeight * Math.abs(dx)) / gap);
  /** How far a line may run each way from `start` before it is `half` from the middle. */
  const stretch = (start: number, step: number, half: number): number[] =>
    [(-half - start) / step, (half - start) / step].sort((a, b) => a - b);
  let path = '';
  for (let i = -count; i <= count; i++) {
    const [x, y] = [-dy * i * gap, dx * i * gap];
    const [across, down] = [stretch(x, dx, halfWidth), stretch(y, dy, halfHeight)];
    const [from, to] = [Math.max(across[0], down[0]), Math.min(across[1], down[1])];
    const [atX, atY] = [x + (left + right) / 2, y + (top + bottom) / 2];
    if (from < to) path += segment(atX + from * dx, atY + from * dy, atX + to * dx, atY + to * dy);
  }
  return path;
}

/** The hatching leaves this much of a bar's edge whole. */
const RIM = 0.6;
/** On a narrower bar the lines are thinner, so that they leave enough of its colour. */
const FULL_HATCH_FROM = 8;

/** Lines in the colour of the paper, to lay over these bars. */
export function hatching(marker: Marker | undefined, bars: readonly Box[], paper: string): PathShape[] {
  const { hatchDegrees, hatchGap = 4, hatchWidth = 0.9, hatchDash }: Look = LOOKS[marker ?? 'circle'];
  const insides = bars
    .map(({ left, top, right, bottom }) => ({
      left: left + RIM,
      top: top + RIM,
      right: right - RIM,
      bottom: bottom - RIM,
    }))
    .filter(({ left, top, right, bottom }) => left < right && top < bottom);
  const path = insides
    .flatMap((box) => hatchDegrees.map((angle) => linesAcross(box, angle, hatchGap)))
    .join('');
  const widest = bars.reduce((most, { left, right }) => Math.max(most, right - left), 0);
  const width = Number(round(hatchWidth * Math.min(1, 0.4 + (0.6 * widest) / FULL_HATCH_FROM)));
  return path ? [{ path, stroke: paper, width, dash: hatchDash }] : [];
}
