// Sites that lie evenly among the senders, as a planner would lay a grid: closer where the senders are.
import { earthCentredM } from '../../propagation/geodesy';
import type { Steps } from '../../routing/pace';
import type { SearchSpace } from './search-space';

type Point = readonly number[];

const ROUNDS = 12;

const squareOf = (a: Point, b: Point): number => (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2;

const middleOf = (points: readonly Point[]): Point =>
  [0, 1, 2].map((axis) => points.reduce((total, point) => total + point[axis], 0) / points.length);

function nearest(points: readonly Point[], to: Point): number {
  let [best, least] = [0, Infinity];
  for (let i = 0; i < points.length; i++) {
    const square = squareOf(points[i], to);
    if (square < least) [best, least] = [i, square];
  }
  return best;
}

/** The `count` of `sites` that lie nearest to the middle of `nodes`. */
export function nearestSites(
  { gains }: SearchSpace,
  nodes: readonly number[],
  sites: readonly number[],
  count: number,
): number[] {
  const point = middleOf(nodes.map((node) => earthCentredM(gains.devices[node])));
  return sites
    .map((site) => ({ site, square: squareOf(point, earthCentredM(gains.devices[site])) }))
    .sort((a, b) => a.square - b.square)
    .slice(0, count)
    .map(({ site }) => site);
}

/** Up to `count` sites, each near the middle of the senders that are nearest to it (Lloyd's method). Receivers count as such middles. */
export function* spreadSites(
  { gains, mesh, standing, sites, pace }: SearchSpace,
  count: number,
): Steps<number[]> {
  const pointOf = (node: number): Point => earthCentredM(gains.devices[node]);
  const senders = mesh.demands.map(({ from }) => pointOf(from));
  const middles = [...new Set(mesh.goals.flat())].filter((node) => standing[node]).map(pointOf);
  const fixed = middles.length;
  // Each starts at the sender that is farthest from those before it.
  const squares = senders.map((sender) =>
    middles.reduce((least, one) => Math.min(least, squareOf(one, sender)), Infinity),
  );
  while (middles.length < fixed + Math.min(count, senders.length)) {
    const farthest = senders[squares.reduce((best, square, i) => (square > squares[best] ? i : best), 0)];
    middles.push(farthest);
    senders.forEach((sender, i) => (squares[i] = Math.min(squares[i], squareOf(sender, farthest))));
  }
  for (let round = 0; round < ROUNDS; round++) {
    const groups = middles.map((): Point[] => []);
    for (const sender of senders) groups[nearest(middles, sender)]?.push(sender);
    groups.forEach((group, i) => {
      if (i >= fixed && group.length > 0) middles[i] = middleOf(group);
    });
    if (pace.isDue(senders.length * middles.length)) yield;
  }
  const [free, points] = [[...sites], sites.map(pointOf)];
  return middles.slice(fixed).flatMap((middle) => {
    const at = nearest(points, middle);
    points.splice(at, 1);
    return free.splice(at, 1);
  });
}
